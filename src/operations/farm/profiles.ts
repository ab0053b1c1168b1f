import { invalidInput } from "../../base/errors.ts";
import { rounded } from "../../base/rounded.ts";
import { count, quote } from "../../base/words.ts";
import { bulgeM, ridgeIndexes } from "../../siting/profile.ts";
import { exposureM, type ScreenedTurbine } from "../../siting/screening.ts";
import { type FarmScene, pathToTurbine } from "./screen-farm.ts";

const MAX_PROFILE_POINTS = 500;

/** The indexes of the turbines whose profiles were asked for. */
export function chosenIndexes({ request, turbines }: FarmScene): number[] {
  const named = request.profileIds.map((wanted, at) => {
    const index = turbines.findIndex(({ id }) => id === wanted);
    if (index >= 0) return index;
    throw invalidInput(
      `profileIds.${at}`,
      `profileIds.${at} is ${quote(wanted)}, but no turbine has that id. The first has ${quote(turbines[0].id)}.`,
    );
  });
  const at = request.profileIndexes.findIndex((index) => index >= turbines.length);
  if (at < 0) return [...named, ...request.profileIndexes];
  throw invalidInput(
    `profileIndexes.${at}`,
    `profileIndexes.${at} is ${request.profileIndexes[at]}, but must be less than the number of turbines (${count(turbines.length)}).`,
  );
}

export function mostExposedIndex(turbines: ScreenedTurbine[]): number {
  return turbines.reduce((most, own, index) => (exposureM(own) > exposureM(turbines[most]) ? index : most), 0);
}

export async function thinnedProfile(scene: FarmScene, index: number) {
  const { profile, distanceM } = await pathToTurbine(scene, index);
  const points = ridgeIndexes(profile, MAX_PROFILE_POINTS);
  const { earthRadiusM } = scene.station.eye;
  return {
    id: scene.turbines[index].id,
    index,
    distancesM: points.map((point) => rounded(profile.distancesM[point], 2)),
    elevationsM: points.map((point) => rounded(profile.elevationsM[point], 2)),
    bulgesM: points.map((point) => rounded(bulgeM(profile.distancesM[point], distanceM, earthRadiusM), 2)),
  };
}
