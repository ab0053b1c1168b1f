import type { ByteSource } from "../../base/byte-source.ts";
import { invalidInput } from "../../base/errors.ts";
import { rounded } from "../../base/rounded.ts";
import { count, quote } from "../../base/words.ts";
import { baseName } from "../file-names.ts";
import { isEncoding } from "../text.ts";
import { candidatesOf, checkChosenColumns, choosesPosition, namesIn, positionsIn } from "./columns.ts";
import { warnOfFeet } from "./feet.ts";
import { idsOf } from "./ids.ts";
import { measuresOf } from "./measures.ts";
import { partsOf } from "./parts.ts";
import { positionsOf } from "./positions.ts";
import { checkLimit, LIMITS, listOf, optionPath, type Reading, warn } from "./reading.ts";
import { recordsOf } from "./records.ts";
import { existingOf, skipOtherPlants, warnOfDoubtfulRows } from "./status.ts";
import type { Part, Table } from "./table.ts";
import type { Layout, LayoutOptions, LayoutTurbine } from "./types.ts";

export type { Layout, LayoutOptions } from "./types.ts";

/** `path` is the input object that holds the options and the uploadId, such as "layout"; empty at the top. */
export async function readLayout(source: ByteSource, options: LayoutOptions, path: string): Promise<Layout> {
  const reading: Reading = { options, path, warnings: [] };
  checkEncoding(reading);
  checkLimit(reading, source.bytes, LIMITS.fileBytes, "bytes");
  const parts = partsOf(source.fileName, await source.read(0, source.bytes), reading);
  const layout = await layoutOf(firstWithPositions(chosenParts(parts, reading), reading), reading);
  const [first] = layout.skipped;
  if (layout.turbines.length === 0) {
    const cause = first ? `Every row was skipped, as row ${first.row} was: ${first.reason}` : "It has only a header.";
    throw invalidInput(path, `The file has no turbines. ${cause}`);
  }
  if (first) {
    const share = `${count(layout.skipped.length)} of ${count(layout.skipped.length + layout.turbines.length)}`;
    warn(reading, "ROWS_SKIPPED", `Rows skipped: ${share}. The first is row ${first.row}: ${first.reason}`);
  }
  return layout;
}

function checkEncoding(reading: Reading): void {
  const { encoding } = reading.options;
  if (encoding === undefined || isEncoding(encoding)) return;
  const path = optionPath(reading, "encoding");
  throw invalidInput(path, `${path} is ${quote(encoding)}, but must be an encoding's name, such as "windows-1252".`);
}

function chosenParts(parts: Part[], reading: Reading): Part[] {
  const { sheet } = reading.options;
  if (sheet === undefined) return parts;
  const chosen =
    parts.find(({ name }) => name === sheet) ?? parts.find(({ name }) => baseName(name) === baseName(sheet));
  if (chosen) return [chosen];
  const path = optionPath(reading, "sheet");
  throw invalidInput(
    path,
    `${path} is ${quote(sheet)}, but the file has only ${listOf(parts.map(({ name }) => name))}.`,
  );
}

function firstWithPositions(parts: Part[], reading: Reading): Table {
  let headers: Table["headers"] = [];
  for (const part of parts.slice(0, LIMITS.parts)) {
    const table = part.open();
    if (table.headers.length > headers.length) headers = table.headers;
    if (!hasPositions(table, reading)) continue;
    checkChosenColumns(table.headers, reading);
    const others = parts.filter((other) => other !== part).map(({ name }) => name);
    if (others.length > 0) {
      const advice = `To read another, set ${optionPath(reading, "sheet")} to one of ${listOf(others, 10)}.`;
      warn(reading, "OTHER_SHEETS", `Only ${quote(part.name)} was read. ${advice}`);
    }
    return table;
  }
  checkChosenColumns(headers, reading);
  const [x, y] = ["x", "y"].map((axis) => optionPath(reading, `columns.${axis}`));
  throw invalidInput(
    reading.path,
    `The file has no points, and no columns that are named like coordinates. Its columns are: ${namesIn(headers)}. ` +
      `Name the longitude or easting in ${x} and the latitude or northing in ${y}, or give their places, as "#2".`,
  );
}

function hasPositions({ geometry, headers }: Table, { options: { columns } }: Reading): boolean {
  return (Boolean(geometry) && !choosesPosition(columns)) || positionsIn(candidatesOf(headers, columns)).length > 0;
}

/** To a centimetre, which keeps a reply short. */
const DEGREE_DECIMALS = 7;

async function layoutOf(table: Table, reading: Reading): Promise<Layout> {
  const records = recordsOf(table, reading);
  const { crs, columns, inFeet, places } = await positionsOf(table, records, reading);
  skipOtherPlants(records, columns);
  const ids = idsOf(records, columns, reading);
  const measures = measuresOf(records, columns, reading);
  warnOfFeet(measures, records, inFeet, reading);
  const existing = existingOf(records, columns, reading);
  warnOfDoubtfulRows(records, ids, reading);
  const layout: Layout = { turbines: [], crs, columns, skipped: [], warnings: reading.warnings };
  for (const [at, row] of records.rows.entries()) {
    const [place, reason] = [places[at], records.faults[at]];
    if (reason) layout.skipped.push({ row, reason });
    else if (place) {
      const position = {
        latitudeDeg: rounded(place[1], DEGREE_DECIMALS),
        longitudeDeg: rounded(place[0], DEGREE_DECIMALS),
      };
      layout.turbines.push(withoutGaps({ id: ids[at], ...position, ...measures[at], existing: existing[at] }));
    }
  }
  return layout;
}

function withoutGaps(turbine: LayoutTurbine): LayoutTurbine {
  return Object.fromEntries(Object.entries(turbine).filter(([, value]) => value !== undefined)) as typeof turbine;
}
