import * as z from "zod";
import type { Warning } from "../base/warning.ts";
import type { TurbineDescription } from "../model/physical/turbine.ts";
import type { RotorSize } from "../siting/line-of-sight.ts";
import { positionFields } from "./site.ts";
import { describeTurbine, turbineInput } from "./turbine.ts";

export const placedInput = z
  .strictObject({
    id: z.string().max(1000).optional().describe("The turbine's name. Default: its place in the list, from 1."),
    ...positionFields,
    rcsDbsm: z
      .number()
      .min(-100)
      .max(100)
      .optional()
      .describe("A radar cross-section at the hub, in dBsm, in place of the simulated one. Screening needs none."),
    existing: z.boolean().optional().describe("Whether it already stands. Default: false."),
    ...turbineInput.shape,
  })
  .meta({ id: "Placed", description: "A turbine and where it stands." });

export type Placed = z.output<typeof placedInput>;

/** A turbine of a farm, with its preset and the farm's defaults applied. */
export interface FarmTurbine extends Pick<Placed, "latitudeDeg" | "longitudeDeg" | "groundElevationM" | "rcsDbsm"> {
  id: string;
  /** Its place in the caller's list or layout. */
  inputIndex: number;
  existing: boolean;
  description: TurbineDescription;
}

/** Without the farm's defaults. */
export function farmTurbineOf(placed: Placed, index: number, warnings: Warning[]): FarmTurbine {
  const { id = String(index + 1), existing = false, latitudeDeg, longitudeDeg, groundElevationM, rcsDbsm } = placed;
  const description = describeTurbine(placed, `turbines.${index}`, warnings);
  return { id, inputIndex: index, existing, latitudeDeg, longitudeDeg, groundElevationM, rcsDbsm, description };
}

/** Undefined unless both are known. */
export function sizeOf({ description: { hubHeightM, bladeLengthM } }: FarmTurbine): RotorSize | undefined {
  if (hubHeightM === undefined || bladeLengthM === undefined) return undefined;
  return { hubHeightM, rotorDiameterM: 2 * bladeLengthM };
}
