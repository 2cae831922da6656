import type { Position } from '../../earth/position.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { describe, InvalidGeoException } from '../../util/errors.js';

/**
 * What a row is stored under. Keys are ordered by `<`.
 *
 * @category Cell coverings
 */
export type GridKey = string | number | bigint;

/**
 * A tree of cells over the globe, and a key for each position. Any object with these members will do.
 * A cell's range holds its children's ranges and no other keys. Its shape holds every position whose key is in its range.
 *
 * @category Cell coverings
 */
export interface Grid<Cell = unknown, Key extends GridKey = GridKey> {
  /** The level of the roots. Children are one level below their parent. */
  readonly minLevel: number;
  /** The level of the finest cells. */
  readonly maxLevel: number;
  /** The largest cells, which together cover the globe. */
  readonly roots: readonly Cell[];
  /** The cells that a cell divides into. */
  children(cell: Cell): readonly Cell[];
  /** The cell with its edges, as a shape of any planet. */
  shape(cell: Cell): GeoShape;
  /** The first and the last key of the cell. */
  range(cell: Cell): { min: Key; max: Key };
  /** The key to store with a row at a position in degrees. */
  key(
    position:
      | ArrayLike<number>
      | { readonly lat: number; readonly lon: number }
      | { readonly lat: number; readonly lng: number },
  ): Key;
  /** The key that follows, if there is one. Without this method, neighbouring ranges are not merged. */
  nextKey?(key: Key): Key | undefined;
}

/** The library's own grids have every member, and take every form of position. */
export interface BuiltInGrid<Key extends GridKey> extends Required<Grid<Key, Key>> {
  key(position: Position): Key;
}

/**
 * A cell of a covering. Unless it is `inside` the shape, its rows must be checked one by one.
 *
 * @category Cell coverings
 */
export interface CoveringCell<Cell = unknown> {
  cell: Cell;
  inside: boolean;
}

export function checkGrid(grid: Grid): void {
  const isGrid =
    Array.isArray(grid?.roots) &&
    [grid.minLevel, grid.maxLevel].every(Number.isInteger) &&
    [grid.children, grid.shape, grid.range, grid.key].every((method) => typeof method === 'function');
  if (isGrid) return;
  throw new InvalidGeoException(
    `The grid is ${describe(grid)}. Pass geohashGrid, tileGrid, s2Grid, or an object with whole numbers minLevel and maxLevel, an array roots, and methods children, shape, range and key.`,
  );
}

/** The finest cells of each built-in grid lie in this many rows, and as many columns: on the globe, or on a cube's face. */
export const AXIS_BITS = 30;
export const AXIS_CELLS = 1_073_741_824;

export const clampToAxis = (index: number): number => Math.max(0, Math.min(index, AXIS_CELLS - 1));
