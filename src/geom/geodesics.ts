import geographiclib from 'geographiclib-geodesic';
import { fromDegrees, RADIANS_PER_DEGREE } from './degrees.js';
import type { Ellipsoid } from './ellipsoid.js';
import { Vec3 } from './vec3.js';

const { Geodesic } = geographiclib;
const { WGS84 } = geographiclib.Constants;

/** A shortest path. Azimuths are in radians, clockwise from north, in the direction of travel. */
export interface Course {
  length: number;
  startAzimuth: number;
  endAzimuth: number;
}

/** The unit tangent at `point` along an azimuth. At a pole, north is as seen from just off it on meridian 0. */
export function headingAt(point: Vec3, azimuth: number): Vec3 {
  const longitude = point.longitude;
  const east = new Vec3(-Math.sin(longitude), Math.cos(longitude), 0);
  return point.cross(east).advanced(east, azimuth);
}

const degrees = (radians: number): number => radians / RADIANS_PER_DEGREE;

/**
 * Shortest paths on an ellipsoid, in units of its mean radius. A direction is read as the surface's normal, so that its
 * latitude is the geodetic one of GPS.
 */
export class Geodesics {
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

  /** Positions are in degrees here, which keeps the meridian that an azimuth at a pole is measured from. */
  inverse(lat1: number, lon1: number, lat2: number, lon2: number): Course {
    const { s12, azi1, azi2 } = this.solver.Inverse(lat1, lon1, lat2, lon2, Geodesic.DISTANCE | Geodesic.AZIMUTH);
    return {
      length: s12 as number,
      startAzimuth: (azi1 as number) * RADIANS_PER_DEGREE,
      endAzimuth: (azi2 as number) * RADIANS_PER_DEGREE,
    };
  }

  /** Positions are in degrees and azimuths in radians. */
  direct(lat: number, lon: number, azimuth: number, length: number): { lat: number; lon: number; azimuth: number } {
    const { lat2, lon2, azi2 } = this.solver.Direct(lat, lon, degrees(azimuth), length);
    return { lat: lat2 as number, lon: lon2 as number, azimuth: (azi2 as number) * RADIANS_PER_DEGREE };
  }

  course(from: Vec3, to: Vec3): Course {
    return this.inverse(degrees(from.latitude), degrees(from.longitude), degrees(to.latitude), degrees(to.longitude));
  }

  travel(from: Vec3, azimuth: number, length: number): Vec3 {
    const { lat, lon } = this.direct(degrees(from.latitude), degrees(from.longitude), azimuth, length);
    return fromDegrees(lon, lat);
  }
}
