import { describe, INSPECT, InvalidGeoException } from '../../util/errors.js';
import { NONE } from './key-lookup.js';
import { KeyTable } from './key-table.js';
import type { RTree } from './r-tree.js';

/** What a PointMap and a ShapeMap share with a Map. Keys are compared, and kept in order, in the same way. */
export abstract class SpatialMap<K, V> implements Iterable<[K, V]> {
  /** @internal */
  protected readonly $table: KeyTable<K> = new KeyTable();
  /** @internal Its items are the table's slots. */
  protected abstract readonly $tree: RTree;

  /** @internal */
  protected abstract $valueAt(slot: number): V;

  /** The number of entries. */
  get size(): number {
    return this.$table.size;
  }

  has(key: K): boolean {
    return this.$table.slotOf(key) !== NONE;
  }

  get(key: K): V | undefined {
    const slot = this.$table.slotOf(key);
    return slot === NONE ? undefined : this.$valueAt(slot);
  }

  /** Returns whether the key was there. */
  delete(key: K): boolean {
    const slot = this.$table.slotOf(key);
    if (slot !== NONE) this.$remove(slot);
    return slot !== NONE;
  }

  /** Deletes every entry, and gives their memory back. */
  clear(): void {
    this.$table.clear();
    this.$tree.clear();
  }

  keys(): IterableIterator<K> {
    return this.$table.walk((slot) => this.$table.keyAt(slot));
  }

  values(): IterableIterator<V> {
    return this.$table.walk((slot) => this.$valueAt(slot));
  }

  entries(): IterableIterator<[K, V]> {
    return this.$table.walk((slot) => [this.$table.keyAt(slot), this.$valueAt(slot)]);
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  forEach(visit: (value: V, key: K, map: this) => void, thisArg?: unknown): void {
    if (typeof visit !== 'function')
      throw new InvalidGeoException(`The callback is ${describe(visit)}. Pass a function of a value and its key.`);
    for (const [key, value] of this.entries()) visit.call(thisArg, value, key, this);
  }

  /** @internal What Node's `console.log` shows. */
  [INSPECT](): Map<K, V> {
    return Object.defineProperty(new Map(this), Symbol.toStringTag, { value: this.constructor.name });
  }

  /** @internal Adds the key or moves it, and returns its slot. */
  protected $place(key: K, box: Float64Array): number {
    let slot = this.$table.slotOf(key);
    if (slot === NONE) {
      slot = this.$table.add(key);
      this.$tree.add(slot, box);
    } else this.$tree.move(slot, box);
    return slot;
  }

  /** @internal */
  protected $remove(slot: number): void {
    this.$table.remove(slot);
    this.$tree.remove(slot);
  }
}

/** Sets the entries that a constructor was given. `noun` says what a value is. */
export function setAll<K, V>(
  map: { set(key: K, value: V): unknown },
  entries: Iterable<readonly [K, V]> | null | undefined,
  noun: string,
): void {
  if (entries === undefined || entries === null) return;
  if (typeof entries !== 'object' || typeof entries[Symbol.iterator] !== 'function')
    throw new InvalidGeoException(`The entries are ${describe(entries)}. Pass [key, ${noun}] pairs, or a Map.`);
  let count = 0;
  for (const entry of entries) {
    if (!Array.isArray(entry) || entry.length < 2)
      throw new InvalidGeoException(`Entry ${count} is ${describe(entry)}. Pass a pair: [key, ${noun}].`);
    map.set(entry[0], entry[1]);
    count++;
  }
}
