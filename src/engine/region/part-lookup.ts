import { sortedAscending } from '../../util/arrays.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { BOX, BoxTree, setCapBox } from '../outline/box-tree.js';
import { CapList } from './cap-list.js';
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

/** A search of the parts near a point. */
export interface PartSearch {
  /** The squared chord beyond which parts no longer matter. `visit` may shrink it; a negative one ends the search. */
  readonly limit: number;
  visit(id: number, point: Vec3): void;
}

/**
 * Finds which of a growing list of regions lie near a point. It starts by going through their caps. Once that has cost as much
 * as a tree of boxes, it builds one; and likewise, later, a grid. Regions that were added since are still gone through.
 */
export class PartLookup {
  private tree: BoxTree | undefined = undefined;
  private grid: RegionGrid | undefined = undefined;
  private readonly caps = new CapList();
  /** How many of the regions are known to the tree and the grid. */
  private indexed = 0;
  private gridded = 0;
  private isCrowded = false;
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
    const caps = this.capsSoFar();
    const ids: number[] = [];
    const tree = caps.count > ALWAYS_SCANNED ? this.treeIfDue() : undefined;
    if (tree) {
      const visit = (id: number): void => {
        if (caps.isNear(id, point, angle)) ids.push(id);
      };
      tree.searchFrom(point, { limit: (angle + TOUCHING) ** 2, visit });
      sortedAscending(ids);
    }
    for (
      let id = caps.nextNear(tree ? this.indexed : 0, point, angle);
      id < caps.count;
      id = caps.nextNear(id + 1, point, angle)
    )
      ids.push(id);
    return ids;
  }

  /** Visits at least the parts within the limit, nearer ones tending to come first. */
  search(point: Vec3, search: PartSearch): void {
    const caps = this.capsSoFar();
    const { count } = caps;
    const tree = this.treeIfDue();
    const { indexed } = this;
    tree?.searchFrom(point, search);
    if (indexed === count || search.limit < 0) return;
    const nearest = caps.nearest(indexed, point);
    search.visit(nearest, point);
    for (let id = indexed; search.limit >= 0; id++) {
      id = caps.nextNear(id, point, Math.sqrt(search.limit));
      if (id >= count) return;
      if (id !== nearest) search.visit(id, point);
      caps.steps += STEPS_IN_A_VISIT;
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
    const caps = this.capsSoFar();
    const { count, steps } = caps;
    let id = caps.nextNear(0, point, 0);
    while (id < count && !regions[id].holds(point)) id = caps.nextNear(id + 1, point, 0);
    this.searched += 1 + Math.max(0, caps.steps - steps) / CAPS_IN_A_STEP;
    if (!this.isCrowded) this.treeIfDue();
    return id < count ? id : -1;
  }

  private capsSoFar(): CapList {
    if (this.caps.count < this.regions.length) this.addCaps();
    return this.caps;
  }

  private addCaps(): void {
    const { regions, caps } = this;
    caps.reserve(regions.length);
    for (let id = caps.count; id < regions.length; id++) {
      const { cap } = regions[id];
      // A user's shape may have asked this very lookup for that.
      if (id === caps.count) caps.push(cap);
    }
  }

  private treeIfDue(): BoxTree | undefined {
    const { regions, caps } = this;
    const cost = TREE_COST * regions.length + SPARE_TREE_COST;
    if (regions.length <= FEW || this.indexed === regions.length || caps.steps <= cost) return this.tree;
    const boxes = new Float64Array(BOX * regions.length);
    for (let id = 0; id < regions.length; id++) setCapBox(boxes, BOX * id, regions[id].cap);
    this.tree = new BoxTree(boxes, regions.length).keep();
    [this.indexed, caps.steps] = [regions.length, 0];
    return this.tree;
  }

  private gridIfDue(): RegionGrid | undefined {
    const count = this.regions.length;
    if (this.gridded < count && this.searched > GRID_COST * count + SPARE_GRID_COST) {
      // A user's shape may ask this very lookup while the grid is being built.
      this.searched = -Infinity;
      this.grid = new RegionGrid(this.regions.slice(), this.capsSoFar().balls);
      [this.gridded, this.searched] = [count, 0];
    }
    return this.gridded === this.regions.length ? this.grid : undefined;
  }
}
