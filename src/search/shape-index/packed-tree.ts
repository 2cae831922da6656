// A perfect tree of boxes in flat arrays. The children of node n are 2n and 2n + 1, and a node's items fill a run of slots.

import { BOX, boxesMeet, copyBox, growBox } from '../../engine/outline/box-tree.js';
import { sequence } from '../../util/arrays.js';
import { selectNth } from '../../util/select.js';

export const ROOT = 1;
const LEAF_SIZE = 8;

export interface PackedTree {
  readonly items: Float64Array;
  /** The box of each node, from the root on. */
  readonly nodes: Float64Array;
  /** The item in each slot. */
  readonly slots: Uint32Array;
  readonly firstLeaf: number;
}

export function countLeaves(items: number): number {
  let leaves = 1;
  while (leaves * LEAF_SIZE < items) leaves *= 2;
  return leaves;
}

/** The node's first slot in a tree of `items`; with `skip` 1, the slot after its last. */
export function slotOf(items: number, node: number, skip = 0): number {
  const width = 1 << (31 - Math.clz32(node));
  return Math.floor(((node - width + skip) / width) * items);
}

/** Splits the boxes at the median of their middles, along the axis on which those spread farthest. There must be a box. */
export function packTree(items: Float64Array): PackedTree {
  const count = items.length / BOX;
  const firstLeaf = countLeaves(count);
  const slots = sequence(count);
  const keys = new Float64Array(count);
  const nodes = new Float64Array(BOX * (2 * firstLeaf - 1));
  for (let node = ROOT; node < firstLeaf; node++) {
    const [from, to] = [slotOf(count, node), slotOf(count, node, 1)];
    const spreads = [0, 1, 2].map((axis) => setKeys(keys, items, slots, from, to, axis));
    setKeys(keys, items, slots, from, to, spreads.indexOf(Math.max(...spreads)));
    selectNth(slots, keys, from, to, slotOf(count, 2 * node + 1));
  }
  for (let node = 2 * firstLeaf - 1; node >= ROOT; node--) {
    const at = BOX * (node - ROOT);
    if (node < firstLeaf) {
      copyBox(nodes, at, nodes, BOX * (2 * node - ROOT));
      growBox(nodes, at, nodes, BOX * (2 * node + 1 - ROOT));
      continue;
    }
    const run = slots.subarray(slotOf(count, node), slotOf(count, node, 1));
    copyBox(nodes, at, items, BOX * run[0]);
    for (const item of run) growBox(nodes, at, items, BOX * item);
  }
  return { items, nodes, slots, firstLeaf };
}

/** Fills the keys of some slots, and returns how far they spread. */
function setKeys(
  keys: Float64Array,
  items: Float64Array,
  slots: Uint32Array,
  from: number,
  to: number,
  axis: number,
): number {
  let low = Infinity;
  let high = -Infinity;
  for (let slot = from; slot < to; slot++) {
    keys[slot] = items[BOX * slots[slot] + axis] + items[BOX * slots[slot] + axis + 3];
    low = Math.min(low, keys[slot]);
    high = Math.max(high, keys[slot]);
  }
  return high - low;
}

/** Appends the items whose boxes meet the box. */
export function gatherMeeting(tree: PackedTree, box: Float64Array, found: number[], node = ROOT): void {
  const { items, nodes, slots } = tree;
  if (!boxesMeet(nodes, BOX * (node - ROOT), box, 0)) return;
  if (node < tree.firstLeaf) {
    gatherMeeting(tree, box, found, 2 * node);
    gatherMeeting(tree, box, found, 2 * node + 1);
    return;
  }
  for (let slot = slotOf(slots.length, node), end = slotOf(slots.length, node, 1); slot < end; slot++) {
    if (boxesMeet(items, BOX * slots[slot], box, 0)) found.push(slots[slot]);
  }
}
