import { Arc } from '../../arc/arc.js';
import { Cap } from '../../math/cap.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../math/resolution.js';
import { chordOf, Vec3 } from '../../math/vec3.js';
import { ANGULAR } from '../../metric/angular.js';
import { outlinesWithin } from '../../metric/link.js';
import type { Metric } from '../../metric/metric.js';
import type { Chains } from '../../outline/chains.js';
import { ArcOutline, ChordLimit, EdgeOutline, type Outline, pointOutline } from '../../outline/outline.js';
import { boundaryOf } from '../../overlay/boundary.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region, type Skeleton } from '../../region/region.js';
import type { Offset } from './offset.js';
import { PathRim } from './path-rim.js';

/** All points within an offset's width of one polyline. Most questions need only the distance to that line. */
export class PathRegion extends Region {
  readonly line: EdgeOutline;
  /** The angles within which a point is surely inside, and beyond which it is surely outside. */
  private readonly innerReach: number;
  private readonly outerReach: number;
  private readonly holdLimit: ChordLimit;
  private knownRim: PathRim | undefined = undefined;

  constructor(
    chains: Chains,
    readonly offset: Offset,
  ) {
    super();
    this.innerReach = offset.width / offset.metric.mostStretch;
    this.outerReach = offset.width / offset.metric.leastStretch;
    this.line = new EdgeOutline(chains, this.outerReach);
    this.holdLimit = ChordLimit.of(this.outerReach + MINIMUM_RESOLUTION);
  }

  holds(point: Vec3): boolean {
    if (this.line.anyWithin(point, this.holdLimit) < 0) return false;
    return this.innerReach === this.outerReach || this.reaches(point, this.offset.width + MINIMUM_RESOLUTION);
  }

  fills(point: Vec3): boolean {
    return this.offset.width > 0 && this.reaches(point, this.offset.width);
  }

  override get fitError(): number {
    // Fitted arcs that lie within twice their own fitError of the edge are kept.
    return 3 * this.offset.fitError;
  }

  override get metric(): Metric {
    return this.offset.width > 0 ? this.offset.metric : ANGULAR;
  }

  override skeleton(metric: Metric): Skeleton {
    return metric === this.metric ? { outline: this.line, reach: this.offset.width } : super.skeleton(metric);
  }

  override outlineNear(cap: Cap): Outline {
    if (this.offset.width === 0 || cap.radius >= this.cap.radius) return this.outline;
    const reach = cap.radius + TOUCHING + 10 * this.fitError;
    const arcs: Arc[] = [];
    this.line.near(Arc.point(cap.center), {
      reach: chordOf(reach + this.outerReach),
      visit: (id) => {
        for (const arc of this.rim.exposedArcsOf(id)) if (arc.angleTo(cap.center) <= reach) arcs.push(arc);
        return false;
      },
    });
    return new ArcOutline(arcs);
  }

  override *hullArcs(): Iterable<Arc> {
    if (this.offset.width === 0) yield* this.line.arcs();
    else for (let id = 0; id < this.line.count; id++) yield* this.rim.arcsOf(id);
  }

  override edgePoints(): readonly Vec3[] {
    if (this.offset.width === 0) return this.componentPoints;
    // A fitted outline's corners may be just outside; each is put back on the true edge.
    return boundaryOf(this).rings.map(([{ start }]) =>
      this.holds(start) ? start : (this.nearestPoint(start, this.metric) as Vec3),
    );
  }

  override place({ center, radius }: Cap): Placement {
    const margin = radius + TOUCHING;
    if (margin < this.innerReach && this.line.anyWithin(center, ChordLimit.of(this.innerReach - margin)) >= 0)
      return INSIDE;
    return this.line.anyWithin(center, ChordLimit.of(this.outerReach + margin)) >= 0 ? MIXED : OUTSIDE;
  }

  /** One segment's width holds a small region if it holds that region's corners, with room for its edges to bow outward. */
  override surelyEncloses(inner: Region): boolean {
    if (inner.cap.radius > Math.min(this.innerReach * 2, 1)) return false;
    const { outline, reach } = inner.skeleton(inner.metric);
    const clear = this.innerReach - reach / inner.metric.leastStretch - inner.fitError - TOUCHING;
    // The sine of the distance is convex in space, and the region is its corners' hull pushed out by at most this cosine.
    const room = Math.asin(Math.sin(clear) * Math.cos(inner.cap.radius));
    const segment = this.line.arc(this.line.nearest(inner.cap.center));
    for (const { start, end, bulge } of outline.arcs()) {
      if (Math.max(segment.angleTo(start), segment.angleTo(end)) + bulge >= room) return false;
    }
    return true;
  }

  protected makeCap(): Cap {
    return Cap.around(this.line.chains.coords).grown(this.outerReach + this.fitError);
  }

  protected makeOutline(): Outline {
    if (this.offset.width === 0) return this.line;
    return new ArcOutline(Array.from({ length: this.line.count }, (_, id) => this.rim.exposedArcsOf(id)).flat());
  }

  protected override makeComponentPoints(): readonly Vec3[] {
    const { coords } = this.line.chains;
    return [Vec3.at(coords, 0)];
  }

  private get rim(): PathRim {
    this.knownRim ??= new PathRim(this.line, this.offset);
    return this.knownRim;
  }

  private reaches(point: Vec3, distance: number): boolean {
    const { metric } = this.offset;
    if (this.line.anyWithin(point, ChordLimit.of(distance / metric.mostStretch)) >= 0) return true;
    return metric !== ANGULAR && outlinesWithin(metric, this.line, pointOutline(point), distance);
  }
}
