import { PGlite } from '@electric-sql/pglite';
import { circle, InvalidGeoException } from 'spatial3d';
import { postgresStore, redisStore, StoreIndex } from 'spatial3d/store';
import { afterAll, describe, expect, it } from 'vitest';
import { byId, rowsOf, scanNearest, someCities, testContract, WORLD } from './contract.js';

/** A user's own store, which notes its calls. */
function mapStore() {
  const rows = new Map();
  const store = {
    calls: [],
    fetched: 0,
    async put(batch) {
      store.calls.push(`put ${batch.length}`);
      for (const row of batch) rows.set(row.id, row);
    },
    async delete(ids) {
      store.calls.push(`delete ${ids.length}`);
      return ids.filter((id) => rows.delete(id));
    },
    async scan(ranges, limit) {
      const all = [...rows.values()];
      const lists = ranges.map(({ min, max }) => all.filter(({ key }) => min <= key && key <= max).slice(0, limit));
      store.fetched += lists.flat().length;
      return lists;
    },
  };
  return store;
}

async function expectRejection(call, message) {
  const error = await (async () => call())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InvalidGeoException);
  expect(error.message).toMatch(message);
}

describe('on PGlite', () => {
  const db = new PGlite();
  afterAll(() => db.close());
  let tables = 0;
  testContract(() => postgresStore(db, { table: `t${tables++}` }), 20);

  it('takes the names of a table and a schema letter for letter', async () => {
    const [schema, table] = ['My.Schema', `a"b'c\\d $$ $1; DROP TABLE t0; --`];
    await db.exec(`CREATE SCHEMA "${schema}"`);
    await new StoreIndex(postgresStore(db, { schema, table })).set('a', [1, 2]);
    expect(await new StoreIndex(postgresStore(db, { schema, table })).within(WORLD)).toEqual([
      { id: 'a', position: [1, 2] },
    ]);
    const { rows } = await db.query('SELECT tablename FROM pg_indexes WHERE schemaname = $1', [schema]);
    expect(rows).toEqual([{ tablename: table }, { tablename: table }]);
  });

  it('reads a table of the documented layout', async () => {
    await db.exec(`CREATE TABLE old (id text PRIMARY KEY, key bigint NOT NULL, lon float8 NOT NULL, lat float8 NOT NULL);
      INSERT INTO old VALUES ('origin', 1152921504606846977, 0, 0)`);
    expect(await new StoreIndex(postgresStore(db, { table: 'old' })).within(circle([0, 0], 1))).toHaveLength(1);
  });

  it('rejects while its connection is lost, works afterwards, and bounds the statements in flight', async () => {
    let [isLost, flying, most] = [true, 0, 0];
    const query = async (...args) => {
      if (isLost) throw new Error('connection lost');
      most = Math.max(most, ++flying);
      return db.query(...args).finally(() => flying--);
    };
    const places = new StoreIndex(postgresStore({ query }, { table: 'flaky', concurrency: 3 }));
    for (const call of [places.set('a', [0, 0]), places.delete('a'), places.within(WORLD), places.nearest([0, 0])].map(
      (p) => p.catch(String),
    ))
      expect(await call).toMatch(/connection lost/);
    isLost = false;
    await places.set('a', [0, 0]);
    expect((await Promise.all(Array.from({ length: 20 }, () => places.within(WORLD)))).flat()).toHaveLength(20);
    expect(most).toBe(3);
  });
});

describe("on a user's store", () => {
  testContract(mapStore, 10);

  it('sends writes together, in batches of a bounded size', async () => {
    const store = mapStore();
    const places = new StoreIndex(store);
    const ids = Array.from({ length: 5000 }, (_, i) => String(i));
    await Promise.all([...ids.map((id) => places.set(id, [0, 0])), places.delete('1'), places.delete('2')]);
    await places.setMany(ids.map((id) => [id, [1, 1]]));
    await places.setMany(
      (async function* () {
        for (const id of ids) yield [id, [2, 2]];
      })(),
    );
    expect(store.calls.join()).toBe('put 4096,put 904,delete 2,put 4096,put 904,put 4096,put 904');
  });

  it('fetches few rows for the nearest, from a city and from mid-ocean', async () => {
    const [store, entries] = [mapStore(), someCities(6)];
    const places = new StoreIndex(store);
    await places.setMany(entries);
    for (const target of [
      [2.35, 48.86],
      [-35, 35],
      [-130, -50],
    ]) {
      store.fetched = 0;
      expect(await places.nearest(target, { k: 10 })).toEqual(scanNearest(entries, target, { k: 10 }));
      expect(store.fetched).toBeLessThan(entries.size / 20);
    }
  });

  it('shows once a row that a scan saw twice', async () => {
    const store = mapStore();
    const scan = async (...args) => (await store.scan(...args)).map((rows) => [...rows, ...rows]);
    const places = new StoreIndex({ ...store, scan });
    await places.setMany([
      ['a', [0, 0]],
      ['b', [1, 1]],
    ]);
    expect(byId(await places.within(WORLD))).toEqual(
      rowsOf([
        ['a', [0, 0]],
        ['b', [1, 1]],
      ]),
    );
    expect((await places.nearest([0, 0], { k: 2 })).map(({ id }) => id)).toEqual(['a', 'b']);
  });
});

it('refuses bad arguments, and then has written nothing', async () => {
  const store = mapStore();
  const places = new StoreIndex(store);
  const client = { query() {}, eval() {} };
  await expectRejection(() => new StoreIndex(client), /Pass postgresStore/);
  await expectRejection(() => places.set(7, [0, 0]), /The id is 7. Pass a string/);
  for (const id of ['a\0', '\ud800']) await expectRejection(() => places.delete(id), /well-formed/);
  await expectRejection(
    () =>
      places.setMany([
        ['a', [0, 0]],
        ['b', [0, 91]],
      ]),
    /position of entry 1/,
  );
  await expectRejection(() => places.setMany([{ id: 'a' }]), /Entry 0/);
  await expectRejection(() => places.setMany({ a: [0, 0] }), /Pass a Map/);
  await expectRejection(() => places.within([0, 0]), /Pass a shape/);
  await expectRejection(() => places.nearest([0, 0], { k: -1 }), /option k/);
  await expectRejection(() => new StoreIndex({ ...store, scan: async () => [] }).within(WORLD), /for each of the/);
  for (const table of [undefined, '', 'é'.repeat(32), 'a\0'])
    await expectRejection(() => postgresStore(client, { table }), /1 to 63 bytes/);
  await expectRejection(() => postgresStore(client, { table: 'a', concurrency: 0 }), /concurrency/);
  await expectRejection(() => postgresStore({}, { table: 'a' }), /no query method/);
  for (const name of [undefined, '', '{a}'])
    await expectRejection(() => redisStore(client, { name }), /without braces/);
  await expectRejection(() => redisStore(client, { name: 'a', timeout: -1 }), /timeout/);
  expect(store.calls).toEqual([]);
});
