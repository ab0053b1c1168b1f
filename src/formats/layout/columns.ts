import { invalidInput } from "../../base/errors.ts";
import { quote } from "../../base/words.ts";
import { fold, type Kind, kindOf } from "./names.ts";
import { listOf, optionPath, type Reading } from "./reading.ts";
import type { Header } from "./table.ts";
import type { Columns, Role } from "./types.ts";

const NO_COLUMN = "-";
const MOST_OF_A_KIND = 4;

/** The columns that may hold each kind of value, the likeliest first. */
export type Candidates = Partial<Record<Kind, number[]>>;

export function candidatesOf(headers: Header[], chosen: Columns = {}): Candidates {
  const overrides = Object.entries(chosen).map(([role, name]) => ({ role: role as Role, at: indexOf(headers, name) }));
  const matches = headers
    .flatMap((header, at) => {
      const match = kindOf(header);
      return match && !overrides.some((override) => override.at === at) ? [{ ...match, at }] : [];
    })
    .sort((a, b) => a.rank - b.rank);
  const candidates: Candidates = {};
  for (const { kind, at } of matches) candidates[kind] = [...(candidates[kind] ?? []), at].slice(0, MOST_OF_A_KIND);
  if (choosesPosition(chosen)) {
    const { x = [], y = [], longitude = [], latitude = [] } = chosen.position ? {} : candidates;
    Object.assign(candidates, {
      x: [...x, ...longitude],
      y: [...y, ...latitude],
      longitude: [],
      latitude: [],
      position: [],
    });
  }
  for (const { role, at } of overrides) candidates[role] = at < 0 ? [] : [at];
  return candidates;
}

export function choosesPosition({ x, y, position }: Columns = {}): boolean {
  return [x, y, position].some((name) => name && name !== NO_COLUMN);
}

/** A column named by its number, as "#3". */
export const isPlace = (name = "") => /^#\d+$/.test(name);

/** Each way in which the candidates give a position: a pair of columns, or one that holds both coordinates. */
export function positionsIn<Column>(candidates: Partial<Record<Kind, Column[]>>): Column[][] {
  const { longitude = [], latitude = [], x = [], y = [], position = [] } = candidates;
  const pairs = (xs: Column[], ys: Column[]) => xs.slice(0, ys.length).map((column, at) => [column, ys[at]]);
  return [...pairs(longitude, latitude), ...pairs(x, y), ...position.map((column) => [column])];
}

function indexOf(headers: Header[], wanted: string): number {
  if (wanted === NO_COLUMN) return -1;
  const exact = headers.findIndex(({ name }) => name === wanted);
  if (exact >= 0) return exact;
  if (isPlace(wanted)) return Number(wanted.slice(1)) <= headers.length ? Number(wanted.slice(1)) - 1 : -1;
  const plain = (text: string) => fold(text).replace(/\s+/g, "");
  const key = plain(wanted);
  return headers.findIndex(({ name, label }) => plain(name) === key || plain(label) === key);
}

export function namesIn(headers: Header[]): string {
  return listOf(headers.map(({ name }) => name).filter(Boolean)) || "none";
}

export function checkChosenColumns(headers: Header[], reading: Reading): void {
  for (const [role, name] of Object.entries(reading.options.columns ?? {})) {
    if (name === NO_COLUMN || indexOf(headers, name) >= 0) continue;
    const path = optionPath(reading, `columns.${role}`);
    throw invalidInput(path, `${path} is ${quote(name)}, but the file's columns are: ${namesIn(headers)}.`);
  }
}
