import * as z from "zod";
import { BladeflashError, invalidInput } from "../base/errors.ts";
import type { Warning } from "../base/warning.ts";
import { figure, quote } from "../base/words.ts";
import { GLASS_FIBRE } from "../model/physical/complete.ts";
import { scaleStations, type TurbineDescription, tipOf } from "../model/physical/turbine.ts";
import { DEFAULT_ROTOR, tipSpeedMps } from "../model/rotor.ts";
import type { ModelName, Turbine } from "../model/scene.ts";
import { refuseBoth, requireFields } from "./parse.ts";
import { resolveShape } from "./physical.ts";
import { fieldsOf, findPreset, givenFields, namesOf } from "./presets/preset.ts";
import { TURBINE_PRESETS } from "./presets/turbines.ts";
import { checkStations, MAX_BLADE_LENGTH_M, shapeFields } from "./turbine-shape.ts";

const MIN_TURNING_RPM = 1e-6;

/** Three times the speed of sound: beyond any rotor, so a slip of a unit. */
export const MAX_TIP_SPEED_MPS = 1000;

export const angleDeg = z.number().min(-3600).max(3600);

export const bladeCount = z.int().min(1).max(64);

export const turbineInput = z
  .strictObject({
    preset: z
      .string()
      .optional()
      .describe(
        `A turbine to start from: ${namesOf(TURBINE_PRESETS)}. Fields given beside it replace its own, and its blade is scaled to another rotor size.`,
      ),
    bladeLengthM: z
      .number()
      .min(0.001)
      .max(MAX_BLADE_LENGTH_M)
      .optional()
      .describe("From the rotor's centre to a tip, in m. Give this or rotorDiameterM."),
    rotorDiameterM: z
      .number()
      .min(0.002)
      .max(2 * MAX_BLADE_LENGTH_M)
      .optional()
      .describe("Twice bladeLengthM, in m. Give this or bladeLengthM."),
    rpm: z
      .number()
      .min(0)
      .refine((rpm) => rpm <= 0 || rpm >= MIN_TURNING_RPM, `be 0 or at least ${MIN_TURNING_RPM}`)
      .optional()
      .describe("Rotor speed, in turns per minute. 0 is a parked rotor."),
    bladeCount: bladeCount.optional().describe("Number of blades. Default: 3."),
    initialAngleDeg: angleDeg
      .optional()
      .describe("Blade 0's angle at t = 0, in degrees from straight up, clockwise seen from upwind. Default: 0."),
    ...shapeFields,
  })
  .meta({ id: "TurbineInput", description: "The turbine." });

type TurbineInput = z.output<typeof turbineInput>;

/** What the caller wrote. The rotor's size is always `bladeLengthM`, which stations alone also set. */
function ownFields(input: TurbineInput, path: string): TurbineDescription {
  refuseBoth(input, path, "bladeLengthM", "rotorDiameterM");
  const { rpm, bladeCount, initialAngleDeg, hubHeightM, coneDeg, tiltDeg, pitchDeg, overhangM, blade, tower } = input;
  const givenLengthM = input.rotorDiameterM === undefined ? input.bladeLengthM : input.rotorDiameterM / 2;
  if (blade?.stations) checkStations(blade.stations, givenLengthM, `${path}.blade.stations`);
  const bladeLengthM = givenLengthM ?? (blade?.stations && tipOf(blade.stations).radiusM);
  const rotor = { bladeLengthM, rpm, bladeCount, initialAngleDeg };
  return givenFields({ ...rotor, hubHeightM, coneDeg, tiltDeg, pitchDeg, overhangM, blade, tower });
}

/** `top`'s fields over `base`'s. Stations from `base` are scaled to `top`'s rotor. */
export function overlay(top: TurbineDescription, base: TurbineDescription, warnings: Warning[]): TurbineDescription {
  const blade = { ...base.blade, ...givenFields(top.blade ?? {}) };
  const { bladeLengthM = base.bladeLengthM } = top;
  if (blade.stations && !top.blade?.stations && bladeLengthM !== undefined && bladeLengthM !== base.bladeLengthM) {
    blade.stations = scaleStations(blade.stations, bladeLengthM);
    warnings.push({
      code: "SCALED_BLADE",
      message: `The stations of a ${base.bladeLengthM} m blade were scaled to ${bladeLengthM} m. The rpm, the tower and the overhang were not.`,
    });
  }
  return { ...base, ...top, ...(Object.keys(blade).length > 0 && { blade }) };
}

/**
 * The caller's fields, else its preset's. Nothing is required or defaulted, and the result is itself valid input.
 * `path` names `input` in errors.
 */
export function describeTurbine(input: TurbineInput, path: string, warnings: Warning[] = []): TurbineDescription {
  const preset =
    input.preset === undefined ? {} : fieldsOf(findPreset(TURBINE_PRESETS, input.preset, `${path}.preset`));
  return overlay(ownFields(input, path), preset, warnings);
}

/** Throws INVALID_INPUT for each field that the caller wrote, that is not its default, and that WIRE would ignore. */
function refuseShape({ hubHeightM, coneDeg, tiltDeg, pitchDeg, overhangM, blade = {}, tower }: TurbineInput): void {
  const written = givenFields({
    hubHeightM,
    coneDeg: coneDeg || undefined,
    tiltDeg: tiltDeg || undefined,
    pitchDeg: pitchDeg || undefined,
    overhangM,
    blade: blade.stations || (blade.reflectionCoefficient ?? GLASS_FIBRE) !== GLASS_FIBRE ? blade : undefined,
    tower,
  });
  const issues = Object.entries(written).map(([name, value]) => ({
    path: `turbine.${name}`,
    message: `turbine.${name} is ${quote(value)}, but WIRE would ignore it. Set model to PHYSICAL, or leave it out.`,
  }));
  if (issues.length > 0) throw new BladeflashError("INVALID_INPUT", issues);
}

export function resolveTurbine(input: TurbineInput, model: ModelName, warnings: Warning[]): Turbine {
  if (model === "WIRE") refuseShape(input);
  const given = describeTurbine(input, "turbine", model === "WIRE" ? [] : warnings);
  requireFields(given, "turbine", {
    bladeLengthM: "Give it, or turbine.rotorDiameterM.",
    rpm: "Give the rotor's speed, or 0 for a parked rotor.",
  });
  const { bladeLengthM, rpm, bladeCount, initialAngleDeg } = { ...DEFAULT_ROTOR, ...given };
  const rotor = { bladeLengthM, rpm, bladeCount, initialAngleDeg };
  if (tipSpeedMps(rotor) > MAX_TIP_SPEED_MPS) {
    throw invalidInput(
      "turbine.rpm",
      `turbine.rpm is ${rpm}, which moves the tip of a ${bladeLengthM} m blade at ${figure(tipSpeedMps(rotor))} m/s, but a tip's speed must be at most ${MAX_TIP_SPEED_MPS} m/s.`,
    );
  }
  if (model === "WIRE") return rotor;
  requireFields(given, "turbine", { hubHeightM: "PHYSICAL needs the hub's height above the ground." });
  return resolveShape(given, warnings);
}
