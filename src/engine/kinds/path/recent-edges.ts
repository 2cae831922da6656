import type { Vec3 } from '../../math/vec3.js';

/** How many edges are kept for a place. */
export const RECENT = 8;
const MOST_PLACE_BITS = 15;

/** For each place, the edges that were last of use there, latest first. Places may share a list, so it is only ever a hint. */
export class RecentEdges {
  /** A list ends at its first −1. */
  readonly lists: Int32Array;
  private readonly shift: number;
  private readonly cellsPerUnit: number;

  /** Places are cubes of the given side. */
  constructor(edgeCount: number, side: number) {
    const bits = Math.min(MOST_PLACE_BITS, 32 - Math.clz32(1 + (edgeCount >> 4)));
    this.lists = new Int32Array(RECENT << bits).fill(-1);
    this.shift = 32 - bits;
    this.cellsPerUnit = Math.min(1 / side, 2 ** 29);
  }

  /** Where the list for a point starts. */
  listAt({ x, y, z }: Vec3): number {
    const { cellsPerUnit } = this;
    const cell =
      Math.imul((x * cellsPerUnit) | 0, 73_856_093) ^
      Math.imul((y * cellsPerUnit) | 0, 19_349_663) ^
      ((z * cellsPerUnit) | 0);
    return RECENT * (Math.imul(cell, 0x9e3779b1) >>> this.shift);
  }

  remember(list: number, edge: number): void {
    const { lists } = this;
    let at = list;
    while (at < list + RECENT - 1 && lists[at] !== edge) at++;
    for (; at > list; at--) lists[at] = lists[at - 1];
    lists[list] = edge;
  }
}
