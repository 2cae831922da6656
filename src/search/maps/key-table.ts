import { DoubleColumn, IntColumn } from './columns.js';
import { KeyLookup, NONE } from './key-lookup.js';

/**
 * Keys in the order in which they were added. Each has a slot, a small number that is used again once the key is deleted, and a
 * serial, which is never used again. So a slot still has the key that it had earlier if its serial is below `nextSerial` of then.
 */
export class KeyTable<K> {
  size = 0;
  nextSerial = 0;
  private lookup = new KeyLookup<K>();
  private serials = new DoubleColumn();
  private befores = new IntColumn();
  /** Free slots are listed through this too. */
  private afters = new IntColumn();
  private first = NONE;
  private last = NONE;
  private firstFree = NONE;
  private slots = 0;

  slotOf(key: K): number {
    return this.lookup.slotOf(key);
  }

  keyAt(slot: number): K {
    return this.lookup.keys.get(slot);
  }

  /** Infinity for a slot that is not in use. */
  serialAt(slot: number): number {
    return slot >= 0 && slot < this.slots ? this.serials.get(slot) : Infinity;
  }

  /** The keys of those slots that have kept theirs since `nextSerial` was `then`, in the table's order. */
  keysInOrder(slots: readonly number[], then: number): K[] {
    const kept = slots.filter((slot) => this.serialAt(slot) < then);
    if (kept.length > 1) kept.sort((a, b) => this.serialAt(a) - this.serialAt(b));
    return kept.map((slot) => this.keyAt(slot));
  }

  /** The key must be new. Returns its slot. */
  add(key: K): number {
    const slot = this.firstFree === NONE ? this.slots++ : this.firstFree;
    if (slot === this.firstFree) this.firstFree = this.afters.get(slot);
    this.lookup.add(key, slot);
    this.serials.set(slot, this.nextSerial++);
    this.join(this.last, slot);
    this.join(slot, NONE);
    this.size++;
    return slot;
  }

  remove(slot: number): void {
    this.lookup.remove(slot);
    this.serials.set(slot, Infinity);
    this.join(this.befores.get(slot), this.afters.get(slot));
    this.afters.set(slot, this.firstFree);
    this.firstFree = slot;
    this.size--;
  }

  clear(): void {
    this.lookup = new KeyLookup();
    [this.serials, this.befores, this.afters] = [new DoubleColumn(), new IntColumn(), new IntColumn()];
    this.first = this.last = this.firstFree = NONE;
    this.size = this.slots = 0;
  }

  /** Reads each slot in order. As with a Map, keys that are deleted meanwhile are skipped, and those that are added are reached. */
  *walk<T>(read: (slot: number) => T): IterableIterator<T> {
    let slot = this.first;
    while (slot !== NONE) {
      const serial = this.serials.get(slot);
      const before = this.befores.get(slot);
      const after = this.afters.get(slot);
      const now = this.nextSerial;
      yield read(slot);
      if (this.serialAt(slot) < now) slot = this.afters.get(slot);
      else if (this.serialAt(after) < now) slot = after;
      else {
        slot = this.serialAt(before) < now ? before : this.first;
        while (this.serialAt(slot) < serial) slot = this.afters.get(slot);
      }
    }
  }

  private join(before: number, after: number): void {
    if (before === NONE) this.first = after;
    else this.afters.set(before, after);
    if (after === NONE) this.last = before;
    else this.befores.set(after, before);
  }
}
