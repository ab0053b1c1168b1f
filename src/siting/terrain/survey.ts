import { type Course, courseBetween, courseOf, destination, offsetsOf, type Position } from "../geodesy.ts";
import type { Profile } from "../profile.ts";
import { newRoom, type Room, reusedRoom } from "./room.ts";
import { heightsAt, type Surface } from "./surface.ts";
import { bridgeVoids, MAX_VOID_M } from "./voids.ts";

const MAX_STEP_M = 100;

/** Places are exact this far apart and linear between, which keeps a path within about 0.3 m of its geodesic. */
export const KNOT_SPACING_M = 2000;

const MAX_KNOTS_KEPT = 200_000;

/** More than there are knots around the earth, so that two indexes make one key. */
const KEY_STRIDE = 2 ** 15;

/** The directions in which a void under a single point is bridged. */
const BRIDGE_BEARINGS_DEG = [0, 45, 90, 135];

type Offsets = [eastM: number, northM: number];

/** A profile from the origin. Heights from `unknownAt` on cannot be relied on: there the terrain's cover ends. */
export interface SurveyedProfile extends Profile {
  bridgedM: number;
  unknownAt?: number;
}

function halvesOf(values: Float64Array): [Float64Array, Float64Array] {
  return [values.subarray(0, values.length / 2), values.subarray(values.length / 2)];
}

/** A surface as it lies around one origin, the radar. It gives heights along the geodesics from there. */
export class Survey {
  readonly surface: Surface;
  readonly origin: Position;
  /** The longest step along a path. */
  readonly stepM: number;
  /** Room for the places of a path, lent to one path at a time: allocating it anew costs as much as reading it. */
  #spare: Room | undefined;
  readonly #knots = new Map<number, [number, number]>();

  constructor(surface: Surface, origin: Position) {
    this.surface = surface;
    this.origin = origin;
    this.stepM = Math.min(surface.spacingM / 2, MAX_STEP_M);
  }

  covers(position: Position): boolean {
    return this.surface.covers(...this.surface.place(position));
  }

  /** The ground at a position. In a void it is bridged from all sides. Undefined outside the cover. */
  async groundAt(position: Position): Promise<{ elevationM: number; bridged: boolean } | undefined> {
    const [x, y] = this.surface.place(position);
    const [elevationM] = await heightsAt(this.surface, Float64Array.of(x), Float64Array.of(y));
    if (Number.isFinite(elevationM)) return { elevationM, bridged: false };
    const bridgesM = Number.isNaN(elevationM) ? await this.#bridgesOver(position) : [];
    if (bridgesM.length === 0) return undefined;
    return { elevationM: bridgesM.reduce((sum, own) => sum + own) / bridgesM.length, bridged: true };
  }

  /** The profile along a course. Its ends are given, since a caller may know them better than the terrain does. */
  async profile(
    course: Course,
    startElevationM: number,
    endElevationM?: number,
    room = newRoom,
  ): Promise<SurveyedProfile> {
    const steps = Math.max(1, Math.ceil(course.distanceM / this.stepM - 1e-9));
    const stepM = course.distanceM / steps;
    const [distancesM, elevationsM] = halvesOf(room(2 * (steps + 1)));
    await this.#readAlong([0, 0], offsetsOf(course), elevationsM);
    elevationsM[0] = startElevationM;
    if (endElevationM !== undefined) elevationsM[steps] = endElevationM;
    for (let i = 0; i <= steps; i++) distancesM[i] = i * stepM;
    return { distancesM, elevationsM, ...bridgeVoids(elevationsM, stepM) };
  }

  /** A profile in steps of exactly `stepM`, at least as long as the course, and longer if that would end in a void. */
  async ray({ bearingDeg, distanceM }: Course, startElevationM: number): Promise<SurveyedProfile> {
    const reaching = (reachM: number) =>
      this.profile({ bearingDeg, distanceM: Math.ceil(reachM / this.stepM) * this.stepM }, startElevationM);
    const ray = await reaching(distanceM);
    return Number.isNaN(ray.elevationsM.at(-1)) ? reaching(distanceM + MAX_VOID_M) : ray;
  }

  async #bridgesOver(position: Position): Promise<number[]> {
    const [eastM, northM] = offsetsOf(courseBetween(this.origin, position));
    const steps = Math.ceil(MAX_VOID_M / this.stepM);
    const bridgesM = [];
    for (const bearingDeg of BRIDGE_BEARINGS_DEG) {
      const [dx, dy] = offsetsOf({ distanceM: MAX_VOID_M, bearingDeg });
      const heightsM = new Float64Array(2 * steps + 1);
      await this.#readAlong([eastM - dx, northM - dy], [eastM + dx, northM + dy], heightsM);
      bridgeVoids(heightsM, MAX_VOID_M / steps);
      bridgesM.push(heightsM[steps]);
    }
    return bridgesM.filter(Number.isFinite);
  }

  /** Fills `heightsM` from evenly spaced points on a straight line of the origin's azimuthal equidistant plane. */
  async #readAlong(from: Offsets, to: Offsets, heightsM: Float64Array): Promise<void> {
    const room = this.#spare ?? reusedRoom();
    this.#spare = undefined;
    const [xs, ys] = halvesOf(room(2 * heightsM.length));
    this.#placeLine(from, to, xs, ys);
    await heightsAt(this.surface, xs, ys, heightsM);
    this.#spare = room;
  }

  #placeLine(from: Offsets, to: Offsets, xs: Float64Array, ys: Float64Array): void {
    const steps = xs.length - 1;
    const placeOf = (i: number) =>
      this.#place(from[0] + ((to[0] - from[0]) * i) / steps, from[1] + ((to[1] - from[1]) * i) / steps);
    const stride = Math.floor(KNOT_SPACING_M / this.stepM);
    let start = placeOf(0);
    for (let first = 0; first < steps; first += stride) {
      const last = Math.min(first + stride, steps);
      const end = placeOf(last);
      const dx = (end[0] - start[0]) / (last - first);
      const dy = (end[1] - start[1]) / (last - first);
      for (let i = first; i <= last; i++) {
        xs[i] = start[0] + (i - first) * dx;
        ys[i] = start[1] + (i - first) * dy;
      }
      start = end;
    }
  }

  /** Bilinear in a lattice of exact places, which all paths share: a projection costs as much as a hundred heights. */
  #place(eastM: number, northM: number): [number, number] {
    if (this.surface.spacingM === Number.POSITIVE_INFINITY) return this.surface.place(this.origin);
    const i = Math.floor(eastM / KNOT_SPACING_M);
    const j = Math.floor(northM / KNOT_SPACING_M);
    const u = eastM / KNOT_SPACING_M - i;
    const v = northM / KNOT_SPACING_M - j;
    const a = this.#knot(i, j);
    const b = this.#knot(i + 1, j);
    const c = this.#knot(i, j + 1);
    const d = this.#knot(i + 1, j + 1);
    return [
      (1 - v) * (a[0] + u * (b[0] - a[0])) + v * (c[0] + u * (d[0] - c[0])),
      (1 - v) * (a[1] + u * (b[1] - a[1])) + v * (c[1] + u * (d[1] - c[1])),
    ];
  }

  #knot(i: number, j: number): [number, number] {
    const key = i * KEY_STRIDE + j;
    let knot = this.#knots.get(key);
    if (!knot) {
      if (this.#knots.size >= MAX_KNOTS_KEPT) this.#knots.clear();
      knot = this.surface.place(destination(this.origin, courseOf(i * KNOT_SPACING_M, j * KNOT_SPACING_M)));
      this.#knots.set(key, knot);
    }
    return knot;
  }
}
