import { circleArcs } from '../arc/arc.js';
import { QUARTER_TURN } from '../math/angles.js';
import { Cap } from '../math/cap.js';
import type { Nearest } from '../math/nearest.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../math/resolution.js';
import { chordOf, type Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import type { Metric } from '../metric/metric.js';
import type { Chains } from '../outline/chains.js';
import { ArcOutline, type Outline, pointOutline } from '../outline/outline.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region, type Skeleton } from '../region/region.js';

/** All directions within an angle of a centre: a point at 0, the world at π. */
export class CapRegion extends Region {
  private readonly isLarge: boolean;
  /** The centre, or for a large cap its antipode, where chords are precise. */
  private readonly pole: Vec3;
  private readonly rimChordSquared: number;

  constructor(
    readonly center: Vec3,
    readonly radius: number,
  ) {
    super();
    this.isLarge = radius > QUARTER_TURN;
    this.pole = this.isLarge ? center.times(-1) : center;
    const reach = radius + MINIMUM_RESOLUTION;
    this.rimChordSquared = chordOf(this.isLarge ? Math.PI - reach : reach) ** 2;
  }

  holds(point: Vec3): boolean {
    const chordSquared = this.pole.chordSquaredTo(point);
    return this.isLarge ? chordSquared >= this.rimChordSquared : chordSquared <= this.rimChordSquared;
  }

  fills(point: Vec3): boolean {
    return this.isWorld || this.center.angleTo(point) < this.radius;
  }

  override get isEmpty(): boolean {
    return false;
  }

  override get dimension(): 0 | 2 {
    return this.radius === 0 ? 0 : 2;
  }

  override boundaryRings(): Chains | undefined {
    const isClear = this.radius > 2 * TOUCHING && this.radius < Math.PI - 2 * TOUCHING;
    return isClear ? this.outline.chains : undefined;
  }

  override skeleton(metric: Metric): Skeleton {
    if (metric !== ANGULAR || this.isLarge) return super.skeleton(metric);
    return { outline: pointOutline(this.center), reach: this.radius };
  }

  override offerTo(point: Vec3, nearest: Nearest, id: number): void {
    if (this.radius > 0) super.offerTo(point, nearest, id);
    else {
      nearest.offered = this.center.chordSquaredTo(point);
      nearest.offer(id);
    }
  }

  override place(cap: Cap): Placement {
    const apart = this.center.angleTo(cap.center);
    if (this.isWorld || apart + cap.radius + TOUCHING < this.radius) return INSIDE;
    return apart - cap.radius - TOUCHING > this.radius ? OUTSIDE : MIXED;
  }

  protected makeCap(): Cap {
    return new Cap(this.center, this.radius);
  }

  protected makeOutline(): Outline {
    if (this.radius === 0) return pointOutline(this.center);
    return new ArcOutline(this.isWorld ? [] : circleArcs(this.center, this.radius));
  }

  private get isWorld(): boolean {
    return this.radius + MINIMUM_RESOLUTION >= Math.PI;
  }
}
