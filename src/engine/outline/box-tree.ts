import { IntList, temporaryDoubles, temporaryInts, temporarySequence } from '../../util/arrays.js';
import { selectNth } from '../../util/select.js';
import type { Cap } from '../math/cap.js';
import { ROUNDING, TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';

/** A box is its least x, y and z, and then its greatest. */
export const BOX = 6;
const LONGEST_RUN = 8;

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

/** The first item of each run of neighbours that touch, and then the number of items. */
function findRuns(items: Float64Array, count: number): Int32Array {
  const starts = new IntList((count >> 2) + 2);
  for (let item = 0, first = 0; item < count; item++) {
    if (item > 0 && item - first < LONGEST_RUN && boxesMeet(items, BOX * item, items, BOX * (item - 1))) continue;
    first = item;
    starts.push(item);
  }
  starts.push(count);
  return starts.finish();
}

/**
 * A tree of upright boxes that costs little more than one pass. Edges in ring order are already clustered, so each leaf is a
 * run of neighbouring items, and only the runs are sorted. Long slanted edges side by side defeat it; `ArcTree` copes with those.
 */
export class BoxTree {
  /** The box of each node. A node's left child follows it. */
  boxes: Float64Array;
  /** For each node: its right child, or for a leaf the complement of its run's number. */
  links: Int32Array;
  /** Where each run starts among the items. The next one's start is its end. */
  runs: Int32Array;

  /** There must be an item. */
  constructor(
    readonly items: Float64Array,
    count: number,
  ) {
    this.runs = findRuns(items, count);
    const leaves = this.runs.length - 1;
    this.boxes = temporaryDoubles(BOX * (2 * leaves - 1));
    this.links = temporaryInts(2 * leaves - 1);
    this.build(0, this.boxRuns(), temporarySequence(leaves), temporaryDoubles(leaves), 0, leaves);
  }

  /** Makes the tree fit to be kept for long. */
  keep(): this {
    [this.boxes, this.links, this.runs] = [this.boxes.slice(), this.links.slice(), this.runs.slice()];
    return this;
  }

  /** Visits the items whose boxes meet the one at `at`, until `visit` returns true. Returns whether it did. */
  search(query: Float64Array, at: number, visit: (item: number) => boolean, node = 0): boolean {
    if (!boxesMeet(this.boxes, BOX * node, query, at)) return false;
    const link = this.links[node];
    if (link > 0) return this.search(query, at, visit, node + 1) || this.search(query, at, visit, link);
    for (let item = this.runs[~link]; item < this.runs[~link + 1]; item++) {
      if (boxesMeet(this.items, BOX * item, query, at) && visit(item)) return true;
    }
    return false;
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

  /** The pairs of two leaves whose boxes meet, interleaved; or nothing, as soon as there are over `most`. */
  meetingLeaves(most: number): Int32Array | undefined {
    const pairs = new IntList(2 * this.links.length);
    for (let node = 0; node < this.links.length; node++) {
      if (this.links[node] > 0 && !this.joinNodes(node + 1, this.links[node], pairs, 2 * most)) return undefined;
    }
    return pairs.finish();
  }

  private joinNodes(a: number, b: number, pairs: IntList, most: number): boolean {
    const { boxes, links } = this;
    if (!boxesMeet(boxes, BOX * a, boxes, BOX * b)) return true;
    if (links[a] < 0 && links[b] < 0) {
      pairs.push(a);
      pairs.push(b);
      return pairs.length <= most;
    }
    return (links[a] - a > links[b] - b && links[a] > 0) || links[b] < 0
      ? this.joinNodes(a + 1, b, pairs, most) && this.joinNodes(links[a], b, pairs, most)
      : this.joinNodes(a, b + 1, pairs, most) && this.joinNodes(a, links[b], pairs, most);
  }

  private boxRuns(): Float64Array {
    const { items, runs } = this;
    const boxes = temporaryDoubles(BOX * (runs.length - 1));
    for (let run = 0; run + 1 < runs.length; run++) {
      copyBox(boxes, BOX * run, items, BOX * runs[run]);
      for (let item = runs[run] + 1; item < runs[run + 1]; item++) growBox(boxes, BOX * run, items, BOX * item);
    }
    return boxes;
  }

  private build(
    node: number,
    leaves: Float64Array,
    order: Int32Array,
    keys: Float64Array,
    from: number,
    to: number,
  ): void {
    const { boxes, links } = this;
    if (to - from === 1) {
      copyBox(boxes, BOX * node, leaves, BOX * order[from]);
      links[node] = ~order[from];
      return;
    }
    const middle = (from + to) >> 1;
    if (to - from > 2) {
      rankAlongAxis(leaves, order, keys, from, to, widestAxis(leaves, order, from, to));
      selectNth(order, keys, from, to, middle);
    }
    links[node] = node + 2 * (middle - from);
    this.build(node + 1, leaves, order, keys, from, middle);
    this.build(links[node], leaves, order, keys, middle, to);
    copyBox(boxes, BOX * node, boxes, BOX * (node + 1));
    growBox(boxes, BOX * node, boxes, BOX * links[node]);
  }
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
