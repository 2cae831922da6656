import type { Arc } from '../arc/arc.js';
import { Cap } from '../math/cap.js';
import type { Nearest } from '../math/nearest.js';
import type { Vec3 } from '../math/vec3.js';
import type { Metric } from '../metric/metric.js';
import type { ArcScanner } from '../outline/arc-tree.js';
import { ArcOutline, type Outline } from '../outline/outline.js';
import { CapTree } from './cap-tree.js';
import { INSIDE, OUTSIDE, type Placement, Region } from './region.js';
import { RegionGrid } from './region-grid.js';

/** Up to this many parts are asked in turn. */
const FEW = 4;

/** Any number of regions, which may overlap. */
export class UnionRegion extends Region implements ArcScanner {
  private readonly members: readonly Region[];
  private knownGrid: RegionGrid | undefined = undefined;
  private knownTree: CapTree | undefined = undefined;

  constructor(regions: readonly Region[]) {
    super();
    this.members = regions.flatMap((region) => region.parts);
  }

  /** Over `parts`. */
  get grid(): RegionGrid {
    this.knownGrid ??= new RegionGrid(this.members);
    return this.knownGrid;
  }

  /** Over the caps of `parts`. */
  get caps(): CapTree {
    this.knownTree ??= new CapTree(this.members.map((part) => part.cap));
    return this.knownTree;
  }

  holds(point: Vec3): boolean {
    return this.first(point) >= 0;
  }

  /** The number of the first part that holds the point, or −1. */
  first(point: Vec3): number {
    const { members } = this;
    if (members.length > FEW) return this.grid.first(point);
    for (let i = 0; i < members.length; i++) if (members[i].holds(point)) return i;
    return -1;
  }

  fills(point: Vec3): boolean {
    const fills = (part: Region): boolean => part.fills(point);
    return this.members.length > FEW ? this.grid.all(point, fills).length > 0 : this.members.some(fills);
  }

  override get parts(): readonly Region[] {
    return this.members;
  }

  override get fitError(): number {
    return this.members.reduce((most, part) => Math.max(most, part.fitError), 0);
  }

  override partsNear(cap: Cap): readonly Region[] {
    return this.caps.touching(cap).map((id) => this.members[id]);
  }

  override outlineNear(cap: Cap): Outline {
    return new ArcOutline(this.partsNear(cap).flatMap((part) => [...part.outlineNear(cap).arcs()]));
  }

  override *hullArcs(): Iterable<Arc> {
    for (const part of this.members) yield* part.hullArcs();
  }

  override edgePoints(): readonly Vec3[] {
    return this.members.flatMap((part) => part.edgePoints());
  }

  override place(cap: Cap): Placement {
    let result: Placement = OUTSIDE;
    for (const part of this.partsNear(cap)) {
      const placement = part.place(cap);
      if (placement === INSIDE) return INSIDE;
      if (placement !== OUTSIDE) result = placement;
    }
    return result;
  }

  override nearestPoint(point: Vec3, metric: Metric): Vec3 | undefined {
    let best: Vec3 | undefined;
    let least = Infinity;
    this.caps.near(new Cap(point, 0), Math.PI, (id) => {
      const candidate = this.members[id].nearestPoint(point, metric);
      const distance = candidate ? metric.distance(point, candidate) : Infinity;
      if (distance < least) [best, least] = [candidate, distance];
      return least / metric.leastStretch;
    });
    return best;
  }

  override offerTo(point: Vec3, nearest: Nearest, id: number): void {
    if (this.members.length === 0) return;
    this.caps.tree.nearest(this, point, nearest, false);
    if (nearest.id >= 0) nearest.id = id;
  }

  scan(ids: Uint32Array, from: number, to: number, point: Vec3, nearest: Nearest): void {
    for (let k = from; k < to; k++) this.members[ids[k]].offerTo(point, nearest, ids[k]);
  }

  protected makeCap(): Cap {
    return Cap.enclosing(this.members.map((part) => part.cap));
  }

  protected makeOutline(): Outline {
    return new ArcOutline(this.members.flatMap((part) => [...part.outline.arcs()]));
  }

  protected override makeComponentPoints(): readonly Vec3[] {
    return this.members.flatMap((part) => part.componentPoints);
  }
}
