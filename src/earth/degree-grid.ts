import { Cap } from '../engine/math/cap.js';
import { fromDegrees, RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import type { Vec3 } from '../engine/math/vec3.js';
import { INSIDE, MIXED, type Region } from '../engine/region/region.js';

/** What `DegreeGrid.first` answers for a cell that an outline may pass through. */
export const UNSETTLED = -2;
/** A cell keeps its answer in 16 bits. */
export const MOST_REGIONS = 2 ** 15;

/** Where regions lie so thick that this is used up, the remaining cells are left unsettled. */
const TESTS_FOR_EACH_CELL = 12;

/** A grid of longitude and latitude that says, for most cells, which of some regions is the first to hold them. */
export class DegreeGrid {
  private readonly cells: Int16Array;
  private readonly columns: number;
  private readonly rows: number;
  private readonly columnsPerDegree: number;
  private readonly rowsPerDegree: number;
  /** How many more times a region may be tested against a block. */
  private tests: number;

  /** About `count` cells, over a rectangle of degrees that holds the regions. */
  constructor(
    private readonly regions: readonly Region[],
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
    this.cells = new Int16Array(this.columns * this.rows).fill(-1);
    this.tests = TESTS_FOR_EACH_CELL * count + 16 * regions.length;
    this.fill(0, 0, this.columns, this.rows, [...regions.keys()]);
  }

  /** Coarse grids close in on the regions, and then the fine one is made. */
  static over(regions: readonly Region[], count: number): DegreeGrid {
    const { center, radius } = Cap.enclosing(regions.map(({ cap }) => cap)).grown(1e-9);
    const [lon, lat, reach] = [center.longitude, center.latitude, radius].map((angle) => angle / RADIANS_PER_DEGREE);
    const aside =
      Math.abs(lat) + reach < 89 ? Math.asin(Math.sin(radius) / Math.cos(center.latitude)) / RADIANS_PER_DEGREE : 180;
    const [south, north] = [Math.max(-90, lat - reach), Math.min(90, lat + reach)];
    return new DegreeGrid(regions, lon - aside, south, 2 * aside, north - south, 1024).cropped(count);
  }

  /** The first region that holds the longitude and latitude in x and y; −1 for none; or UNSETTLED. */
  first({ x, y }: Vec3): number {
    const east = x - this.west;
    if (!(east > -360 && east < 720)) return UNSETTLED;
    const column = (east < 0 ? east + 360 : east >= 360 ? east - 360 : east) * this.columnsPerDegree;
    const row = (y - this.south) * this.rowsPerDegree;
    if (column < this.columns && row >= 0 && row < this.rows)
      return this.cells[(row | 0) * this.columns + (column | 0)];
    // Rounding can push a place off the grid at a pole, or where the grid closes round the planet.
    return column < this.columns + 1 && row > -1 && row < this.rows + 1 ? UNSETTLED : -1;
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
      this.regions,
      this.west + left / this.columnsPerDegree,
      this.south + bottom / this.rowsPerDegree,
      width,
      height,
      count,
    );
  }

  private settle(left: number, bottom: number, right: number, top: number, answer: number): void {
    for (let row = bottom; row < top; row++)
      this.cells.fill(answer, row * this.columns + left, row * this.columns + right);
  }

  /** Settles a block of cells, or else its halves. `candidates` are the regions that may meet it. */
  private fill(left: number, bottom: number, right: number, top: number, candidates: readonly number[]): void {
    const south = this.south + bottom / this.rowsPerDegree;
    const north = Math.min(90, this.south + top / this.rowsPerDegree);
    const widest = south * north < 0 ? 1 : Math.cos(Math.min(Math.abs(south), Math.abs(north)) * RADIANS_PER_DEGREE);
    const width = ((right - left) / this.columnsPerDegree) * widest;
    const center = fromDegrees(this.west + (left + right) / 2 / this.columnsPerDegree, (south + north) / 2);
    const cap = new Cap(
      center,
      Math.min(Math.PI, (Math.sqrt(width ** 2 + (north - south) ** 2) / 2) * RADIANS_PER_DEGREE),
    );

    const near: number[] = [];
    this.tests -= candidates.length;
    for (const id of candidates) {
      const region = this.regions[id];
      if (region.cap.isClearOf(cap)) continue;
      const placement = region.cap.radius < cap.radius ? MIXED : region.place(cap);
      if (placement === INSIDE && near.length === 0) {
        this.settle(left, bottom, right, top, id);
        return;
      }
      if (placement === INSIDE || placement === MIXED) near.push(id);
      if (placement === INSIDE) break;
    }
    if (near.length === 0) return;
    if ((right - left === 1 && top - bottom === 1) || this.tests < 0) {
      this.settle(left, bottom, right, top, UNSETTLED);
      return;
    }
    const [across, up] = [(left + right + 1) >> 1, (bottom + top + 1) >> 1];
    this.fill(left, bottom, across, up, near);
    if (across < right) this.fill(across, bottom, right, up, near);
    if (up < top) this.fill(left, up, across, top, near);
    if (across < right && up < top) this.fill(across, up, right, top, near);
  }
}
