import geographiclib from 'geographiclib-geodesic';
import { fromDegrees, RADIANS_PER_DEGREE } from '../math/degrees.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import type { Vec3 } from '../math/vec3.js';
import type { Course, Navigator } from './navigator.js';

const { Geodesic } = geographiclib;
const { WGS84 } = geographiclib.Constants;

const degrees = (radians: number): number => radians / RADIANS_PER_DEGREE;

/**
 * Shortest paths on an ellipsoid, in units of its mean radius. A direction is read as the surface's normal, so that its
 * latitude is the geodetic one of GPS.
 */
export class Geodesics implements Navigator {
  /** A path is at least this many times as long as the angle that its normal turns through. */
  readonly leastStretch: number;
  /** A shortest path is at most this many times as long as the angle between its ends. */
  readonly mostStretch: number;
  private readonly solver: InstanceType<typeof Geodesic.Geodesic>;

  constructor({ xyScaling: a, zScaling: b, a: major, b: minor }: Ellipsoid) {
    // WGS84 is defined by its flattening; its polar radius is a rounded figure.
    const isWgs84 = major === WGS84.a && Math.abs(minor - major * (1 - WGS84.f)) < 1e-6;
    this.solver = new Geodesic.Geodesic(a, isWgs84 ? WGS84.f : (major - minor) / major);
    this.leastStretch = Math.min((b * b) / a, (a * a) / b);
    this.mostStretch = Math.max((b * b) / a, (a * a) / b);
  }

  inverse(lat1: number, lon1: number, lat2: number, lon2: number): Course {
    const { s12, azi1 } = this.solver.Inverse(lat1, lon1, lat2, lon2, Geodesic.DISTANCE | Geodesic.AZIMUTH);
    return { length: s12 as number, azimuth: (azi1 as number) * RADIANS_PER_DEGREE };
  }

  direct(lat: number, lon: number, azimuth: number, length: number): { lat: number; lon: number } {
    const { lat2, lon2 } = this.solver.Direct(lat, lon, degrees(azimuth), length);
    return { lat: lat2 as number, lon: lon2 as number };
  }

  course(from: Vec3, to: Vec3): Course {
    return this.inverse(degrees(from.latitude), degrees(from.longitude), degrees(to.latitude), degrees(to.longitude));
  }

  travel(from: Vec3, azimuth: number, length: number): Vec3 {
    const { lat, lon } = this.direct(degrees(from.latitude), degrees(from.longitude), azimuth, length);
    return fromDegrees(lon, lat);
  }
}
