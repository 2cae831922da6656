import { checkPlanet, type Ellipsoid } from '../engine/math/ellipsoid.js';
import {
  MINIMUM_ANGULAR_RESOLUTION,
  MINIMUM_RESOLUTION,
  MINIMUM_RESOLUTION_CUBED,
  MINIMUM_RESOLUTION_SQUARED,
} from '../engine/math/resolution.js';
import { Vec3, type XYZ } from '../engine/math/vec3.js';
import { checkFinite, checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import type { Memberships } from './membership.js';
import { coordinatesOf, directionOf, type PointArguments } from './point-arguments.js';

/** An angle in radians, or its sine and cosine. */
export type AngleArguments = [angle: number] | [sin: number, cos: number];

function sinCos(angle: AngleArguments): [sin: number, cos: number] {
  return angle.length === 2 ? angle : [Math.sin(angle[0]), Math.cos(angle[0])];
}

const other = (point: PointArguments): Vec3 => coordinatesOf(point[0], point[1], point[2]);

/** An immutable vector. z points to the north pole, and x to latitude 0, longitude 0. */
export class Vector {
  static readonly MINIMUM_RESOLUTION: number = MINIMUM_RESOLUTION;
  static readonly MINIMUM_RESOLUTION_SQUARED: number = MINIMUM_RESOLUTION_SQUARED;
  static readonly MINIMUM_RESOLUTION_CUBED: number = MINIMUM_RESOLUTION_CUBED;
  static readonly MINIMUM_ANGULAR_RESOLUTION: number = MINIMUM_ANGULAR_RESOLUTION;

  readonly x: number;
  readonly y: number;
  readonly z: number;

  constructor(x: number, y: number, z: number) {
    this.x = checkFinite(x, 'The x coordinate');
    this.y = checkFinite(y, 'The y coordinate');
    this.z = checkFinite(z, 'The z coordinate');
  }

  /** Whether the point lies within the resolution of the plane through the origin, `a` and `b`. */
  static crossProductEvaluateIsZero(a: XYZ, b: XYZ, point: XYZ): boolean {
    const [first, second] = [directionOf(a), directionOf(b)];
    if (first.cross(second).length < MINIMUM_RESOLUTION / 2) {
      throw new InvalidGeoException(
        `${describe([a, b])} fix no plane. Pass two points that are neither equal nor antipodal.`,
      );
    }
    return Math.abs(first.normalWith(second).dot(coordinatesOf(point))) <= MINIMUM_RESOLUTION;
  }

  /** The distance from the planet's centre to its surface along a unit vector, or along one with this z, in mean radii. */
  static computeDesiredEllipsoidMagnitude(
    planet: Ellipsoid,
    ...unit: [x: number, y: number, z: number] | [z: number]
  ): number {
    checkPlanet(planet);
    if (unit.length === 1)
      return planet.magnitudeAt(checkRange(unit[0], -1, 1, 'The z coordinate', 'a sine, from -1 to 1'));
    const { x, y, z } = coordinatesOf(...unit);
    return 1 / Math.sqrt((x * x + y * y) * planet.inverseXYScalingSquared + z * z * planet.inverseZScalingSquared);
  }

  /** Whether all the shapes and half-spaces hold this point. They may come in arrays, and null is passed over. */
  isWithin(...bounds: Memberships): boolean {
    return bounds.flat().every((bound) => {
      if (bound === null) return true;
      // A plain vector has this method too, and holds nothing.
      if (typeof bound?.isWithin !== 'function' || bound.isWithin === (Vector.prototype.isWithin as unknown))
        throw new InvalidGeoException(`A bound is ${describe(bound)}. Pass shapes or SidedPlanes.`);
      return bound.isWithin(this.x, this.y, this.z);
    });
  }

  magnitude(): number {
    return Vec3.of(this).length;
  }

  /** The unit vector in the same direction, or null if this one is shorter than the resolution. */
  normalize(): Vector | null {
    const length = this.magnitude();
    return length < MINIMUM_RESOLUTION ? null : new Vector(this.x / length, this.y / length, this.z / length);
  }

  dotProduct(...point: PointArguments): number {
    return Vec3.of(this).dot(other(point));
  }

  /** This vector as seen from an origin moved by the offsets: they are subtracted, as in Lucene. */
  translate(xOffset: number, yOffset: number, zOffset: number): Vector {
    return new Vector(this.x - xOffset, this.y - yOffset, this.z - zOffset);
  }

  /** Rotates from the x axis toward the y axis. */
  rotateXY(...angle: AngleArguments): Vector {
    const [sin, cos] = sinCos(angle);
    return new Vector(this.x * cos - this.y * sin, this.x * sin + this.y * cos, this.z);
  }

  /** Rotates from the x axis toward the z axis. */
  rotateXZ(...angle: AngleArguments): Vector {
    const [sin, cos] = sinCos(angle);
    return new Vector(this.x * cos - this.z * sin, this.y, this.x * sin + this.z * cos);
  }

  /** Rotates from the z axis toward the y axis. */
  rotateZY(...angle: AngleArguments): Vector {
    const [sin, cos] = sinCos(angle);
    return new Vector(this.x, this.z * sin + this.y * cos, this.z * cos - this.y * sin);
  }

  linearDistanceSquared(...point: PointArguments): number {
    return Vec3.of(this).chordSquaredTo(other(point));
  }

  /** The straight distance to the point. */
  linearDistance(...point: PointArguments): number {
    return Math.sqrt(this.linearDistanceSquared(...point));
  }

  normalDistanceSquared(...point: PointArguments): number {
    return this.normalDistance(...point) ** 2;
  }

  /** The distance from the point to the line through the origin and this vector. */
  normalDistance(...point: PointArguments): number {
    const self = Vec3.of(this);
    const length = self.length;
    return length === 0 ? other(point).length : self.cross(other(point).minus(self)).length / length;
  }

  /** Whether the two lie within the resolution of each other. */
  isNumericallyIdentical(...point: PointArguments): boolean {
    return this.linearDistanceSquared(...point) < MINIMUM_RESOLUTION_SQUARED;
  }

  /** Whether the two point the same or opposite ways, to within the resolution. */
  isParallel(...point: PointArguments): boolean {
    const v = other(point);
    return Vec3.of(this).cross(v).length <= MINIMUM_RESOLUTION * this.magnitude() * v.length;
  }

  equals(other: unknown): boolean {
    return other instanceof Vector && other.x === this.x && other.y === this.y && other.z === this.z;
  }

  toString(): string {
    return `Vector(${this.x}, ${this.y}, ${this.z})`;
  }
}
