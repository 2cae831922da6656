import { Ellipsoid } from '../engine/math/ellipsoid.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { NORTH, Vec3, type XYZ } from '../engine/math/vec3.js';
import { checkFinite } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { coordinatesOf, directionOf, type PointArguments } from './point-arguments.js';
import { Vector } from './vector.js';

/** The ways to give a plane. */
export type PlaneArguments =
  /** The coefficients of Ax + By + Cz + D = 0. */
  | [A: number, B: number, C: number, D: number]
  /** Through the origin and two points; the normal is first × second. */
  | [first: XYZ, second: XYZ]
  | [normal: XYZ, D: number]
  /** The plane of a parallel. */
  | [planet: Ellipsoid, sinLatitude: number]
  /** The plane of the meridian through (x, y). */
  | [x: number, y: number];

function coefficients(args: PlaneArguments): [normal: Vec3, D: number] {
  if (args.length === 4) return [coordinatesOf(args[0], args[1], args[2]), args[3]];
  const [first, second] = args;
  if (typeof second !== 'number') {
    const [a, b] = [directionOf(first as XYZ), directionOf(second)];
    return [a.cross(b).length < MINIMUM_RESOLUTION / 2 ? a.times(0) : a.normalWith(b), 0];
  }
  if (typeof first === 'number') return [new Vec3(second, -first, 0), 0];
  return first instanceof Ellipsoid ? [NORTH, -second * first.magnitudeAt(second)] : [coordinatesOf(first), second];
}

/** The plane Ax + By + Cz + D = 0. As a vector it is its normal (A, B, C). */
export class Plane extends Vector {
  readonly D: number;

  constructor(...args: PlaneArguments) {
    const [normal, D] = coefficients(args);
    if (!(normal.length > 0)) {
      throw new InvalidGeoException(
        `${describe(args)} fixes no plane. Pass a normal that is not zero, or two points that are neither equal nor antipodal.`,
      );
    }
    super(normal.x, normal.y, normal.z);
    this.D = checkFinite(D, "The plane's D");
  }

  /** Ax + By + Cz + D: the signed distance of the point, if the normal is of unit length. */
  evaluate(...point: PointArguments): number {
    return this.dotProduct(...point) + this.D;
  }

  /** Whether the point lies within the resolution of the plane. */
  evaluateIsZero(...point: PointArguments): boolean {
    return Math.abs(this.evaluate(...point)) <= MINIMUM_RESOLUTION * this.magnitude();
  }

  /** The same plane, with a normal of unit length. */
  override normalize(): Plane {
    const length = this.magnitude();
    return new Plane(this.x / length, this.y / length, this.z / length, this.D / length);
  }

  /** Given a plane: whether the two are one plane to within the resolution, whatever the lengths and signs of their normals. */
  override isNumericallyIdentical(...point: PointArguments): boolean {
    const [other] = point;
    if (!(other instanceof Plane)) return super.isNumericallyIdentical(...point);
    const offset = (Math.sign(this.dotProduct(other)) * other.D) / other.magnitude();
    return this.isParallel(other) && Math.abs(this.D / this.magnitude() - offset) < MINIMUM_RESOLUTION;
  }

  override equals(other: unknown): boolean {
    return other instanceof Plane && super.equals(other) && other.D === this.D;
  }

  override toString(): string {
    return `Plane(${this.x}, ${this.y}, ${this.z}, ${this.D})`;
  }
}
