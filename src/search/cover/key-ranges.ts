import { checkArray } from '../../util/checks.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { type CoveringCell, checkGrid, type Grid, type GridKey } from './grid.js';

/**
 * The keys from `min` to `max`, both included. Unless it is `inside` the shape, its rows must be checked one by one.
 *
 * @category Cell coverings
 */
export interface KeyRange<Key extends GridKey = GridKey> {
  min: Key;
  max: Key;
  inside: boolean;
}

const compare = (a: GridKey, b: GridKey): number => (a < b ? -1 : a > b ? 1 : 0);

/**
 * The keys of a covering's cells, as ranges that are sorted and disjoint. Neighbours with the same `inside` are merged.
 * The cells may come in any order. One that lies in another, as when coverings are joined, is absorbed by it.
 *
 * @category Cell coverings
 * @example
 * ```js
 * import { circle, cover, keyRanges, s2Grid } from 'spatial3d';
 *
 * const ranges = keyRanges(cover(circle([2.35, 48.86], 1000), s2Grid), s2Grid);
 * const key = s2Grid.key([2.35, 48.86]);
 * console.log(ranges.some(({ min, max }) => min <= key && key <= max)); // → true
 * ```
 */
export function keyRanges<Cell, Key extends GridKey>(
  covering: readonly CoveringCell<Cell>[],
  grid: Grid<Cell, Key>,
): KeyRange<Key>[] {
  checkArray(covering, 'The covering', '{ cell, inside }, as cover returns');
  checkGrid(grid);
  const ranges = Array.from(covering, (entry, i): KeyRange<Key> => {
    if (typeof entry?.inside !== 'boolean') {
      throw new InvalidGeoException(`Entry ${i} of the covering is ${describe(entry)}. Pass { cell, inside }.`);
    }
    const range = grid.range(entry.cell);
    if (!(range?.min <= range?.max)) {
      throw new InvalidGeoException(
        `The grid's range for the cell ${describe(entry.cell)} is ${describe(range)}. Return { min, max }, with min at most max.`,
      );
    }
    return { min: range.min, max: range.max, inside: entry.inside };
  });
  ranges.sort((a, b) => compare(a.min, b.min) || compare(b.max, a.max) || Number(b.inside) - Number(a.inside));

  const merged: KeyRange<Key>[] = [];
  for (const range of ranges) {
    const last = merged.at(-1);
    if (last && range.max <= last.max) continue;
    if (last?.inside === range.inside && grid.nextKey?.(last.max) === range.min) last.max = range.max;
    else merged.push(range);
  }
  return merged;
}
