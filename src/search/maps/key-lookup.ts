import { IntColumn, ValueColumn } from './columns.js';

export const NONE = -1;

/** A Map of this many objects rehashes in well under a millisecond. Beyond that, each takes a fixed share of them all. */
const OBJECTS_IN_A_MAP = 4096;
const SHARE_IN_A_MAP = 1 / 32;

const BUCKETS_FOR_A_KEY = 2;

const bits = new DataView(new ArrayBuffer(8));

function mix(value: number): number {
  const once = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return (twice ^ (twice >>> 15)) & 0x3fffffff;
}

/** NONE for a key that is known only by its identity. */
function hashOf(key: unknown): number {
  if (typeof key === 'number') {
    if ((key | 0) === key || Number.isNaN(key)) return mix(key | 0);
    bits.setFloat64(0, key);
    return mix(mix(bits.getInt32(0)) ^ bits.getInt32(4));
  }
  if (typeof key === 'bigint') return hashOf(key.toString(32));
  if (typeof key !== 'string') return NONE;
  let hash = key.length;
  for (let i = 0; i < key.length; i++) hash = Math.imul(hash ^ key.charCodeAt(i), 0x01000193);
  return mix(hash);
}

/**
 * The slot of each key, with keys compared as a Map does. One large Map would rehash all its keys in a single call. Here text
 * and numbers use linear hashing, which splits two buckets for each key added; objects have no hash, and fill several small Maps.
 */
export class KeyLookup<K> {
  readonly keys = new ValueColumn<K>();
  /** For each slot: its key's hash, and then the next slot of its bucket. */
  private readonly links = new IntColumn();
  private readonly firsts = new IntColumn();
  private buckets = 1;
  /** The least power of two that is at least the number of buckets, less 1. */
  private mask = 0;
  private size = 0;
  private readonly objectMaps: Map<K, number>[] = [];

  constructor() {
    this.firsts.set(0, NONE);
  }

  slotOf(key: K): number {
    const hash = hashOf(key);
    if (hash === NONE) return this.objectMaps.find((map) => map.has(key))?.get(key) ?? NONE;
    const { links } = this;
    let slot = this.firsts.get(this.bucketOf(hash));
    for (; slot !== NONE; slot = links.get(2 * slot + 1)) {
      if (links.get(2 * slot) !== hash) continue;
      const other = this.keys.get(slot);
      if (other === key || Object.is(other, key)) break;
    }
    return slot;
  }

  /** The key must be new. */
  add(key: K, slot: number): void {
    const hash = hashOf(key);
    this.size++;
    this.keys.set(slot, key === 0 ? (0 as K) : key);
    this.links.set(2 * slot, hash);
    if (hash === NONE) {
      const room = Math.max(OBJECTS_IN_A_MAP, this.size * SHARE_IN_A_MAP);
      const open = this.objectMaps.find((map) => map.size < room);
      if (open) open.set(key, slot);
      else this.objectMaps.push(new Map([[key, slot]]));
      return;
    }
    this.link(slot);
    for (let i = 0; i < BUCKETS_FOR_A_KEY && BUCKETS_FOR_A_KEY * this.size > this.buckets; i++) this.addBucket();
  }

  remove(slot: number): void {
    const { links, firsts } = this;
    const key = this.keys.get(slot);
    const hash = links.get(2 * slot);
    this.size--;
    this.keys.set(slot, undefined);
    if (hash === NONE) {
      this.objectMaps.some((map) => map.delete(key));
      return;
    }
    const bucket = this.bucketOf(hash);
    let before = firsts.get(bucket);
    if (before === slot) {
      firsts.set(bucket, links.get(2 * slot + 1));
      return;
    }
    while (links.get(2 * before + 1) !== slot) before = links.get(2 * before + 1);
    links.set(2 * before + 1, links.get(2 * slot + 1));
  }

  private bucketOf(hash: number): number {
    const bucket = hash & this.mask;
    return bucket < this.buckets ? bucket : bucket & (this.mask >> 1);
  }

  private link(slot: number): void {
    const bucket = this.bucketOf(this.links.get(2 * slot));
    this.links.set(2 * slot + 1, this.firsts.get(bucket));
    this.firsts.set(bucket, slot);
  }

  private addBucket(): void {
    const added = this.buckets++;
    if (added > this.mask) this.mask = 2 * this.mask + 1;
    const split = added & (this.mask >> 1);
    let slot = this.firsts.get(split);
    this.firsts.set(split, NONE);
    this.firsts.set(added, NONE);
    while (slot !== NONE) {
      const next = this.links.get(2 * slot + 1);
      this.link(slot);
      slot = next;
    }
  }
}
