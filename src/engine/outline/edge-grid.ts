import { allocateDoubles } from '../../util/arrays.js';
import type { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import type { Chains } from './chains.js';

/** The map stretches too much beyond this radius. */
export const WIDEST_GRID_RADIUS = 1.3;
const MOST_CELLS = 1 << 22;

/** Where the vertices lie on the map. */
interface Drawing {
  /** Interleaved x and y. */
  readonly map: Float64Array;
  west: number;
  south: number;
  east: number;
  north: number;
  /** The length of the edges, counted along the axes. */
  travel: number;
  widestBulge: number;
  /** Of the bands that the edges bulge into. */
  bulgeArea: number;
}

/**
 * A square grid on a gnomonic map, where great-circle edges are straight. Each cell lists the edges that come within a
 * given reach of it, counting a curved edge as the whole band round its chord that it bulges into. Most cells list none.
 */
export class EdgeGrid {
  /** The lists of all the cells. */
  readonly edges: Uint32Array;
  /** For each cell, where its list starts, doubled: the lowest bit is a subclass's. One more entry ends the last list. */
  protected readonly cells: Uint32Array;
  protected readonly center: Vec3;
  protected readonly east: Vec3;
  protected readonly north: Vec3;
  protected readonly left: number;
  protected readonly bottom: number;
  protected readonly cellsPerUnit: number;
  protected readonly columns: number;
  protected readonly rows: number;
  /** The map as one matrix, from a direction to its depth, column and row. */
  private readonly axes = allocateDoubles(9);

  /** `cap` holds everything within `reach` of the edges. There will be about `room` cells, and up to twice that many listings. */
  constructor(
    protected readonly chains: Chains,
    cap: Cap,
    reach: number,
    room: number,
  ) {
    this.center = cap.center;
    this.east = cap.center.perpendicular();
    this.north = cap.center.cross(this.east);
    const stretch = 1 / Math.cos(cap.radius) ** 2;
    const margin = (reach + 4 * MINIMUM_RESOLUTION) * stretch;
    const { map, west, south, east, north, travel, widestBulge, bulgeArea } = this.draw();
    const padding = 1.1 * (margin + widestBulge * stretch);
    const [width, height] = [east - west + 2 * padding, north - south + 2 * padding];
    const cellCount = Math.min(room, MOST_CELLS);
    const cellSize = Math.max(
      Math.sqrt((width * height) / cellCount),
      Math.max(width, height) / cellCount,
      travel / (2 * room),
      Math.sqrt((bulgeArea * stretch) / (2 * room)),
      margin,
    );
    this.left = west - padding;
    this.bottom = south - padding;
    this.cellsPerUnit = 1 / cellSize;
    this.columns = Math.ceil(width / cellSize) | 0;
    this.rows = Math.ceil(height / cellSize) | 0;
    this.center.store(this.axes, 0);
    this.east.plus(this.center, -this.left).times(this.cellsPerUnit).store(this.axes, 1);
    this.north.plus(this.center, -this.bottom).times(this.cellsPerUnit).store(this.axes, 2);

    // Count each cell's edges, turn the counts into the ends of the lists, and fill each list from its end.
    this.cells = new Uint32Array(this.columns * this.rows + 1);
    this.listEdges(map, margin / cellSize, stretch / cellSize, undefined);
    this.edges = new Uint32Array(accumulate(this.cells) / 2);
    this.listEdges(map, margin / cellSize, stretch / cellSize, this.edges);
  }

  /** The angle across a cell in the middle of the map. */
  get cellAngle(): number {
    return 1 / this.cellsPerUnit;
  }

  /** The cell that holds the point, or −1 if the point is off the grid, and so out of reach. */
  cellAt({ x, y, z }: Vec3): number {
    const { axes } = this;
    const scale = 1 / (x * axes[0] + y * axes[1] + z * axes[2]);
    const column = (x * axes[3] + y * axes[4] + z * axes[5]) * scale;
    const row = (x * axes[6] + y * axes[7] + z * axes[8]) * scale;
    if (!(scale > 0 && column >= 0 && column < this.columns && row >= 0 && row < this.rows)) return -1;
    return (row | 0) * this.columns + (column | 0);
  }

  /** Where the cell's list starts in `edges`. The next cell's start is its end. */
  listStart(cell: number): number {
    return this.cells[cell] >> 1;
  }

  /**
   * Calls `visit` with stretches of `edges` that list every edge that meets the cap, until it returns true. Returns whether it
   * did, or nothing if the cap reaches too far round the planet for the map.
   */
  someEdgesNear({ center, radius }: Cap, visit: (from: number, to: number) => boolean): boolean | undefined {
    const { cellsPerUnit, columns } = this;
    const depth = center.dot(this.center);
    const x = center.dot(this.east) / depth;
    const y = center.dot(this.north) / depth;
    // The cap's image reaches farthest straight away from the middle of the map.
    const out = Math.sqrt(x * x + y * y);
    const tan = (radius + TOUCHING) / (1 - (radius * radius) / 2);
    if (!(depth > 0.1 && radius < 1 && out * tan < 0.9)) return undefined;
    const reach = (tan * (1 + out * out)) / (1 - out * tan);
    const cellOf = (place: number, count: number): number =>
      Math.floor(Math.max(-1, Math.min(place * cellsPerUnit, count))) | 0;
    const first = Math.max(0, cellOf(x - reach - this.left, columns));
    const last = Math.min(columns - 1, cellOf(x + reach - this.left, columns));
    const lastRow = Math.min(this.rows - 1, cellOf(y + reach - this.bottom, this.rows));
    for (let row = Math.max(0, cellOf(y - reach - this.bottom, this.rows)); row <= lastRow && first <= last; row++) {
      const from = this.listStart(row * columns + first);
      const to = this.listStart(row * columns + last + 1);
      if (from < to && visit(from, to)) return true;
    }
    return false;
  }

  private draw(): Drawing {
    const { center, east, north } = this;
    const { coords, starts, bulges } = this.chains;
    const map = new Float64Array((2 * coords.length) / 3);
    const drawing = {
      map,
      west: Infinity,
      south: Infinity,
      east: -Infinity,
      north: -Infinity,
      travel: Number.MIN_VALUE,
      widestBulge: Number.MIN_VALUE,
      bulgeArea: Number.MIN_VALUE,
    };
    for (let i = 0, chain = 0; 2 * i < map.length; i++) {
      const scale = 1 / (coords[3 * i] * center.x + coords[3 * i + 1] * center.y + coords[3 * i + 2] * center.z);
      const x = (coords[3 * i] * east.x + coords[3 * i + 1] * east.y + coords[3 * i + 2] * east.z) * scale;
      const y = (coords[3 * i] * north.x + coords[3 * i + 1] * north.y + coords[3 * i + 2] * north.z) * scale;
      map[2 * i] = x;
      map[2 * i + 1] = y;
      if (x < drawing.west) drawing.west = x;
      if (x > drawing.east) drawing.east = x;
      if (y < drawing.south) drawing.south = y;
      if (y > drawing.north) drawing.north = y;
      if (i === starts[chain]) {
        chain++;
        continue;
      }
      const length = Math.abs(x - map[2 * i - 2]) + Math.abs(y - map[2 * i - 1]);
      drawing.travel += length;
      if (!bulges) continue;
      drawing.widestBulge = Math.max(drawing.widestBulge, bulges[i - 1]);
      drawing.bulgeArea += 4 * bulges[i - 1] * length;
    }
    return drawing;
  }

  /** Goes through the cells within `reach` cells of each edge: counting, or with `edges`, filling. */
  private listEdges(map: Float64Array, reach: number, cellsPerAngle: number, edges: Uint32Array | undefined): void {
    const { cells, columns, left, bottom, cellsPerUnit } = this;
    const { starts, bulges } = this.chains;
    for (let edge = 0, chain = 1; 2 * edge + 2 < map.length; edge++) {
      if (edge + 1 === starts[chain]) {
        chain++;
        continue;
      }
      const margin = bulges ? reach + bulges[edge] * cellsPerAngle : reach;
      const low = 2 * (map[2 * edge + 1] <= map[2 * edge + 3] ? edge : edge + 1);
      const high = 4 * edge + 2 - low;
      const x = (map[low] - left) * cellsPerUnit;
      const y = (map[low + 1] - bottom) * cellsPerUnit;
      const run = (map[high] - map[low]) * cellsPerUnit;
      const rise = (map[high + 1] - map[low + 1]) * cellsPerUnit;
      for (let row = (y - margin) | 0, lastRow = (y + rise + margin) | 0; row <= lastRow; row++) {
        // The shares of the edge at which it enters and leaves the row. A short edge is taken whole.
        const enters = rise > 0.5 && row - margin > y ? (row - margin - y) / rise : 0;
        const leaves = rise > 0.5 && row + 1 + margin < y + rise ? (row + 1 + margin - y) / rise : 1;
        const last = row * columns + ((x + run * (run > 0 ? leaves : enters) + margin) | 0);
        for (let cell = row * columns + ((x + run * (run > 0 ? enters : leaves) - margin) | 0); cell <= last; cell++) {
          const end = cells[cell] + (edges ? -2 : 2);
          cells[cell] = end;
          if (edges) edges[end >> 1] = edge;
        }
      }
    }
  }
}

/** Turns counts into running totals, and returns the last. */
function accumulate(counts: Uint32Array): number {
  let total = 0;
  for (let i = 0; i < counts.length; i++) {
    total += counts[i];
    counts[i] = total;
  }
  return total;
}
