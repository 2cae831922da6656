import { clampToUnit, normLonDEG, toRadians } from './angles.js';
import { checkLatitude } from './arguments.js';

const { acos, atan2, cos, hypot, max, sin, sqrt } = Math;

/** Lucene's own equatorial radius. It is fixed inside `getDistanceMi`, whatever the constants say. */
const DISTANCE_RADIUS_MI = 3963.205;

function cosineBetween(lat1: number, lat2: number, deltaLon: number): number {
  return sin(lat1) * sin(lat2) + cos(lat1) * cos(lat2) * cos(deltaLon);
}

/** The angle between two points by Vincenty's spherical formula, all in radians. Good to about 1e-15 everywhere. */
export function distVincentyRAD(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const deltaLon = lon2 - lon1;
  const east = cos(lat2) * sin(deltaLon);
  const north = cos(lat1) * sin(lat2) - sin(lat1) * cos(lat2) * cos(deltaLon);
  return atan2(hypot(east, north), cosineBetween(lat1, lat2, deltaLon));
}

/** The angle between two points by the haversine formula, all in radians. It keeps its digits near the antipode too. */
export function distHaversineRAD(lat1: number, lon1: number, lat2: number, lon2: number): number {
  const halfLon = (lon2 - lon1) / 2;
  const cosines = cos(lat1) * cos(lat2);
  const hav = sin((lat2 - lat1) / 2) ** 2 + cosines * sin(halfLon) ** 2;
  // Equal to 1 − hav, without the cancellation.
  const complement = sin((lat2 + lat1) / 2) ** 2 + cosines * cos(halfLon) ** 2;
  return 2 * atan2(sqrt(max(0, hav)), sqrt(max(0, complement)));
}

/** The angle between two points by the law of cosines, all in radians. Only good to about 2e-8 near 0 and π. */
export function distLawOfCosinesRAD(lat1: number, lon1: number, lat2: number, lon2: number): number {
  return lat1 === lat2 && lon1 === lon2 ? 0 : acos(clampToUnit(cosineBetween(lat1, lat2, lon2 - lon1)));
}

/** The great-circle distance, in the unit of `radius`, between two points in radians, latitude first. */
export function haversine(lat1: number, lon1: number, lat2: number, lon2: number, radius: number): number {
  return radius * distHaversineRAD(lat1, lon1, lat2, lon2);
}

/**
 * Miles between two points in degrees, latitude first, on a sphere of 3963.205 miles: 0.11% more than on the mean Earth.
 * @throws RangeError for a latitude outside [−90, 90].
 */
export function getDistanceMi(lat1: number, lon1: number, lat2: number, lon2: number): number {
  checkLatitude(lat1);
  checkLatitude(lat2);
  const deltaLon = normLonDEG(lon2) - normLonDEG(lon1);
  return haversine(toRadians(lat1), 0, toRadians(lat2), toRadians(deltaLon), DISTANCE_RADIUS_MI);
}
