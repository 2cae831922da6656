import { checkOptions } from '../../earth/planet.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { MAX_COVERING_CELLS } from '../../util/limits.js';
import { placerOf, regionToCover } from './cell-placer.js';
import { CellTree } from './cell-tree.js';
import { type CoveringCell, checkGrid, type Grid } from './grid.js';

/**
 * How fine a covering may be.
 *
 * @category Cell coverings
 */
export interface CoverOptions {
  /** 64 by default, and a million at most. Exceeded only by a shape that meets more cells of `minLevel` than this. */
  readonly maxCells?: number;
  /** No cell is coarser than this level, whatever the budget. With an equal `maxLevel`, all cells are of that level. */
  readonly minLevel?: number;
  /** No cell is finer than this level. By default, the grid's finest. */
  readonly maxLevel?: number;
}

const DEFAULT_CELLS = 64;

/**
 * The cells of a grid that cover a shape of any planet, none inside another. Every cell that so much as touches the shape
 * is covered, and one that is marked `inside` holds only points of the shape.
 *
 * @category Cell coverings
 * @example
 * ```js
 * import { circle, cover, geohashGrid } from 'spatial3d';
 *
 * const cells = cover(circle([2.35, 48.86], 1000), geohashGrid, { maxLevel: 4 });
 * console.log(cells.map(({ cell }) => cell).join()); // → u09t,u09w
 * ```
 */
export function cover<Cell>(shape: GeoShape, grid: Grid<Cell>, options?: CoverOptions): CoveringCell<Cell>[] {
  const region = regionToCover(shape);
  checkGrid(grid);
  checkOptions(options, '{ maxCells: 64 }');
  const { maxCells = DEFAULT_CELLS, minLevel = grid.minLevel, maxLevel = grid.maxLevel } = options ?? {};
  checkWhole(maxCells, 1, MAX_COVERING_CELLS, 'maxCells', `from 1 to the limit of ${MAX_COVERING_CELLS}`);
  checkWhole(maxLevel, grid.minLevel, Infinity, 'maxLevel', `of at least ${grid.minLevel}, the grid's top level`);
  const finest = Math.min(maxLevel, grid.maxLevel);
  const limit = maxLevel < grid.maxLevel ? 'the maxLevel' : "the grid's finest level";
  checkWhole(minLevel, Math.min(0, grid.minLevel), finest, 'minLevel', `from ${grid.minLevel} to ${finest}, ${limit}`);
  return new CellTree(placerOf(region, grid), grid, maxCells, Math.max(minLevel, grid.minLevel), finest).covering();
}

function checkWhole(value: number, min: number, max: number, name: string, span: string): void {
  if (typeof value === 'number' && value >= min && value <= max && Math.floor(value) === value) return;
  throw new InvalidGeoException(`The option ${name} is ${describe(value)}. Pass a whole number ${span}.`);
}
