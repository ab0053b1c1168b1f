import { expect, test } from "vitest";
import { presets, simulateEcho } from "../../src/index.ts";
import { describeRadar } from "../../src/inputs/radar.ts";
import { describeTurbine, overlay } from "../../src/inputs/turbine.ts";
import { NREL } from "../model/physical-scenes.ts";
import { localApi } from "../support/api.ts";

const api = localApi();
const { radars, turbines } = presets();
const BRIEF = { ...NREL, durationS: 0.01 };

test("presets are listed over REST and GraphQL, each with a source", async () => {
  expect(await (await api.send("/v1/presets")).json()).toMatchObject({ radars, turbines });
  const { data } = await api.graphql("{ presets { turbines { name source assumed } } }");
  expect(data.presets.turbines.map(({ name }) => name)).toEqual([
    "paper",
    "vestas-v66",
    "nrel-5mw",
    "iea-3.4mw",
    "iea-15mw",
  ]);
  expect([...radars, ...turbines].filter(({ source }) => source.length < 20)).toEqual([]);
});

test.each([
  ...radars.map((entry) => ["radar", entry.name, entry.fields]),
  ...turbines.map((entry) => ["turbine", entry.name, entry.fields]),
])(
  "the %s %s gives what its listed fields give, works with both models, and can be sent again",
  (kind, preset, fields) => {
    const result = simulateEcho({ ...BRIEF, [kind]: { preset } });
    expect(result.peakDb).toBeGreaterThan(-20);
    expect(simulateEcho({ ...BRIEF, [kind]: fields }).iq).toEqual(result.iq);
    const wire = simulateEcho({ ...BRIEF, model: "WIRE", [kind]: { preset } });
    for (const { resolvedInput, iq } of [result, wire]) {
      expect(simulateEcho(JSON.parse(JSON.stringify(resolvedInput)))).toMatchObject({ resolvedInput, iq });
    }
  },
);

test("the caller's half of an either-or pair replaces the preset's other half", () => {
  expect(describeRadar({ preset: "parsax", bandwidthHz: 50e6 })).toMatchObject({
    prfHz: 1000,
    rangeResolutionM: 2.99792458,
  });
  const { bladeLengthM, blade, hubHeightM } = describeTurbine({ preset: "nrel-5mw", rotorDiameterM: 63 }, "turbine");
  expect([bladeLengthM, hubHeightM]).toEqual([31.5, 90]);
  expect(blade.stations.at(-1)).toMatchObject({ radiusM: 31.5, chordM: expect.closeTo(0.71, 9), twistDeg: 0.1 });
});

test("a field comes from the caller, else its preset, else the defaults, else their preset", () => {
  const defaults = { preset: "iea-15mw", rpm: 5, hubHeightM: 140, pitchDeg: 4, blade: { reflectionCoefficient: 0.5 } };
  const turbine = overlay(
    describeTurbine({ preset: "vestas-v66", hubHeightM: 80 }, "turbines.0"),
    describeTurbine(defaults, "turbineDefaults"),
    [],
  );
  expect(turbine).toMatchObject({
    hubHeightM: 80,
    rpm: 9.1,
    pitchDeg: 4,
    coneDeg: 4,
    blade: { reflectionCoefficient: 0.5 },
  });
  expect(turbine.blade.stations.at(-1).radiusM).toBe(32);
  expect(() => describeTurbine({ preset: "none" }, "turbineDefaults")).toThrow("turbineDefaults.preset");
});

test("WIRE accepts PHYSICAL's fields at their defaults", () => {
  const wire = { radar: { preset: "paper" }, turbine: { preset: "paper" }, durationS: 0.01 };
  const turbine = { preset: "paper", coneDeg: 0, pitchDeg: 0, blade: { reflectionCoefficient: 0.35 } };
  expect(simulateEcho({ ...wire, turbine, parts: ["BLADES"], targets: [] }).iq).toEqual(simulateEcho(wire).iq);
});
