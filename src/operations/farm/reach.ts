import { invalidInput } from "../../base/errors.ts";
import { rounded } from "../../base/rounded.ts";
import type { Warning } from "../../base/warning.ts";
import { count } from "../../base/words.ts";
import type { AssessmentRequest } from "../../inputs/assessment.ts";
import { courseBetween, type Position, roughCourseBetween } from "../../siting/geodesy.ts";

/** More than a rough course's error. */
const MARGIN = 1.01;

/** The indexes of the places whose `distanceM` would be at most `maxDistanceM`. Throws INVALID_INPUT if there is none. */
export function indexesInReach(
  places: Position[],
  { radarSite, maxDistanceM }: AssessmentRequest,
  warnings: Warning[],
): number[] {
  if (maxDistanceM === undefined) return [...places.keys()];
  const distanceM = (place: Position) => rounded(courseBetween(radarSite, place).distanceM, 3);
  const isNear = (place: Position) =>
    roughCourseBetween(radarSite, place).distanceM <= MARGIN * maxDistanceM && distanceM(place) <= maxDistanceM;
  const near = [...places.keys()].filter((index) => isNear(places[index]));
  if (near.length === 0) {
    const nearestM = places.reduce((least, place) => Math.min(least, distanceM(place)), Number.POSITIVE_INFINITY);
    throw invalidInput(
      "maxDistanceM",
      `maxDistanceM is ${maxDistanceM}, but must take in a turbine. The nearest is ${count(Math.ceil(nearestM))} m from the radar.`,
    );
  }
  if (near.length < places.length) {
    const share = `${count(places.length - near.length)} of ${count(places.length)}`;
    const message = `Turbines left out for being more than ${count(maxDistanceM)} m from the radar: ${share}.`;
    warnings.push({ code: "BEYOND_MAX_DISTANCE", message });
  }
  return near;
}
