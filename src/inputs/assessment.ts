import * as z from "zod";
import { invalidInput } from "../base/errors.ts";
import { formatsInput } from "./formats.ts";
import { checkImpact, impactFields } from "./impact.ts";
import { layoutInput } from "./layout.ts";
import { requireFields } from "./parse.ts";
import { placedInput } from "./placed.ts";
import { describeRadar, radarInput, warnOfAssumedFields } from "./radar.ts";
import { defineRequest } from "./request.ts";
import { checkRuleSets, ruleSetsInput } from "./rule-sets.ts";
import { checkTerrain, sitingFields } from "./site.ts";
import { describeTurbine, turbineInput } from "./turbine.ts";

const MAX_TURBINES = 200_000;
const MAX_PROFILES = 10;

const input = z
  .strictObject({
    radar: radarInput.describe("The radar. Screening needs only its frequency, unless a rule set needs more."),
    ...sitingFields,
    turbines: z.array(placedInput).min(1).max(MAX_TURBINES).optional().describe("The turbines. Give these or layout."),
    layout: layoutInput.optional().describe("A file of turbines. Give this or turbines."),
    maxDistanceM: z
      .number()
      .positive()
      .optional()
      .describe(
        "Turbines farther from the radar than this, in m, are left out, and need no terrain. Default: none is.",
      ),
    turbineDefaults: turbineInput.optional().describe("Fills in what a turbine and its preset lack."),
    ruleSets: ruleSetsInput,
    ...impactFields,
    title: z.string().max(200).optional().describe("The heading of the HTML report, such as the project's name."),
    profileIds: z
      .array(z.string())
      .max(MAX_PROFILES)
      .default([])
      .describe("The turbines whose terrain profile is wanted, by id. Of several with one id, the first."),
    profileIndexes: z
      .array(z.int().min(0))
      .max(MAX_PROFILES)
      .default([])
      .describe("Further turbines whose terrain profile is wanted, by their place in the result, from 0."),
    formats: formatsInput(
      {
        GEOJSON: "the turbines as points",
        KML: "the turbines and the radar, for Google Earth",
        CSV: "the turbines as a table",
        PNG: "the terrain profile to each of profileIds and profileIndexes, or else to the most exposed turbine",
        HTML: "the report, as one page that prints on A4",
        GEOTIFF: "maps of the detection probability without and with the farm, or of its filtered reflectivity",
      },
      [],
    ),
  })
  .meta({ id: "AssessmentInput", description: "A radar, a wind farm and the ground between them." });

export const assessmentRequest = defineRequest({
  input,
  resolve(given, warnings) {
    if (given.turbines && given.layout) {
      throw invalidInput("layout", "layout and turbines are both given, but they set the same thing. Give only one.");
    }
    if (!given.turbines && !given.layout) throw invalidInput("turbines", "turbines is missing. Give them, or layout.");
    checkTerrain(given.terrain);
    const radar = describeRadar(given.radar);
    requireFields(radar, "radar", { frequencyHz: "Give the carrier frequency in Hz, such as 3e9." });
    const ruleSets = [...new Set(given.ruleSets)];
    checkRuleSets(ruleSets, radar, warnings);
    checkImpact(given, radar);
    if (given.impact !== false) warnOfAssumedFields(given.radar, warnings);
    return {
      ...given,
      radar: { ...radar, polarization: radar.polarization ?? "VV" },
      turbineDefaults: given.turbineDefaults && describeTurbine(given.turbineDefaults, "turbineDefaults", warnings),
      ruleSets,
    };
  },
  // The work depends on the layout and on the terrain's spacing, so it is priced once those are open.
  demands: () => [],
});

export type AssessmentRequest = ReturnType<typeof assessmentRequest.resolve>;
