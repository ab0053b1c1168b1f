import { once } from "../../base/once.ts";
import { rounded } from "../../base/rounded.ts";
import type { Warning } from "../../base/warning.ts";
import { count } from "../../base/words.ts";
import { type Grid, maxOf } from "../../dsp/grid.ts";
import { encodeGeoTiff } from "../../formats/terrain/write-geotiff.ts";
import type { HeightMapRequest } from "../../inputs/height-map.ts";
import { hiddenHeightsIn } from "../../siting/height-map.ts";
import { type Fan, fanOver } from "../../siting/horizon-sweep.ts";
import { axesOf, mapGridOf } from "../../siting/map-grid.ts";
import type { RunContext } from "../operation.ts";
import { outputsOf } from "../outputs.ts";
import {
  nearAntennaM,
  type OpenStation,
  OWN_TOWER_ADVICE,
  openStation,
  SECONDS_PER_SAMPLE,
  seaWarnings,
} from "./station.ts";

const SECONDS_PER_CELL = 3e-7;

/** Every sector places all the map's cells to find its own. */
const SECONDS_PER_CELL_AND_SECTOR = 5e-8;

/** A cell is held in its sector's index and values, in the map, and in the file. */
const COPIES_OF_A_CELL = 4;

export async function mapHeights(request: HeightMapRequest, context: RunContext) {
  const { formats, maxColourHeightM, ...mapped } = request;
  const grid = mapGridOf(request.bounds, request.cellSizeM);
  const cells = grid.rows * grid.columns;
  const advice = `The map has ${count(cells)} cells. Raise cellSizeM or narrow the bounds.`;
  context.afford([{ resource: "cells", amount: COPIES_OF_A_CELL * cells, path: "cellSizeM", advice }]);
  const station = await openStation(request, [], context);
  const fan = fanOver(station.survey, grid);
  const seconds =
    fan.samples * SECONDS_PER_SAMPLE + cells * (SECONDS_PER_CELL + fan.sectors * SECONDS_PER_CELL_AND_SECTOR);
  context.afford([{ resource: "seconds", amount: seconds, path: "bounds", advice, divisible: true }]);

  const swept = once(() => sweep(station, fan, context));
  const outputs = outputsOf(context, { heightMap: mapped, terrain: station.identity }, formats);
  const { warnings, ...figures } = await outputs.value("figures", async () => (await swept()).figures);
  context.warnings.push(...warnings);
  return {
    ...axesOf(grid),
    ...figures,
    files: () =>
      outputs.files({
        GEOTIFF: { name: "height-map.tif", make: async () => encodeGeoTiff((await swept()).heights, grid) },
        PNG: {
          name: "height-map.png",
          variant: maxColourHeightM,
          async make() {
            const { heightMapPicture } = await import("../../formats/farm/height-map-picture.ts");
            return heightMapPicture((await swept()).heights, grid, station, maxColourHeightM);
          },
        },
      }),
  };
}

async function nearObstacleWarnings(station: OpenStation): Promise<Warning[]> {
  if (station.smooth) return [];
  const distanceM = nearAntennaM(station);
  for (let bearingDeg = 0; bearingDeg < 360; bearingDeg += 5) {
    const { elevationsM } = await station.survey.profile({ distanceM, bearingDeg }, station.groundElevationM);
    if (maxOf(elevationsM.filter(Number.isFinite)) <= station.eye.altitudeM) continue;
    const message = `Within ${count(distanceM)} m the terrain rises above the antenna. ${OWN_TOWER_ADVICE}`;
    return [{ code: "OBSTACLE_NEAR_ANTENNA", message }];
  }
  return [];
}

async function sweep(station: OpenStation, fan: Fan, context: RunContext) {
  const sectors = await context.spread("sectors", fan.sectors, async (sector) => ({
    ...(await hiddenHeightsIn(station, fan, sector)),
    seaTiles: [...station.seaTiles],
  }));
  const { rows, columns } = fan.grid;
  const heights: Grid = { rows, columns, values: new Float32Array(rows * columns).fill(Number.NaN) };
  let coveredCells = 0;
  for (const { cells, heightsM } of sectors) {
    for (let i = 0; i < cells.length; i++) {
      heights.values[cells[i]] = heightsM[i];
      if (heightsM[i] >= 0) coveredCells++;
    }
  }
  const warnings = [...(await nearObstacleWarnings(station)), ...seaWarnings(sectors.flatMap((own) => own.seaTiles))];
  if (sectors.some(({ bridged }) => bridged)) {
    warnings.push({ code: "TERRAIN_VOIDS", message: "Voids in the terrain were bridged by straight lines." });
  }
  if (coveredCells < rows * columns) {
    const share = `${count(rows * columns - coveredCells)} of the ${count(rows * columns)} cells`;
    warnings.push({ code: "OUTSIDE_TERRAIN", message: `${share} lie outside the terrain's cover, and are −9999.` });
  }
  const maxHiddenHeightM = coveredCells > 0 ? rounded(maxOf(heights.values), 3) : null;
  return { heights, figures: { coveredCells, maxHiddenHeightM, warnings } };
}
