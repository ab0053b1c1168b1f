import { rounded } from "../base/rounded.ts";
import type { Position } from "./geodesy.ts";
import {
  elevationDegTo,
  type RotorSize,
  tipHeightM,
  VISIBILITIES,
  type Visibility,
  visibilityOf,
} from "./line-of-sight.ts";
import { coverOn, lossAlong, type Obstacle, type Path, type Station } from "./sighting.ts";
import { type RuledRadar, zoneUnder } from "./zones.ts";

/** What the radar sees of one turbine. What needs the turbine's size is null without it. */
export interface Screening {
  distanceM: number;
  bearingDeg: number;
  groundElevationM: number;
  tipElevationDeg: number | null;
  visibility: Visibility | null;
  maxHiddenHeightM: number;
  tipDiffractionLossDb: number | null;
  obstacle: Obstacle | null;
  zones: { ruleSet: string; zone: string; reason: string }[];
}

export interface ScreenedTurbine extends Position, Screening {
  id: string;
  hubHeightM: number | null;
  rotorDiameterM: number | null;
  existing: boolean;
}

/** Lengths are rounded to the millimetre before they are compared, so that a turbine set on a boundary is on it. */
export function screen(
  station: Station,
  path: Path,
  size: RotorSize | undefined,
  { radar, ruleSets }: { radar: RuledRadar & { polarization: string }; ruleSets: string[] },
): Screening {
  const cover = coverOn(station, path);
  const distanceM = rounded(path.distanceM, 3);
  const maxHiddenHeightM = rounded(cover.maxHiddenHeightM, 3);
  const visibility = size ? visibilityOf(size, maxHiddenHeightM) : null;
  const tipAltitudeM = size && path.groundElevationM + tipHeightM(size);
  const tip =
    tipAltitudeM === undefined
      ? undefined
      : {
          inSight: visibility !== "HIDDEN",
          elevationDeg: elevationDegTo(station.eye, path.distanceM, tipAltitudeM),
          overRadarGroundM: tipAltitudeM - station.groundElevationM,
        };
  const wave = { frequencyHz: radar.frequencyHz, vertical: radar.polarization === "VV" };
  return {
    distanceM,
    bearingDeg: rounded(path.bearingDeg, 5) % 360,
    groundElevationM: rounded(path.groundElevationM, 3),
    tipElevationDeg: tip ? rounded(tip.elevationDeg, 5) : null,
    visibility,
    maxHiddenHeightM,
    tipDiffractionLossDb: size ? rounded(lossAlong(station, path, wave)(tipHeightM(size)), 3) : null,
    obstacle: cover.obstacle && maxHiddenHeightM > 0 ? roundedObstacle(cover.obstacle) : null,
    zones: ruleSets.map((ruleSet) => zoneUnder(ruleSet, radar, distanceM, tip)),
  };
}

function roundedObstacle({ distanceM, latitudeDeg, longitudeDeg, elevationM }: Obstacle): Obstacle {
  return {
    distanceM: rounded(distanceM, 1),
    latitudeDeg: rounded(latitudeDeg, 6),
    longitudeDeg: rounded(longitudeDeg, 6),
    elevationM: rounded(elevationM, 2),
  };
}

/** How far the tip rises above what is hidden. Negative for a hidden tip, and −∞ for an unknown size. */
export function exposureM({ hubHeightM, rotorDiameterM, maxHiddenHeightM }: ScreenedTurbine): number {
  if (hubHeightM === null || rotorDiameterM === null) return Number.NEGATIVE_INFINITY;
  return tipHeightM({ hubHeightM, rotorDiameterM }) - maxHiddenHeightM;
}

export function summaryOf(turbines: ScreenedTurbine[]) {
  const [hidden, tip, hub, rotor] = VISIBILITIES.map(
    (own) => turbines.filter(({ visibility }) => visibility === own).length,
  );
  const inSight = turbines.filter(({ visibility }) => visibility && visibility !== "HIDDEN");
  const nearestM = (some: ScreenedTurbine[]) =>
    some.reduce((least, { distanceM }) => Math.min(least, distanceM), Number.POSITIVE_INFINITY);
  return {
    turbines: turbines.length,
    inSight: inSight.length,
    hidden,
    tip,
    hub,
    rotor,
    unknownSize: turbines.length - inSight.length - hidden,
    nearestM: nearestM(turbines),
    nearestInSightM: inSight.length > 0 ? nearestM(inSight) : null,
  };
}
