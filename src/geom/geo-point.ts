import { checkPlanet, type Ellipsoid } from '../engine/math/ellipsoid.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import { checkLatitude, checkLongitude } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { coordinatesOf, directionOf, type PointArguments } from './point-arguments.js';
import { Vector } from './vector.js';

type Angles = [] | [latitude: number, longitude: number];

function directionOfSines(sinLat: number, sinLon: number, cosLat: number, cosLon: number): Vec3 {
  // Loose enough for values that were rounded, and tight enough to catch another order.
  const isUnit = (sin: number, cos: number): boolean => Math.abs(Math.hypot(sin, cos) - 1) < 1e-3;
  if (isUnit(sinLat, cosLat) && isUnit(sinLon, cosLon)) return directionOf(cosLat * cosLon, cosLat * sinLon, sinLat);
  throw new InvalidGeoException(
    `${describe([sinLat, sinLon, cosLat, cosLon])} are not the sines and cosines of two angles. Pass sinLat, sinLon, cosLat, cosLon.`,
  );
}

/** A point on a planet. Its latitude is geocentric: the angle at the centre, in radians. */
export class GeoPoint extends Vector {
  private latitude: number | undefined;
  private longitude: number | undefined;

  /** The point of the surface at a latitude and longitude in radians. */
  constructor(planet: Ellipsoid, latitude: number, longitude: number);
  /** The point with these coordinates, not projected onto any surface. */
  constructor(x: number, y: number, z: number);
  /** A point whose angles and coordinates are both known already. */
  constructor(latitude: number, longitude: number, x: number, y: number, z: number);
  /** The point of the surface with these sines and cosines, and perhaps the angles that they are of. */
  constructor(planet: Ellipsoid, sinLat: number, sinLon: number, cosLat: number, cosLon: number, ...angles: Angles);
  /** The point at `magnitude` along a unit vector, and perhaps its angles. */
  constructor(magnitude: number, x: number, y: number, z: number, ...angles: Angles);
  constructor(first: Ellipsoid | number, b: number, c: number, d?: number, e?: number, f?: number, g?: number) {
    let latitude = f;
    let longitude = g;
    if (typeof first !== 'number') {
      checkPlanet(first);
      if (e === undefined) {
        latitude = checkLatitude(b);
        longitude = checkLongitude(c);
      }
      const point = first.surfaceAt(e === undefined ? Vec3.fromRadians(b, c) : directionOfSines(b, c, d as number, e));
      super(point.x, point.y, point.z);
    } else if (d === undefined) {
      super(first, b, c);
    } else if (e !== undefined && f === undefined) {
      super(c, d, e);
      latitude = checkLatitude(first);
      longitude = b;
    } else {
      super(first * b, first * c, first * d);
      latitude = e;
      longitude = f;
    }
    this.latitude = latitude === undefined ? undefined : checkLatitude(latitude);
    this.longitude = latitude === undefined ? undefined : checkLongitude(longitude);
  }

  /** Radians, from −π/2 to π/2. */
  getLatitude(): number {
    return this.latitude ?? Vec3.of(this).latitude;
  }

  /** Radians, from −π to π. */
  getLongitude(): number {
    return this.longitude ?? Vec3.of(this).longitude;
  }

  /** The angle at the planet's centre, in radians, right to 1e-15 at every separation. */
  arcDistance(...point: PointArguments): number {
    return directionOf(this).angleTo(directionOf(point[0], point[1], point[2]));
  }

  /** Whether each coordinate is the same to within the resolution. For the very same, see `equals`. */
  isIdentical(...point: PointArguments): boolean {
    const { x, y, z } = coordinatesOf(point[0], point[1], point[2]);
    return Math.max(Math.abs(x - this.x), Math.abs(y - this.y), Math.abs(z - this.z)) < MINIMUM_RESOLUTION;
  }

  override toString(): string {
    return `GeoPoint(lat=${this.getLatitude()}, lon=${this.getLongitude()})`;
  }
}

/** The point of the planet's surface along a unit vector. */
export function surfacePoint(planet: Ellipsoid, direction: Vec3): GeoPoint {
  const { x, y, z } = planet.surfaceAt(direction);
  return new GeoPoint(x, y, z);
}
