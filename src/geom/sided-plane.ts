import type { XYZ } from '../engine/math/vec3.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { areMemberships, type Membership, type Memberships } from './membership.js';
import { Plane, type PlaneArguments } from './plane.js';
import type { PointArguments } from './point-arguments.js';

export type { Membership };

/** A half-space: a plane, and the side of it that counts as inside. */
export class SidedPlane extends Plane implements Membership {
  /** The sign that `evaluate` has on the inside. */
  readonly sigNum: number;

  /** The other side of the same plane. */
  constructor(opposite: SidedPlane);
  /** The side of the plane that holds `inside`. */
  constructor(inside: XYZ, ...plane: PlaneArguments | [plane: Plane]);
  constructor(first: XYZ, ...rest: PlaneArguments | [Plane] | []) {
    const plane = rest.length === 0 || rest.length === 1 ? (rest[0] ?? first) : new Plane(...rest);
    if (!(plane instanceof Plane)) {
      throw new InvalidGeoException(`The plane is ${describe(plane)}. Pass a point inside, and then the plane.`);
    }
    super(plane, plane.D);
    this.sigNum = rest.length === 0 ? -(first as SidedPlane).sigNum : Math.sign(plane.evaluate(first));
    if (!this.sigNum) {
      throw new InvalidGeoException(`The point ${describe(first)} picks no side of ${plane}. Pass one that is off it.`);
    }
  }

  /** Whether this side holds the point. */
  override isWithin(...point: PointArguments): boolean;
  /** As for any vector: whether all the bounds hold the normal. */
  override isWithin(...bounds: Memberships): boolean;
  override isWithin(...args: PointArguments | Memberships): boolean {
    if (areMemberships(args[0], args[1])) return super.isWithin(...(args as Memberships));
    const point = args as PointArguments;
    return this.evaluateIsZero(...point) || Math.sign(this.evaluate(...point)) === this.sigNum;
  }

  override equals(other: unknown): boolean {
    return other instanceof SidedPlane && super.equals(other) && other.sigNum === this.sigNum;
  }

  override toString(): string {
    return `Sided${super.toString()} ${this.sigNum > 0 ? '≥' : '≤'} 0`;
  }
}
