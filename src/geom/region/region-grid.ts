import FlatQueue from 'flatqueue';
import { Cap } from '../cap.js';
import { ROUNDING, TOUCHING } from '../resolution.js';
import { Vec3 } from '../vec3.js';
import { INSIDE, MIXED, OUTSIDE, type Region } from './region.js';

const DEEPEST = 28;
const SCALE = 2 ** DEEPEST;
/** Splitting helps to rule a region out only while the cell is larger than this share of it. */
const FINEST_SHARE = 1 / 16;
/** Cells and list entries allowed for each region. */
const ROOM_EACH = 40;
const SPARE_ROOM = 2000;

/** A square on a face of the cube; `i` and `j` count squares of its own size. */
interface Cell {
  readonly slot: number;
  readonly face: number;
  readonly depth: number;
  readonly i: number;
  readonly j: number;
  /** A region's number, doubled, plus 1 if it covers the cell. Ascending. */
  entries: number[] | undefined;
}

function capOf({ face, depth, i, j }: Cell): Cap {
  const half = 1 / (1 << depth);
  const u = (2 * i + 1) * half - 1;
  const v = (2 * j + 1) * half - 1;
  const w = face & 1 ? -1 : 1;
  const center = face < 2 ? new Vec3(w, u, v) : face < 4 ? new Vec3(v, w, u) : new Vec3(u, v, w);
  // The cell lies in a ball about its middle, which is seen from the planet's centre under this angle.
  const radius = depth === 0 ? Math.atan(Math.SQRT2) : Math.asin((Math.SQRT2 * half) / center.length);
  return new Cap(center.normalize(), radius + ROUNDING);
}

/**
 * Which of many regions hold a point: a quadtree on the six faces of a cube. Each leaf lists the regions that cover it
 * and those that must be asked. The most crowded leaf is split first, until the room runs out.
 */
export class RegionGrid {
  /** For each cell: where its four children start, or the complement of where its list starts. */
  private readonly cells: Int32Array;
  /** Each list ends with −1. */
  private readonly lists: Int32Array;

  constructor(private readonly regions: readonly Region[]) {
    const cells: Cell[] = [];
    const links: number[] = [];
    const crowded = new FlatQueue<Cell>();
    let room = ROOM_EACH * regions.length + SPARE_ROOM;
    const addCell = (face: number, depth: number, i: number, j: number, inherited: readonly number[]): void => {
      const cell: Cell = { slot: cells.length, face, depth, i, j, entries: undefined };
      const cap = capOf(cell);
      const entries: number[] = [];
      let crowd = 0;
      for (const entry of inherited) {
        const region = regions[entry >> 1];
        const placement = entry & 1 ? INSIDE : placeCell(region, cap);
        if (placement !== OUTSIDE) entries.push(entry | (placement === INSIDE ? 1 : 0));
        if (placement === MIXED && cap.radius > FINEST_SHARE * region.cap.radius) crowd++;
      }
      cell.entries = entries;
      cells.push(cell);
      links.push(0);
      room -= 1 + entries.length;
      if (crowd > 1 && depth < DEEPEST) crowded.push(cell, depth - crowd * DEEPEST);
    };

    const all = regions.map((_, id) => 2 * id);
    for (let face = 0; face < 6; face++) addCell(face, 0, 0, 0, all);
    for (let cell = crowded.pop(); cell && room > 0; cell = crowded.pop()) {
      const { slot, face, depth, i, j, entries = [] } = cell;
      links[slot] = cells.length;
      for (let k = 0; k < 4; k++) addCell(face, depth + 1, 2 * i + (k >> 1), 2 * j + (k & 1), entries);
      room += entries.length;
      cell.entries = undefined;
    }

    const lists = [-1];
    for (const { slot, entries } of cells) {
      if (!entries) continue;
      links[slot] = entries.length > 0 ? ~lists.length : ~0;
      for (const entry of entries) lists.push(entry);
      if (entries.length > 0) lists.push(-1);
    }
    this.cells = Int32Array.from(links);
    this.lists = Int32Array.from(lists);
  }

  /** The lowest number of a region that holds the point, or −1. */
  first(point: Vec3): number {
    const { lists, regions } = this;
    for (let at = this.listAt(point); lists[at] >= 0; at++) {
      const entry = lists[at];
      if (entry & 1 || regions[entry >> 1].holds(point)) return entry >> 1;
    }
    return -1;
  }

  /** The ascending numbers of the regions that cover the point's cell, or pass the test. */
  all(point: Vec3, test: (region: Region) => boolean): number[] {
    const { lists, regions } = this;
    const found: number[] = [];
    for (let at = this.listAt(point); lists[at] >= 0; at++) {
      if (lists[at] & 1 || test(regions[lists[at] >> 1])) found.push(lists[at] >> 1);
    }
    return found;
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
    let link = this.cells[2 * axis + (w < 0 ? 1 : 0)];
    for (let bit = DEEPEST - 1; link > 0; bit--) link = this.cells[link + 2 * ((i >> bit) & 1) + ((j >> bit) & 1)];
    return ~link;
  }
}

function placeCell(region: Region, cell: Cap): number {
  const { cap } = region;
  if (cap.gapTo(cell) > TOUCHING) return OUTSIDE;
  // A region much smaller than the cell is not worth a closer look yet.
  return cap.radius < cell.radius ? MIXED : region.place(cell);
}
