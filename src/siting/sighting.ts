import { diffractionOver, type Link } from "./diffraction.ts";
import { type Course, courseBetween, destination, type Position } from "./geodesy.ts";
import { type Eye, hiddenHeightM, steepestPoint } from "./line-of-sight.ts";
import type { Room } from "./terrain/room.ts";
import type { Survey, SurveyedProfile } from "./terrain/survey.ts";

/** A radar on its terrain. */
export interface Station {
  survey: Survey;
  groundElevationM: number;
  eye: Eye;
}

/** Where a turbine stands. A stated ground elevation overrules the terrain's. */
export interface Spot extends Position {
  groundElevationM?: number;
}

/** The way from the radar to a spot. The profile ends on the ground that is used at each end. */
export interface Path extends Course {
  profile: SurveyedProfile;
  groundElevationM: number;
  terrainElevationM: number;
  /** Whether a void lay on the way, or under the spot. */
  bridged: boolean;
}

export interface Obstacle extends Position {
  distanceM: number;
  elevationM: number;
}

/** Where the terrain ends before a path does, that place is returned as `uncovered`. */
export async function pathTo(station: Station, spot: Spot, room?: Room): Promise<Path | { uncovered: Position }> {
  const { survey } = station;
  const ground = await survey.groundAt(spot);
  if (!ground) return { uncovered: spot };
  const course = courseBetween(survey.origin, spot);
  const groundElevationM = spot.groundElevationM ?? ground.elevationM;
  const profile = await survey.profile(course, station.groundElevationM, groundElevationM, room);
  if (profile.unknownAt !== undefined) {
    return { uncovered: destination(survey.origin, { ...course, distanceM: profile.distancesM[profile.unknownAt] }) };
  }
  const bridged = ground.bridged || profile.bridgedM > 0;
  return { ...course, profile, groundElevationM, terrainElevationM: ground.elevationM, bridged };
}

/** The tallest thing that stays hidden at a path's end and, if anything does, the point that hides it. */
export function coverOn({ eye, survey }: Station, path: Path): { maxHiddenHeightM: number; obstacle?: Obstacle } {
  const { profile, bearingDeg } = path;
  const steepest = steepestPoint(eye, profile);
  const maxHiddenHeightM = steepest ? hiddenHeightM(eye, steepest.slope, path.distanceM, path.groundElevationM) : 0;
  if (!steepest || maxHiddenHeightM === 0) return { maxHiddenHeightM };
  const distanceM = profile.distancesM[steepest.index];
  const position = destination(survey.origin, { bearingDeg, distanceM });
  return { maxHiddenHeightM, obstacle: { distanceM, ...position, elevationM: profile.elevationsM[steepest.index] } };
}

/** The one-way diffraction loss in dB, as a function of the height above the ground at a path's end. */
export function lossAlong({ eye }: Station, path: Path, wave: Pick<Link, "frequencyHz" | "vertical">) {
  // Terrain does not tell sea from land, and above 1 GHz the two differ little.
  const link = { ...wave, earthRadiusM: eye.earthRadiusM, seaFraction: 0 };
  const lossTo = diffractionOver(path.profile, link, eye.altitudeM);
  return (heightM: number) => lossTo(path.groundElevationM + heightM).diffractionLossDb;
}
