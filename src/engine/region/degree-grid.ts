import { lengthened } from '../../util/arrays.js';
import { Spare } from '../../util/spare.js';
import { FULL_TURN } from '../math/angles.js';
import { Cap } from '../math/cap.js';
import { convertDegrees, fromDegrees, RADIANS_PER_DEGREE } from '../math/degrees.js';
import { NORTH, Vec3 } from '../math/vec3.js';
import {
  BoxScan,
  FIRST_BLOCK,
  FIRST_DOUBT,
  FOUND_DOUBT,
  FOUND_INSIDE,
  FOUND_OUTSIDE,
  UNSETTLED,
} from './degree-cells.js';
import type { LatLonExtent, Placement } from './region.js';
import { INSIDE, MIXED, OUTSIDE, type Region } from './region.js';

/** Where regions lie so thick that this is used up, the remaining cells are left unsettled. */
const TESTS_FOR_EACH_CELL = 12;

/** A block is 4 by 4 cells, in 64 bytes. */
const BLOCK_CELLS = 16;
const MOST_LEVELS = 4;
const FINEST = 4 ** MOST_LEVELS;
/** Dividing a cell costs about as much as a third of this many questions that it cannot answer. */
const MISSES_FOR_A_BLOCK = 12;
const BLOCKS_FOR_EACH_CELL = 1 / 2;
const FEWEST_BLOCKS = 2 ** 13;
const WELL_OUTSIDE = 1e-6;
/** In cells, and far more than any rounding. */
const HAIR = 0.05;

// No user code runs while this is in use.
const boxScan = new BoxScan();

const points = new Spare(Vec3.scratch);

/** `firstPart` at the longitude and latitude in x and y. They are copied before a user's shape can be asked. */
export function firstPartAt(region: Region, lonLat: Vec3): number {
  const point = points.borrow();
  const part = region.firstPart(convertDegrees(point.copy(lonLat)));
  points.giveBack(point);
  return part;
}

/** Columns and rows of cells: `cells` from `start` on, row by row. */
interface Sheet {
  readonly start: number;
  readonly columns: number;
  /** The south-west corner, and the size of a cell, in degrees. */
  readonly west: number;
  readonly south: number;
  readonly width: number;
  readonly height: number;
}

/**
 * A grid of longitude and latitude that says, for most positions, which part of a region is the first to hold them. Where it is
 * often asked and cannot say, it divides its cells.
 */
export class DegreeGrid {
  private cells: Int32Array;
  private used: number;
  private readonly mostCells: number;
  private readonly parts: readonly Region[];
  /** The longitude and latitude of a point of the region, in radians. */
  private readonly witness: { readonly x: number; readonly y: number };
  private readonly columns: number;
  private readonly rows: number;
  private readonly columnsPerDegree: number;
  private readonly rowsPerDegree: number;
  /** How many more times a region may be tested against a block. */
  private tests: number;
  private untilBlock = MISSES_FOR_A_BLOCK;
  /** Where the last glance fell, in the finest cells that there can be. The column is −1 if it found no cell. */
  private column = 0;
  private row = 0;

  /** About `count` cells, over a rectangle of degrees that holds the regions. */
  constructor(
    private readonly region: Region,
    private readonly west: number,
    private readonly south: number,
    width: number,
    height: number,
    count: number,
  ) {
    const aspect = (width * Math.cos((south + height / 2) * RADIANS_PER_DEGREE)) / height;
    this.columns = Math.min(count, Math.ceil(Math.sqrt(count * aspect))) | 0;
    this.rows = Math.ceil(count / this.columns) | 0;
    this.columnsPerDegree = this.columns / width;
    this.rowsPerDegree = this.rows / height;
    this.parts = region.parts;
    const point = this.parts.find(({ isEmpty }) => !isEmpty)?.componentPoints[0] ?? NORTH;
    this.witness = { x: point.longitude, y: point.latitude };
    this.used = this.columns * this.rows;
    this.mostCells = this.used + BLOCK_CELLS * Math.max(FEWEST_BLOCKS, BLOCKS_FOR_EACH_CELL * count);
    this.cells = new Int32Array(this.used).fill(-1);
    this.tests = TESTS_FOR_EACH_CELL * count + 16 * this.parts.length;
    const sheet = {
      start: 0,
      columns: this.columns,
      west,
      south,
      width: width / this.columns,
      height: height / this.rows,
    };
    this.fill(sheet, 0, 0, this.columns, this.rows, [...this.parts.keys()]);
  }

  /** Coarse grids close in on the region, and then the fine one is made. */
  static over(region: Region, count: number): DegreeGrid {
    const { center, radius } = region.cap.grown(1e-9);
    const [lon, lat, reach] = [center.longitude, center.latitude, radius].map((angle) => angle / RADIANS_PER_DEGREE);
    const aside =
      Math.abs(lat) + reach < 89 ? Math.asin(Math.sin(radius) / Math.cos(center.latitude)) / RADIANS_PER_DEGREE : 180;
    const [south, north] = [Math.max(-90, lat - reach), Math.min(90, lat + reach)];
    return new DegreeGrid(region, lon - aside, south, 2 * aside, north - south, 1024).cropped(count);
  }

  /** The first part that holds the longitude and latitude in x and y, or −1 for none. Anything less leaves it to `lookCloser`. */
  glance({ x, y }: Vec3): number {
    const east = x - this.west;
    const column = (east < 0 ? east + 360 : east >= 360 ? east - 360 : east) * this.columnsPerDegree;
    const row = (y - this.south) * this.rowsPerDegree;
    if (column >= 0 && column < this.columns && row >= 0 && row < this.rows) {
      this.column = (column * FINEST) | 0;
      this.row = (row * FINEST) | 0;
      return this.cells[(row | 0) * this.columns + (column | 0)];
    }
    // Rounding can push a place off the grid at a pole, or where the grid closes round the planet.
    if (east < 720 && column >= 0 && (column > this.columns + HAIR || row < -HAIR || row > this.rows + HAIR)) return -1;
    this.column = -1;
    return UNSETTLED;
  }

  /** The answer that the last glance could not give. It copies the place before any user code runs. */
  lookCloser(lonLat: Vec3): number {
    const { cells, column, row } = this;
    if (column < 0) return firstPartAt(this.region, lonLat);
    let shift = 2 * MOST_LEVELS;
    let cell = (row >> shift) * this.columns + (column >> shift);
    while (cells[cell] <= FIRST_BLOCK) {
      shift -= 2;
      cell = FIRST_BLOCK - cells[cell] + 4 * ((row >> shift) & 3) + ((column >> shift) & 3);
    }
    const answer = cells[cell];
    if (answer >= -1) return answer;
    const part =
      answer === UNSETTLED
        ? firstPartAt(this.region, lonLat)
        : firstPartAt(this.parts[FIRST_DOUBT - answer], lonLat) < 0
          ? -1
          : FIRST_DOUBT - answer;
    if (shift > 0 && this.used < this.mostCells && this.cells[cell] === answer && --this.untilBlock === 0)
      this.divide(cell, column >> shift, row >> shift, 2 ** shift / FINEST);
    return part;
  }

  /**
   * Where a box lies: INSIDE one part, OUTSIDE them all, or MIXED, which here promises a point of each kind. Nothing if the cells
   * cannot tell.
   */
  placeBox({ south, north, west, width }: LatLonExtent): Placement | undefined {
    const { columns, rows, columnsPerDegree, rowsPerDegree, cells } = this;
    const turned = west / RADIANS_PER_DEGREE - this.west;
    let east = turned - 360 * Math.floor(turned / 360);
    if (east * columnsPerDegree > columns + 1) east -= 360;
    const farEast = east + width / RADIANS_PER_DEGREE;
    if (!(farEast < 359.999)) return undefined;
    const left = Math.floor(Math.max(-2, east * columnsPerDegree) * FINEST) | 0;
    const right = Math.floor(Math.max(-2, Math.min(farEast * columnsPerDegree, columns + 2)) * FINEST) | 0;
    const bottom =
      Math.floor(Math.max(-2, Math.min((south / RADIANS_PER_DEGREE - this.south) * rowsPerDegree, rows + 2)) * FINEST) |
      0;
    const top =
      Math.floor(Math.max(-2, Math.min((north / RADIANS_PER_DEGREE - this.south) * rowsPerDegree, rows + 2)) * FINEST) |
      0;
    const scan = boxScan.start(left, bottom, right, top);
    // Off the grid is outside, but at its very edge rounding may have put a pole or a meridian there.
    const beyond = Math.max(-left, -bottom, right - columns * FINEST + 1, top - rows * FINEST + 1);
    if (beyond > 0) scan.found = beyond > FINEST ? FOUND_OUTSIDE : FOUND_DOUBT;
    scan.run(cells, columns, rows, 2 * MOST_LEVELS);
    if (scan.isMixed || scan.found === FOUND_INSIDE || scan.found === FOUND_OUTSIDE)
      return scan.isMixed ? MIXED : scan.found === FOUND_INSIDE ? INSIDE : OUTSIDE;
    // A box that the cells cannot place costs as much as a block does.
    if (scan.shift > 0 && this.used < this.mostCells && this.untilBlock > 0)
      this.divide(scan.cell, scan.column, scan.row, 2 ** scan.shift / FINEST);
    return undefined;
  }

  /** True only if the region has a point that is well outside the box. */
  reachesOutOf({ south, north, west, width }: LatLonExtent): boolean {
    const { x: lon, y: lat } = this.witness;
    const east = (((lon - west) % FULL_TURN) + FULL_TURN) % FULL_TURN;
    const isAside = Math.abs(lat) < 1.57 && east > width + WELL_OUTSIDE && east < FULL_TURN - WELL_OUTSIDE;
    return isAside || lat < south - WELL_OUTSIDE || lat > north + WELL_OUTSIDE;
  }

  /** The cell's `size` is a share of that of the top ones, and its column and row count cells of that size. */
  private divide(cell: number, column: number, row: number, size: number): void {
    const [width, height] = [size / this.columnsPerDegree, size / this.rowsPerDegree];
    const [west, south] = [this.west + column * width, this.south + row * height];
    const sheet = { start: this.used, columns: 4, west, south, width: width / 4, height: height / 4 };
    const answer = this.cells[cell];
    this.untilBlock = 0;
    if (this.used + BLOCK_CELLS > this.cells.length)
      this.cells = lengthened(
        this.cells,
        Math.ceil(Math.min(1.5 * this.used, this.mostCells)) + BLOCK_CELLS,
        (length) => new Int32Array(length),
      );
    this.used += BLOCK_CELLS;
    this.cells.fill(-1, sheet.start, this.used);
    this.tests = TESTS_FOR_EACH_CELL * BLOCK_CELLS;
    this.fill(
      sheet,
      0,
      0,
      4,
      4,
      answer === UNSETTLED ? this.region.idsNear(capOf(sheet, 0, 0, 4, 4)) : [FIRST_DOUBT - answer],
    );
    this.cells[cell] = FIRST_BLOCK - sheet.start;
    // A user's shape may have asked meanwhile, and then divided nothing.
    this.untilBlock = this.tests < 0 ? 100 * MISSES_FOR_A_BLOCK : MISSES_FOR_A_BLOCK;
  }

  private cropped(count: number): DegreeGrid {
    let [left, bottom, right, top] = [this.columns - 1, this.rows - 1, 0, 0];
    this.cells.forEach((answer, cell) => {
      if (answer === -1) return;
      const [column, row] = [cell % this.columns, Math.floor(cell / this.columns)];
      [left, bottom, right, top] = [
        Math.min(left, column),
        Math.min(bottom, row),
        Math.max(right, column),
        Math.max(top, row),
      ];
    });
    const [width, height] = [
      (Math.abs(right - left) + 1) / this.columnsPerDegree,
      (Math.abs(top - bottom) + 1) / this.rowsPerDegree,
    ];
    return new DegreeGrid(
      this.region,
      this.west + left / this.columnsPerDegree,
      this.south + bottom / this.rowsPerDegree,
      width,
      height,
      count,
    );
  }

  private settle(
    { start, columns }: Sheet,
    left: number,
    bottom: number,
    right: number,
    top: number,
    answer: number,
  ): void {
    for (let row = bottom; row < top; row++) {
      for (let column = left; column < right; column++) this.cells[start + row * columns + column] = answer;
    }
  }

  /** Settles a rectangle of cells, or else its quarters. `candidates` are the parts that may meet it. */
  private fill(
    sheet: Sheet,
    left: number,
    bottom: number,
    right: number,
    top: number,
    candidates: readonly number[],
  ): void {
    const cap = capOf(sheet, left, bottom, right, top);
    const near: number[] = [];
    this.tests -= candidates.length;
    for (const id of candidates) {
      const part = this.parts[id];
      if (part.cap.isClearOf(cap)) continue;
      const placement = part.cap.radius < cap.radius ? MIXED : part.place(cap);
      if (placement === INSIDE && near.length === 0) {
        this.settle(sheet, left, bottom, right, top, id);
        return;
      }
      if (placement === INSIDE || placement === MIXED) near.push(id);
      if (placement === INSIDE) break;
    }
    if (near.length === 0) return;
    if ((right - left === 1 && top - bottom === 1) || this.tests < 0) {
      this.settle(sheet, left, bottom, right, top, near.length === 1 ? FIRST_DOUBT - near[0] : UNSETTLED);
      return;
    }
    const [across, up] = [(left + right + 1) >> 1, (bottom + top + 1) >> 1];
    this.fill(sheet, left, bottom, across, up, near);
    if (across < right) this.fill(sheet, across, bottom, right, up, near);
    if (up < top) this.fill(sheet, left, up, across, top, near);
    if (across < right && up < top) this.fill(sheet, across, up, right, top, near);
  }
}

/** Holds a rectangle of cells. */
function capOf(sheet: Sheet, left: number, bottom: number, right: number, top: number): Cap {
  const south = sheet.south + bottom * sheet.height;
  const north = Math.min(90, sheet.south + top * sheet.height);
  const widest = south * north < 0 ? 1 : Math.cos(Math.min(Math.abs(south), Math.abs(north)) * RADIANS_PER_DEGREE);
  const width = (right - left) * sheet.width * widest;
  const center = fromDegrees(sheet.west + ((left + right) / 2) * sheet.width, (south + north) / 2);
  return new Cap(center, Math.min(Math.PI, (Math.sqrt(width ** 2 + (north - south) ** 2) / 2) * RADIANS_PER_DEGREE));
}
