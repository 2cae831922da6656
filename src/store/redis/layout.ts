// Which shard holds what, and how it is spelt. This is a stored format.
import type { LonLat } from '../../earth/position.js';
import type { StoreRange } from '../range-store.js';

/** Each is one hash slot. More would spread over more nodes, and take more requests for a batch or a large shape. */
export const SHARD_COUNT = 64;
export const ALL_SHARDS: readonly number[] = /* @__PURE__ */ Array.from({ length: SHARD_COUNT }, (_, shard) => shard);

/** Makes a key unsigned, and keeps its order. */
const OFFSET = 0x8000000000000000n;
/** The bits of a key below its S2 cell of level 4, which is about 600 km wide. Cells are dealt to the shards in turn. */
const BELOW_CELL = 53n;

const cellOf = (key: bigint): number => Number((key + OFFSET) >> BELOW_CELL);

export const shardOfKey = (key: bigint): number => cellOf(key) % SHARD_COUNT;

export function shardsOfRange({ min, max }: StoreRange): number[] {
  const first = cellOf(min);
  return ALL_SHARDS.slice(0, cellOf(max) - first + 1).map((step) => (first + step) % SHARD_COUNT);
}

/** The shard that knows where an id is: the top bits of the FNV-1a hash of its UTF-16 code units. */
export function homeOf(id: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < id.length; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193);
  return Math.floor(((hash >>> 0) / 2 ** 32) * SHARD_COUNT);
}

/** Sorts as the key does. */
export const keyText = (key: bigint): string => (key + OFFSET).toString(16).padStart(16, '0');

export const placeText = (key: bigint, [lon, lat]: LonLat): string => `${keyText(key)} ${lon} ${lat}`;

/** The first `count` words of a text, and then the rest of it, which as an id may hold spaces. */
export function wordsOf(text: string, count: number): string[] {
  const words = text.split(' ', count);
  words.push(text.slice(words.reduce((length, word) => length + word.length + 1, 0)));
  return words;
}

/** What the home of an id knows. */
export interface Home {
  /** The token of the claim that counts; empty if there is none. */
  readonly owner: string;
  /** The shard of each claim, by its token; empty for a deletion. */
  readonly claims: Readonly<Record<string, string>>;
}

/** The shard of a claim's entry, if it has one. */
export function shardOfClaim({ claims }: Home, token: string): number | undefined {
  return claims[token] ? Number(claims[token]) : undefined;
}
