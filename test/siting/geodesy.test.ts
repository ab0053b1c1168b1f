import fc from "fast-check";
import { expect, test } from "vitest";
import { destination, roughCourseBetween } from "../../src/siting/geodesy.ts";

const between = (min, max) => fc.double({ min, max, noNaN: true });

test("the rough course is near the geodesic, also across the antimeridian", () => {
  const origin = fc.record({ latitudeDeg: between(-85, 85), longitudeDeg: between(-180, 180) });
  const course = fc.record({ distanceM: between(1, 2e6), bearingDeg: between(0, 360) });
  fc.assert(
    fc.property(origin, course, (from, exact) => {
      const rough = roughCourseBetween(from, destination(from, exact));
      expect(Math.abs(rough.distanceM / exact.distanceM - 1)).toBeLessThan(0.006);
      expect(Math.abs(((rough.bearingDeg - exact.bearingDeg + 540) % 360) - 180)).toBeLessThan(0.2);
    }),
    { seed: 7 },
  );
});
