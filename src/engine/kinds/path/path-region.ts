import { Arc } from '../../arc/arc.js';
import { Cap } from '../../math/cap.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../math/resolution.js';
import { chordOf, Vec3 } from '../../math/vec3.js';
import { ANGULAR, outlinesWithin, type Ruler } from '../../metric/ruler.js';
import type { Chains } from '../../outline/chains.js';
import { ArcOutline, ChordLimit, EdgeOutline, type Outline, pointOutline } from '../../outline/outline.js';
import { boundaryOf } from '../../overlay/boundary.js';
import { type Core, INSIDE, MIXED, OUTSIDE, type Placement, Region } from '../../region/region.js';
import { PathRim } from './path-rim.js';
import type { Sleeve } from './sleeve.js';

/** All points within a sleeve's width of one polyline. Most questions need only the distance to that line. */
export class PathRegion extends Region {
  readonly line: EdgeOutline;
  /** The angles within which a point is surely inside, and beyond which it is surely outside. */
  private readonly innerReach: number;
  private readonly outerReach: number;
  private readonly holdLimit: ChordLimit;
  private knownRim: PathRim | undefined = undefined;

  constructor(
    chains: Chains,
    readonly sleeve: Sleeve,
  ) {
    super();
    this.innerReach = sleeve.width / sleeve.ruler.mostStretch;
    this.outerReach = sleeve.width / sleeve.ruler.leastStretch;
    this.line = new EdgeOutline(chains, this.outerReach);
    this.holdLimit = ChordLimit.of(this.outerReach + MINIMUM_RESOLUTION);
  }

  holds(point: Vec3): boolean {
    if (this.line.anyWithin(point, this.holdLimit) < 0) return false;
    return this.innerReach === this.outerReach || this.reaches(point, this.sleeve.width + MINIMUM_RESOLUTION);
  }

  fills(point: Vec3): boolean {
    return this.sleeve.width > 0 && this.reaches(point, this.sleeve.width);
  }

  override get slack(): number {
    // Fitted arcs that lie within twice their own slack of the edge are kept.
    return 3 * this.sleeve.slack;
  }

  override get ruler(): Ruler {
    return this.sleeve.width > 0 ? this.sleeve.ruler : ANGULAR;
  }

  override core(ruler: Ruler): Core {
    return ruler === this.ruler ? { outline: this.line, reach: this.sleeve.width } : super.core(ruler);
  }

  override outlineNear(cap: Cap): Outline {
    if (this.sleeve.width === 0 || cap.radius >= this.cap.radius) return this.outline;
    const reach = cap.radius + TOUCHING + 10 * this.slack;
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
    if (this.sleeve.width === 0) yield* this.line.arcs();
    else for (let id = 0; id < this.line.count; id++) yield* this.rim.arcsOf(id);
  }

  override edgePoints(): readonly Vec3[] {
    if (this.sleeve.width === 0) return this.seeds;
    // A fitted outline's corners may be just outside; each is put back on the true edge.
    return boundaryOf(this).rings.map(([{ start }]) =>
      this.holds(start) ? start : (this.nearestPoint(start, this.ruler) as Vec3),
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
    const { outline, reach } = inner.core(inner.ruler);
    const clear = this.innerReach - reach / inner.ruler.leastStretch - inner.slack - TOUCHING;
    // The sine of the distance is convex in space, and the region is its corners' hull pushed out by at most this cosine.
    const room = Math.asin(Math.sin(clear) * Math.cos(inner.cap.radius));
    const segment = this.line.arc(this.line.nearest(inner.cap.center));
    for (const { start, end, bulge } of outline.arcs()) {
      if (Math.max(segment.angleTo(start), segment.angleTo(end)) + bulge >= room) return false;
    }
    return true;
  }

  protected makeCap(): Cap {
    return Cap.around(this.line.chains.coords).grown(this.outerReach + this.slack);
  }

  protected makeOutline(): Outline {
    if (this.sleeve.width === 0) return this.line;
    return new ArcOutline(Array.from({ length: this.line.count }, (_, id) => this.rim.exposedArcsOf(id)).flat());
  }

  protected override makeSeeds(): readonly Vec3[] {
    const { coords } = this.line.chains;
    return [Vec3.at(coords, 0)];
  }

  private get rim(): PathRim {
    this.knownRim ??= new PathRim(this.line, this.sleeve);
    return this.knownRim;
  }

  private reaches(point: Vec3, distance: number): boolean {
    const { ruler } = this.sleeve;
    if (this.line.anyWithin(point, ChordLimit.of(distance / ruler.mostStretch)) >= 0) return true;
    return ruler !== ANGULAR && outlinesWithin(ruler, this.line, pointOutline(point), distance);
  }
}
