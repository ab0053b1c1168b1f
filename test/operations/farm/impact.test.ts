import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { presets } from "../../../src/index.ts";
import { assessment } from "../../../src/operations/farm/assessment.ts";
import { download, localApi } from "../../support/api.ts";
import { assess, nrelAt, PSR, RAISED } from "../../support/impact.ts";
import { codesOf, farmOf, terrainFile, turbineAt, uploaded } from "../../support/terrain.ts";

const api = localApi();

const ROSE = [10, 80, 150, 220, 290].map((directionDeg, at) => ({ directionDeg, weight: at + 1 }));
const POINT = { rcsDbsm: 20 };
const many = (count, own = {}) => Array.from({ length: count }, (_, at) => turbineAt(9000 + at, at / 7, own));
const textOf = async (file) => new TextDecoder().decode(await download(file));

test("the turbines' order changes nothing, and their company only what they share", async () => {
  const turbines = [0, 1, 2, 3, 4].map((at) =>
    nrelAt(9000 + 170 * at, 90 + at / 4, { id: `${at}`, rotorDiameterM: 60 + 4 * at, existing: at < 2 }),
  );
  const input = { wind: ROSE, radar: { ...PSR, clutterNotchMps: 1, clutterSuppressionDb: 50 } };
  const [forward, backward] = [await assess(turbines, input), await assess(turbines.toReversed(), input)];
  expect(backward.turbines.toReversed()).toEqual(forward.turbines);
  expect(backward.farmImpact).toEqual(forward.farmImpact);
  const { rank, falsePlotProbability, ...alone } = (await assess([turbines[3]], input)).turbines[0].impact;
  expect(forward.turbines[3].impact).toMatchObject(alone);
  expect((await assess(turbines.slice(0, 2), input)).farmImpact.total).toEqual(forward.farmImpact.existing);
  const { total, existing, added, withRcs10DbHigher, withRcs10DbLower } = forward.farmImpact;
  expect(existing.clutterAreaKm2 + added.clutterAreaKm2).toBeCloseTo(total.clutterAreaKm2, 4);
  expect(withRcs10DbHigher.lostAreaKm2).toBeGreaterThan(total.lostAreaKm2);
  expect(withRcs10DbLower.lostAreaKm2).toBeLessThan(total.lostAreaKm2);
});

test("a job gives what a direct call gives", async () => {
  const input = farmOf([nrelAt(9000, 90, { rotorDiameterM: 50 }), nrelAt(9100, 90, POINT)], {
    ...RAISED,
    radar: PSR,
    wind: ROSE,
    impact: true,
  });
  const [{ result }, direct] = [await api.job("assessment", input), await api.call("assessment", input)];
  expect([result.turbines, result.farmImpact]).toEqual([direct.turbines, direct.farmImpact]);
});

test("a point's false rain covers one gate by the width at which the beam lifts it over the threshold", async () => {
  const input = { radar: { preset: "nexrad", elevationAnglesDeg: [0.1] }, thresholds: { reflectivityDbz: 55 } };
  const { turbines, farmImpact } = await assess([nrelAt(20_125, 33, { rcsDbsm: 30 })], input);
  const widthDeg = 2 * 0.95 * Math.sqrt((turbines[0].impact.filteredReflectivityDbz - 55) / (80 * Math.log10(2)));
  const km2PerDeg = (20.125 * 0.25 * Math.PI) / 180;
  expect(Math.abs(farmImpact.total.clutterAreaKm2 / km2PerDeg - widthDeg)).toBeLessThan(0.95 / 2);
});

test.each(presets().radars)(
  "the preset $name gives every figure of its kind, and names what it assumes",
  async ({ name, fields }) => {
    const result = await assess([nrelAt(5000, 0, POINT)], { radar: { preset: name } });
    const figures = [
      "snrDb",
      "reflectivityDbz",
      fields.kind === "WEATHER" ? "filteredReflectivityDbz" : "falsePlotProbability",
    ];
    for (const figure of figures) expect(result.turbines[0].impact[figure]).toEqual(expect.any(Number));
    expect(result.warnings.find(({ code }) => code === "ASSUMED_RADAR").message).toContain("noiseFigureDb");
  },
);

test("a figure that the radar cannot give is null, and a warning lists what to add", async () => {
  const { turbines, warnings } = await assess([turbineAt(5000, 0, POINT)], { radar: { ...PSR, lossesDb: null } });
  expect(turbines[0].impact).toMatchObject({
    snrDb: null,
    falsePlotProbability: null,
    reflectivityDbz: expect.any(Number),
  });
  expect(turbines[0].impact.rpm).toBeCloseTo((80 * 60) / (Math.PI * 100), 3);
  expect(warnings).toContainEqual({
    code: "INCOMPLETE_RADAR",
    message: "snrDb is null. To get it, add radar.lossesDb.",
  });
  expect(codesOf({ warnings })).toEqual(expect.arrayContaining(["ASSUMED_RPM", "ASSUMED_WIND"]));
  const hasty = await assess([turbineAt(5000, 0, POINT)], { radar: { ...PSR, scanRateRpm: 100 } });
  expect(hasty.turbines[0].impact.falsePlotProbability).toBeNull();
  expect(JSON.stringify(hasty.warnings)).toContain("1.5 pulses a dwell, which is too few");
});

test("a farm that seems harmless only for where the radar looks, or for what it lacks, gets a warning", async () => {
  const codesWith = async (radar, own = POINT) =>
    codesOf(await assess([nrelAt(2000, 0, own)], { radar: { ...PSR, ...radar }, wind: [{ directionDeg: 0 }] })).filter(
      (code) => ["OFF_BEAM", "BEYOND_RANGE", "NOT_RANKED"].includes(code),
    );
  // The hub is 1.7° up, and the tip 3.5°.
  const beams = (...elevationAnglesDeg) => ({ elevationBeamwidthDeg: 1, elevationAnglesDeg });
  expect(await codesWith(beams(3.1, 9))).toEqual([]);
  expect(await codesWith(beams(0.1, 3.3))).toEqual(["OFF_BEAM"]);
  expect(await codesWith(beams(4.9), {})).toEqual([]);
  expect(await codesWith(beams(5.1), {})).toEqual(["OFF_BEAM"]);
  expect(await codesWith({ instrumentedRangeM: 1900 })).toEqual(["BEYOND_RANGE"]);
  expect(await codesWith({ scanRateRpm: 100 })).toEqual(["NOT_RANKED"]);
  const unranked = await assess([nrelAt(2000, 0, POINT)], { radar: { ...PSR, scanRateRpm: 100 } });
  expect(unranked.farmImpact.troublesome).toBeNull();
});

test("behind a cliff the terrain blocks the whole beam, also where the ground has fallen again", async () => {
  const cliff = ({ latitudeDeg }) => (latitudeDeg > 50.53 && latitudeDeg < 50.54 ? 900 : 0);
  const input = farmOf(
    [2000, 6000, 9000].map((distanceM) => turbineAt(distanceM, 0, POINT)),
    {
      radar: { preset: "nexrad", elevationAnglesDeg: [2] },
      terrain: await uploaded(api, terrainFile(cliff)),
      impact: true,
    },
  );
  const { turbines } = await api.call("assessment", input);
  const blocked = turbines.map(({ impact }) => impact.elevations[0]);
  expect(blocked.map((own) => Number(own.terrainBlockedFraction.toFixed(6)))).toEqual([0, 1, 1]);
  expect(blocked.slice(1).map((own) => own.blockedFraction)).toEqual([0, 0]);
});

test("any radar, size and place gives a result that fits the schema", async () => {
  const among = fc.constantFrom;
  const cases = fc.record({
    distanceM: among(0, 3, 400, 3e4, 5e6),
    own: fc.record({
      hubHeightM: among(0.5, 80, 1000),
      rotorDiameterM: among(0.01, 30),
      rpm: among(0, 1e-6, 40),
      bladeCount: among(1, 3, 7),
      rcsDbsm: among(undefined, undefined, -100, 100),
      blade: among(undefined, { reflectionCoefficient: 0 }),
    }),
    radar: fc.record({
      frequencyHz: among(1e7, 1e9),
      elevationAnglesDeg: among([0], [-90, 90]),
      antennaGainDb: among(-30, 90),
      cfarReferenceCells: among(0, 4),
      clutterNotchMps: among(0, 100),
      dopplerFilter: among("NONE", "FILTER_BANK"),
      azimuthBeamwidthDeg: among(1, 20),
    }),
    wind: among(ROSE, [{ directionDeg: -180, speedMps: 8 }]),
  });
  const property = fc.asyncProperty(cases, async ({ distanceM, own, radar, wind }) => {
    const full = { ...PSR, clutterSuppressionDb: 200, instrumentedRangeM: 1e5, ...radar };
    const result = await assess([turbineAt(distanceM, 0, own)], { radar: full, wind });
    expect(assessment.result.safeParse(result).error).toBeUndefined();
    const { snrDb, falsePlotProbability, filteredReflectivityDbz } = result.turbines[0].impact;
    expect([
      snrDb,
      falsePlotProbability,
      filteredReflectivityDbz,
      ...Object.values(result.farmImpact.total),
    ]).not.toContain(null);
  });
  await fc.assert(property, { seed: 2, numRuns: 40 });
});

describe("what is computed unasked", () => {
  const rest = (turbines, own) => api.post("/v1/assessment", farmOf(turbines, { impact: null, ...own }));

  test("over REST, a small farm's impact, but not that of one that is only screened or does not fit", async () => {
    expect((await rest(many(2, POINT))).body.turbines[0].impact.peakRcsDbsm).toBe(20);
    for (const { body } of [await rest(many(101)), await rest(many(3000), { radar: { preset: "airport" } })]) {
      expect([body.turbines[0].impact, body.farmImpact, codesOf(body).at(-1)]).toEqual([null, null, "IMPACT_SKIPPED"]);
    }
    const { status, body } = await rest(many(3000), { radar: { preset: "airport" }, impact: true });
    expect([status, body.detail]).toEqual([413, expect.stringContaining("job")]);
  });

  test("over REST, that of a larger farm with an input that only the impact uses", async () => {
    const small = { hubHeightM: 20, rotorDiameterM: 4 };
    for (const { body } of [await rest(many(101, POINT)), await rest(many(101, small), { wind: ROSE })]) {
      expect(body.turbines[100].impact.peakRcsDbsm).toEqual(expect.any(Number));
    }
  });

  test("a job that is too large is not told to be a job", async () => {
    await expect(assess(many(20_001, POINT))).rejects.toThrow(/^(?!.*job).*limit/);
  });

  test("a job with a large filter bank takes fewer turbines, since each holds more", async () => {
    const radar = { ...PSR, prfHz: 4000, dopplerFilter: "FILTER_BANK", filterBankSize: 64 };
    await expect(assess(many(6500, POINT), { radar })).rejects.toThrow(/203,008,000 cells/);
  });

  test("over GraphQL, only what is selected", async () => {
    const input = farmOf(many(30, POINT), { impact: null });
    const select = async (fields) =>
      (
        await api.graphql(
          `query($input: AssessmentInput!) { assessment(input: $input) { turbines { ${fields} } warnings { code } } }`,
          { input },
        )
      ).data.assessment;
    expect(codesOf(await select("visibility"))).toEqual(["SMOOTH_EARTH"]);
    expect((await select("impact { medianRcsDbsm }")).turbines[29].impact.medianRcsDbsm).toBe(20);
  });
});

test.each([
  [{ wind: [{ directionDeg: 0, weight: 0 }] }, "wind"],
  [{ rotorControl: { cutInMps: 30 } }, "rotorControl.cutOutMps"],
  [{ radar: { ...PSR, cfarReferenceCells: 5 } }, "radar.cfarReferenceCells"],
  [{ radar: { ...PSR, prfHz: null }, formats: ["GEOTIFF"] }, "radar.prfHz"],
  [{ turbineDefaults: { rpm: 900 } }, "turbineDefaults.rpm"],
])("refuses %j", async (own, path) => {
  const { body } = await api.post("/v1/assessment", farmOf(many(1), { impact: true, ...own }));
  expect([body.code, body.issues[0].path]).toEqual(["INVALID_INPUT", path]);
});

describe("the report", () => {
  const HOSTILE = '"><script>alert(1)</script>';
  const reportOf = async (turbines, own) =>
    textOf(
      (await api.call("assessment", farmOf(turbines, { ...RAISED, impact: null, formats: ["HTML"], ...own }))).files[0],
    );

  test("tells the result's figures, loads nothing, and keeps names as text", async () => {
    const turbines = [
      nrelAt(9000, 90, { id: HOSTILE, rotorDiameterM: 50 }),
      nrelAt(9900, 95, { ...POINT, existing: true }),
    ];
    const own = { radar: PSR, wind: ROSE, title: HOSTILE };
    const page = await reportOf(turbines, own);
    const { farmImpact } = await assess(turbines, own);
    expect(page).toContain(`about ${Number(farmImpact.total.falsePlotsPerMinute.toPrecision(2))} false plots a minute`);
    for (const part of ["Existing: 1 turbine", "10 dB weaker", "From 290°", "THREE_PULSE", "&#60;script&#62;"])
      expect(page).toContain(part);
    expect(page.replace(/src="data:image\/png;base64,[^"]*"/g, "")).not.toMatch(
      /<script|href=|url\(|src=|NaN|undefined|Infinity/,
    );
    expect(page.match(/<img /g)).toHaveLength(2);
    expect(await reportOf(turbines, { ...own, title: "Another" })).toContain("<h1>Another</h1>");
  });

  test("warns in its finding when no beam meets the farm", async () => {
    const radar = { ...PSR, elevationBeamwidthDeg: 1, elevationAnglesDeg: [10] };
    const page = await reportOf([nrelAt(9000, 90, POINT)], { radar });
    expect(page).toMatch(/<b>Caution.<\/b>[^<]*sidelobes/);
  });

  test("of a screening says what it leaves out", async () => {
    const page = await reportOf(many(2), { impact: false });
    expect(page).toContain("The radar has a line of sight to 2 of 2 turbines.");
    expect(page).toContain("was not computed");
  });
});

test("a table has the impact's columns, and is not taken from the cache of a screening", async () => {
  const input = farmOf(many(30, POINT), { impact: null, formats: ["CSV"] });
  const query = "query($input: AssessmentInput!) { assessment(input: $input) { files { url } FIELDS } }";
  const csvWith = async (fields) =>
    textOf((await api.graphql(query.replace("FIELDS", fields), { input })).data.assessment.files[0]);
  expect(await csvWith("")).not.toContain("peakRcsDbsm");
  expect(await csvWith("farmImpact { troublesome }")).toContain("peakRcsDbsm");
});
