import { fitArcs } from '../arc/fit.js';
import { FULL_TURN } from '../math/angles.js';
import { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import type { Metric } from '../metric/metric.js';
import { Chains } from '../outline/chains.js';
import { EdgeOutline, type Outline, pointOutline } from '../outline/outline.js';
import { SNAPS_IN_FIT } from '../overlay/edge-set.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region, type Skeleton } from '../region/region.js';
import { CapRegion } from './cap-region.js';

/** All points within a geodesic distance of a centre. Membership is exact; the outline is fitted to `tolerance`. */
export class GeodesicCapRegion extends Region {
  /** Only between these two caps is a geodesic solved. */
  private readonly inner: CapRegion;
  private readonly outer: CapRegion;

  constructor(
    private readonly geodesics: Metric,
    readonly center: Vec3,
    readonly radius: number,
    private readonly tolerance: number,
  ) {
    super();
    this.inner = new CapRegion(center, radius / geodesics.mostStretch);
    this.outer = new CapRegion(center, Math.min(Math.PI, radius / geodesics.leastStretch));
  }

  holds(point: Vec3): boolean {
    if (!this.outer.holds(point)) return false;
    return this.inner.holds(point) || this.geodesics.distance(this.center, point) <= this.radius + MINIMUM_RESOLUTION;
  }

  fills(point: Vec3): boolean {
    if (!this.outer.holds(point)) return false;
    return this.inner.fills(point) || this.geodesics.distance(this.center, point) < this.radius;
  }

  override get isEmpty(): boolean {
    return false;
  }

  override get fitError(): number {
    return Math.max(this.tolerance / SNAPS_IN_FIT, Math.min(this.tolerance, MINIMUM_RESOLUTION / 2));
  }

  override boundaryRings(): Chains | undefined {
    return this.radius > 2 * TOUCHING && this.radius < 3 ? this.outline.chains : undefined;
  }

  override get metric(): Metric {
    return this.geodesics;
  }

  override skeleton(metric: Metric): Skeleton {
    return metric === this.geodesics
      ? { outline: pointOutline(this.center), reach: this.radius }
      : super.skeleton(metric);
  }

  override place(cap: Cap): Placement {
    if (this.outer.place(cap) === OUTSIDE) return OUTSIDE;
    if (this.inner.place(cap) === INSIDE) return INSIDE;
    const beyond = this.geodesics.distance(this.center, cap.center) - this.radius;
    if (Math.abs(beyond) <= (cap.radius + 4 * MINIMUM_RESOLUTION) * this.geodesics.mostStretch) return MIXED;
    return beyond > 0 ? OUTSIDE : INSIDE;
  }

  protected makeCap(): Cap {
    return new Cap(this.center, this.outer.radius).grown(this.tolerance);
  }

  protected makeOutline(): Outline {
    const east = this.center.perpendicular();
    const north = this.center.cross(east);
    const heading = Vec3.scratch();
    const edge = (turn: number): Vec3 => {
      heading
        .set(0, 0, 0)
        .add(east, Math.cos(turn % FULL_TURN))
        .add(north, Math.sin(turn % FULL_TURN));
      return this.geodesics.advance(this.center, heading, this.radius);
    };
    const ring = new Chains(128, 0);
    fitArcs(edge, 0, FULL_TURN, this.fitError, ring);
    return new EdgeOutline(ring.finish());
  }

  protected override makeComponentPoints(): readonly Vec3[] {
    return [this.geodesics.advance(this.center, this.center.perpendicular(), this.radius), this.center];
  }
}
