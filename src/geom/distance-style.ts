import type { Ellipsoid } from '../engine/math/ellipsoid.js';
import { ROUNDING, TOUCHING } from '../engine/math/resolution.js';
import type { Vec3, XYZ } from '../engine/math/vec3.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { coordinatesOf, directionOf, type PointArguments } from './point-arguments.js';

type Measure = (from: Vec3, to: Vec3) => number;

const arc: Measure = (from, to) => directionOf(from).angleTo(directionOf(to));
const linear: Measure = (from, to) => Math.sqrt(from.chordSquaredTo(to));
const normal: Measure = (from, to) => directionOf(from).cross(directionOf(to)).length;

/** A way to measure between two points. The legs of a route are added in aggregation form, then converted back. */
export class DistanceStyle {
  /** The angle θ at the planet's centre, in radians. */
  static readonly ARC: DistanceStyle = new DistanceStyle('ARC', arc, false);
  /** The straight chord, in mean radii: 2 sin(θ/2) on a sphere. */
  static readonly LINEAR: DistanceStyle = new DistanceStyle('LINEAR', linear, false);
  /** The square of LINEAR. */
  static readonly LINEAR_SQUARED: DistanceStyle = new DistanceStyle('LINEAR_SQUARED', linear, true);
  /** sin θ, on any planet. It falls again beyond 90°. */
  static readonly NORMAL: DistanceStyle = new DistanceStyle('NORMAL', normal, false);
  /** The square of NORMAL. */
  static readonly NORMAL_SQUARED: DistanceStyle = new DistanceStyle('NORMAL_SQUARED', normal, true);

  private constructor(
    readonly name: string,
    private readonly measure: Measure,
    private readonly squared: boolean,
  ) {}

  computeDistance(from: XYZ, ...to: PointArguments): number {
    return this.fromAggregationForm(this.measure(coordinatesOf(from), coordinatesOf(to[0], to[1], to[2])));
  }

  /** The form in which distances add up: the square root for the squared styles, else the distance itself. */
  toAggregationForm(distance: number): number {
    return this.squared ? Math.sqrt(distance) : distance;
  }

  fromAggregationForm(aggregate: number): number {
    return this.squared ? aggregate * aggregate : aggregate;
  }

  /** The sum of distances that are in aggregation form. */
  aggregateDistances(...distances: number[]): number {
    return distances.reduce((sum, distance) => sum + distance, 0);
  }

  toString(): string {
    return `DistanceStyle.${this.name}`;
  }

  /** @internal Whether a point that is farther by angle can be nearer in this style, even within 90°. */
  dependsOnFigure(planet: Ellipsoid): boolean {
    return this.measure === linear && !planet.isSphere();
  }

  /** @internal The distance, in aggregation form, between the surface points along two unit vectors. */
  leg(planet: Ellipsoid, from: Vec3, to: Vec3): number {
    if (this.measure === arc) return from.angleTo(to);
    return this.measure(planet.surfaceAt(from), planet.surfaceAt(to));
  }

  /** @internal The widest angle, up to `limit`, that a leg of at most this length in aggregation form can span. */
  widestAngle(planet: Ellipsoid, leg: number, limit: number): number {
    if (this.measure === arc) return Math.min(leg, limit);
    if (this.measure === linear) {
      return Math.min(
        2 * Math.asin(Math.min(1, (leg + ROUNDING) / 2 / Math.min(planet.xyScaling, planet.zScaling))),
        limit,
      );
    }
    const angle = Math.asin(Math.min(1, leg + ROUNDING));
    // The sine falls again beyond 90°, and a shape holds points a little past its limit.
    return limit + TOUCHING >= Math.PI - angle ? limit : Math.min(angle, limit);
  }
}

export function checkStyle(style: DistanceStyle): DistanceStyle {
  if (style instanceof DistanceStyle) return style;
  throw new InvalidGeoException(`The distance style is ${describe(style)}. Pass one such as DistanceStyle.ARC first.`);
}
