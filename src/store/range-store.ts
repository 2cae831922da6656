import type { LonLat } from '../earth/position.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/**
 * What a store keeps for an id.
 *
 * @category Stores
 */
export interface StoreRow {
  id: string;
  /** `[lon, lat]` in degrees, to the last digit. */
  position: LonLat;
}

/**
 * The keys from `min` to `max`, both included. A key is `s2Grid.key` of a position: a signed 64-bit integer.
 *
 * @category Stores
 */
export interface StoreRange {
  readonly min: bigint;
  readonly max: bigint;
}

/**
 * What a `StoreIndex` needs of a database: rows by id, found by ranges of their keys. A method that cannot finish must reject.
 *
 * @category Stores
 */
export interface RangeStore {
  /** Adds rows, or moves those that are there. Ids are distinct. A row that fails to move must stay where it was. */
  put(rows: readonly (StoreRow & { readonly key: bigint })[]): Promise<void>;
  /** Removes the rows of some distinct ids, and gives the ids that had one. */
  delete(ids: readonly string[]): Promise<readonly string[]>;
  /**
   * For each of some disjoint ranges, its rows in any order: all of them, or any `limit` or more. `limit` may be Infinity.
   * A row that moves between these ranges during the call must be given at least once, at a position that it had meanwhile.
   */
  scan(ranges: readonly StoreRange[], limit: number): Promise<readonly (readonly StoreRow[])[]>;
}

/** `scan`, held to its contract as far as that can be seen. */
export async function scanRanges(
  store: RangeStore,
  ranges: readonly StoreRange[],
  limit: number,
): Promise<readonly (readonly StoreRow[])[]> {
  if (ranges.length === 0) return [];
  const lists = await store.scan(ranges, limit);
  if (Array.isArray(lists) && lists.length === ranges.length && lists.every(Array.isArray)) return lists;
  throw new InvalidGeoException(
    `The store's scan gave ${describe(lists)}. Return an array of rows for each of the ${ranges.length} ranges.`,
  );
}
