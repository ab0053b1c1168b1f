import { rounded } from "../../base/rounded.ts";
import type { AssessmentRequest } from "../../inputs/assessment.ts";
import type { AssessedTurbine } from "../../siting/impact/types.ts";
import { RULE_SETS } from "../../siting/rule-sets.ts";
import { type ScreenedTurbine, summaryOf } from "../../siting/screening.ts";
import { UNKNOWN_ZONE, zonesOf } from "../../siting/zones.ts";
import type { RunContext } from "../operation.ts";
import { type FileRecipe, outputsOf } from "../outputs.ts";
import { wantsImpact } from "./impact-wish.ts";
import { openFarm } from "./open-farm.ts";
import { chosenIndexes, mostExposedIndex, thinnedProfile } from "./profiles.ts";
import { replyDemand } from "./reply-size.ts";
import { type FarmScene, pathToTurbine, planParts, screenFarm } from "./screen-farm.ts";
import { openStation } from "./station.ts";

export async function assess(request: AssessmentRequest, context: RunContext) {
  const farm = await openFarm(request, context);
  context.afford([replyDemand(request, farm, context)]);
  const station = await openStation(request, farm.turbines, context);
  const scene = { request, station, turbines: farm.turbines };
  const chosen = chosenIndexes(scene);
  const parts = planParts(scene, context);
  const wish = wantsImpact(scene, context);

  const { formats, profileIds, profileIndexes, title, ...assessed } = request;
  const outputs = outputsOf(context, { assessment: assessed, files: [farm.identity, station.identity] }, formats);
  const screening = await outputs.value("screening", () => screenFarm(scene, parts, context, wish ? 0.1 : 1));
  context.warnings.push(...screening.warnings);
  const study = wish && (await import("./impact-study.ts")).impactStudy(scene, screening.turbines, wish, context);
  const impact = study && (await outputs.value("impact", study.figures));
  const turbines = screening.turbines.map((own, index) => ({ ...own, impact: impact?.turbines[index] ?? null }));
  const summary = {
    ...summaryOf(turbines),
    skippedRows: farm.layout?.skipped.length ?? 0,
    beyondMaxDistance: farm.beyondMaxDistance,
    radarGroundElevationM: rounded(station.groundElevationM, 3),
    antennaElevationM: rounded(station.eye.altitudeM, 3),
  };
  const findings = {
    summary,
    farmImpact: impact?.farm ?? null,
    turbines,
    ruleSets: appliedRuleSets(request, turbines),
  };
  return {
    ...findings,
    profiles: () => Promise.all(chosen.map((index) => thinnedProfile(scene, index))),
    layout: farm.layout ?? null,
    files: () =>
      outputs.files({
        ...exportRecipes(request, turbines, study !== undefined),
        PNG: [...new Set(chosen.length > 0 ? chosen : [mostExposedIndex(turbines)])].map((index) =>
          profileRecipe(scene, turbines[index], index),
        ),
        GEOTIFF: study?.mapRecipes() ?? [],
        HTML: {
          name: "report.html",
          variant: [title, context.warnings],
          make: async () => (await import("./report.ts")).reportOf(scene, findings, study, context.warnings),
        },
      }),
  };
}

function appliedRuleSets({ ruleSets, radar }: AssessmentRequest, turbines: ScreenedTurbine[]) {
  return ruleSets.map((ruleSet, at) => {
    const countIn = (zone: string) => turbines.filter(({ zones }) => zones[at].zone === zone).length;
    const unknown = countIn(UNKNOWN_ZONE) > 0 ? [{ zone: UNKNOWN_ZONE, rule: "Its unknown size would decide." }] : [];
    const zones = [...zonesOf(ruleSet, radar), ...unknown].map((own) => ({ ...own, turbines: countIn(own.zone) }));
    const { source, confirmation } = RULE_SETS[ruleSet];
    return { ruleSet, source, confirmation, zones };
  });
}

function exportRecipes(request: AssessmentRequest, turbines: AssessedTurbine[], withImpact: boolean) {
  return {
    GEOJSON: {
      name: "assessment.geojson",
      variant: withImpact,
      make: async () => (await import("../../formats/farm/geojson.ts")).farmGeoJson(turbines),
    },
    KML: {
      name: "assessment.kml",
      variant: withImpact,
      make: async () => (await import("../../formats/farm/kml.ts")).farmKml(turbines, request.radarSite),
    },
    CSV: {
      name: "assessment.csv",
      variant: withImpact,
      make: async () => (await import("../../formats/farm/csv.ts")).farmCsv(turbines),
    },
  };
}

function profileRecipe(scene: FarmScene, turbine: ScreenedTurbine, index: number): FileRecipe {
  return {
    name: `profile-${index}.png`,
    async make() {
      const { profilePicture } = await import("../../formats/farm/profile-picture.ts");
      return profilePicture(turbine, (await pathToTurbine(scene, index)).profile, scene.station.eye);
    },
  };
}
