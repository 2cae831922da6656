import type { Vec3 } from '../math/vec3.js';
import { type CubeCell, capOfCell, DEEPEST_CELL, quarterOf } from './cube-cells.js';
import { INSIDE, MIXED, OUTSIDE, type Region } from './region.js';

const SCALE = 2 ** DEEPEST_CELL;
/** Splitting helps to rule a region out only while the cell is larger than this share of it. */
const FINEST_SHARE = 1 / 16;
/** Cells and list entries allowed for each region. */
const ROOM_EACH = 24;
const SPARE_ROOM = 2000;
/** Beyond this much in all, each region gets less: very many regions are mostly small and simple ones. */
const AMPLE_ROOM = 300_000;
const LEAST_ROOM_EACH = 6;

interface Cell extends CubeCell {
  /** Its place among the links. */
  readonly slot: number;
}

function chordSquaredToCap(caps: Float64Array, id: number, { x, y, z }: Vec3): number {
  return (caps[4 * id] - x) ** 2 + (caps[4 * id + 1] - y) ** 2 + (caps[4 * id + 2] - z) ** 2;
}

/** Splits the most crowded cells first, until the room runs out. */
class GridBuilder {
  /** For each cell: where its four children start, or the complement of where its list starts. */
  readonly links: number[] = [];
  /** An entry is a region's number, doubled, plus 1 if it covers the cell. Each list ascends, and ends with −1. */
  readonly lists: number[] = [-1];
  /** The cells that wait to be split, by the number of bits in their crowd. No child is more crowded than its parent. */
  private readonly crowded: Cell[][] = Array.from({ length: 33 }, () => []);
  private room: number;

  constructor(
    private readonly regions: readonly Region[],
    private readonly caps: Float64Array,
  ) {
    this.room = Math.max(
      Math.min(ROOM_EACH * regions.length + SPARE_ROOM, AMPLE_ROOM),
      LEAST_ROOM_EACH * regions.length,
    );
    for (let id = 0; id < regions.length; id++) this.lists.push(2 * id);
    this.lists.push(-1);
    for (let face = 0; face < 6; face++) this.add({ slot: face, face, depth: 0, i: 0, j: 0 }, 1);
    for (let bits = 32; bits > 1; bits--) for (const cell of this.crowded[bits]) if (this.room > 0) this.split(cell);
  }

  private split(cell: Cell): void {
    const { slot } = cell;
    const { links, lists } = this;
    const list = ~links[slot];
    links[slot] = links.length;
    for (let k = 0; k < 4; k++) {
      const { face, depth, i, j } = quarterOf(cell, k);
      this.add({ slot: links.length, face, depth, i, j }, list);
    }
    this.room += lists.indexOf(-1, list) - list;
  }

  /** Gives a new cell what concerns it of its parent's list. */
  private add(cell: Cell, parentList: number): void {
    const { lists, caps } = this;
    const cap = capOfCell(cell);
    const start = lists.length;
    let crowd = 0;
    for (let at = parentList; lists[at] >= 0; at++) {
      const id = lists[at] >> 1;
      if (chordSquaredToCap(caps, id, cap.center) > (caps[4 * id + 3] + cap.radius) ** 2) continue;
      const share = cap.radius / caps[4 * id + 3];
      // A region far smaller than the cell is not worth a closer look yet, and one far larger has had enough.
      const placement =
        lists[at] & 1 ? INSIDE : share > 1 || share < FINEST_SHARE / 8 ? MIXED : this.regions[id].place(cap);
      if (placement !== OUTSIDE) lists.push(placement === INSIDE ? 2 * id + 1 : 2 * id);
      if (placement === MIXED && share > FINEST_SHARE) crowd++;
    }
    this.room -= 1 + lists.length - start;
    this.links.push(lists.length > start ? ~start : ~0);
    if (lists.length > start) lists.push(-1);
    if (crowd > 1 && cell.depth < DEEPEST_CELL) this.crowded[32 - Math.clz32(crowd)].push(cell);
  }
}

/** Which of many regions hold a point: a quadtree on the faces of a cube. A leaf lists those that cover it, or must be asked. */
export class RegionGrid {
  /** As in the builder, without the lists of the cells that were split. */
  private readonly links: Int32Array;
  private readonly lists: Int32Array;

  /** `caps` has each region's centre and radius: a test that needs no visit to the region. */
  constructor(
    private readonly regions: readonly Region[],
    private readonly caps: Float64Array,
  ) {
    const { links, lists } = new GridBuilder(regions, this.caps);
    const kept = [-1];
    this.links = new Int32Array(links).map((link) => {
      if (link >= ~0) return link;
      const start = kept.length;
      for (let at = ~link; lists[at] >= 0; at++) kept.push(lists[at]);
      kept.push(-1);
      return ~start;
    });
    this.lists = new Int32Array(kept);
  }

  /** The lowest number of a region that holds the point, or −1. */
  first(point: Vec3): number {
    const { lists, caps } = this;
    for (let at = this.listAt(point); lists[at] >= 0; at++) {
      const id = lists[at] >> 1;
      if (lists[at] & 1) return id;
      if (chordSquaredToCap(caps, id, point) <= caps[4 * id + 3] ** 2 && this.regions[id].holds(point)) return id;
    }
    return -1;
  }

  /** The ascending numbers of at least the regions that hold the point. */
  candidates(point: Vec3): number[] {
    const { lists, caps } = this;
    const ids: number[] = [];
    for (let at = this.listAt(point); lists[at] >= 0; at++) {
      const id = lists[at] >> 1;
      if (chordSquaredToCap(caps, id, point) <= caps[4 * id + 3] ** 2) ids.push(id);
    }
    return ids;
  }

  private listAt({ x, y, z }: Vec3): number {
    const absX = Math.abs(x);
    const absY = Math.abs(y);
    const absZ = Math.abs(z);
    const axis = absX >= absY && absX >= absZ ? 0 : absY >= absZ ? 1 : 2;
    const w = axis === 0 ? x : axis === 1 ? y : z;
    const factor = SCALE / 2 / Math.abs(w);
    const i = Math.min(SCALE - 1, ((axis === 0 ? y : axis === 1 ? z : x) * factor + SCALE / 2) | 0);
    const j = Math.min(SCALE - 1, ((axis === 0 ? z : axis === 1 ? x : y) * factor + SCALE / 2) | 0);
    let link = this.links[2 * axis + (w < 0 ? 1 : 0)];
    for (let bit = DEEPEST_CELL - 1; link > 0; bit--) link = this.links[link + 2 * ((i >> bit) & 1) + ((j >> bit) & 1)];
    return ~link;
  }
}
