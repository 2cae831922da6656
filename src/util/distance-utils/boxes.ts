import { clampToUnit, dist2Degrees, normLonDEG, toDegrees, toRadians } from './angles.js';
import { checkDistance, checkLatitude, type Reuse, reusedOf } from './arguments.js';
import { latLonCornerDegs } from './bearings.js';

/**
 * A box as `DistanceUtils` returns it, in degrees. `minX > maxX` means that it crosses the antimeridian.
 *
 * @category DistanceUtils
 */
export interface Rectangle {
  /** West. */
  minX: number;
  /** East. */
  maxX: number;
  /** South. */
  minY: number;
  /** North. */
  maxY: number;
}

/** Fixed inside Lucene's `getBoundary`, and not the radius of its `getDistanceMi`. */
const BOUNDARY_RADIUS_MI = 3963;

const sinDEG = (degrees: number): number => Math.sin(toRadians(degrees));
const cosDEG = (degrees: number): number => Math.cos(toRadians(degrees));
const asinDEG = (sine: number): number => toDegrees(Math.asin(clampToUnit(sine)));

/**
 * The tightest box around a circle of angular radius `distDEG`, all in degrees. With a pole inside, it spans every
 * longitude. `reuse` is overwritten and returned.
 * @throws RangeError for a negative distance, a latitude outside [−90, 90], an infinite longitude or NaN.
 */
export function calcBoxByDistFromPtDEG(
  lat: number,
  lon: number,
  distDEG: number,
  ...reuse: Reuse<Rectangle>
): Rectangle {
  checkLatitude(lat);
  checkDistance(distDEG);
  const centerLon = normLonDEG(lon);
  if (Number.isNaN(lat + centerLon + distDEG)) {
    throw new RangeError(`The circle at (${lat}, ${lon}) of radius ${distDEG} has no box. Give finite numbers.`);
  }
  let minX = -180;
  let maxX = 180;
  if (Math.abs(lat) + distDEG <= 90) {
    const halfWidth = calcBoxByDistFromPt_deltaLonDEG(lat, lon, distDEG);
    minX = normLonDEG(centerLon - halfWidth);
    maxX = normLonDEG(centerLon + halfWidth);
    // A box that merely ends on the antimeridian does not cross it.
    if (minX > maxX && minX === 180) minX = -180;
    if (minX > maxX && maxX === -180) maxX = 180;
  }
  const box = { minX, maxX, minY: Math.max(-90, lat - distDEG), maxY: Math.min(90, lat + distDEG) };
  return Object.assign(reusedOf(reuse) ?? {}, box);
}

/** Half the width of the box around a circle, all in degrees; 90 once the circle reaches a pole. Longitude is unused. */
export function calcBoxByDistFromPt_deltaLonDEG(lat: number, _lon: number, distDEG: number): number {
  if (distDEG === 0) return 0;
  return Math.abs(lat) + distDEG >= 90 ? 90 : asinDEG(sinDEG(distDEG) / cosDEG(lat));
}

/** The latitude at which a circle touches the east and west sides of its box, all in degrees. Longitude is unused. */
export function calcBoxByDistFromPt_latHorizAxisDEG(lat: number, _lon: number, distDEG: number): number {
  if (distDEG === 0) return lat;
  if (lat + distDEG >= 90) return 90;
  if (lat - distDEG <= -90) return -90;
  return asinDEG(sinDEG(lat) / cosDEG(distDEG));
}

/**
 * The longitude gained by setting off due east from `lat` and following the great circle for `dist`, all in degrees.
 * It is too narrow for a buffer: `calcBoxByDistFromPt_deltaLonDEG` gives the width that covers the distance.
 */
export function calcLonDegreesAtLat(lat: number, dist: number): number {
  return toDegrees(Math.atan2(sinDEG(dist), cosDEG(dist) * cosDEG(lat)));
}

/**
 * The box whose south-west and north-east corners lie `miles` from a centre in degrees, on a sphere of 3963 miles. With
 * a pole within `miles`, it reaches that pole and spans every longitude. Its sides are only 0.71 × `miles` from the
 * centre: to enclose a circle, use `calcBoxByDistFromPtDEG`.
 * @throws RangeError for a latitude outside [−90, 90] or negative `miles`.
 */
export function getBoundary(lat: number, lon: number, miles: number): Rectangle {
  checkLatitude(lat);
  checkDistance(miles);
  const [minY, minX] = latLonCornerDegs(lat, lon, miles, null, false, BOUNDARY_RADIUS_MI);
  const [maxY, maxX] = latLonCornerDegs(lat, lon, miles, null, true, BOUNDARY_RADIUS_MI);
  const reach = dist2Degrees(miles, BOUNDARY_RADIUS_MI);
  const holdsSouthPole = lat - reach <= -90;
  const holdsNorthPole = lat + reach >= 90;
  if (!holdsSouthPole && !holdsNorthPole) return { minX, maxX, minY, maxY };
  return { minX: -180, maxX: 180, minY: holdsSouthPole ? -90 : minY, maxY: holdsNorthPole ? 90 : maxY };
}
