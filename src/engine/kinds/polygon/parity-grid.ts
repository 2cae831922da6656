import type { Cap } from '../../math/cap.js';
import { Ray } from '../../math/predicates.js';
import { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { EdgeGrid } from '../../outline/edge-grid.js';
import { isInOddLenses } from '../../outline/lenses.js';

const ray = new Ray();
const [anchor, nextAnchor] = [Vec3.scratch(), Vec3.scratch()];

/** A grid over rings in which each cell also knows whether an anchor on its west side is inside an odd number of their chords' rings. */
export class ParityGrid extends EdgeGrid {
  constructor(rings: Chains, cap: Cap, room: number) {
    super(rings, cap, 0, room);
    for (let row = 0; row < this.rows; row++) this.markRow(row * this.columns, (row + 1) * this.columns - 1);
  }

  /** Whether a point of the cell is inside an odd number of rings. */
  isOdd(cell: number, point: Vec3): boolean {
    const anchorIsOdd = (this.cells[cell] & 1) === 1;
    const from = this.listStart(cell);
    const to = this.listStart(cell + 1);
    if (from === to) return anchorIsOdd;
    return (this.crossesOddly(cell, point) !== anchorIsOdd) !== isInOddLenses(this.chains, this.edges, from, to, point);
  }

  private crossesOddly(cell: number, point: Vec3): boolean {
    ray.aim(this.anchorOf(cell, anchor), point);
    return ray.crossesOddly(this.chains.coords, this.edges, this.listStart(cell), this.listStart(cell + 1));
  }

  /** The first anchor of a row is outside all rings, and the way to each next one lies within one cell. */
  private markRow(first: number, last: number): void {
    const { cells } = this;
    for (let cell = first, odd = 0; cell < last; cell++) {
      if (cells[cell + 1] > cells[cell] && this.crossesOddly(cell, this.anchorOf(cell + 1, nextAnchor))) odd ^= 1;
      cells[cell + 1] |= odd;
    }
  }

  private anchorOf(cell: number, out: Vec3): Vec3 {
    const { center, east, north } = this;
    const column = cell % this.columns;
    const x = this.left + column / this.cellsPerUnit;
    const y = this.bottom + ((cell - column) / this.columns + 0.5) / this.cellsPerUnit;
    const scale = 1 / Math.sqrt(1 + x * x + y * y);
    out.x = (center.x + x * east.x + y * north.x) * scale;
    out.y = (center.y + x * east.y + y * north.y) * scale;
    out.z = (center.z + x * east.z + y * north.z) * scale;
    return out;
  }
}
