import { allocateDoubles, lengthened, sortedAscending } from '../../util/arrays.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { BOX, BoxTree, setCapBox } from '../outline/box-tree.js';
import type { Region } from './region.js';
import { RegionGrid } from './region-grid.js';

/** Up to this many parts are asked in turn. */
const FEW = 4;
/** Up to this many caps are quicker to go through than a tree. */
const ALWAYS_SCANNED = 100;
/** What each index costs to build, in the steps that a search without it would take: for each part, and to compile its code. */
const TREE_COST = 700;
const SPARE_TREE_COST = 4_000_000;
const GRID_COST = 100;
const SPARE_GRID_COST = 500;
/** Going through this many caps costs as much as a step of a search in the tree. */
const CAPS_IN_A_STEP = 200;
const STEPS_IN_A_VISIT = 1000;
/** Where a point is in more than this share of the caps, a tree is slower than going through them up to the first that will do. */
const CROWDED_SHARE = 1 / 50;

const NO_CAPS = new Float64Array(0);

/** A search of the parts near a point. */
export interface PartSearch {
  /** The squared chord beyond which parts no longer matter. `visit` may shrink it; a negative one ends the search. */
  readonly limit: number;
  visit(id: number, point: Vec3): void;
}

/** The first of the caps `from…to` that is within an angle of the point, or `to`. */
function nextNear(caps: Float64Array, from: number, to: number, { x, y, z }: Vec3, reach: number): number {
  let id = from;
  for (let at = 4 * id; id < to; id++, at += 4) {
    if ((caps[at] - x) ** 2 + (caps[at + 1] - y) ** 2 + (caps[at + 2] - z) ** 2 <= (caps[at + 3] + reach) ** 2) break;
  }
  return id;
}

/** The one of the caps `from…to` whose centre is nearest to the point. */
function nearestCap(caps: Float64Array, from: number, to: number, { x, y, z }: Vec3): number {
  let nearest = from;
  for (let id = from, least = Infinity; id < to; id++) {
    const chordSquared = (caps[4 * id] - x) ** 2 + (caps[4 * id + 1] - y) ** 2 + (caps[4 * id + 2] - z) ** 2;
    if (chordSquared >= least) continue;
    least = chordSquared;
    nearest = id;
  }
  return nearest;
}

/**
 * Finds which of a growing list of regions lie near a point. It starts by going through their caps. Once that has cost as much
 * as a tree of boxes, it builds one; and likewise, later, a grid. Regions that were added since are still gone through.
 */
export class PartLookup {
  private tree: BoxTree | undefined = undefined;
  private grid: RegionGrid | undefined = undefined;
  /** For each region so far, its cap's centre and radius. */
  private caps: Float64Array = NO_CAPS;
  /** How many of the regions are known to the caps, the tree and the grid. */
  private capped = 0;
  private indexed = 0;
  private gridded = 0;
  private isCrowded = false;
  private scanned = 0;
  private searched = 0;

  /** The list may be added to, and nothing else. */
  constructor(readonly regions: readonly Region[]) {}

  /** The lowest number of a region that holds the point, or −1. */
  first(point: Vec3): number {
    const { regions, grid } = this;
    if (grid && this.gridded === regions.length) return grid.first(point);
    if (regions.length > FEW) return this.firstOfMany(point);
    for (let id = 0; id < regions.length; id++) if (regions[id].holds(point)) return id;
    return -1;
  }

  /** The ascending numbers of at least the regions that hold the point. */
  candidates(point: Vec3): number[] {
    const grid = this.gridIfDue();
    if (grid) return grid.candidates(point);
    const ids = this.within(point, 0);
    this.searched += 1 + ids.length + (this.regions.length - this.indexed) / CAPS_IN_A_STEP;
    return ids;
  }

  /** The ascending numbers of at least the regions within an angle of the point. */
  within(point: Vec3, angle: number): number[] {
    const count = this.regions.length;
    const caps = this.capsSoFar();
    const ids: number[] = [];
    const tree = count > ALWAYS_SCANNED ? this.treeIfDue(1) : undefined;
    if (tree) {
      const visit = (id: number): void => {
        if (nextNear(caps, id, id + 1, point, angle) === id) ids.push(id);
      };
      tree.searchFrom(point, { limit: (angle + TOUCHING) ** 2, visit });
      sortedAscending(ids);
    }
    for (
      let id = nextNear(caps, tree ? this.indexed : 0, count, point, angle);
      id < count;
      id = nextNear(caps, id + 1, count, point, angle)
    )
      ids.push(id);
    return ids;
  }

  /** Visits at least the parts within the limit, nearer ones tending to come first. */
  search(point: Vec3, search: PartSearch): void {
    const count = this.regions.length;
    const caps = this.capsSoFar();
    const tree = this.treeIfDue(2);
    const { indexed } = this;
    tree?.searchFrom(point, search);
    if (indexed === count || search.limit < 0) return;
    const nearest = nearestCap(caps, indexed, count, point);
    search.visit(nearest, point);
    for (let id = indexed; search.limit >= 0; id++) {
      id = nextNear(caps, id, count, point, Math.sqrt(search.limit));
      if (id === count) return;
      if (id !== nearest) search.visit(id, point);
      this.scanned += STEPS_IN_A_VISIT;
    }
  }

  private firstOfMany(point: Vec3): number {
    const { regions } = this;
    const grid = this.gridIfDue();
    if (grid) return grid.first(point);
    if (this.tree && !this.isCrowded) {
      const ids = this.candidates(point);
      this.isCrowded = ids.length > CROWDED_SHARE * regions.length;
      return ids.find((id) => regions[id].holds(point)) ?? -1;
    }
    const count = regions.length;
    const caps = this.capsSoFar();
    let id = nextNear(caps, 0, count, point, 0);
    while (id < count && !regions[id].holds(point)) id = nextNear(caps, id + 1, count, point, 0);
    this.searched += 1 + id / CAPS_IN_A_STEP;
    if (!this.isCrowded) this.treeIfDue(id / count);
    return id < count ? id : -1;
  }

  private capsSoFar(): Float64Array {
    return this.capped < this.regions.length ? this.addCaps() : this.caps;
  }

  private addCaps(): Float64Array {
    const { regions } = this;
    if (4 * regions.length > this.caps.length)
      this.caps = lengthened(this.caps, 4 * (regions.length + (this.capped >> 1)), allocateDoubles);
    for (let id = this.capped; id < regions.length; id++) {
      const { center, radius } = regions[id].cap;
      const { caps } = this;
      caps[4 * id] = center.x;
      caps[4 * id + 1] = center.y;
      caps[4 * id + 2] = center.z;
      caps[4 * id + 3] = radius + TOUCHING;
    }
    this.capped = regions.length;
    return this.caps;
  }

  /** `cost` is the steps that each region outside the tree will take. */
  private treeIfDue(cost: number): BoxTree | undefined {
    const { regions } = this;
    this.scanned += cost * (regions.length - this.indexed);
    if (
      regions.length <= FEW ||
      this.indexed === regions.length ||
      !(this.scanned > TREE_COST * regions.length + SPARE_TREE_COST)
    )
      return this.tree;
    const boxes = new Float64Array(BOX * regions.length);
    for (let id = 0; id < regions.length; id++) setCapBox(boxes, BOX * id, regions[id].cap);
    this.tree = new BoxTree(boxes, regions.length).keep();
    [this.indexed, this.scanned] = [regions.length, 0];
    return this.tree;
  }

  private gridIfDue(): RegionGrid | undefined {
    const count = this.regions.length;
    if (this.gridded < count && this.searched > GRID_COST * count + SPARE_GRID_COST) {
      // A user's shape may ask this very lookup while the grid is being built.
      this.searched = -Infinity;
      this.grid = new RegionGrid(this.regions.slice(), this.capsSoFar());
      [this.gridded, this.searched] = [count, 0];
    }
    return this.gridded === this.regions.length ? this.grid : undefined;
  }
}
