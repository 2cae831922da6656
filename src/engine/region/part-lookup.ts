import { Cap } from '../math/cap.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { BOX, BoxTree } from '../outline/box-tree.js';
import type { Region } from './region.js';
import { RegionGrid } from './region-grid.js';

/** Up to this many parts are asked in turn. */
const FEW = 4;
/** What each index costs to build, for each part, in the steps that a search without it would take. */
const TREE_COST = 24;
const GRID_COST = 24;
const SPARE_GRID_COST = 500;

/**
 * Finds which of a growing list of regions may hold a point. It starts by going through their caps. Once that has cost as much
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
    if (regions.length > FEW) return this.candidates(point).find((id) => regions[id].holds(point)) ?? -1;
    for (let id = 0; id < regions.length; id++) if (regions[id].holds(point)) return id;
    return -1;
  }

  /** The ascending numbers of at least the regions that hold the point. */
  candidates(point: Vec3): number[] {
    this.buildWhatIsDue();
    const ids = this.grid ? this.grid.candidates(point) : this.searchTree(new Cap(point, 0));
    this.searched += 1 + ids.length;
    return this.scanRest(point, 0, ids);
  }

  /** The ascending numbers of at least the regions that meet the cap. */
  touching(cap: Cap): number[] {
    this.buildWhatIsDue();
    return this.scanRest(cap.center, cap.radius, this.searchTree(cap));
  }

  private mayMeet(id: number, center: Vec3, radius: number): boolean {
    const { cap } = this.regions[id];
    return center.chordSquaredTo(cap.center) <= (cap.radius + radius + TOUCHING) ** 2;
  }

  private scanRest(center: Vec3, radius: number, ids: number[]): number[] {
    this.scanned += this.regions.length - this.indexed;
    for (let id = this.indexed; id < this.regions.length; id++) if (this.mayMeet(id, center, radius)) ids.push(id);
    return ids;
  }

  private searchTree({ center, radius }: Cap): number[] {
    const ids: number[] = [];
    if (!this.tree) return ids;
    setCapBox(query, 0, center, radius);
    this.tree.search(query, 0, (id) => {
      if (this.mayMeet(id, center, radius)) ids.push(id);
      return false;
    });
    return ids.length > 1 ? ids.sort((a, b) => a - b) : ids;
  }

  private buildWhatIsDue(): void {
    const { regions } = this;
    if (this.scanned > TREE_COST * regions.length && regions.length > FEW) {
      const boxes = new Float64Array(BOX * regions.length);
      for (const [id, { cap }] of regions.entries()) setCapBox(boxes, BOX * id, cap.center, cap.radius);
      this.tree = new BoxTree(boxes, regions.length).keep();
      this.grid = undefined;
      [this.indexed, this.scanned, this.searched] = [regions.length, 0, 0];
    } else if (
      !this.grid &&
      this.indexed === regions.length &&
      this.searched > GRID_COST * regions.length + SPARE_GRID_COST
    ) {
      // A user's shape may ask this very lookup while the grid is being built.
      this.searched = -Infinity;
      this.grid = new RegionGrid(regions);
    }
  }
}

const query = new Float64Array(BOX);

function setCapBox(boxes: Float64Array, at: number, { x, y, z }: Vec3, radius: number): void {
  const reach = radius + TOUCHING;
  boxes[at] = x - reach;
  boxes[at + 1] = y - reach;
  boxes[at + 2] = z - reach;
  boxes[at + 3] = x + reach;
  boxes[at + 4] = y + reach;
  boxes[at + 5] = z + reach;
}
