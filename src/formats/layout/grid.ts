import { candidatesOf, choosesPosition, isPlace, positionsIn } from "./columns.ts";
import { areUnits, kindOf } from "./names.ts";
import { parseAngleDeg, parseNumber } from "./numbers.ts";
import type { Reading } from "./reading.ts";
import { type Cell, clipped, type Header, headersOf, type Table } from "./table.ts";

/** The header is looked for in this many rows that are not empty, and this many columns. */
const HEAD_ROWS = 60;
const HEAD_COLUMNS = 400;
/** Rows of text below the header that are tried as the header of another table. */
const MAX_LATER_HEADERS = 1000;
const TOTALS = /^(grand total|totaal|total|sum|summe|gesamt|i alt|average|mean|mittelwert):?$/i;

export interface Line {
  number: number;
  cells: Cell[];
  fault?: string;
}

/** The rows of a sheet or a text file that are not empty. */
export type Grid = () => Iterable<Line>;

export interface GridTable extends Table {
  /** How many kinds of column its header names; 0 if it has no positions. */
  score: number;
}

/** The cells that a row may have. */
interface Width {
  least: number;
  most: number;
}

interface HeaderRows {
  headers: Header[];
  score: number;
  /** Indices into the head: of the header's own row, and of the first row after it. */
  start: number;
  end: number;
}

/** Finds the header among title rows. With a `separator`, one too many or too few can shift a row's cells. */
export function gridTable(grid: Grid, reading: Reading, separator?: string): GridTable {
  const head: Line[] = [];
  for (const line of grid()) if (head.push(narrowed(line)) === HEAD_ROWS) break;
  const { headers, score, start, end } = firstHeader(head, reading);
  const lastHeaderRow = head[end - 1]?.number ?? 0;
  const mustFill = separator === " " && !Object.values(reading.options.columns ?? {}).some(isPlace);
  const widthOf = (own: Header[]): Width =>
    separator && end > 0 && own.length < HEAD_COLUMNS
      ? { least: mustFill ? filledWidth(own.map(({ name }) => name)) : 0, most: own.length }
      : { least: 0, most: Number.POSITIVE_INFINITY };
  return {
    headers,
    score,
    title: head
      .slice(0, start)
      .flatMap(({ cells }) => cells)
      .join(" "),
    eachRow(visit) {
      let width = widthOf(headers);
      let moved: number[] | undefined;
      const asLaterHeader = laterHeaderFinder(headers, reading);
      for (const line of grid()) {
        const { number, cells } = line;
        if (number <= lastHeaderRow) continue;
        const later = asLaterHeader(line);
        if (later) [moved, width] = [later.places, widthOf(later.headers)];
        const fault = later ? "It is another header." : (line.fault ?? faultOf(cells, width));
        visit({ number, cell: (column) => cells[moved?.[column] ?? column] ?? "", fault });
      }
    },
  };
}

function narrowed(line: Line): Line {
  return { ...line, cells: line.cells.slice(0, HEAD_COLUMNS).map(clipped) };
}

/** The best header above the first turbine: a better one further down belongs to a second table. */
function firstHeader(head: Line[], reading: Reading): HeaderRows {
  let best = withoutHeader(head, reading);
  const positionsOf = ({ headers, score }: HeaderRows) =>
    score > 0 ? positionsIn(candidatesOf(headers, reading.options.columns)) : [];
  let positions = positionsOf(best);
  for (const [at, { cells }] of head.entries()) {
    if (positions.some((columns) => columns.every((column) => holdsValue(cells[column])))) break;
    const other = headerAt(head, at, reading);
    if (other.score <= best.score) continue;
    best = other;
    positions = positionsOf(best);
  }
  return best;
}

/** Returns a test of whether a row heads another table with the first one's coordinates, in any order. */
function laterHeaderFinder(first: Header[], reading: Reading) {
  const positions = positionsIn(candidatesOf(first, reading.options.columns));
  let tried = 0;
  return (line: Line) => {
    if (line.cells.some(holdsValue) || tried++ >= MAX_LATER_HEADERS) return undefined;
    const { headers, score } = headerAt([narrowed(line)], 0, reading);
    const places = score > 0 ? placesAmong(headers, first) : [];
    return positions.some((columns) => columns.every((at) => places[at] >= 0)) ? { headers, places } : undefined;
  };
}

/** Where a later table has each of the first one's columns, by name or else by kind; −1 if it lacks it. */
function placesAmong(later: Header[], first: Header[]): number[] {
  const kinds = later.map((header) => kindOf(header)?.kind);
  return first.map((header, at) => {
    if (later[at]?.name === header.name) return at;
    const named = later.findIndex(({ name }) => name === header.name);
    const kind = kindOf(header)?.kind;
    return named < 0 && kind ? kinds.indexOf(kind) : named;
  });
}

export const filledWidth = (cells: Cell[]) => cells.findLastIndex((cell) => cell !== "") + 1;

function faultOf(cells: Cell[], { least, most }: Width): string | undefined {
  // "Total" is also an operator, whose rows have other words too.
  const isWord = (cell: Cell) => /^\p{L}/u.test(String(cell));
  if (TOTALS.test(String(cells[0])) && !cells.slice(1).some(isWord)) return "It is a row of totals.";
  const width = filledWidth(cells);
  if (width < least) {
    const advice = "Separate columns by commas or tabs, or quote names of several words.";
    return `It has ${width} cells under a header of ${least}, and spaces do not show which is missing. ${advice}`;
  }
  if (width <= most) return undefined;
  return `It has ${cells.length} cells under a header of ${most}. Quote values that contain the separator.`;
}

const isNumeric = (cell: Cell = "") => (parseNumber(cell) ?? parseAngleDeg(cell, 1)) !== undefined;

const holdsValue = (cell: Cell = "") => isNumeric(cell) || /\d[.,]\d|\d{6}/.test(String(clipped(cell)));

function textsOf(line?: Line): string[] {
  return Array.from(line?.cells ?? [], (cell = "") => String(cell).replace(/\s+/g, " ").trim());
}

/** Columns by position if the caller names them so; else the widest row, for an error to list. */
function withoutHeader(head: Line[], { options }: Reading): HeaderRows {
  const widest = head.reduce((best, line) => (line.cells.length > best.cells.length ? line : best), head[0]);
  const headers = headersOf(textsOf(widest).map((_, at) => `#${at + 1}`));
  const [position] = choosesPosition(options.columns) ? positionsIn(candidatesOf(headers, options.columns)) : [];
  return position?.every((at) => isNumeric(widest.cells[at]))
    ? { headers, score: 1, start: 0, end: 0 }
    : { headers: headersOf(textsOf(widest)), score: 0, start: 0, end: 0 };
}

function headerAt(head: Line[], start: number, { options }: Reading): HeaderRows {
  const own = textsOf(head[start]);
  const over = textsOf(head[start - 1]);
  const above = over.filter(Boolean).length > 1 && !over.some(isNumeric) ? over : [];
  const under = textsOf(head[start + 1]);
  const below = continuesHeader(under) ? under : [];
  const headers = Array.from({ length: Math.max(own.length, above.length) }, (_, at) => {
    const name = own[at] || above[at] || "";
    return { name, label: [...new Set([above[at], name, below[at]])].filter(Boolean).join(" ") };
  });
  const candidates = candidatesOf(headers, options.columns);
  const found = positionsIn(candidates).some((columns) =>
    columns.every((at) => own[at] && !isNumeric(own[at]) && !/\d\.\d/.test(own[at])),
  );
  const score = found ? 1 + Object.values(candidates).filter((columns) => columns.length > 0).length : 0;
  return { headers, score, start, end: start + (below.length > 0 ? 2 : 1) };
}

/** A row of units, or the header again in another language. */
function continuesHeader(texts: string[]): boolean {
  if (texts.length === 0 || texts.some(isNumeric)) return false;
  return areUnits(texts) || positionsIn(candidatesOf(headersOf(texts))).length > 0;
}
