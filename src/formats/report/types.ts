import type { Warning } from "../../base/warning.ts";
import type { Position } from "../../siting/geodesy.ts";
import type { Aircraft } from "../../siting/impact/coverage.ts";
import type { Thresholds } from "../../siting/impact/farm.ts";
import type { FarmMaps } from "../../siting/impact/maps.ts";
import type { ImpactRadar } from "../../siting/impact/radar.ts";
import type { AssessedTurbine, FarmImpact } from "../../siting/impact/types.ts";
import type { RotorControl, WindEntry } from "../../siting/impact/wind.ts";
import type { summaryOf } from "../../siting/screening.ts";

/** What a result says of the farm. */
export interface Findings {
  summary: ReturnType<typeof summaryOf> & { skippedRows: number; radarGroundElevationM: number };
  farmImpact: FarmImpact | null;
  turbines: AssessedTurbine[];
  ruleSets: {
    ruleSet: string;
    source: string;
    confirmation: string;
    zones: { zone: string; rule: string; turbines: number }[];
  }[];
}

export interface Report extends Findings {
  title?: string;
  maxDistanceM?: number;
  modelVersion: string;
  warnings: Warning[];
  radar: ImpactRadar;
  radarSite: Position & { antennaHeightM: number };
  terrainSource: "SMOOTH_EARTH" | "COPERNICUS" | "UPLOAD";
  kFactor: number;
  wind?: WindEntry[];
  rotorControl: RotorControl;
  aircraft: Aircraft;
  thresholds: Thresholds;
  /** What was given of each turbine beside its place, height and size. */
  details: object[];
  maps?: FarmMaps;
  worst: { turbine: AssessedTurbine; profilePng: Uint8Array; spectrogramPng?: Uint8Array };
}

/** Which kinds of effect a report can tell of. */
export function subjectsOf({ farmImpact, radar }: Report): { plots: boolean; rain: boolean } {
  const plots = farmImpact !== null && farmImpact.total.falsePlotsPerMinute !== null;
  const rain = farmImpact !== null && farmImpact.total.clutterAreaKm2 !== null;
  return { plots: plots && !(rain && radar.kind === "WEATHER"), rain: rain && (!plots || radar.kind === "WEATHER") };
}
