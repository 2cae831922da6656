import { temporaryDoubles, temporaryInts, temporarySequence } from '../../util/arrays.js';
import { selectNth } from '../../util/select.js';
import type { Cap } from '../math/cap.js';
import { ROUNDING, TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';

/** A box is its least x, y and z, and then its greatest. */
export const BOX = 6;
const ITEMS_IN_A_LEAF = 8;
const LEAVES_IN_A_GROUP = 16;
const SAMPLES = 8;
const DEEPEST_PILE = 24;

export function boxesMeet(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  return (
    a[i] <= b[j + 3] &&
    b[j] <= a[i + 3] &&
    a[i + 1] <= b[j + 4] &&
    b[j + 1] <= a[i + 4] &&
    a[i + 2] <= b[j + 5] &&
    b[j + 2] <= a[i + 5]
  );
}

export function squaredGapToBox(boxes: Float64Array, at: number, { x, y, z }: Vec3): number {
  const dx = x < boxes[at] ? boxes[at] - x : x > boxes[at + 3] ? x - boxes[at + 3] : 0;
  const dy = y < boxes[at + 1] ? boxes[at + 1] - y : y > boxes[at + 4] ? y - boxes[at + 4] : 0;
  const dz = z < boxes[at + 2] ? boxes[at + 2] - z : z > boxes[at + 5] ? z - boxes[at + 5] : 0;
  return dx * dx + dy * dy + dz * dz;
}

export function copyBox(to: Float64Array, i: number, from: Float64Array, j: number): void {
  for (let k = 0; k < BOX; k++) to[i + k] = from[j + k];
}

export function growBox(to: Float64Array, i: number, from: Float64Array, j: number): void {
  for (let k = 0; k < 3; k++) {
    if (from[j + k] < to[i + k]) to[i + k] = from[j + k];
    if (from[j + k + 3] > to[i + k + 3]) to[i + k + 3] = from[j + k + 3];
  }
}

/** Runs of neighbouring boxes: the first of each and then the number of boxes; and the box round each. */
interface Runs {
  readonly starts: Int32Array;
  readonly boxes: Float64Array;
}

function runsOf(items: Float64Array, count: number, longest: number): Runs {
  if (longest === 1) return { starts: temporarySequence(count + 1), boxes: items };
  const starts = temporaryInts(count + 1);
  const boxes = temporaryDoubles(BOX * count);
  let runs = 0;
  for (; starts[runs] < count; runs++)
    starts[runs + 1] = fillRun(items, starts[runs], Math.min(starts[runs] + longest, count), boxes, BOX * runs);
  return { starts: starts.subarray(0, runs + 1), boxes };
}

/** Writes the box of the run that starts at `from`, and returns its end. It takes items for as long as each touches the last. */
function fillRun(items: Float64Array, from: number, to: number, boxes: Float64Array, at: number): number {
  let end = from + 1;
  copyBox(boxes, at, items, BOX * from);
  for (; end < to && boxesMeet(items, BOX * end, items, BOX * end - BOX); end++) growBox(boxes, at, items, BOX * end);
  return end;
}

/** Runs of the leaves, which are sorted as wholes. */
interface Groups extends Runs {
  readonly leafBoxes: Float64Array;
  readonly order: Int32Array;
  readonly keys: Float64Array;
}

function groupsOf(leaves: Runs, longest: number): Groups {
  const { starts, boxes } = runsOf(leaves.boxes, leaves.starts.length - 1, longest);
  const count = starts.length - 1;
  return { starts, boxes, leafBoxes: leaves.boxes, order: temporarySequence(count), keys: temporaryDoubles(count) };
}

/** Whether a sample of the boxes each meet many others, as those of a track's laps do. Only sorting single leaves parts those. */
function pileUp({ boxes, order: { length: count } }: Groups): boolean {
  let meetings = 0;
  for (let k = 0; k < SAMPLES && count > DEEPEST_PILE; k++) {
    const sample = BOX * Math.floor(((k + 0.5) * count) / SAMPLES);
    for (let at = 0; at < BOX * count; at += BOX) meetings += +boxesMeet(boxes, sample, boxes, at);
  }
  return meetings > DEEPEST_PILE * SAMPLES;
}

/**
 * A tree of upright boxes that costs little more than one pass. Items that come in order are mostly clustered already, so each leaf
 * is a run of neighbours, and only runs of leaves are sorted. Long slanted edges side by side defeat it; `ArcTree` copes with those.
 */
export class BoxTree {
  /** The box of each node. A node's left child follows it. */
  boxes: Float64Array;
  /** For each node: its right child, or for a leaf the complement of its run's number. */
  links: Int32Array;
  /** Where each run starts among the items. The next one's start is its end. */
  runs: Int32Array;

  /** Whether many items lie on top of each other, as in the laps of a track. */
  readonly isPiled: boolean;

  /** There must be an item. Items that are runs themselves want a leaf each. */
  constructor(
    public items: Float64Array,
    count: number,
    itemsInALeaf = ITEMS_IN_A_LEAF,
  ) {
    const leaves = runsOf(items, count, itemsInALeaf);
    this.runs = leaves.starts;
    this.links = temporaryInts(2 * this.runs.length - 3);
    this.boxes = temporaryDoubles(BOX * this.links.length);
    const groups = groupsOf(leaves, LEAVES_IN_A_GROUP);
    this.isPiled = pileUp(groups);
    const sorted = this.isPiled ? groupsOf(leaves, 1) : groups;
    this.linkGroups(0, sorted, 0, sorted.order.length);
  }

  /** Makes the tree fit to be kept for long. */
  keep(): this {
    this.items = this.items.slice();
    this.boxes = this.boxes.slice();
    this.links = this.links.slice();
    this.runs = this.runs.slice();
    return this;
  }

  /** Visits the items whose boxes are within the search's squared `limit` of the point, nearer ones tending to come first. */
  searchFrom(point: Vec3, search: { readonly limit: number; visit(item: number, point: Vec3): void }, node = 0): void {
    const { boxes, links, runs } = this;
    const link = links[node];
    if (link < 0) {
      for (let item = runs[~link]; item < runs[~link + 1]; item++) {
        if (squaredGapToBox(this.items, BOX * item, point) <= search.limit) search.visit(item, point);
      }
      return;
    }
    const left = squaredGapToBox(boxes, BOX * (node + 1), point);
    const right = squaredGapToBox(boxes, BOX * link, point);
    if ((left <= right ? left : right) <= search.limit) this.searchFrom(point, search, left <= right ? node + 1 : link);
    if ((left <= right ? right : left) <= search.limit) this.searchFrom(point, search, left <= right ? link : node + 1);
  }

  /** The numbers of the pairs of leaves whose boxes meet, each with itself too, interleaved; or nothing, as soon as there are over `most`. */
  meetingLeaves(most: number): Int32Array | undefined {
    // The first entry is where the pairs end.
    const pairs = temporaryInts(2 * most + 3).fill(1, 0, 1);
    return joinNodes(this.boxes, this.links, 0, 0, pairs) ? pairs.subarray(1, pairs[0]) : undefined;
  }

  /** Returns the first node after the subtree. */
  private linkGroups(node: number, groups: Groups, from: number, to: number): number {
    const { starts, boxes, order, keys } = groups;
    if (to - from === 1)
      return linkLeaves(this.boxes, this.links, groups.leafBoxes, node, starts[order[from]], starts[order[from] + 1]);
    const middle = (from + to) >> 1;
    if (to - from > 2) {
      rankAlongAxis(boxes, order, keys, from, to, widestAxis(boxes, order, from, to));
      selectNth(order, keys, from, to, middle);
    }
    this.links[node] = this.linkGroups(node + 1, groups, from, middle);
    const end = this.linkGroups(this.links[node], groups, middle, to);
    fitToChildren(this.boxes, node, this.links[node]);
    return end;
  }
}

/** Visits the items of a tree whose boxes meet another. */
export function searchBox(tree: BoxTree, box: Float64Array, visit: (item: number) => void, node = 0): void {
  if (!boxesMeet(tree.boxes, BOX * node, box, 0)) return;
  const link = tree.links[node];
  if (link > 0) {
    searchBox(tree, box, visit, node + 1);
    searchBox(tree, box, visit, link);
    return;
  }
  for (let item = tree.runs[~link]; item < tree.runs[~link + 1]; item++)
    if (boxesMeet(tree.items, BOX * item, box, 0)) visit(item);
}

/** As `linkGroups`, for leaves that stay in their order. */
function linkLeaves(
  boxes: Float64Array,
  links: Int32Array,
  leafBoxes: Float64Array,
  node: number,
  from: number,
  to: number,
): number {
  if (to - from === 1) {
    links[node] = ~from;
    copyBox(boxes, BOX * node, leafBoxes, BOX * from);
    return node + 1;
  }
  links[node] = linkLeaves(boxes, links, leafBoxes, node + 1, from, (from + to) >> 1);
  const end = linkLeaves(boxes, links, leafBoxes, links[node], (from + to) >> 1, to);
  fitToChildren(boxes, node, links[node]);
  return end;
}

function fitToChildren(boxes: Float64Array, node: number, right: number): void {
  copyBox(boxes, BOX * node, boxes, BOX * node + BOX);
  growBox(boxes, BOX * node, boxes, BOX * right);
}

/** Lists the pairs of leaves under two nodes, or under one. Returns false once the list is full. */
function joinNodes(boxes: Float64Array, links: Int32Array, a: number, b: number, pairs: Int32Array): boolean {
  if (a === b && links[a] > 0) {
    return (
      joinNodes(boxes, links, a + 1, a + 1, pairs) &&
      joinNodes(boxes, links, a + 1, links[a], pairs) &&
      joinNodes(boxes, links, links[a], links[a], pairs)
    );
  }
  if (!boxesMeet(boxes, BOX * a, boxes, BOX * b)) return true;
  if (links[a] < 0 && links[b] < 0) {
    // The earlier run comes first.
    pairs[pairs[0]++] = ~Math.max(links[a], links[b]);
    pairs[pairs[0]++] = ~Math.min(links[a], links[b]);
    return pairs[0] < pairs.length;
  }
  const splitsFirst = (links[a] - a > links[b] - b && links[a] > 0) || links[b] < 0;
  const parent = splitsFirst ? a : b;
  const other = splitsFirst ? b : a;
  return joinNodes(boxes, links, parent + 1, other, pairs) && joinNodes(boxes, links, links[parent], other, pairs);
}

function rankAlongAxis(
  boxes: Float64Array,
  order: Int32Array,
  keys: Float64Array,
  from: number,
  to: number,
  axis: number,
): void {
  for (let k = from; k < to; k++) keys[k] = boxes[BOX * order[k] + axis] + boxes[BOX * order[k] + axis + 3];
}

/** The axis along which a sample of the boxes' middles spreads farthest. */
function widestAxis(boxes: Float64Array, order: Int32Array, from: number, to: number): number {
  const step = ((to - from) >> 4) + 1;
  let widest = 0;
  for (let axis = 0, most = -1; axis < 3; axis++) {
    let low = Infinity;
    let high = -Infinity;
    for (let k = from; k < to; k += step) {
      const middle = boxes[BOX * order[k] + axis] + boxes[BOX * order[k] + axis + 3];
      if (middle < low) low = middle;
      if (middle > high) high = middle;
    }
    if (high - low <= most) continue;
    most = high - low;
    widest = axis;
  }
  return widest;
}

/** The least box round all that can touch the cap. */
export function setCapBox(boxes: Float64Array, at: number, { center, radius }: Cap): Float64Array {
  const reach = Math.min(radius + 2 * TOUCHING, Math.PI);
  const cos = Math.cos(reach);
  const sin = Math.sin(reach);
  const { x, y, z } = center;
  for (let axis = 0; axis < 3; axis++) {
    const along = axis === 0 ? x : axis === 1 ? y : z;
    const across = Math.sqrt(axis === 0 ? y * y + z * z : axis === 1 ? x * x + z * z : x * x + y * y);
    // A cap that holds an end of the axis reaches farthest there, and not on its rim.
    boxes[at + axis] = (-along >= cos - ROUNDING ? -1 : along * cos - across * sin) - ROUNDING;
    boxes[at + axis + 3] = (along >= cos - ROUNDING ? 1 : along * cos + across * sin) + ROUNDING;
  }
  return boxes;
}
