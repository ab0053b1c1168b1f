import { BladeflashError, type Issue, MAX_ISSUES } from "../../base/errors.ts";
import type { Warning } from "../../base/warning.ts";
import { count, quote } from "../../base/words.ts";
import type { AssessmentRequest } from "../../inputs/assessment.ts";
import { type FarmTurbine, sizeOf } from "../../inputs/placed.ts";
import { type Position, roughCourseBetween } from "../../siting/geodesy.ts";
import { type ScreenedTurbine, screen } from "../../siting/screening.ts";
import { type Path, pathTo } from "../../siting/sighting.ts";
import { type Room, reusedRoom } from "../../siting/terrain/room.ts";
import type { RunContext } from "../operation.ts";
import {
  coverAdvice,
  GROUND_TOLERANCE_M,
  nearAntennaM,
  type OpenStation,
  OWN_TOWER_ADVICE,
  positionInWords,
  SECONDS_PER_SAMPLE,
  seaWarnings,
} from "./station.ts";
import { warningAbout } from "./tally.ts";

const SECONDS_PER_TURBINE = 6e-5;
const PART_SECONDS = 1;

/** Beyond any radar that turbines trouble, so rather a slip in the coordinates. */
const FAR_M = 1_000_000;

/** A request with its files open. */
export interface FarmScene {
  request: AssessmentRequest;
  station: OpenStation;
  turbines: FarmTurbine[];
}

/** The input to blame for a farm's size. */
export const farmField = ({ request }: FarmScene) => (request.layout ? "layout" : "turbines");

function coverIssue({ request, turbines }: FarmScene, index: number, uncovered: Position): Issue {
  const turbine = turbines[index];
  const subject = `${uncovered === turbine ? "Turbine" : "The path to turbine"} ${quote(turbine.id)}`;
  const message = `${subject} is outside the terrain's cover, at ${positionInWords(uncovered)}.`;
  return { path: request.layout ? "layout" : `turbines.${turbine.inputIndex}`, message };
}

function coverError({ request }: FarmScene, issues: Issue[]): BladeflashError {
  const others = issues.length > MAX_ISSUES ? `So are ${count(issues.length - MAX_ISSUES)} more turbines. ` : "";
  const advice = {
    path: "terrain",
    message: `${others}${coverAdvice(request)} Or leave far turbines out with maxDistanceM.`,
  };
  return new BladeflashError("INVALID_INPUT", [...issues.slice(0, MAX_ISSUES), advice]);
}

/** The path to a turbine, by its index. Throws INVALID_INPUT if the terrain does not cover it. */
export async function pathToTurbine(scene: FarmScene, index: number, room?: Room): Promise<Path> {
  const path = await pathTo(scene.station, scene.turbines[index], room);
  if ("uncovered" in path) throw coverError(scene, [coverIssue(scene, index, path.uncovered)]);
  return path;
}

/** Checks the cover, prices the work, and splits the turbines' indexes by bearing, so that a part reads little terrain. */
export function planParts(scene: FarmScene, context: RunContext): number[][] {
  const { survey } = scene.station;
  const outside = scene.turbines.flatMap((own, index) => (survey.covers(own) ? [] : [coverIssue(scene, index, own)]));
  if (outside.length > 0) throw coverError(scene, outside);
  const courses = scene.turbines.map((turbine) => roughCourseBetween(survey.origin, turbine));
  const byBearing = [...courses.keys()].sort((one, other) => courses[one].bearingDeg - courses[other].bearingDeg);
  const parts: number[][] = [];
  let seconds = 0;
  for (const index of byBearing) {
    if (seconds >= parts.length * PART_SECONDS) parts.push([]);
    parts[parts.length - 1].push(index);
    seconds += SECONDS_PER_TURBINE + (SECONDS_PER_SAMPLE * courses[index].distanceM) / survey.stepM;
  }
  const advice = "Assess fewer turbines, or use coarser terrain.";
  context.afford([{ resource: "seconds", amount: seconds, path: farmField(scene), advice, divisible: true }]);
  return parts;
}

async function screenPart(scene: FarmScene, indexes: number[]) {
  const { station, request } = scene;
  const rows = [];
  const room = reusedRoom();
  for (const index of indexes) {
    const path = await pathToTurbine(scene, index, room);
    rows.push({
      index,
      screening: screen(station, path, sizeOf(scene.turbines[index]), request),
      bridged: path.bridged,
      offGround: !station.smooth && Math.abs(path.groundElevationM - path.terrainElevationM) > GROUND_TOLERANCE_M,
    });
  }
  return { rows, seaTiles: [...station.seaTiles] };
}

/** `share` is how much of a job's work this is. */
export async function screenFarm(scene: FarmScene, parts: number[][], context: RunContext, share: number) {
  const done = await context.spread("screening", parts.length, (part) => screenPart(scene, parts[part]), share);
  const rows = done.flatMap((part) => part.rows).sort((one, other) => one.index - other.index);
  const turbines = rows.map(({ index, screening }): ScreenedTurbine => {
    const { id, latitudeDeg, longitudeDeg, existing, description } = scene.turbines[index];
    const { hubHeightM = null, bladeLengthM } = description;
    const rotorDiameterM = bladeLengthM === undefined ? null : 2 * bladeLengthM;
    return { id, latitudeDeg, longitudeDeg, hubHeightM, rotorDiameterM, existing, ...screening };
  });
  const nearM = nearAntennaM(scene.station);
  const warnings: Warning[] = [
    ...warningAbout(
      turbines.filter((_, index) => rows[index].bridged),
      "TERRAIN_VOIDS",
      "the path crosses voids in the terrain, which were bridged by straight lines.",
    ),
    ...warningAbout(
      turbines.filter((_, index) => rows[index].offGround),
      "GROUND_ELEVATION_MISMATCH",
      `the stated groundElevationM, which was used, is more than ${GROUND_TOLERANCE_M} m from the terrain's.`,
    ),
    ...warningAbout(
      turbines.filter(({ obstacle }) => obstacle && obstacle.distanceM <= nearM),
      "OBSTACLE_NEAR_ANTENNA",
      `the limiting obstacle is within ${count(nearM)} m of the antenna. ${OWN_TOWER_ADVICE}`,
    ),
    ...warningAbout(
      turbines.filter(({ distanceM }) => distanceM > FAR_M),
      "FAR_FROM_RADAR",
      `the radar is more than ${count(FAR_M / 1000)} km away. Are latitude and longitude swapped, or the CRS wrong?`,
    ),
    ...seaWarnings(done.flatMap((part) => part.seaTiles)),
  ];
  return { turbines, warnings };
}
