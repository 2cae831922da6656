import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import pg from 'pg';
import { circle, fromGeoJSON, fromWKB, toGeoJSON, toWKB } from 'spatial3d';
import { postgresStore, StoreIndex } from 'spatial3d/store';
import { arbShape } from 'spatial3d/testing';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { checkSample, samplesOf } from '../support/samples.js';
import { someCities, testContract, testRaces, WORLD } from './contract.js';
import { connectionString } from './servers.js';

const pool = new pg.Pool({ connectionString });
afterAll(() => pool.end());

describe('a store in PostgreSQL', () => {
  let tables = 0;
  testContract(() => postgresStore(pool, { table: `t${tables++}` }), 100);
  testRaces(() => postgresStore(pool, { table: 'races' }));

  it('makes one table with one index of keys, when many open it at once', async () => {
    await Promise.all(
      Array.from({ length: 10 }, () => new StoreIndex(postgresStore(pool, { table: 'rush' })).within(WORLD)),
    );
    expect((await pool.query("SELECT 1 FROM pg_indexes WHERE tablename = 'rush'")).rowCount).toBe(2);
  });

  it('scans by the index, at a cost that would not set off the JIT on a hundred times the rows', async () => {
    let plan: { 'Total Cost': number };
    const query = async (text, values) => {
      if (text.includes('LATERAL'))
        [{ Plan: plan }] = (await pool.query(`EXPLAIN (FORMAT JSON) ${text}`, values)).rows[0]['QUERY PLAN'];
      return pool.query(text, values);
    };
    const places = new StoreIndex(postgresStore({ query }, { table: 'large' }));
    await places.setMany(someCities(1));
    await pool.query('ANALYZE large');
    await places.within(circle([2, 48], 1e5));
    expect(JSON.stringify(plan)).not.toMatch(/Seq Scan/);
    expect(100 * plan['Total Cost']).toBeLessThan(
      Number((await pool.query('SHOW jit_above_cost')).rows[0].jit_above_cost),
    );
  });

  it('rejects when its connection is cut in the middle of a query or a move', async () => {
    const places = new StoreIndex(postgresStore(pool, { table: 'cut' }));
    await places.set('a', [1, 2]);
    for (const call of [(index) => index.within(WORLD), (index) => index.set('a', [100, -30])]) {
      const client = new pg.Client({ connectionString }).on('error', () => {});
      await client.connect();
      const victim = new StoreIndex(postgresStore(client, { table: 'cut' }));
      await victim.within(WORLD);
      const blocker = await pool.connect();
      await blocker.query('BEGIN; LOCK TABLE cut');
      const outcome = call(victim).then(() => 'answered', String);
      await pool.query('SELECT pg_terminate_backend($1, 10000)', [client.processID]);
      await blocker.query('ROLLBACK');
      blocker.release();
      expect(await outcome).toMatch(/terminat/i);
    }
    expect(await places.within(WORLD)).toEqual([{ id: 'a', position: [1, 2] }]);
  });
});

describe('PostGIS', () => {
  beforeAll(() => pool.query('CREATE EXTENSION postgis'));

  it('runs the recipe of the docs', async () => {
    const recipes = samplesOf('recipes', readFileSync('docs/recipes.md', 'utf8'));
    await checkSample(
      recipes.find(({ needsPostgres }) => needsPostgres),
      { POSTGRES_URL: connectionString },
    );
  });

  it('reads what toWKB writes, and writes it back in forms that fromWKB reads', async () => {
    const options = { tolerance: 1e4 };
    await fc.assert(
      fc.asyncProperty(arbShape(), fc.constantFrom(undefined, 4326), async (shape, srid) => {
        const bytes = toWKB(shape, { ...options, srid });
        const { rows } = await pool.query(
          `SELECT ST_SRID(g) AS srid, ST_AsEWKB(g) AS same, ST_AsGeoJSON(g, 100, 0) AS json,
            g AS hex, ST_AsBinary(ST_Force4D(g), 'XDR') AS iso, ST_AsEWKB(ST_Force3DM(g))::text AS text
          FROM ST_GeomFromEWKB($1) AS g`,
          [bytes],
        );
        const { same, json, hex, iso, text } = rows[0];
        expect([rows[0].srid, same.equals(bytes)]).toEqual([srid ?? 0, true]);
        expect(JSON.parse(json)).toEqual(JSON.parse(JSON.stringify(toGeoJSON(shape, options))));
        const wanted = toGeoJSON(fromGeoJSON(json), options);
        for (const form of [hex, iso, text]) expect(toGeoJSON(fromWKB(form), options)).toEqual(wanted);
      }),
      { seed: 1, numRuns: 100 },
    );
  });
});
