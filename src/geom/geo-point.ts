import { checkPlanet, type Ellipsoid } from '../engine/math/ellipsoid.js';
import { Vec3 } from '../engine/math/vec3.js';
import { checkLatitude, checkLongitude } from '../util/checks.js';
import { coordinatesOf, directionOf, type PointArguments } from './point-arguments.js';
import { Vector } from './vector.js';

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
  constructor(first: Ellipsoid | number, second: number, third: number, y?: number, z?: number) {
    if (typeof first !== 'number') {
      checkPlanet(first);
      const point = first.surfaceAt(Vec3.fromRadians(checkLatitude(second), checkLongitude(third)));
      super(point.x, point.y, point.z);
      this.latitude = second;
      this.longitude = third;
    } else if (y === undefined) {
      super(first, second, third);
      this.latitude = undefined;
      this.longitude = undefined;
    } else {
      super(third, y, z as number);
      this.latitude = checkLatitude(first);
      this.longitude = checkLongitude(second);
    }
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

  /** Whether the coordinates are the very same. See also `isNumericallyIdentical`. */
  isIdentical(...point: PointArguments): boolean {
    const { x, y, z } = coordinatesOf(point[0], point[1], point[2]);
    return x === this.x && y === this.y && z === this.z;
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
