import * as z from "zod";
import { VISIBILITIES } from "../../siting/line-of-sight.ts";
import { files, json } from "../result-types.ts";
import { farmImpact, turbineImpact } from "./impact-types.ts";

const position = {
  latitudeDeg: z.number().describe("WGS84 latitude, in degrees north."),
  longitudeDeg: z.number().describe("WGS84 longitude, in degrees east."),
};

const visibility = z.enum(VISIBILITIES).meta({
  id: "Visibility",
  description:
    "HIDDEN: even the tip is. TIP: the tip is in sight, the hub hidden. HUB: the hub is in sight, the lowest blade tip hidden. ROTOR: the whole rotor is in sight.",
});

const obstacle = z
  .object({
    distanceM: z.number().describe("From the radar, in m."),
    ...position,
    elevationM: z.number().describe("Above sea level, in m."),
  })
  .meta({ id: "Obstacle", description: "The point of the terrain that the radar sees at the steepest angle." });

const zone = z
  .object({
    ruleSet: z.string().describe("The rule set's name. The result's ruleSets gives its source."),
    zone: z.string().describe("The zone. UNKNOWN if the turbine's size would decide, and is not known."),
    reason: z.string().describe("What puts the turbine there."),
  })
  .meta({ id: "Zone", description: "Where a turbine falls under one rule set." });

export const assessedTurbine = z
  .object({
    id: z.string().describe("The turbine's name."),
    ...position,
    hubHeightM: z.number().nullable().describe("Above its ground, in m. Null if the layout lacks it."),
    rotorDiameterM: z.number().nullable().describe("In m. Null if the layout lacks it."),
    existing: z.boolean().describe("Whether it is marked as already standing."),
    distanceM: z.number().describe("From the radar along the geodesic, in m."),
    bearingDeg: z.number().describe("From the radar, in degrees clockwise from true north."),
    groundElevationM: z.number().describe("Its ground above sea level, in m: as stated, or else the terrain's."),
    tipElevationDeg: z
      .number()
      .nullable()
      .describe("The highest tip over the antenna's horizontal, in degrees. Null if the size is unknown."),
    visibility: visibility.nullable().describe("How much of it is in sight. Null if the size is unknown."),
    maxHiddenHeightM: z.number().describe("The tallest thing that stays out of sight there, in m above its ground."),
    tipDiffractionLossDb: z
      .number()
      .nullable()
      .describe("The diffraction loss to the highest tip, one way, in dB. Null if the size is unknown."),
    obstacle: obstacle.nullable().describe("What sets maxHiddenHeightM. Null if the radar sees the turbine's ground."),
    zones: z.array(zone).describe("One for each of the input's ruleSets."),
    impact: turbineImpact
      .nullable()
      .describe("What it does to the radar. Null if its size is unknown, or impact was not computed."),
  })
  .meta({ id: "AssessedTurbine", description: "One turbine as the radar sees it." });

const summary = z
  .object({
    turbines: z.int().describe("The turbines assessed."),
    inSight: z.int().describe("Those whose tip is in sight: tip, hub and rotor together."),
    hidden: z.int().describe("Those whose visibility is HIDDEN."),
    tip: z.int().describe("Those whose visibility is TIP."),
    hub: z.int().describe("Those whose visibility is HUB."),
    rotor: z.int().describe("Those whose visibility is ROTOR."),
    unknownSize: z.int().describe("Those that lack a hub height or rotor diameter, and so a visibility."),
    skippedRows: z.int().describe("The layout's rows that gave no turbine."),
    beyondMaxDistance: z.int().describe("The turbines that maxDistanceM left out."),
    nearestM: z.number().describe("The distance to the nearest turbine, in m."),
    nearestInSightM: z.number().nullable().describe("The distance to the nearest in sight, in m, if any is."),
    radarGroundElevationM: z.number().describe("The radar's ground above sea level, in m."),
    antennaElevationM: z.number().describe("The antenna above sea level, in m."),
  })
  .meta({ id: "AssessmentSummary", description: "The farm as a whole." });

const zoneCount = z
  .object({
    zone: z.string().describe("The zone's name."),
    rule: z.string().describe("What puts a turbine in it, if no earlier zone takes it."),
    turbines: z.int().describe("The number of turbines in it."),
  })
  .meta({ id: "ZoneCount", description: "One zone of a rule set." });

const ruleSet = z
  .object({
    ruleSet: z.string().describe("The rule set's name."),
    source: z.string().describe("The document that it comes from."),
    confirmation: z.string().describe("How far its figures were checked against that document."),
    zones: z.array(zoneCount).describe("Its zones, the strictest first."),
  })
  .meta({
    id: "AppliedRuleSet",
    description: "A rule set as it was applied: a screening, not an authority's decision.",
  });

const profile = z
  .object({
    id: z.string().describe("The turbine's name."),
    index: z.int().describe("Its place in turbines, from 0."),
    distancesM: z.array(z.number()).describe("Each point's distance from the radar, in m."),
    elevationsM: z.array(z.number()).describe("Its ground above sea level, in m."),
    bulgesM: z.array(z.number()).describe("The earth's bulge there, in m. Add it to a height, and rays are straight."),
  })
  .meta({
    id: "TerrainProfile",
    description: "The ground from the radar to a turbine, thinned to the highest point of each stretch.",
  });

const skippedRow = z
  .object({
    row: z.int().describe("The row's number in the file."),
    reason: z.string().describe("Why it gave no turbine."),
  })
  .meta({ id: "UnassessedRow", description: "A row of a layout that gave no turbine." });

const layout = z
  .object({
    crs: z.string().describe("The coordinate system that it was read in."),
    columns: json.describe("The columns that were taken, by what they hold."),
    skipped: z.array(skippedRow).describe("The rows that gave no turbine."),
  })
  .meta({ id: "AssessedLayout", description: "How a layout file was read." });

export const assessmentFields = {
  summary: summary.describe("The farm as a whole."),
  farmImpact: farmImpact.nullable().describe("What the farm does to the radar. Null if impact was not computed."),
  turbines: z.array(assessedTurbine).describe("Each turbine within maxDistanceM, in the input's order."),
  ruleSets: z.array(ruleSet).describe("The rule sets, with their sources and the number of turbines in each zone."),
  profiles: z.array(profile).describe("One for each of profileIds, then of profileIndexes."),
  layout: layout.nullable().describe("How the file was read. Null if the turbines were given as a list."),
  files,
};
