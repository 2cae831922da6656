import type { Arc } from '../arc/arc.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import { Vec3 } from '../math/vec3.js';
import { Geodesics } from './geodesics.js';
import { azimuthAt, headingAt } from './navigator.js';
import type { Ruler } from './ruler.js';

const MOST_REFINEMENTS = 30;
/** Within this squared chord (64 km on the Earth), a geodesic is its chord bent into a circle, to well under 1 µm. */
const SHORT = 1e-4;

/** Measures along the geodesics of an ellipsoid. */
export class GeodesicRuler extends Geodesics implements Ruler {
  private readonly aSquared: number;
  private readonly bSquared: number;
  private readonly short: number;

  constructor(figure: Ellipsoid) {
    super(figure);
    this.aSquared = figure.xyScaling ** 2;
    this.bSquared = figure.zScaling ** 2;
    this.short = SHORT * Math.min(1, 0.011 / (this.mostStretch / this.leastStretch - 1));
  }

  distance(from: Vec3, to: Vec3): number {
    if (from.chordSquaredTo(to) > this.short) return this.course(from, to).length;
    const chord = this.groundPoint(to).minus(this.groundPoint(from));
    const { length } = chord;
    const sin = chord.dot(to.minus(from)) / length / 2;
    return sin > 1e-9 ? (length * Math.asin(sin)) / sin : length;
  }

  foot(arc: Arc, point: Vec3): Vec3 {
    let foot = arc.nearestPoint(point);
    // Lay the way to the point out on the sphere, at its true angle to the arc, and drop a perpendicular from its end.
    for (let round = 0, moved = arc.sweep; round < MOST_REFINEMENTS && moved > 1e-13; round++) {
      const heading = arc.headingAt(foot);
      const step = this.groundStep(foot, heading);
      const way = this.wayTo(foot, point);
      const along = way.dot(step) / step.dot(step);
      const across = way.dot(foot.cross(step)) / step.dot(step);
      const next = arc.nearestPoint(foot.plus(heading, along).plus(foot.cross(heading), across).unit());
      moved = next.angleTo(foot);
      foot = next;
    }
    return foot;
  }

  toward(from: Vec3, to: Vec3, distance: number): Vec3 {
    return this.travel(from, this.course(from, to).azimuth, distance);
  }

  /** How the point on the ground moves for each radian that its direction moves along the unit tangent `heading`. */
  groundStep(point: Vec3, heading: Vec3): Vec3 {
    const weight = this.weightAt(point);
    const change = ((this.aSquared - this.bSquared) * point.z * heading.z) / (weight * weight);
    return this.scaled(heading.plus(point, change), weight);
  }

  /** The azimuth on the ground of a step along `heading`. */
  azimuthOf(point: Vec3, heading: Vec3): number {
    return azimuthAt(point, this.groundStep(point, heading));
  }

  /** A tangent at `from` that points along the geodesic to `to`, about as long as a gnomonic map would draw it. */
  private wayTo(from: Vec3, to: Vec3): Vec3 {
    if (from.chordSquaredTo(to) <= this.short) return this.groundPoint(to).minus(this.groundPoint(from));
    const { length, azimuth } = this.course(from, to);
    return headingAt(from, azimuth).times(Math.tan(Math.min(length, 1.5)));
  }

  /** The point of the surface whose normal is the direction. */
  private groundPoint(direction: Vec3): Vec3 {
    return this.scaled(direction, this.weightAt(direction));
  }

  private weightAt({ z }: Vec3): number {
    return Math.sqrt(this.aSquared + (this.bSquared - this.aSquared) * z * z);
  }

  private scaled({ x, y, z }: Vec3, weight: number): Vec3 {
    return new Vec3((this.aSquared * x) / weight, (this.aSquared * y) / weight, (this.bSquared * z) / weight);
  }
}
