import { setImmediate } from 'node:timers/promises';
import fc from 'fast-check';
import { Cluster } from 'ioredis';
import { circle } from 'spatial3d';
import { redisStore, StoreIndex } from 'spatial3d/store';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { someCities, testContract, testRaces, WORLD } from './contract.js';
import { redisNodes } from './servers.js';

const cluster = new Cluster(redisNodes.map(({ host, port }) => ({ host, port }))).on('error', () => {});
afterAll(() => cluster.disconnect());

let stores = 0;
const newName = () => `store${stores++}`;
const open = (name, options) => new StoreIndex(redisStore(cluster, { name, ...options }));
const keysByNode = (pattern) => Promise.all(cluster.nodes('master').map((node) => node.keys(pattern)));
const keysOf = async (pattern) => (await keysByNode(pattern)).flat();

/** An index, already open, whose requests go through `intercept(send, count, args)`. */
async function intercepted(name, intercept) {
  let count: number | undefined;
  const client = {
    eval: (...args) =>
      count === undefined ? cluster.eval(...args) : intercept(() => cluster.eval(...args), count++, args),
  };
  const places = new StoreIndex(redisStore(client, { name }));
  await places.within(circle([0, 0], 1));
  count = 0;
  return places;
}

/** As if the time for which retired entries are kept had passed. */
async function expireRetired(name) {
  for (const key of await keysOf(`${name}:*:retired`))
    for (const member of await cluster.zrange(key, 0, '-1')) await cluster.zadd(key, 0, member);
  await open(name).within(WORLD);
}

// The first two share a shard, and each of the others has its own.
const SPOTS = [
  [2.35, 48.86],
  [2.36, 48.87],
  [-74, 40.7],
  [151.2, -33.9],
  [28, -26.2],
];
const [PARIS, , NEW_YORK, SYDNEY] = SPOTS;

/** Where the row is, by separate queries that must agree with one of the whole world. */
async function placesOfRow(places) {
  const found = (await Promise.all(SPOTS.map((spot) => places.within(circle(spot, 10))))).flat();
  expect(await places.within(WORLD)).toEqual(found);
  return found.map(({ position }) => position);
}

describe('a store in Redis Cluster', () => {
  testContract(() => redisStore(cluster, { name: newName() }), 100);
  testRaces(() => redisStore(cluster, { name: 'races' }));

  it('spreads rows over the nodes, in batches, with a bounded number in flight', async () => {
    let [flying, most, requests] = [0, 0, 0];
    const places = await intercepted('spread', (send) => {
      most = Math.max(most, ++flying);
      requests++;
      return send().finally(() => flying--);
    });
    const entries = someCities(10);
    await places.setMany(entries);
    expect(requests).toBeLessThan(entries.size / 10);
    await Promise.all(Array.from({ length: 5 }, () => places.within(WORLD)));
    expect(most).toBe(32);
    for (const keys of await keysByNode('spread:*:rows')) {
      const sizes = await Promise.all(keys.map((key) => cluster.zcard(key)));
      expect(sizes.reduce((a, b) => a + b)).toBeGreaterThan(entries.size / 5);
    }
    requests = 0;
    await places.set(
      'c0',
      entries.get('c0').map((degrees) => degrees + 1e-4),
    );
    expect(requests).toBe(1);
  });

  it('reads and moves a row of format 1', async () => {
    for (let shard = 0; shard < 64; shard++) await cluster.hset(`golden:{${shard}}:meta`, { format: 1, token: 1 });
    await cluster.zadd('golden:{0}:rows', 0, '9000000000000001 0 0 a');
    await cluster.hset('golden:{0}:ids', 'a', '1 9000000000000001 0 0');
    await cluster.hset('golden:{57}:homes', 'a', '{"owner":"1","claims":{"1":"0"}}');
    const places = open('golden');
    expect(await places.within(circle([0, 0], 1))).toEqual([{ id: 'a', position: [0, 0] }]);
    await places.set('a', SYDNEY);
    expect(await placesOfRow(places)).toEqual([SYDNEY]);
    await cluster.hset('golden:{5}:meta', 'format', 2);
    await expect(open('golden').within(WORLD)).rejects.toThrow(/format 2/);
  });
});

describe('a write that is cut off', () => {
  it.each([
    ['an addition', undefined, NEW_YORK],
    ['a move', PARIS, NEW_YORK],
    ['a deletion', PARIS, undefined],
  ])(
    'before or after any request of %s leaves one row or the other, and nothing once it is deleted',
    async (_, from, to) => {
      const name = newName();
      const places = open(name);
      const seen = new Set();
      for (let step = 0, isDone = false; !isDone; step++) {
        if (from) await places.set('a', from);
        const victim = await intercepted(name, async (send, count) => {
          const reply = 2 * count < step ? await send() : undefined;
          if (2 * count + 2 > step) throw new Error('cut off');
          return reply;
        });
        isDone = await (to ? victim.set('a', to) : victim.delete('a')).then(
          () => true,
          () => false,
        );
        await expireRetired(name);
        const found = await placesOfRow(places);
        expect((isDone ? [to] : [from, to]).map((at) => (at ? [at] : []))).toContainEqual(found);
        seen.add(String(found));

        await places.set('a', SYDNEY);
        expect(await placesOfRow(places)).toEqual([SYDNEY]);
        await places.delete('a');
        await expireRetired(name);
        expect((await keysOf(`${name}:*`)).filter((key) => !key.endsWith(':meta'))).toEqual([]);
      }
      expect(seen.size).toBe(2);
    },
  );
});

/** Lets one request through at a time. The choices favour the latest, so that others stall for many steps. */
function takingTurns(choices) {
  const waiting = [];
  return {
    send: (send) => new Promise((resolve) => waiting.push(async () => resolve(await send()))),
    async drain() {
      for (await setImmediate(); waiting.length > 0; await setImmediate()) {
        const choice = choices.next().value;
        await waiting.splice(choice % 2 ? -1 : (choice >> 1) % waiting.length, 1)[0]();
      }
    },
  };
}

it('in any order of the requests of racing writes and a query, some cut off and some sent twice, the row is there once', async () => {
  const name = newName();
  const places = open(name);
  const arbWriter = fc.record({
    to: fc.option(fc.constantFrom(...SPOTS), { freq: 8 }),
    cutAt: fc.noBias(fc.nat(20)),
    repeatAt: fc.noBias(fc.nat(8)),
  });
  for (const spot of SPOTS) await places.set('a', spot);
  const busy = new Set(
    (await keysOf(`${name}:*`)).filter((key) => !key.endsWith(':meta')).map((key) => key.replace(/\w+$/, 'meta')),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.infiniteStream(fc.noBias(fc.nat())),
      fc.array(arbWriter, { minLength: 2, maxLength: 3 }),
      async (choices, writers) => {
        await places.set('a', PARIS);
        const turns = takingTurns(choices);
        const indexes = await Promise.all(
          writers.map(({ cutAt, repeatAt }) =>
            intercepted(name, async (send, count) => {
              if (count >= cutAt) throw new Error('cut off');
              // The copy may arrive before the request, or long after it.
              if (count === repeatAt) turns.send(send);
              return turns.send(send);
            }),
          ),
        );
        // Shards that never hold the row say at once that they are empty, or the query would nearly always end last.
        const reader = await intercepted(name, (send, _, args) => (busy.has(args[2]) ? turns.send(send) : [[[], []]]));
        const writes = writers.map(({ to }, i) => (to ? indexes[i].set('a', to) : indexes[i].delete('a')));
        const outcomes = Promise.allSettled(writes);
        const query = reader.within(WORLD);
        await turns.drain();

        const targets = writers.map(({ to }) => (to ? [to] : []));
        expect([[PARIS], ...targets]).toContainEqual((await query).map(({ position }) => position));
        const failures = (await outcomes).filter(({ status }) => status === 'rejected');
        for (const { reason } of failures) expect(reason.message).toBe('cut off');
        await expireRetired(name);
        expect(failures.length < writers.length ? targets : [[PARIS], ...targets]).toContainEqual(
          await placesOfRow(places),
        );
      },
    ),
    { seed: 1, numRuns: 200, endOnFailure: true },
  );
});

it('finds a row that moves from a shard not yet read to one already read', async () => {
  const name = newName();
  await open(name).set('a', PARIS);
  const [key] = await keysOf(`${name}:*:rows`);
  let others = 0;
  const client = {
    async eval(...args) {
      if (args.includes(key) && args[0].includes('ZRANGEBYLEX')) {
        await vi.waitUntil(() => others === 63);
        await open(name).set('a', SYDNEY);
      }
      const reply = await cluster.eval(...args);
      if (args[0].includes('ZRANGEBYLEX')) others++;
      return reply;
    },
  };
  expect(await new StoreIndex(redisStore(client, { name })).within(WORLD)).toEqual([{ id: 'a', position: SYDNEY }]);
});

it('rejects a query that outlasts the retired entries', async () => {
  const slow = await intercepted(newName(), (send) => {
    vi.setSystemTime(Date.now() + 31_000);
    return send();
  });
  await expect(slow.within(circle(PARIS, 1))).rejects.toThrow(/took over 30 s/);
  vi.useRealTimers();
});

// These come last, as they leave the cluster broken.
describe('a lost node gives an error, never a short answer', () => {
  const entries = someCities(100);
  const { port, pid } = redisNodes[2];

  it('when it comes back without its data', async () => {
    const places = open('emptied');
    await places.setMany(entries);
    await cluster
      .nodes('master')
      .find((node) => node.options.port === port)
      .flushall();
    for (const index of [places, open('emptied')])
      await expect(index.within(WORLD)).rejects.toThrow(/Redis has lost shard/);
  });

  it('when it hangs, until it wakes', async () => {
    await open('hung').setMany(entries);
    const places = open('hung', { timeout: 2000 });
    await places.within(WORLD);
    process.kill(pid, 'SIGSTOP');
    try {
      await expect(places.within(WORLD)).rejects.toThrow(/no answer in 2000 ms/);
    } finally {
      process.kill(pid, 'SIGCONT');
    }
    expect(await places.within(WORLD)).toHaveLength(entries.size);
  });

  it('when it is killed', async () => {
    const places = open('killed');
    await places.setMany(entries);
    process.kill(pid, 'SIGKILL');
    const calls = [places.within(WORLD), places.nearest([0, 0], { k: entries.size }), places.setMany(entries)];
    expect((await Promise.allSettled(calls)).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected']);
  });
});
