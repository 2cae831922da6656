// How a cell lies to the region that is being covered.
import { CapRegion } from '../../engine/kinds/cap-region.js';
import { Cap } from '../../engine/math/cap.js';
import { MINIMUM_RESOLUTION, ROUNDING, TOUCHING } from '../../engine/math/resolution.js';
import { angleOfChordSquared, Vec3 } from '../../engine/math/vec3.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, type Region } from '../../engine/region/region.js';
import { CONTAINS, DISJOINT, relate } from '../../engine/region/relate.js';
import { UnionRegion } from '../../engine/region/union-region.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { regionOf } from '../../shapes/region-of.js';
import type { Grid } from './grid.js';
import { s2Grid, s2Lattice } from './s2-grid.js';

/** The shape's region, with points widened: a bare one is related to a cell with no room for rounding. */
export function regionToCover(shape: GeoShape): Region {
  const region = regionOf(shape);
  const isPoint = (part: Region): boolean => part.cap.radius < MINIMUM_RESOLUTION && !part.isEmpty;
  if (!region.parts.some(isPoint)) return region;
  const parts = region.parts.map((part) => (isPoint(part) ? new CapRegion(part.cap.center, TOUCHING) : part));
  return parts.length === 1 ? parts[0] : new UnionRegion(parts);
}

/** Places cells in a region. Here MIXED is a promise too: the cell touches the region, and is not clear of its outline. */
export class CellPlacer<Cell> {
  constructor(
    protected readonly region: Region,
    private readonly grid: Grid<Cell>,
  ) {}

  /** Call before placing the children of a cell. May return false instead, if more than `most` of them meet the region. */
  enter(_parent: Cell, _most: number): boolean {
    return true;
  }

  /** `index` is the place of the cell among the children of the last cell entered. */
  placeChild(cell: Cell, _index: number): Placement {
    return this.place(cell);
  }

  place(cell: Cell): Placement {
    const relationship = relate(regionOf(this.grid.shape(cell), "The result of the grid's shape"), this.region);
    return relationship === DISJOINT ? OUTSIDE : relationship === CONTAINS ? INSIDE : MIXED;
  }
}

/** Quartering a cell more often than this costs more than making its shape. */
const MOST_QUARTERINGS = 6;

/** The points of a lattice, and how many children have each for a corner. */
const MOST_SHARED_FIRST = [4, 1, 7, 3, 5, 0, 2, 6, 8];
const SHARERS = [4, 2, 2, 2, 2, 1, 1, 1, 1];

function capAround(a: Vec3, b: Vec3, c: Vec3, d: Vec3): Cap {
  const middle = new Vec3(a.x + b.x + c.x + d.x, a.y + b.y + c.y + d.y, a.z + b.z + c.z + d.z).normalize();
  const farthest = Math.max(
    middle.chordSquaredTo(a),
    middle.chordSquaredTo(b),
    middle.chordSquaredTo(c),
    middle.chordSquaredTo(d),
  );
  return new Cap(middle, angleOfChordSquared(farthest) + 2 * ROUNDING);
}

/** Places most S2 cells by their corners, which siblings share, and by caps, without making a shape. */
class S2Placer extends CellPlacer<bigint> {
  private readonly lattice = Array.from({ length: 9 }, Vec3.scratch);
  private lowestCorners: readonly number[] = [];
  /** A bit for each point of the lattice that the region holds. */
  private held = 0;
  /** All that matters of the region in the cell entered. */
  private near: Region = this.region;

  override enter(parent: bigint, most: number): boolean {
    const { lattice, region } = this;
    this.lowestCorners = s2Lattice(parent, lattice);
    const parts =
      region.partCount > 1 ? region.partsNear(capAround(lattice[0], lattice[2], lattice[8], lattice[6])) : [];
    this.near = parts.length === 1 ? parts[0] : region;
    this.held = 0;
    for (let i = 0; i < 9; i++) {
      if (!this.near.holds(lattice[MOST_SHARED_FIRST[i]])) continue;
      if (SHARERS[i] > most) return false;
      this.held |= 1 << MOST_SHARED_FIRST[i];
    }
    return true;
  }

  override placeChild(cell: bigint, index: number): Placement {
    const { lattice } = this;
    const k = this.lowestCorners[index];
    const corners = 0b11011 << k;
    const held = this.held & corners;
    if (held !== 0 && held !== corners) return MIXED;
    const side = held ? INSIDE : OUTSIDE;
    return (
      this.search(side, lattice[k], lattice[k + 3], lattice[k + 4], lattice[k + 1], MOST_QUARTERINGS) ??
      this.place(cell)
    );
  }

  /** `side`, if caps show all of a convex quadrilateral to be on it; MIXED, if some of it is not; otherwise nothing. */
  private search(side: Placement, a: Vec3, b: Vec3, c: Vec3, d: Vec3, depth: number): Placement | undefined {
    const cap = capAround(a, b, c, d);
    const placement = this.near.place(cap);
    if (placement === side) return side;
    if (placement !== MIXED || this.near.holds(cap.center) !== (side === INSIDE)) return MIXED;
    if (depth === 0) return undefined;
    const corners = [a, b, c, d];
    const halfway = corners.map((corner, i) => corner.plus(corners[(i + 1) & 3]).normalize());
    for (let i = 0; i < 4; i++) {
      const found = this.search(side, corners[i], halfway[i], cap.center, halfway[(i + 3) & 3], depth - 1);
      if (found !== side) return found;
    }
    return side;
  }
}

export function placerOf<Cell>(region: Region, grid: Grid<Cell>): CellPlacer<Cell> {
  if ((grid as Grid) !== s2Grid) return new CellPlacer(region, grid);
  return new S2Placer(region, s2Grid) as CellPlacer<unknown> as CellPlacer<Cell>;
}
