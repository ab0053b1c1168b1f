import geographiclib from "geographiclib-geodesic";
import { RAD_PER_DEG, wrapDeg } from "../model/angles.ts";

const { Geodesic } = geographiclib;

export const EARTH_RADIUS_M = 6_371_000;

/** On WGS84. */
export interface Position {
  latitudeDeg: number;
  longitudeDeg: number;
}

/** A geodesic's length, and its direction at the start, clockwise from true north. */
export interface Course {
  distanceM: number;
  bearingDeg: number;
}

export function courseBetween(from: Position, to: Position): Course {
  const { s12 = 0, azi1 = 0 } = Geodesic.WGS84.Inverse(
    from.latitudeDeg,
    from.longitudeDeg,
    to.latitudeDeg,
    to.longitudeDeg,
  );
  return { distanceM: s12, bearingDeg: s12 > 0 ? wrapDeg(azi1) : 0 };
}

/** On a sphere: within 0.6 % of the geodesic's length, and many times quicker. For plans and prices, not for results. */
export function roughCourseBetween(from: Position, to: Position): Course {
  const fromRad = from.latitudeDeg * RAD_PER_DEG;
  const toRad = to.latitudeDeg * RAD_PER_DEG;
  const apartRad = (to.longitudeDeg - from.longitudeDeg) * RAD_PER_DEG;
  const inMeridian = Math.cos(toRad) * Math.cos(apartRad);
  const east = Math.cos(toRad) * Math.sin(apartRad);
  const north = Math.cos(fromRad) * Math.sin(toRad) - Math.sin(fromRad) * inMeridian;
  const up = Math.sin(fromRad) * Math.sin(toRad) + Math.cos(fromRad) * inMeridian;
  const { distanceM: sine, bearingDeg } = courseOf(east, north);
  return { distanceM: EARTH_RADIUS_M * Math.atan2(sine, up), bearingDeg };
}

export function destination(from: Position, { distanceM, bearingDeg }: Course): Position {
  const { lat2 = 0, lon2 = 0 } = Geodesic.WGS84.Direct(from.latitudeDeg, from.longitudeDeg, bearingDeg, distanceM);
  return { latitudeDeg: lat2, longitudeDeg: lon2 };
}

/** Metres east and north on the azimuthal equidistant plane, where geodesics from the origin are straight and true. */
export function offsetsOf({ distanceM, bearingDeg }: Course): [eastM: number, northM: number] {
  return [distanceM * Math.sin(bearingDeg * RAD_PER_DEG), distanceM * Math.cos(bearingDeg * RAD_PER_DEG)];
}

export function courseOf(eastM: number, northM: number): Course {
  return { distanceM: Math.hypot(eastM, northM), bearingDeg: wrapDeg(Math.atan2(eastM, northM) / RAD_PER_DEG) };
}

/** The same meridian, within 180° of `nearDeg`. */
export function longitudeNear(longitudeDeg: number, nearDeg: number): number {
  return longitudeDeg + 360 * Math.round((nearDeg - longitudeDeg) / 360);
}

/** The length of a degree of longitude and of latitude. */
export function metresPerDegree(latitudeDeg: number): { eastM: number; northM: number } {
  const { a, f } = Geodesic.WGS84;
  const eccentricitySquared = f * (2 - f);
  const w = Math.sqrt(1 - eccentricitySquared * Math.sin(latitudeDeg * RAD_PER_DEG) ** 2);
  return {
    eastM: (RAD_PER_DEG * a * Math.cos(latitudeDeg * RAD_PER_DEG)) / w,
    northM: (RAD_PER_DEG * a * (1 - eccentricitySquared)) / w ** 3,
  };
}
