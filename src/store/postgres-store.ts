import { checkOptions } from '../earth/planet.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import type { RangeStore, StoreRow } from './range-store.js';
import { Throttle, untilDone } from './requests.js';

/**
 * A `Pool` or a `Client` of `pg`, or a `PGlite`.
 *
 * @category Stores
 */
export interface PostgresClient {
  query(text: string, values?: unknown[]): PromiseLike<{ rows: unknown[] }>;
}

/**
 * Where `postgresStore` keeps its rows.
 *
 * @category Stores
 */
export interface PostgresStoreOptions {
  /** The table's name, taken letter for letter. It is created on first use if it is not there. */
  readonly table: string;
  /** Its schema, which must exist. By default, the connection's search path decides. */
  readonly schema?: string;
  /** The most statements in flight: 8 on a `Pool` by default, and otherwise 1. */
  readonly concurrency?: number;
}

/** Postgres cuts longer names short without an error, which could make one table of two. */
const LONGEST_NAME = 63;

/**
 * A store in one table of plain Postgres. Each call is one statement, so it is atomic and sees one moment.
 *
 * @category Stores
 * @example
 * ```js
 * import { PGlite } from '@electric-sql/pglite';
 * import { postgresStore, StoreIndex } from 'spatial3d/store';
 *
 * const db = new PGlite();
 * await new StoreIndex(postgresStore(db, { table: 'places' })).set('Paris', [2.35, 48.86]);
 * console.log((await db.query('SELECT id, lat FROM places')).rows); // → [ { id: 'Paris', lat: 48.86 } ]
 * await db.close();
 * ```
 */
export function postgresStore(client: PostgresClient, options: PostgresStoreOptions): RangeStore {
  if (typeof client?.query !== 'function')
    throw new InvalidGeoException('The client has no query method. Pass a Pool or a Client of pg, or a PGlite.');
  checkOptions(options, "{ table: 'places' }", ['table', 'schema', 'concurrency']);
  const prefix = options?.schema === undefined ? '' : `${quoted(options.schema, 'schema')}.`;
  const table = prefix + quoted(options?.table, 'table');
  const sql = statementsFor(table);
  const throttle = new Throttle(options.concurrency ?? ('totalCount' in client ? 8 : 1));

  const send = async <Row>(text: string, ...values: unknown[]): Promise<Row[]> =>
    (await throttle.run(() => client.query(text, values))).rows as Row[];
  // Asking first lets a role that may only read, or a replica, use a table that is there.
  const open = untilDone(async () => {
    if ((await send('SELECT 1 WHERE to_regclass($1) IS NULL', table)).length > 0) await send(sql.create);
  });

  return {
    async put(rows) {
      await open();
      await send(
        sql.put,
        rows.map(({ id }) => id),
        rows.map(({ key }) => String(key)),
        rows.map(({ position }) => position[0]),
        rows.map(({ position }) => position[1]),
      );
    },

    async delete(ids) {
      await open();
      return (await send<{ id: string }>(sql.delete, ids)).map(({ id }) => id);
    },

    async scan(ranges, limit) {
      await open();
      const rows = await send<{ n: number; id: string; lon: number; lat: number }>(
        sql.scan,
        ranges.map(({ min }) => String(min)),
        ranges.map(({ max }) => String(max)),
        limit <= Number.MAX_SAFE_INTEGER ? limit : null,
      );
      const lists = ranges.map((): StoreRow[] => []);
      for (const { n, id, lon, lat } of rows) lists[n - 1].push({ id, position: [Number(lon), Number(lat)] });
      return lists;
    },
  };
}

function quoted(name: string, option: string): string {
  // Each byte of UTF-8 becomes one character or one escape.
  const isName =
    typeof name === 'string' &&
    /^[^\0\p{Surrogate}]+$/u.test(name) &&
    encodeURI(name).replace(/%../g, '%').length <= LONGEST_NAME;
  if (isName) return `"${name.replaceAll('"', '""')}"`;
  throw new InvalidGeoException(
    `The option ${option} is ${describe(name)}. Pass a name of 1 to ${LONGEST_NAME} bytes.`,
  );
}

function statementsFor(table: string): Record<'create' | 'put' | 'delete' | 'scan', string> {
  // One block, so that no table is left without its index. Of two processes that race to make it, one does nothing.
  const block = `BEGIN
    CREATE TABLE ${table} (id text PRIMARY KEY, key bigint NOT NULL, lon float8 NOT NULL, lat float8 NOT NULL);
    CREATE INDEX ON ${table} (key);
    EXCEPTION WHEN duplicate_table OR duplicate_object OR unique_violation THEN NULL; END`;
  return {
    create: `DO E'${block.replace(/['\\]/g, '$&$&')}'`,
    // Writers lock rows in one order, so that two batches cannot deadlock.
    put: `INSERT INTO ${table} (id, key, lon, lat)
      SELECT * FROM unnest($1::text[], $2::bigint[], $3::float8[], $4::float8[]) AS given (id, key, lon, lat)
      ORDER BY id COLLATE "C"
      ON CONFLICT (id) DO UPDATE SET key = excluded.key, lon = excluded.lon, lat = excluded.lat`,
    delete: `DELETE FROM ${table}
      WHERE id = ANY (ARRAY(SELECT id FROM ${table} WHERE id = ANY ($1::text[]) ORDER BY id COLLATE "C" FOR UPDATE))
      RETURNING id`,
    // The planner cannot know how narrow the ranges are, and guesses so many rows that it compiles the query, which takes
    // longer than running it. The test of least(), always true, makes it expect one range, and the LIMIT a tenth of its rows.
    scan: `SELECT n::integer, id, lon, lat
      FROM unnest($1::bigint[], $2::bigint[]) WITH ORDINALITY AS ranges (min, max, n),
      LATERAL (
        SELECT id, lon, lat FROM ${table} WHERE key BETWEEN ranges.min AND ranges.max ORDER BY key LIMIT (SELECT $3::bigint)
      ) AS found
      WHERE least(min, max) = min`,
  };
}
