import { BladeflashError } from "../../base/errors.ts";
import { once } from "../../base/once.ts";
import type { Grid } from "../../dsp/grid.ts";
import { encodeGeoTiff } from "../../formats/terrain/write-geotiff.ts";
import { checkBudget } from "../../inputs/budget.ts";
import { sizeOf } from "../../inputs/placed.ts";
import type { Member } from "../../siting/impact/cells.ts";
import { combineFarm } from "../../siting/impact/farm.ts";
import { boundsAround, type FarmMaps, farmMaps, mapOver } from "../../siting/impact/maps.ts";
import { gives, type ImpactRadar } from "../../siting/impact/radar.ts";
import type { Subject } from "../../siting/impact/scatterer.ts";
import { observerOf, ownImpactOf } from "../../siting/impact/turbine.ts";
import type { Bounds } from "../../siting/map-grid.ts";
import type { ScreenedTurbine } from "../../siting/screening.ts";
import { lossAlong } from "../../siting/sighting.ts";
import type { RunContext } from "../operation.ts";
import type { FileRecipe } from "../outputs.ts";
import { planImpact, sizeDemands } from "./impact-plan.ts";
import { DEFAULT_AIRCRAFT, subjectsOf } from "./impact-subjects.ts";
import { assumptions, outOfView, usableRadar } from "./impact-warnings.ts";
import { type ImpactWish, skipImpact } from "./impact-wish.ts";
import { type FarmScene, pathToTurbine } from "./screen-farm.ts";

export type ImpactStudy = NonNullable<ReturnType<typeof impactStudy>>;

/** Prices the impact, and gives its results on demand. Undefined if it was not asked for and does not fit the call. */
export function impactStudy(scene: FarmScene, screened: ScreenedTurbine[], wish: ImpactWish, context: RunContext) {
  const { radar, warnings } = usableRadar(scene.request.radar);
  const indexes = scene.turbines.flatMap((turbine, index) => (sizeOf(turbine) ? [index] : []));
  const subjectAt = subjectsOf(scene, screened);
  let parts: number[][];
  try {
    const bySize = sizeDemands(scene, radar, indexes.length, context);
    checkBudget([...context.charged, ...bySize], context.budget);
    const plan = planImpact(scene, radar, screened, indexes, subjectAt);
    context.afford([...bySize, ...plan.demands]);
    parts = plan.parts;
  } catch (error) {
    if (wish === "ASKED" || !(error instanceof BladeflashError && error.code === "TOO_LARGE")) throw error;
    return skipImpact(context, error.message);
  }
  context.warnings.push(
    ...warnings,
    ...outOfView(scene, screened, indexes, radar),
    ...assumptions(scene, indexes, radar),
  );

  const combined = once(() => compute({ scene, radar, screened, subjectAt }, parts, context));
  const mapsOver = async (bounds: Bounds) =>
    farmMaps(mapOver(bounds), scene.request.radarSite, (await combined()).cells);
  return {
    subjectAt,
    mapsOver,
    figures: async () => (await combined()).figures,
    mapRecipes: () =>
      mapRecipes(
        radar,
        once(() => mapsOver(boundsAround(screened))),
      ),
  };
}

interface Study {
  scene: FarmScene;
  radar: ImpactRadar;
  screened: ScreenedTurbine[];
  subjectAt(index: number): Subject;
}

async function compute({ scene, radar, screened, subjectAt }: Study, parts: number[][], context: RunContext) {
  const { request, station } = scene;
  const observer = observerOf(radar);
  const wave = { frequencyHz: radar.frequencyHz, vertical: request.radar.polarization === "VV" };
  const done = await context.spread("impact", parts.length, async (part) => {
    const impacts = [];
    for (const index of parts[part]) {
      const lossDbAt = lossAlong(station, await pathToTurbine(scene, index), wave);
      impacts.push(ownImpactOf(observer, { ...screened[index], eye: station.eye, lossDbAt }, subjectAt(index)));
    }
    return impacts;
  });
  const members = new Map<number, Member>();
  for (const [part, indexes] of parts.entries()) {
    for (const [at, index] of indexes.entries()) members.set(index, { ...screened[index], own: done[part][at] });
  }
  const { aircraft = DEFAULT_AIRCRAFT, thresholds } = request;
  const { farm, impacts, cells } = await combineFarm([...members.values()], {
    observer,
    station,
    aircraft,
    thresholds,
  });
  const turbines = screened.map((_, index) => {
    const member = members.get(index);
    return (member && impacts.get(member)) ?? null;
  });
  return { figures: toSixDigits({ farm, turbines }), cells };
}

function toSixDigits<Figures>(figures: Figures): Figures {
  return JSON.parse(
    JSON.stringify(figures, (_, value) => (typeof value === "number" ? Number(value.toPrecision(6)) : value)),
  );
}

function mapRecipes(radar: ImpactRadar, maps: () => Promise<FarmMaps>): FileRecipe[] {
  const recipe = (name: string, pick: (drawn: FarmMaps) => Grid | undefined): FileRecipe => ({
    name,
    make: async () => encodeGeoTiff(pick(await maps()) as Grid, (await maps()).map),
  });
  return [
    ...(gives(radar, "falsePlotProbability")
      ? [
          recipe("detection-without-farm.tif", ({ detection }) => detection?.without),
          recipe("detection-with-farm.tif", ({ detection }) => detection?.withFarm),
        ]
      : []),
    ...(gives(radar, "filteredReflectivityDbz") ? [recipe("reflectivity.tif", ({ clutter }) => clutter)] : []),
  ];
}
