import { toDegrees, toRadians, wrap } from './angles.js';
import { deliver, type Output, type Reuse, reusedOf } from './arguments.js';

const { atan2, cos, hypot, PI, sin } = Math;

/**
 * A point as `DistanceUtils` returns it.
 *
 * @category DistanceUtils
 */
export interface Point {
  /** Longitude. */
  x: number;
  /** Latitude. */
  y: number;
}

/**
 * Where a great circle leads, all in radians: `x` is the longitude, in [−π, π], and `y` the latitude. Bearing 0 is north
 * and π/2 east; at a pole it is read as if one had just arrived along `startLon`. `reuse` is overwritten and returned.
 */
export function pointOnBearingRAD(
  startLat: number,
  startLon: number,
  distanceRAD: number,
  bearingRAD: number,
  ...reuse: Reuse<Point>
): Point {
  // The destination as a unit vector, in a frame turned so that the start lies on longitude 0.
  const northward = sin(distanceRAD) * cos(bearingRAD);
  const x = cos(startLat) * cos(distanceRAD) - sin(startLat) * northward;
  const y = sin(distanceRAD) * sin(bearingRAD);
  const z = sin(startLat) * cos(distanceRAD) + cos(startLat) * northward;
  const point = reusedOf(reuse) ?? { x: 0, y: 0 };
  point.x = wrap(startLon + atan2(y, x), PI);
  point.y = atan2(z, hypot(x, y));
  return point;
}

/**
 * Where a great circle leads, as `[lat, lon]`. Angles are radians, with bearing 0 north and π/2 east; `distance` is in
 * the unit of `sphereRadius`. A `result` of length 2 is filled and returned.
 */
export function pointOnBearing(
  startLat: number,
  startLon: number,
  distance: number,
  bearing: number,
  result: Output<number>,
  sphereRadius: number,
): number[] {
  const { x, y } = pointOnBearingRAD(startLat, startLon, distance / sphereRadius, bearing);
  return deliver(result, [y, x]);
}

/**
 * `pointOnBearing` to the north-east if `upperRight`, else to the south-west; radians in and out. `distance` runs from
 * the centre to the corner, so the two corners do not enclose the circle of that radius.
 */
export function latLonCorner(
  latCenter: number,
  lonCenter: number,
  distance: number,
  result: Output<number>,
  upperRight: boolean,
  sphereRadius: number,
): number[] {
  return pointOnBearing(latCenter, lonCenter, distance, upperRight ? PI / 4 : (5 * PI) / 4, result, sphereRadius);
}

/** `latLonCorner` with the centre and the resulting `[lat, lon]` in degrees. */
export function latLonCornerDegs(
  latCenter: number,
  lonCenter: number,
  distance: number,
  result: Output<number>,
  upperRight: boolean,
  sphereRadius: number,
): number[] {
  const corner = latLonCorner(toRadians(latCenter), toRadians(lonCenter), distance, null, upperRight, sphereRadius);
  return deliver(result, corner.map(toDegrees));
}
