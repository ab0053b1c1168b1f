import type { Position } from "../geodesy.ts";

/** The height of a point that the terrain does not cover. A void, which lies inside the cover, is NaN. */
export const OUTSIDE = Number.POSITIVE_INFINITY;

/** Maps (x, y) to (a·x + b·y + c, d·x + e·y + f). */
export type Affine = readonly [a: number, b: number, c: number, d: number, e: number, f: number];

/** Heights in memory, row by row. `toCell` gives the column and row of a place, with samples on whole numbers. */
export interface Patch {
  toCell: Affine;
  columns: number;
  rows: number;
  /** The distance in `values` from one row to the next. */
  stride: number;
  values: Float32Array;
}

/** Terrain in a plane of its own, which is read as it is needed. */
export interface Surface {
  /** The distance between samples near the radar, the shorter way. */
  spacingM: number;
  place(position: Position): [x: number, y: number];
  /** What can be said without reading heights. */
  covers(x: number, y: number): boolean;
  /** A patch with samples on all sides of the place or, where there is none, the height there. */
  lookUp(x: number, y: number): Promise<Patch | number>;
  /** Where tiles overlap: the height that another has in the void of the first, or NaN. */
  underVoid?(x: number, y: number): Promise<number>;
}

/** Bilinear between four samples. Where the nearest is a void so is the result, and other voids are left out. */
export function blend(corners: number[], right: number, down: number): number {
  if (Number.isNaN(corners[Math.round(right) + 2 * Math.round(down)])) return Number.NaN;
  const weights = [(1 - right) * (1 - down), right * (1 - down), (1 - right) * down, right * down];
  let sum = 0;
  let total = 0;
  for (let corner = 0; corner < 4; corner++) {
    if (Number.isNaN(corners[corner])) continue;
    sum += weights[corner] * corners[corner];
    total += weights[corner];
  }
  return sum / total;
}

/** Fills in heights from index `from` on, for as long as the places lie in the patch. Returns the first that does not. */
function readPatch(patch: Patch, xs: Float64Array, ys: Float64Array, heightsM: Float64Array, from: number): number {
  const { toCell, stride, values } = patch;
  const { 0: a, 1: b, 2: c, 3: d, 4: e, 5: f } = toCell;
  const lastColumn = patch.columns - 1;
  const lastRow = patch.rows - 1;
  let i = from;
  for (; i < heightsM.length; i++) {
    const column = a * xs[i] + b * ys[i] + c;
    const row = d * xs[i] + e * ys[i] + f;
    if (!(column >= 0 && column < lastColumn && row >= 0 && row < lastRow)) break;
    const right = column - (column | 0);
    const down = row - (row | 0);
    const at = (row | 0) * stride + (column | 0);
    const upper = values[at] + right * (values[at + 1] - values[at]);
    const lower = values[at + stride] + right * (values[at + stride + 1] - values[at + stride]);
    const heightM = upper + down * (lower - upper);
    heightsM[i] = Number.isNaN(heightM)
      ? blend([values[at], values[at + 1], values[at + stride], values[at + stride + 1]], right, down)
      : heightM;
  }
  return i;
}

/** The heights at many places. It is quickest when neighbours in the list are neighbours on the ground. */
export async function heightsAt(
  surface: Surface,
  xs: Float64Array,
  ys: Float64Array,
  heightsM: Float64Array = new Float64Array(xs.length),
): Promise<Float64Array> {
  for (let i = 0; i < xs.length; ) {
    const found = surface.covers(xs[i], ys[i]) ? await surface.lookUp(xs[i], ys[i]) : OUTSIDE;
    if (typeof found === "number") heightsM[i++] = found;
    else i = readPatch(found, xs, ys, heightsM, i);
  }
  if (surface.underVoid) {
    for (let i = 0; i < xs.length; i++)
      if (Number.isNaN(heightsM[i])) heightsM[i] = await surface.underVoid(xs[i], ys[i]);
  }
  return heightsM;
}
