import { fromDegrees, RADIANS_PER_DEGREE } from '../math/degrees.js';
import { Vec3 } from '../math/vec3.js';

/** A shortest path: its length in mean radii, and the azimuth that it sets off on, in radians clockwise from north. */
export interface Course {
  length: number;
  azimuth: number;
}

/** Solves shortest paths. Positions are in degrees, which keeps the meridian that an azimuth at a pole is measured from. */
export interface Navigator {
  inverse(lat1: number, lon1: number, lat2: number, lon2: number): Course;
  direct(lat: number, lon: number, azimuth: number, length: number): { lat: number; lon: number };
}

/** The unit tangent at `point` along an azimuth. At a pole, north is as seen from just off it on the given meridian. */
export function headingAt(point: Vec3, azimuth: number, longitude: number = point.longitude): Vec3 {
  const east = new Vec3(-Math.sin(longitude), Math.cos(longitude), 0);
  return point.cross(east).advanced(east, azimuth);
}

/** The azimuth of a tangent at `point`. */
export function azimuthAt(point: Vec3, tangent: Vec3, longitude?: number): number {
  return Math.atan2(tangent.dot(headingAt(point, Math.PI / 2, longitude)), tangent.dot(headingAt(point, 0, longitude)));
}

export const GREAT_CIRCLES: Navigator = {
  inverse(lat1, lon1, lat2, lon2) {
    const [from, to] = [fromDegrees(lon1, lat1), fromDegrees(lon2, lat2)];
    return {
      length: from.angleTo(to),
      azimuth: azimuthAt(from, from.normalWith(to).cross(from), lon1 * RADIANS_PER_DEGREE),
    };
  },
  direct(lat, lon, azimuth, length) {
    const from = fromDegrees(lon, lat);
    const { latitude, longitude } = from.advanced(headingAt(from, azimuth, lon * RADIANS_PER_DEGREE), length);
    return { lat: latitude / RADIANS_PER_DEGREE, lon: longitude / RADIANS_PER_DEGREE };
  },
};
