import { QUARTER_TURN } from '../math/angles.js';
import { Vec3 } from '../math/vec3.js';

/** The unit tangent at `point` along an azimuth. At a pole, north is as seen from just off it on the given meridian. */
export function headingAt(point: Vec3, azimuth: number, longitude: number = point.longitude): Vec3 {
  const east = new Vec3(-Math.sin(longitude), Math.cos(longitude), 0);
  return point.cross(east).advanced(east, azimuth);
}

/** The azimuth of a tangent at `point`. */
export function azimuthAt(point: Vec3, tangent: Vec3, longitude?: number): number {
  return Math.atan2(
    tangent.dot(headingAt(point, QUARTER_TURN, longitude)),
    tangent.dot(headingAt(point, 0, longitude)),
  );
}
