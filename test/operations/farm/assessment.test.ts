import { describe, expect, test } from "vitest";
import { assessment } from "../../../src/operations/farm/assessment.ts";
import { heightMap } from "../../../src/operations/farm/height-map.ts";
import { pathLoss } from "../../../src/operations/farm/path-loss.ts";
import { courseBetween } from "../../../src/siting/geodesy.ts";
import { horizonSlopes, rayAltitudeM } from "../../../src/siting/line-of-sight.ts";
import { localApi } from "../../support/api.ts";
import { REAL_DATA, realFile, realJson } from "../../support/real-data.ts";
import { codesOf, farmOf, hills, SITE, terrainFile, turbineAt, uploaded } from "../../support/terrain.ts";

const api = localApi();
const assess = (turbines, own?) => api.call("assessment", farmOf(turbines, own));
const refusal = async (turbines, own?) => (await api.post("/v1/assessment", farmOf(turbines, own))).body;

/** Terrain whose height depends on the distance from the radar. */
const rings = (heightAt) =>
  uploaded(
    api,
    terrainFile((position) => heightAt(courseBetween(SITE, position).distanceM), undefined, 240),
  );

const EARTH_RADIUS_M = (4 / 3) * 6_371_000;

test.each([pathLoss, assessment, heightMap])(
  "$name: its example fits its schema, and can be sent again",
  async (operation) => {
    const route = operation.name.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
    const result = await api.call(route, operation.example);
    expect(operation.result.parse(result)).toEqual(result);
    expect({ ...(await api.call(route, result.resolvedInput)), files: [] }).toEqual({ ...result, files: [] });
  },
);

describe("the earth's curvature", () => {
  test("a 30 m antenna loses a 150 m tip at 73.1 km, on a smooth earth and on a grid in degrees", async () => {
    const wide = { westDeg: 6, southDeg: 49.5, eastDeg: 9, northDeg: 51.5 };
    const flat = terrainFile(() => 0, wide, 50);
    for (const terrain of [{ source: "SMOOTH_EARTH" }, await uploaded(api, flat)]) {
      const distancesM = [20_000, 60_000, 73_000, 73_150];
      const { turbines } = await assess(
        distancesM.map((distanceM) => turbineAt(distanceM, 70)),
        { terrain },
      );
      expect(turbines.map(({ visibility }) => visibility)).toEqual(["ROTOR", "HUB", "TIP", "HIDDEN"]);
      expect(turbines.map(({ distanceM }) => distanceM)).toEqual(distancesM);
      expect(turbines[0]).toMatchObject({ bearingDeg: 70, maxHiddenHeightM: 0, obstacle: null });
      expect(turbines[3].obstacle.distanceM / 1000).toBeCloseTo(22.6, 0);
    }
  });

  test("a 0.5° beam is 1,461 m up at 100 km", () => {
    const eye = { altitudeM: 0, earthRadiusM: EARTH_RADIUS_M };
    expect(rayAltitudeM(eye, Math.tan(Math.PI / 360), 100_000)).toBeCloseTo(1461, 0);
  });

  test("a smooth earth lies at the lowest ground stated", async () => {
    const { summary, turbines } = await assess(
      [{ groundElevationM: 140 }, { groundElevationM: 120 }, {}].map((own) => turbineAt(5000, 0, own)),
    );
    expect([summary.radarGroundElevationM, ...turbines.map((own) => own.groundElevationM)]).toEqual([
      120, 140, 120, 120,
    ]);
  });
});

describe("terrain", () => {
  test("a low ridge before the highest one sets the horizon, and the loss is that of pathLoss", async () => {
    const terrain = await rings((m) => (m > 2000 && m < 3000 ? 80 : m > 9000 && m < 10_000 ? 200 : 0));
    const { turbines, profiles } = await assess([turbineAt(15_000)], { terrain, profileIndexes: [0] });
    const [{ obstacle, maxHiddenHeightM, tipDiffractionLossDb }] = turbines;
    const x = obstacle.distanceM;
    expect(Math.abs(x - 2100)).toBeLessThan(200);
    const byHand = 30 + (15_000 * 50) / x + (15_000 * (15_000 - x)) / (2 * EARTH_RADIUS_M);
    expect(maxHiddenHeightM).toBeCloseTo(byHand, 1);
    const { distancesM, elevationsM } = profiles[0];
    const path = { frequencyHz: 2.8e9, distancesM, elevationsM, startHeightM: 30, endHeightM: 150 };
    expect(tipDiffractionLossDb).toBeCloseTo((await api.call("path-loss", path)).diffractionLossDb, 2);
  });

  test("the horizon only grows along a ray, also behind a cliff", () => {
    const profile = { distancesM: Float64Array.of(0, 100, 200, 200.001, 300), elevationsM: [0, 20, 0, 3000, 0] };
    const slopes = [...horizonSlopes({ altitudeM: 10, earthRadiusM: Number.POSITIVE_INFINITY }, profile)];
    expect(slopes.slice(1)).toEqual([0.1, 0.1, 2990 / 200.001, 2990 / 200.001]);
  });

  test("voids are bridged and reported, also under a turbine, and negative heights survive", async () => {
    const terrain = await rings((m) => (m > 5000 && m < 6000 ? Number.NaN : -2));
    const result = await assess([turbineAt(3000), turbineAt(5500), turbineAt(9000)], { terrain });
    expect(result.turbines.map((own) => [own.groundElevationM, own.maxHiddenHeightM])).toEqual(Array(3).fill([-2, 0]));
    expect(result.warnings).toEqual([
      { code: "TERRAIN_VOIDS", message: expect.stringContaining('2 turbines ("2", "3")') },
    ]);
  });

  test("outside the cover is an error that names the turbine", async () => {
    const terrain = await rings((m) => (m > 4000 && m < 12_000 ? Number.NaN : 5));
    for (const distanceM of [8000, 15_000, 40_000]) {
      const { code, issues } = await refusal([turbineAt(1000), turbineAt(distanceM, 0, { id: "Out" })], { terrain });
      expect([code, issues[0].path]).toEqual(["INVALID_INPUT", "turbines.1"]);
      expect(issues[0].message).toContain('"Out" is outside');
    }
    const radarSite = { ...SITE, latitudeDeg: 52 };
    expect((await refusal([turbineAt(1000)], { terrain, radarSite })).issues[0].path).toBe("radarSite");
  });

  test("a radar's own tower in a surface model, and a doubtful ground elevation, are warned of", async () => {
    const terrain = await rings((m) => (m < 250 ? 150 : 100));
    const radarSite = { ...SITE, groundElevationM: 100 };
    const result = await assess([turbineAt(9000, 0, { groundElevationM: 200 })], { terrain, radarSite });
    expect(codesOf(result)).toEqual([
      "GROUND_ELEVATION_MISMATCH",
      "ANTENNA_BELOW_SURFACE",
      "GROUND_ELEVATION_MISMATCH",
      "OBSTACLE_NEAR_ANTENNA",
    ]);
    expect(result.turbines[0]).toMatchObject({ groundElevationM: 200, visibility: "HIDDEN" });
  });

  test("terrain runs on across the 180th meridian", async () => {
    const bounds = { westDeg: 179.5, southDeg: -17, eastDeg: 180.5, northDeg: -16 };
    const ramp = terrainFile(({ longitudeDeg }) => 100 * (longitudeDeg - 179), bounds, 50);
    const radarSite = { latitudeDeg: -16.5, longitudeDeg: -179.9, antennaHeightM: 30 };
    const turbine = turbineAt(0, 0, { latitudeDeg: -16.5, longitudeDeg: 179.9 });
    const { summary, turbines } = await assess([turbine], { terrain: await uploaded(api, ramp), radarSite });
    expect([summary.radarGroundElevationM, turbines[0].groundElevationM]).toEqual([110, 90]);
  });

  test("the turbines' order changes nothing, and a second call finds its files", async () => {
    const terrain = await uploaded(api, terrainFile(hills));
    const turbines = Array.from({ length: 40 }, (_, i) => turbineAt(450 * i, (77 * i) % 360, { id: `T${i}` }));
    const first = await assess(turbines, { terrain, formats: ["CSV"] });
    expect((await assess(turbines.toReversed(), { terrain })).turbines.reverse()).toEqual(first.turbines);
    expect(await assess(turbines, { terrain, formats: ["CSV"] })).toMatchObject({
      turbines: first.turbines,
      files: [{ cached: true }],
    });
  });

  test.skipIf(!REAL_DATA)("two real scenes agree with a separate computation", async () => {
    for (const { radar, dem, turbines } of realJson("terrain/scenes_computed.json").scenes) {
      const sized = turbines.filter(([, , hubM, rotorM]) => hubM && rotorM);
      const groundElevationM = radar.antenna_m_asl - 30;
      const result = await assess(
        sized.map(([latitudeDeg, longitudeDeg, hubHeightM, rotorDiameterM]) => ({
          latitudeDeg,
          longitudeDeg,
          hubHeightM,
          rotorDiameterM,
        })),
        {
          radarSite: { latitudeDeg: radar.lat, longitudeDeg: radar.lon, antennaHeightM: 30, groundElevationM },
          terrain: await uploaded(api, realFile(`terrain/${dem}`), dem),
        },
      );
      expect(result.turbines.map(({ visibility }) => visibility !== "HIDDEN")).toEqual(
        sized.map(([, , hubM, rotorM, , , , hiddenM]) => hubM + rotorM / 2 > hiddenM),
      );
    }
  });
});

describe("sizes and rules", () => {
  const REGISTER = "name,lat,lon,hub height,rotor diameter\nA,50.6,7.5,100,90\nB,50.61,7.5,,90\nC,,,100,90\n";
  const fromFile = async (own?) =>
    assess(undefined, { layout: { uploadId: await api.upload("farm.csv", Buffer.from(REGISTER)) }, ...own });

  test("a register's gaps lose no row, and turbineDefaults fills them", async () => {
    const result = await fromFile({ ruleSets: ["eurocontrol-ssr", "wmo-weather"] });
    expect(result.summary).toMatchObject({ turbines: 2, inSight: 1, unknownSize: 1, skippedRows: 1 });
    expect(result.turbines[1]).toMatchObject({ visibility: null, zones: [{ zone: "UNKNOWN" }, { zone: "STUDY" }] });
    expect(result.ruleSets[0].zones.map(({ turbines }) => turbines)).toEqual([0, 1, 0, 1]);
    expect(codesOf(result)).toEqual(expect.arrayContaining(["UNKNOWN_SIZE", "SCREENING_ONLY"]));
    const filled = await fromFile({ turbineDefaults: { hubHeightM: 80, rotorDiameterM: 50 } });
    expect(filled.turbines[1]).toMatchObject({ hubHeightM: 80, rotorDiameterM: 90, visibility: "ROTOR" });
    expect(codesOf(filled)).toContain("DEFAULT_SIZE");
  });

  test("maxDistanceM leaves far turbines out, though they lack terrain or a size, and keeps the others as they are", async () => {
    const terrain = await rings(() => 0);
    const ring = Array.from({ length: 36 }, (_, i) => turbineAt(5000, 10 * i));
    const far = [turbineAt(900_000, 0, { hubHeightM: null }), turbineAt(5000.01, 45)];
    const result = await assess([...far, ...ring], { terrain, maxDistanceM: 5000 });
    const alone = await assess(ring, { terrain });
    expect(result.turbines).toEqual(alone.turbines.map((own, at) => ({ ...own, id: String(at + 3) })));
    expect(result.summary).toEqual({ ...alone.summary, beyondMaxDistance: 2 });
    expect(codesOf(result)).toContain("BEYOND_MAX_DISTANCE");
    expect((await fromFile({ maxDistanceM: result.turbines[0].distanceM * 100 })).summary.beyondMaxDistance).toBe(0);
  });

  test.each([
    [[turbineAt(9000, 0), turbineAt(7000.4, 0)], {}, /maxDistanceM is 5000.* 7,001 m/],
    [[turbineAt(9000, 0), turbineAt(900, 0, { hubHeightM: null })], {}, /turbines.1.hubHeightM is missing/],
    [[turbineAt(9000, 0), turbineAt(900, 0, { rpm: 900 })], { impact: true }, /turbines.1.rpm is 900/],
  ])("with maxDistanceM, an error names a turbine by its place in the input: %#", async (turbines, own, detail) => {
    expect((await refusal(turbines, { maxDistanceM: 5000, ...own })).detail).toMatch(detail);
  });

  test("a turbine set on a boundary is in the stricter zone", async () => {
    const ring = Array.from({ length: 36 }, (_, i) => turbineAt(5000, 10 * i));
    const { ruleSets } = await assess(ring, { ruleSets: ["wmo-weather"] });
    expect(ruleSets[0].zones[0]).toEqual({ zone: "AVOID", rule: "Within 5 km.", turbines: 36 });
  });

  test.each([
    [{ turbines: [turbineAt(900, 0, { hubHeightM: null })] }, "turbines.0.hubHeightM"],
    [{ turbines: null }, "turbines"],
    [{ ruleSets: ["nexrad"] }, "radar.elevationAnglesDeg"],
    [{ ruleSets: ["eurocontrol-psr"] }, "radar.instrumentedRangeM"],
    [{ ruleSets: ["france-weather"], radar: { frequencyHz: 1.3e9 } }, "radar.frequencyHz"],
    [{ ruleSets: ["constructor"] }, "ruleSets.0"],
    [{ terrain: { source: "UPLOAD" } }, "terrain.uploadId"],
    [{ profileIds: ["none"] }, "profileIds.0"],
  ])("%j is refused at %s", async (own, path) => {
    const { code, issues } = await refusal([turbineAt(900)], own);
    expect([code, issues[0].path]).toEqual(["INVALID_INPUT", path]);
  });

  test("a reply that would be too large is refused, unless little of it is selected", async () => {
    const turbines = Array(16_000).fill({ latitudeDeg: 50.51, longitudeDeg: 7.5 });
    const input = farmOf(turbines, { turbineDefaults: { hubHeightM: 100, rotorDiameterM: 90 } });
    expect((await api.post("/v1/assessment", input)).body.code).toBe("TOO_LARGE");
    const query = "query ($input: AssessmentInput!) { assessment(input: $input) { summary { inSight } } }";
    expect(await api.graphql(query, { input })).toEqual({ data: { assessment: { summary: { inSight: 16_000 } } } });
  });
});
