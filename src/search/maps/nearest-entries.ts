import FlatQueue from 'flatqueue';
import type { Cap } from '../../engine/math/cap.js';
import { BOX } from '../../engine/outline/box-tree.js';
import { angleToBox, capOfBox } from '../boxes.js';
import type { KeyedNeighbor, NearestLimits } from '../nearest-options.js';
import { Shortlist } from '../shortlist.js';
import { NONE } from './key-lookup.js';
import type { KeyTable } from './key-table.js';
import type { RTree } from './r-tree.js';
import type { TreeNode } from './tree-node.js';

// It is read before any user code runs.
const box = new Float64Array(BOX);

/** What the nearest entries are sought to. Its functions may run users' code. */
export interface Target {
  /** Holds all that is at distance 0. */
  readonly cap: Cap;
  /** No distance is less than its angle times this. */
  readonly metresPerRadian: number;
  /** At most the metres to anything in a cap. It is for distances that the cap and the angle bound badly. */
  readonly boundTo: ((cap: Cap) => number) | undefined;
  /** The metres to an entry; or, if that is over `limit`, any number that is. */
  measure(slot: number, limit: number): number;
}

/**
 * Hands out the slots of a map, by a lower bound of their distance. If the map changes between two of them, it starts again and
 * skips those that it has handed out. So each entry that is left alone comes once, and none that was added comes at all.
 */
class Cursor {
  /** Slots, and the complements of the ids of nodes. */
  private readonly queue = new FlatQueue<number>();
  private readonly firstNewSerial: number;
  private readonly taken: number[] = [];
  /** Slots that were taken ahead of time, last first. */
  private ahead: number[] = [];
  private version: number;
  private boundTo: Target['boundTo'];

  constructor(
    private readonly table: KeyTable<unknown>,
    private readonly tree: RTree,
    private readonly target: Target,
  ) {
    this.firstNewSerial = table.nextSerial;
    this.version = tree.version;
    this.boundTo = target.boundTo;
    this.queue.push(~tree.root.id, 0);
  }

  /** NONE once all that are left are beyond `limit` metres. */
  next(limit: number): number {
    for (;;) {
      let slot = this.ahead.pop() ?? this.pop(limit);
      if (slot === NONE && this.version !== this.tree.version) slot = this.restart(limit);
      if (slot === NONE || this.table.serialAt(slot) < this.firstNewSerial) return slot;
    }
  }

  private pop(limit: number, skipped?: Set<number>): number {
    const { queue, tree } = this;
    while (this.version === tree.version && queue.length > 0 && (queue.peekValue() as number) <= limit) {
      const bound = queue.peekValue() as number;
      const id = queue.pop() as number;
      if (id < 0) this.open(tree.nodes[~id], bound, limit);
      else if (this.table.serialAt(id) < this.firstNewSerial && !skipped?.has(id)) {
        this.taken.push(id);
        return id;
      }
    }
    return NONE;
  }

  private open(node: TreeNode, floor: number, limit: number): void {
    const { ids, start, end, height } = node;
    const { cap, metresPerRadian } = this.target;
    for (let entry = start; entry < end && this.version === this.tree.version; entry++) {
      let bound = Math.max(floor, (angleToBox(node.read(entry, box, 0), 0, cap.center) - cap.radius) * metresPerRadian);
      if (bound > limit) continue;
      const id = height > 0 ? ~ids[entry] : ids[entry];
      if (height > 0 && this.boundTo) {
        const around = capOfBox(box, 0);
        if (around) bound = Math.max(bound, this.boundTo(around));
      }
      this.queue.push(id, bound);
    }
  }

  /** Runs no user code, and takes as many slots again as it skips, so that a change after every slot costs little in all. */
  private restart(limit: number): number {
    const skipped = new Set(this.taken);
    this.boundTo = undefined;
    this.version = this.tree.version;
    this.queue.clear();
    this.queue.push(~this.tree.root.id, 0);
    for (let more = skipped.size; more >= 0; more--) if (this.pop(limit, skipped) === NONE) break;
    this.ahead = this.taken.slice(skipped.size).reverse();
    return this.ahead.pop() ?? NONE;
  }
}

/** Nearest first, and then in the order of the keys. */
export function nearestEntries<K>(
  table: KeyTable<K>,
  tree: RTree,
  { k, maxDistance, filter }: NearestLimits<K>,
  target: Target,
): KeyedNeighbor<K>[] {
  if (k === 0) return [];
  const cursor = new Cursor(table, tree, target);
  const list = new Shortlist(k, maxDistance, undefined);
  const keys = new Map<number, K>();
  for (let slot = cursor.next(list.limit); slot !== NONE; slot = cursor.next(list.limit)) {
    const key = table.keyAt(slot);
    const serial = table.serialAt(slot);
    if (filter && !(filter(key) && table.serialAt(slot) === serial)) continue;
    list.offered = target.measure(slot, list.limit);
    if (list.offered < Infinity && list.offer(serial)) keys.set(serial, key);
  }
  return list.finish().map(({ id, distance }) => ({ key: keys.get(id) as K, distance }));
}
