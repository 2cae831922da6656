import { checkOptions } from '../../earth/planet.js';
import { checkRange } from '../../util/checks.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import type { RangeStore } from '../range-store.js';
import { Throttle } from '../requests.js';
import { placeText, shardOfKey } from './layout.js';
import { moveRows } from './move.js';
import { scanShards } from './scan.js';
import { MOVE_WITHIN } from './scripts.js';
import { type RedisClient, Shards } from './shards.js';

/**
 * Where `redisStore` keeps its rows, and how it asks.
 *
 * @category Stores
 */
export interface RedisStoreOptions {
  /** The start of every key of the store. It may not hold braces. */
  readonly name: string;
  /** The most requests in flight. 32 by default. */
  readonly concurrency?: number;
  /** The milliseconds after which a request with no answer fails. 10,000 by default. */
  readonly timeout?: number;
}

/**
 * A store in Redis Cluster, or in one Redis, with rows spread over the nodes by cell. Moves that race or are cut off never
 * lose a row or repeat it, and a lost node makes a call reject.
 *
 * @category Stores
 * @example
 * ```js
 * import { Cluster } from 'ioredis';
 * import { redisStore, StoreIndex } from 'spatial3d/store';
 *
 * const cluster = new Cluster([{ host: '127.0.0.1', port: 7000 }], { lazyConnect: true });
 * export const vans = new StoreIndex(redisStore(cluster, { name: 'vans' }));
 * // Nothing is sent until the first call, such as vans.set('van 7', [2.35, 48.86]).
 * console.log(cluster.status); // → wait
 * ```
 */
export function redisStore(client: RedisClient, options: RedisStoreOptions): RangeStore {
  if (typeof client?.eval !== 'function')
    throw new InvalidGeoException('The client has no eval method. Pass a Cluster or a Redis of ioredis.');
  checkOptions(options, "{ name: 'places' }", ['concurrency', 'timeout']);
  const { name, concurrency = 32, timeout = 10_000 } = options ?? {};
  if (typeof name !== 'string' || !/^[^{}]+$/.test(name))
    throw new InvalidGeoException(`The option name is ${describe(name)}. Pass text without braces, such as 'places'.`);
  checkRange(timeout, 1, 2 ** 31 - 1, 'The option timeout', 'milliseconds, from 1 to 2³¹ − 1');
  const shards = new Shards(client, name, new Throttle(concurrency), timeout);

  return {
    async put(rows) {
      const moves = rows.map(({ id, key, position }) => ({
        id,
        target: { shard: shardOfKey(key), place: placeText(key, position) },
      }));
      // Most moves stay in their shard, and take this one step.
      const moved = await shards.run(
        MOVE_WITHIN,
        moves.map(({ id, target }) => [target.shard, id, target.place]),
      );
      await moveRows(
        shards,
        moves.filter((_, i) => !moved[i]),
      );
    },
    delete: (ids) =>
      moveRows(
        shards,
        ids.map((id) => ({ id })),
      ),
    scan: (ranges, limit) => scanShards(shards, ranges, limit),
  };
}
