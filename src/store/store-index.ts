import { type PlanetOptions, planetOf } from '../earth/planet.js';
import { type LonLat, lonLatOf, type Position } from '../earth/position.js';
import { contains } from '../earth/relations.js';
import { cover } from '../search/cover/cover.js';
import { keyRanges } from '../search/cover/key-ranges.js';
import { s2Grid } from '../search/cover/s2-grid.js';
import { type NearestOptions, readNearestOptions } from '../search/nearest-options.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { nearestRows } from './nearest.js';
import { type RangeStore, type StoreRow, scanRanges } from './range-store.js';
import { BATCH_ROWS, WriteQueue } from './write-queue.js';

/**
 * What `StoreIndex.nearest` may return, and the planet that it measures on.
 *
 * @category Stores
 */
export interface StoreNearestOptions extends Omit<NearestOptions, 'filter'>, PlanetOptions {
  /** Only those whose id passes. It runs in this process, so the rows that it drops are fetched too. */
  readonly filter?: (id: string) => boolean;
}

type Entry = readonly [id: string, position: Position];

/** The budget of a query's covering. */
const CELLS = 128;

/**
 * Positions by id, kept in a database, with exact answers for any shape. Any number of processes may share the store.
 * The writes of one index take effect in the order of their calls, and those made without waiting are sent together.
 *
 * @category Stores
 * @example
 * ```js
 * import { PGlite } from '@electric-sql/pglite';
 * import { circle } from 'spatial3d';
 * import { postgresStore, StoreIndex } from 'spatial3d/store';
 *
 * const db = new PGlite();
 * const places = new StoreIndex(postgresStore(db, { table: 'places' }));
 * await places.set('Paris', [2.35, 48.86]);
 * console.log(await places.within(circle([2, 49], 50_000))); // → [ { id: 'Paris', position: [ 2.35, 48.86 ] } ]
 * await db.close();
 * ```
 */
export class StoreIndex {
  private readonly writes: WriteQueue;

  constructor(private readonly store: RangeStore) {
    if (![store?.put, store?.delete, store?.scan].every((method) => typeof method === 'function')) {
      throw new InvalidGeoException(
        'The store lacks put, delete or scan. Pass postgresStore(client, { table }), redisStore(client, { name }) or your own RangeStore.',
      );
    }
    this.writes = new WriteQueue(store);
  }

  /** Adds a row, or moves it. If this rejects, the row is at its old position or its new one. */
  async set(id: string, position: Position): Promise<void> {
    await this.writes.set(checkId(id, 'The id'), storedForm(position, 'The position'));
  }

  /**
   * `set` for each `[id, position]`, in batches. It is no transaction: if it rejects, some rows may have been written.
   * An iterable is checked whole before any is written; an async iterable is read a batch at a time.
   */
  async setMany(entries: Iterable<Entry> | AsyncIterable<Entry>): Promise<void> {
    let rows = new Map<string, LonLat>();
    let count = 0;
    const add = (entry: Entry): void => {
      if (!Array.isArray(entry))
        throw new InvalidGeoException(`Entry ${count} is ${describe(entry)}. Pass [id, position].`);
      rows.set(checkId(entry[0], `The id of entry ${count}`), storedForm(entry[1], `The position of entry ${count}`));
      count++;
    };
    if (Symbol.iterator in Object(entries)) for (const entry of entries as Iterable<Entry>) add(entry);
    else if (Symbol.asyncIterator in Object(entries)) {
      for await (const entry of entries) {
        add(entry);
        if (rows.size < BATCH_ROWS) continue;
        await this.writes.setAll(rows);
        rows = new Map();
      }
    } else
      throw new InvalidGeoException(
        `The entries are ${describe(entries)}. Pass a Map, or any iterable of [id, position].`,
      );
    await this.writes.setAll(rows);
  }

  /** Removes a row. Gives whether there was one. */
  async delete(id: string): Promise<boolean> {
    return this.writes.delete(checkId(id, 'The id'));
  }

  /** The rows that the shape holds, each once, in no set order. The boundary is inside. */
  async within(shape: GeoShape): Promise<StoreRow[]> {
    const ranges = keyRanges(cover(shape, s2Grid, { maxCells: CELLS }), s2Grid);
    const lists = await scanRanges(this.store, ranges, Infinity);
    const byId = new Map<string, StoreRow>();
    for (const [i, rows] of lists.entries()) {
      for (const { id, position } of rows)
        if (ranges[i].inside || contains(shape, position)) byId.set(id, { id, position });
    }
    return [...byId.values()];
  }

  /** The rows nearest to a position, nearest first and then by id, with what `distance` gives for each. */
  async nearest(position: Position, options?: StoreNearestOptions): Promise<(StoreRow & { distance: number })[]> {
    const target = lonLatOf(position);
    const { k, maxDistance } = readNearestOptions(options as NearestOptions | undefined);
    const planet = planetOf(options);
    return k === 0 ? [] : nearestRows(this.store, { target, k, maxDistance, planet, filter: options?.filter });
  }
}

/** Databases keep text as UTF-8, which would make one id of two that differ in half a surrogate pair. */
function checkId(id: string, name: string): string {
  if (typeof id === 'string' && !/[\0\p{Surrogate}]/u.test(id)) return id;
  const cure = typeof id === 'string' ? 'Pass well-formed text with no NUL character.' : 'Pass a string.';
  throw new InvalidGeoException(`${name} is ${describe(id)}. ${cure}`);
}

/** Drivers write −0 as 0, and the key must be that of what they write. */
function storedForm(position: Position, name: string): LonLat {
  const [lon, lat] = lonLatOf(position, name);
  return [lon + 0, lat + 0];
}
