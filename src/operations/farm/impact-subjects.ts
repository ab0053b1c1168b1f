import { invalidInput } from "../../base/errors.ts";
import { figure, quote } from "../../base/words.ts";
import { MAX_TIP_SPEED_MPS } from "../../inputs/turbine.ts";
import { courseBetween } from "../../siting/geodesy.ts";
import type { Aircraft } from "../../siting/impact/coverage.ts";
import { type Subject, viewFrom } from "../../siting/impact/scatterer.ts";
import { windsOf } from "../../siting/impact/wind.ts";
import type { ScreenedTurbine } from "../../siting/screening.ts";
import type { FarmScene } from "./screen-farm.ts";

/** 1 m², the usual reference for a light aircraft, low enough to be in the beam with the turbines. */
export const DEFAULT_AIRCRAFT: Aircraft = { rcsDbsm: 0, heightM: 600, speedMps: 60, swerling: 1 };

/** Gives a turbine of known size as the impact needs it, by its index. */
export function subjectsOf({ request, station, turbines }: FarmScene, screened: ScreenedTurbine[]) {
  const windsAt = windsOf(request.wind, request.rotorControl);
  return (index: number): Subject => {
    const { id, inputIndex, description, rcsDbsm } = turbines[index];
    const { hubHeightM = 0, bladeLengthM = 0 } = description;
    const rpmPerMps = 60 / (2 * Math.PI * bladeLengthM);
    const { rpm = request.rotorControl.tipSpeedMps * rpmPerMps } = description;
    if (description.rpm !== undefined && rpm > MAX_TIP_SPEED_MPS * rpmPerMps) {
      const path =
        request.turbines?.[inputIndex].rpm === undefined ? "turbineDefaults.rpm" : `turbines.${inputIndex}.rpm`;
      throw invalidInput(
        path,
        `${path} is ${rpm}, which moves the tips of ${quote(id)} at ${figure(rpm / rpmPerMps)} m/s, but a tip's speed must be at most ${MAX_TIP_SPEED_MPS} m/s.`,
      );
    }
    return {
      known: { ...description, hubHeightM, bladeLengthM, rpm },
      rcsDbsm,
      view: viewFrom({ ...screened[index], eye: station.eye }, hubHeightM),
      winds: windsAt(courseBetween(turbines[index], request.radarSite).bearingDeg),
    };
  };
}
