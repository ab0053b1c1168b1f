import type { Demand } from "../../inputs/budget.ts";
import { CellGrid } from "../../siting/impact/cells.ts";
import { Pricer } from "../../siting/impact/cost.ts";
import { sharedRotorOf } from "../../siting/impact/likeness.ts";
import { SCANS } from "../../siting/impact/plots.ts";
import { filtersOf } from "../../siting/impact/processor.ts";
import { gives, type ImpactRadar } from "../../siting/impact/radar.ts";
import type { Subject } from "../../siting/impact/scatterer.ts";
import type { ScreenedTurbine } from "../../siting/screening.ts";
import type { Call } from "../call.ts";
import { type FarmScene, farmField } from "./screen-farm.ts";
import { SECONDS_PER_SAMPLE } from "./station.ts";

const ADVICE = "Assess fewer turbines or winds, or set impact to false.";

/** The least that a turbine holds until the farm is combined, as cells of the budget. It allows a job 20,000 turbines. */
const LEAST_CELLS_PER_TURBINE = 10_000;

const VALUES_PER_TURBINE = 22;
const VALUES_PER_ELEVATION = 9;

/** The loss to each height takes this many times a profile's own reading, and lowering the turbine as many again. */
const PASSES_PER_PROFILE = 6;

const MAPS_SECONDS = 1;
const REPORT_SECONDS = 0.6;
const PART_SECONDS = 10;

/** A direct call's own limit. A turbine that takes longer is one piece of work, which a job cannot spread. */
const LONG_TURBINE_SECONDS = 20;

/** A turbine keeps each filter's output in each scan. */
function cellsPerTurbine(radar: ImpactRadar): number {
  const filters = gives(radar, "falsePlotProbability") ? filtersOf(radar).taps.length : 0;
  return Math.max(LEAST_CELLS_PER_TURBINE, SCANS * filters);
}

/** What is known from the farm's size alone, so that a farm that is far too large is refused before it is planned. */
export function sizeDemands(scene: FarmScene, radar: ImpactRadar, turbines: number, { wants }: Call): Demand[] {
  const elevations = wants("turbines.impact.elevations") ? (scene.request.radar.elevationAnglesDeg?.length ?? 0) : 0;
  const values = wants("turbines.impact") ? VALUES_PER_TURBINE + VALUES_PER_ELEVATION * elevations : 0;
  return [
    { resource: "cells", amount: cellsPerTurbine(radar) * turbines, path: farmField(scene), advice: ADVICE },
    { resource: "inlineValues", amount: values * turbines, path: farmField(scene), advice: ADVICE },
  ];
}

/** The horizon along the radar's rays, and the maps and the report. */
function mapSeconds({ request, station }: FarmScene, radar: ImpactRadar, screened: ScreenedTurbine[]): number {
  const drawn = ["HTML", "GEOTIFF"].filter((format) => request.formats.some((own) => own === format)).length;
  const drawingSeconds = drawn * MAPS_SECONDS + (request.formats.includes("HTML") ? REPORT_SECONDS : 0);
  if (!gives(radar, "falsePlotProbability")) return drawingSeconds;
  const grid = new CellGrid(radar);
  const farthestM = screened.reduce((most, { distanceM }) => Math.max(most, distanceM), 0);
  const samples =
    Math.min(1.5 * farthestM, radar.instrumentedRangeM ?? Number.POSITIVE_INFINITY) / station.survey.stepM;
  return drawingSeconds + (2 * grid.byRay(screened).size + drawn * grid.rays) * samples * SECONDS_PER_SAMPLE;
}

/** Cuts the turbines into parts by likeness, so that a part shares as much as it can, and prices them. */
export function planImpact(
  scene: FarmScene,
  radar: ImpactRadar,
  screened: ScreenedTurbine[],
  indexes: number[],
  subjectAt: (index: number) => Subject,
) {
  const keyOf = (index: number) => sharedRotorOf(subjectAt(index).known, radar.frequencyHz).key;
  const alike = Map.groupBy(indexes, keyOf);
  const pricer = new Pricer(radar);
  const parts: number[][] = [];
  let seconds = 0;
  let partEndS = 0;
  let longestS = 0;
  for (const group of alike.values()) {
    for (const index of group.sort((one, other) => screened[one].distanceM - screened[other].distanceM)) {
      if (seconds >= partEndS) {
        parts.push([]);
        partEndS = seconds + PART_SECONDS;
      }
      parts[parts.length - 1].push(index);
      const stand = { ...screened[index], eye: scene.station.eye };
      const terrainS = (PASSES_PER_PROFILE * SECONDS_PER_SAMPLE * stand.distanceM) / scene.station.survey.stepM;
      const ownS = terrainS + pricer.secondsFor(stand, subjectAt(index));
      seconds += ownS;
      longestS = Math.max(longestS, ownS);
    }
  }
  const wholeS = pricer.combiningSeconds(indexes.length) + mapSeconds(scene, radar, screened);
  const blame = { path: farmField(scene), advice: ADVICE };
  const demands: Demand[] = [
    { resource: "seconds", amount: seconds, divisible: true, ...blame },
    { resource: "seconds", amount: wholeS + (longestS > LONG_TURBINE_SECONDS ? longestS : 0), ...blame },
  ];
  return { parts, demands };
}
