import { Arc } from '../../arc/arc.js';
import { Cap } from '../../math/cap.js';
import { MINIMUM_RESOLUTION, ROUNDING, TOUCHING } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import { ANGULAR } from '../../metric/angular.js';
import type { Metric } from '../../metric/metric.js';
import { Chains, joinChains } from '../../outline/chains.js';
import { ArcOutline, ChordLimit, EdgeOutline, type Outline } from '../../outline/outline.js';
import { nodesOfChains } from '../../overlay/arrange.js';
import { BoundaryPieces } from '../../overlay/boundary-pieces.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, Region, type Skeleton } from '../../region/region.js';
import { doubtfulRuns } from './doubtful-runs.js';
import type { Offset } from './offset.js';
import { OffsetCurve } from './offset-curve.js';

/** Near more edges than this, and a good share of all, the whole outline is quicker to make. */
const MOST_LOCAL_EDGES = 200;

/** All points within an offset of one line. Most questions need only the distance to that line. */
export class PathRegion extends Region {
  readonly line: EdgeOutline;
  /** The angles within which a point is surely inside, and beyond which it is surely outside. */
  private readonly innerReach: number;
  private readonly outerReach: number;
  private readonly holdLimit: ChordLimit;
  private isPiled = false;
  private knownEdgePoints: readonly Vec3[] | undefined = undefined;
  /** For questions about a small part of the outline: the curve, and its arcs beside each edge that was asked about. */
  private local: { readonly curve: OffsetCurve; readonly arcs: Map<number, Arc[]> } | undefined = undefined;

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
    return (
      this.innerReach === this.outerReach ||
      this.offset.reaches(this.line, point, this.offset.width + MINIMUM_RESOLUTION)
    );
  }

  fills(point: Vec3): boolean {
    return this.offset.width > 0 && this.offset.reaches(this.lineNear(point), point, this.offset.width);
  }

  override get dimension(): 0 | 1 | 2 {
    return this.offset.width > 0 ? 2 : this.line.count === 1 && this.cap.radius < 10 * ROUNDING ? 0 : 1;
  }

  override get fitError(): number {
    return this.offset.fitError;
  }

  override get centreLine(): Chains {
    return this.line.chains;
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
    const ids = this.line.idsNear(new Cap(cap.center, reach + this.outerReach));
    if (ids.length > Math.max(MOST_LOCAL_EDGES, this.line.count / 4)) return this.outline;
    const arcs: Arc[] = [];
    for (const id of ids) {
      for (const arc of this.arcsBeside(id)) if (arc.angleTo(cap.center) <= reach) arcs.push(arc);
    }
    return new ArcOutline(arcs);
  }

  override edgePoints(): readonly Vec3[] {
    if (this.offset.width === 0) return this.componentPoints;
    // A fitted outline's corners may be just outside; each is put back on the true edge.
    this.knownEdgePoints ??= new BoundaryPieces(nodesOfChains(this.outline.chains, this.fitError), this)
      .points()
      .map((point) => (this.holds(point) ? point : (this.nearestPoint(point, this.metric) as Vec3)));
    return this.knownEdgePoints;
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
    const edge = this.line.arc(this.line.nearest(inner.cap.center));
    const segment = edge.isGreat ? edge : Arc.between(edge.start, edge.end);
    for (const { start, end, bulge } of outline.arcs()) {
      if (Math.max(segment.angleTo(start), segment.angleTo(end)) + bulge + edge.bulge >= room) return false;
    }
    return true;
  }

  override piecesInDoubt(outer: Region): readonly Region[] {
    if (outer.place(this.cap) === INSIDE) return [];
    const runs = doubtfulRuns(this.line.chains, this.outerReach + this.fitError + ROUNDING, outer);
    return runs ? runs.map((run) => new PathRegion(run, this.offset)) : [this];
  }

  protected makeCap(): Cap {
    return this.line.cap.grown(this.outerReach + this.fitError);
  }

  protected makeOutline(): Outline {
    if (this.offset.width === 0) return this.line;
    const edges = new Chains(0, (this.fitError > 0 ? 5 : 3) * this.line.count + 16);
    new OffsetCurve(this.line.chains, this.offset).addAround(0, edges);
    return new EdgeOutline(edges.finish());
  }

  protected override makeComponentPoints(): readonly Vec3[] {
    const { coords } = this.line.chains;
    return [Vec3.at(coords, 0)];
  }

  /** At least the edges that reach the point. An overlay asks too little to pay for a long line's grid, unless its edges pile up. */
  private lineNear(point: Vec3): Outline {
    const { line } = this;
    if (this.isPiled || line.count <= MOST_LOCAL_EDGES) return line;
    const ids = line.idsNear(new Cap(point, this.outerReach), true);
    this.isPiled = ids.length > MOST_LOCAL_EDGES / 4;
    return this.isPiled ? line : new EdgeOutline(joinChains(Array.from(ids, (id) => line.chains.between(id, id + 1))));
  }

  private arcsBeside(id: number): readonly Arc[] {
    this.local ??= { curve: new OffsetCurve(this.line.chains, this.offset), arcs: new Map() };
    let arcs = this.local.arcs.get(id);
    if (!arcs) {
      const chains = new Chains(0, 8);
      this.local.curve.addBeside(id, chains);
      arcs = [...new EdgeOutline(chains.finish()).arcs()];
      this.local.arcs.set(id, arcs);
    }
    return arcs;
  }
}
