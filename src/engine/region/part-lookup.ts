import { sortedAscending } from '../../util/arrays.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { BOX, BoxTree, setCapBox } from '../outline/box-tree.js';
import type { Region } from './region.js';
import { RegionGrid } from './region-grid.js';

/** Up to this many parts are asked in turn. */
const FEW = 4;
/** What each index costs to build, for each part, in the steps that a search without it would take. */
const TREE_COST = 12;
const GRID_COST = 100;
const SPARE_GRID_COST = 500;

/** A search of the parts near a point. */
export interface PartSearch {
  /** The squared chord beyond which parts no longer matter. `visit` may shrink it; a negative one ends the search. */
  readonly limit: number;
  visit(id: number, point: Vec3): void;
}

/** Collects the parts whose caps are within an angle of the point. */
class Collector implements PartSearch {
  readonly ids: number[] = [];
  readonly limit: number;

  constructor(
    private readonly regions: readonly Region[],
    private readonly reach: number,
  ) {
    this.limit = reach * reach;
  }

  visit(id: number, point: Vec3): void {
    const { cap } = this.regions[id];
    if (point.chordSquaredTo(cap.center) <= (cap.radius + this.reach) ** 2) this.ids.push(id);
  }
}

/**
 * Finds which of a growing list of regions lie near a point. It starts by going through their caps. Once that has cost as much
 * as a tree of boxes, it builds one; and likewise, later, a grid. Regions that were added since are still gone through.
 */
export class PartLookup {
  private tree: BoxTree | undefined = undefined;
  private grid: RegionGrid | undefined = undefined;
  /** How many of the regions the tree and the grid know. */
  private indexed = 0;
  private scanned = 0;
  private searched = 0;

  /** The list may be added to, and nothing else. */
  constructor(readonly regions: readonly Region[]) {}

  /** The lowest number of a region that holds the point, or −1. */
  first(point: Vec3): number {
    const { regions, grid } = this;
    if (grid && this.indexed === regions.length) return grid.first(point);
    if (regions.length > FEW) return this.firstAmong(this.candidates(point), point);
    for (let id = 0; id < regions.length; id++) if (regions[id].holds(point)) return id;
    return -1;
  }

  /** The ascending numbers of at least the regions that hold the point. */
  candidates(point: Vec3): number[] {
    const { regions } = this;
    if (!this.grid && this.indexed === regions.length && this.searched > GRID_COST * regions.length + SPARE_GRID_COST) {
      // A user's shape may ask this very lookup while the grid is being built.
      this.searched = -Infinity;
      this.grid = new RegionGrid(regions);
    }
    if (this.grid && this.indexed === regions.length) return this.grid.candidates(point);
    const ids = this.within(point, 0);
    this.searched += 1 + ids.length;
    return ids;
  }

  /** The ascending numbers of at least the regions within an angle of the point. */
  within(point: Vec3, angle: number): number[] {
    const collector = new Collector(this.regions, angle + TOUCHING);
    this.search(point, collector, 1);
    return sortedAscending(collector.ids);
  }

  /** Visits at least the parts within the limit, nearer ones tending to come first. `cost` is that of a visit, in steps. */
  search(point: Vec3, search: PartSearch, cost: number): void {
    const { regions } = this;
    this.scanned += cost * (regions.length - this.indexed);
    if (this.scanned > TREE_COST * regions.length && regions.length > FEW) this.buildTree();
    const { tree, indexed } = this;
    tree?.searchFrom(point, search);
    for (let id = indexed; id < regions.length && search.limit >= 0; id++) search.visit(id, point);
  }

  private firstAmong(ids: readonly number[], point: Vec3): number {
    for (const id of ids) if (this.regions[id].holds(point)) return id;
    return -1;
  }

  private buildTree(): void {
    const { regions } = this;
    const boxes = new Float64Array(BOX * regions.length);
    for (let id = 0; id < regions.length; id++) setCapBox(boxes, BOX * id, regions[id].cap);
    this.tree = new BoxTree(boxes, regions.length).keep();
    this.grid = undefined;
    [this.indexed, this.scanned, this.searched] = [regions.length, 0, 0];
  }
}

/** The cost of a visit that measures a distance. It is so dear that the tree is always worth building. */
export const MEASURING_COST: number = TREE_COST + 1;
