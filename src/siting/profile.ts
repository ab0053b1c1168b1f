import { EARTH_RADIUS_M } from "./geodesy.ts";

/** The ground along a path. Distances rise from 0; elevations are above sea level. */
export interface Profile {
  distancesM: Float64Array;
  elevationsM: Float64Array;
}

/** The radius of the earth over which refracted rays are straight. */
export function effectiveRadiusM(kFactor: number): number {
  return kFactor * EARTH_RADIUS_M;
}

export function lengthOf({ distancesM }: Profile): number {
  return distancesM[distancesM.length - 1];
}

/** The indexes of at most `maxPoints` points: both ends, and the highest of each stretch between, so no ridge is lost. */
export function ridgeIndexes({ elevationsM }: Profile, maxPoints: number): number[] {
  const inner = elevationsM.length - 2;
  const stretches = Math.min(inner, maxPoints - 2);
  const ridges = Array.from({ length: stretches }, (_, stretch) => {
    let highest = 1 + Math.floor((stretch * inner) / stretches);
    const end = 1 + Math.floor(((stretch + 1) * inner) / stretches);
    for (let i = highest; i < end; i++) if (elevationsM[i] > elevationsM[highest]) highest = i;
    return highest;
  });
  return [0, ...ridges, inner + 1];
}

/** How far the earth rises over the chord between a path's ends. */
export function bulgeM(distanceM: number, lengthM: number, earthRadiusM: number): number {
  return (distanceM * (lengthM - distanceM)) / (2 * earthRadiusM);
}
