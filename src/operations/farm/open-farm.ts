import { BladeflashError, invalidInput, MAX_ISSUES } from "../../base/errors.ts";
import type { Warning } from "../../base/warning.ts";
import type { Layout } from "../../formats/layout/index.ts";
import type { AssessmentRequest } from "../../inputs/assessment.ts";
import { type FarmTurbine, farmTurbineOf, type Placed, sizeOf } from "../../inputs/placed.ts";
import { overlay } from "../../inputs/turbine.ts";
import { openUpload } from "../../store/uploads.ts";
import type { RunContext } from "../operation.ts";
import { indexesInReach } from "./reach.ts";
import { warningAbout } from "./tally.ts";

export interface Farm {
  turbines: FarmTurbine[];
  /** How many more were left out. */
  beyondMaxDistance: number;
  /** How the file was read, if the turbines came from one. */
  layout?: Pick<Layout, "crs" | "columns" | "skipped">;
  /** Stands for the layout's file in a cache key. */
  identity?: string;
}

/** The request's turbines, from its list or its file, with their defaults applied. */
export async function openFarm(request: AssessmentRequest, context: RunContext): Promise<Farm> {
  if (!request.layout) {
    const farm = completed(request.turbines ?? [], request, context.warnings);
    requireSizes(farm.turbines);
    return farm;
  }
  const { uploadId, ...options } = request.layout;
  const upload = await openUpload(await context.services.store(), context.owner, uploadId, "layout.uploadId");
  const { readLayout } = await import("../../formats/layout/index.ts");
  const { turbines: placed, warnings, crs, columns, skipped } = await readLayout(upload, options, "layout");
  if (placed.length === 0) {
    const example = skipped[0] ? ` Row ${skipped[0].row} was skipped: ${skipped[0].reason}` : "";
    throw invalidInput("layout.uploadId", `The layout holds no turbine with a position.${example}`);
  }
  context.warnings.push(...warnings);
  const farm = completed(placed, request, context.warnings);
  context.warnings.push(...unknownSizeWarnings(farm.turbines));
  return { ...farm, layout: { crs, columns, skipped }, identity: upload.identity };
}

function completed(placed: Placed[], request: AssessmentRequest, warnings: Warning[]): Farm {
  const { turbineDefaults } = request;
  const scaled: FarmTurbine[] = [];
  const defaulted: FarmTurbine[] = [];
  const turbines = indexesInReach(placed, request, warnings).map((index) => {
    const notes: Warning[] = [];
    const turbine = farmTurbineOf(placed[index], index, notes);
    const ownSize = sizeOf(turbine);
    if (turbineDefaults) turbine.description = overlay(turbine.description, turbineDefaults, notes);
    if (notes.length > 0) scaled.push(turbine);
    if (!ownSize && sizeOf(turbine)) defaulted.push(turbine);
    return turbine;
  });
  const buried = turbines.filter(
    ({ description: { hubHeightM = Infinity, bladeLengthM = 0 } }) => hubHeightM < bladeLengthM,
  );
  warnings.push(
    ...warningAbout(defaulted, "DEFAULT_SIZE", "the hub height or rotor diameter comes from turbineDefaults."),
    ...warningAbout(scaled, "SCALED_BLADE", "the blade of a preset or of turbineDefaults was scaled to the rotor."),
    ...warningAbout(buried, "ROTOR_BELOW_GROUND", "the blades are longer than the hub is high. Check the sizes."),
  );
  return { turbines, beyondMaxDistance: placed.length - turbines.length };
}

/** A list is the caller's own, so a size that it lacks is a slip to correct. */
function requireSizes(turbines: FarmTurbine[]): void {
  if (turbines.every(sizeOf)) return;
  const issues = turbines.flatMap(({ description, inputIndex }) =>
    Object.entries({ hubHeightM: description.hubHeightM, rotorDiameterM: description.bladeLengthM })
      .filter(([, value]) => value === undefined)
      .map(([field]) => ({
        path: `turbines.${inputIndex}.${field}`,
        message: `turbines.${inputIndex}.${field} is missing. Give it, or a preset, or turbineDefaults.${field}.`,
      })),
  );
  throw new BladeflashError("INVALID_INPUT", issues.slice(0, MAX_ISSUES));
}

/** A register always has gaps, and those should not keep the rest from being screened. */
function unknownSizeWarnings(turbines: FarmTurbine[]): Warning[] {
  const unsized = turbines.filter((turbine) => !sizeOf(turbine));
  if (unsized.length === turbines.length) {
    const field = unsized[0].description.hubHeightM === undefined ? "hubHeightM" : "rotorDiameterM";
    throw invalidInput(
      `turbineDefaults.${field}`,
      `turbineDefaults.${field} is missing, and no turbine in the layout has both a hub height and a rotor diameter. Give turbineDefaults, or name the columns in layout.columns.`,
    );
  }
  return warningAbout(
    unsized,
    "UNKNOWN_SIZE",
    "the layout lacks the hub height or rotor diameter, so visibility is null and a zone may be UNKNOWN. Give turbineDefaults to screen them fully.",
  );
}
