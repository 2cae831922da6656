/**
 * Exact queries over positions that are kept in Postgres or Redis.
 *
 * @module spatial3d/store
 */

// Everything that is exported here is promised for good.

export { type PostgresClient, type PostgresStoreOptions, postgresStore } from './postgres-store.js';
export type { RangeStore, StoreRange, StoreRow } from './range-store.js';
export { type RedisStoreOptions, redisStore } from './redis/redis-store.js';
export type { RedisClient } from './redis/shards.js';
export { StoreIndex, type StoreNearestOptions } from './store-index.js';
