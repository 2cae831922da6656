import type { Chains } from '../../geom/arc/chains.js';
import type { Cap } from '../../geom/cap.js';
import { Ray } from '../../geom/predicates.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../geom/resolution.js';
import { Vec3 } from '../../geom/vec3.js';

/** The map stretches too much beyond this radius. */
export const WIDEST_GRID_RADIUS = 1.3;
const CELLS_FOR_EACH_EDGE = 2;
const MOST_CELLS = 1 << 22;
/** Cells are made larger until the average edge is in about this many. */
const LISTINGS_FOR_EACH_EDGE = 4;

const ray = new Ray();
const [anchor, nextAnchor] = [Vec3.scratch(), Vec3.scratch()];

function toCellUnits(map: Float64Array, west: number, south: number, cellSize: number): void {
  for (let i = 0; i < map.length; i += 2) {
    map[i] = (map[i] - west) / cellSize;
    map[i + 1] = (map[i + 1] - south) / cellSize;
  }
}

function accumulate(counts: Uint32Array): void {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
}

/**
 * A square grid on a gnomonic map of a polygon, where great-circle edges are straight. Each cell lists the edges within
 * the resolution of it, and knows the parity of an anchor on its west side. Most cells have no edge.
 */
export class EdgeGrid {
  /** The edges of all the cells. */
  readonly edges: Uint32Array;
  /** For each cell, where its edges start, doubled, plus 1 if its anchor is odd. One more entry ends the last list. */
  private readonly cells: Uint32Array;
  private readonly center: Vec3;
  private readonly east: Vec3;
  private readonly north: Vec3;
  private readonly west: number;
  private readonly south: number;
  private readonly cellSize: number;
  private readonly columns: number;
  private readonly rows: number;

  constructor(
    private readonly rings: Chains,
    cap: Cap,
  ) {
    this.center = cap.center;
    this.east = cap.center.perpendicular();
    this.north = cap.center.cross(this.east);
    const margin = (4 * MINIMUM_RESOLUTION) / Math.cos(cap.radius) ** 2;
    const { map, west, south, width, height, travel } = this.project(2 * margin);
    const edgeCount = map.length / 2;
    const cellCount = Math.min(CELLS_FOR_EACH_EDGE * edgeCount, MOST_CELLS);
    this.west = west;
    this.south = south;
    this.cellSize = Math.max(
      Math.sqrt((width * height) / cellCount),
      Math.max(width, height) / cellCount,
      travel / (LISTINGS_FOR_EACH_EDGE * edgeCount),
      4 * margin,
    );
    this.columns = Math.ceil(width / this.cellSize);
    this.rows = Math.ceil(height / this.cellSize);

    toCellUnits(map, west, south, this.cellSize);
    // Count each cell's edges, turn the counts into the ends of the lists, and fill each list from its end.
    this.cells = new Uint32Array(this.columns * this.rows + 1);
    this.listEdges(map, margin / this.cellSize, undefined);
    accumulate(this.cells);
    this.edges = new Uint32Array(this.cells[this.cells.length - 1] / 2);
    this.listEdges(map, margin / this.cellSize, this.edges);
    this.markOddAnchors();
  }

  /** The cell that holds the point, or −1 if the point is off the grid, and so outside every ring. */
  cellAt(point: Vec3): number {
    const depth = point.dot(this.center);
    const column = (point.dot(this.east) / depth - this.west) / this.cellSize;
    const row = (point.dot(this.north) / depth - this.south) / this.cellSize;
    if (!(depth > 0 && column >= 0 && column < this.columns && row >= 0 && row < this.rows)) return -1;
    return (row | 0) * this.columns + (column | 0);
  }

  /** Where the cell's list starts in `edges`. The next cell's start is its end. */
  listStart(cell: number): number {
    return this.cells[cell] >>> 1;
  }

  /** Whether a point of the cell is inside an odd number of rings. */
  isOdd(cell: number, point: Vec3): boolean {
    const from = this.listStart(cell);
    const to = this.listStart(cell + 1);
    const anchorIsOdd = (this.cells[cell] & 1) === 1;
    if (from === to) return anchorIsOdd;
    ray.aim(this.anchorOf(cell, anchor), point);
    return ray.crossesOddly(this.rings.coords, this.edges, from, to) !== anchorIsOdd;
  }

  /**
   * Calls `visit` with stretches of `edges` that list every edge that meets the cap, until it returns true. Returns whether it
   * did, or nothing if the cap reaches too far round the planet for the map.
   */
  someEdgesNear({ center, radius }: Cap, visit: (from: number, to: number) => boolean): boolean | undefined {
    const depth = center.dot(this.center);
    const x = center.dot(this.east) / depth;
    const y = center.dot(this.north) / depth;
    // The cap's image reaches farthest straight away from the middle of the map.
    const out = Math.sqrt(x * x + y * y);
    const tan = Math.tan(radius + TOUCHING);
    if (!(depth > 0.1 && radius < 1 && out * tan < 0.9)) return undefined;
    const reach = (tan * (1 + out * out)) / (1 - out * tan);
    const first = Math.max(0, Math.floor((x - reach - this.west) / this.cellSize));
    const last = Math.min(this.columns - 1, Math.floor((x + reach - this.west) / this.cellSize));
    const lastRow = Math.min(this.rows - 1, Math.floor((y + reach - this.south) / this.cellSize));
    for (
      let row = Math.max(0, Math.floor((y - reach - this.south) / this.cellSize));
      row <= lastRow && first <= last;
      row++
    ) {
      const from = this.listStart(row * this.columns + first);
      const to = this.listStart(row * this.columns + last + 1);
      if (from < to && visit(from, to)) return true;
    }
    return false;
  }

  private project(
    padding: number,
  ): Record<'west' | 'south' | 'width' | 'height' | 'travel', number> & { map: Float64Array } {
    const { coords, starts } = this.rings;
    const map = new Float64Array((2 * coords.length) / 3);
    const vertex = Vec3.scratch();
    let [west, south, east, north, travel] = [Infinity, Infinity, -Infinity, -Infinity, 0];
    for (let i = 0, ring = 0; 2 * i < map.length; i++) {
      const depth = vertex.load(coords, i).dot(this.center);
      const x = vertex.dot(this.east) / depth;
      const y = vertex.dot(this.north) / depth;
      map[2 * i] = x;
      map[2 * i + 1] = y;
      if (x < west) west = x;
      if (x > east) east = x;
      if (y < south) south = y;
      if (y > north) north = y;
      if (i === starts[ring]) ring++;
      else travel += Math.abs(x - map[2 * i - 2]) + Math.abs(y - map[2 * i - 1]);
    }
    const [width, height] = [east - west + 2 * padding, north - south + 2 * padding];
    return { map, west: west - padding, south: south - padding, width, height, travel };
  }

  /** Goes through the cells within `margin` of each edge: counting, or with `edges`, filling. */
  private listEdges(map: Float64Array, margin: number, edges: Uint32Array | undefined): void {
    const { cells, columns } = this;
    const { starts, count } = this.rings;
    for (let ring = 0; ring < count; ring++) {
      for (let edge = starts[ring]; edge < starts[ring + 1] - 1; edge++) {
        const low = 2 * (map[2 * edge + 1] <= map[2 * edge + 3] ? edge : edge + 1);
        const high = 4 * edge + 2 - low;
        const rise = map[high + 1] - map[low + 1];
        const run = map[high] - map[low];
        for (let row = (map[low + 1] - margin) | 0; row <= map[high + 1] + margin; row++) {
          const enters = rise > margin ? Math.max(0, (row - margin - map[low + 1]) / rise) : 0;
          const leaves = rise > margin ? Math.min(1, (row + 1 + margin - map[low + 1]) / rise) : 1;
          const last = map[low] + run * (run > 0 ? leaves : enters) + margin;
          for (let column = (map[low] + run * (run > 0 ? enters : leaves) - margin) | 0; column <= last; column++) {
            cells[row * columns + column] += edges ? -2 : 2;
            if (edges) edges[cells[row * columns + column] >>> 1] = edge;
          }
        }
      }
    }
  }

  /** The first anchor of a row is outside all rings, and the way to each next one lies within one cell. */
  private markOddAnchors(): void {
    for (let cell = 0; cell < this.columns * this.rows - 1; cell++) {
      if ((cell + 1) % this.columns === 0) continue;
      const isEmpty = this.listStart(cell) === this.listStart(cell + 1);
      if (this.isOdd(cell, isEmpty ? nextAnchor : this.anchorOf(cell + 1, nextAnchor))) this.cells[cell + 1] |= 1;
    }
  }

  private anchorOf(cell: number, out: Vec3): Vec3 {
    const { center, east, north } = this;
    const row = (cell / this.columns) | 0;
    const x = this.west + (cell - row * this.columns) * this.cellSize;
    const y = this.south + (row + 0.5) * this.cellSize;
    const scale = 1 / Math.sqrt(1 + x * x + y * y);
    out.x = (center.x + x * east.x + y * north.x) * scale;
    out.y = (center.y + x * east.y + y * north.y) * scale;
    out.z = (center.z + x * east.z + y * north.z) * scale;
    return out;
  }
}
