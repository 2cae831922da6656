import { allocateDoubles } from '../../util/arrays.js';
import { selectNth } from '../../util/select.js';
import { Spare } from '../../util/spare.js';
import type { Arc } from '../arc/arc.js';
import { Nearest } from '../math/nearest.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { edgesApart } from './edges.js';
import {
  BOX_LENGTH,
  measureBetweenBoxes,
  measureToBoxes,
  orientBox,
  rankAlong,
  sizeToArcs,
  sizeToBoxes,
  type ThickEdges,
} from './oriented-box.js';

const LEAF_BITS = 3;
export const LEAF_SIZE: number = 1 << LEAF_BITS;

/** Something that can measure its arcs exactly. */
export interface ArcScanner {
  /** Offers each of the arcs `ids[from…to)` to `nearest`. */
  scan(ids: Uint32Array, from: number, to: number, point: Vec3, nearest: Nearest): void;
}

/** A visit to the pairs of arcs that may lie within a chord of each other, nearer ones tending to come first. */
export interface PairSearch {
  /** The chord. `visit` may shrink it. */
  reach: number;
  /** Returns true to end the search. */
  visit(first: number, second: number): boolean;
}

const leavesIn = (count: number): number => ((count - 1) >> LEAF_BITS) + 1;

/** Where the range of a node is divided between its children. */
export const middleOf = (from: number, to: number): number => from + (((leavesIn(to - from) + 1) >> 1) << LEAF_BITS);

/** The left child follows its parent, and the right one follows the whole left subtree. */
export const rightOf = (node: number, from: number, middle: number): number =>
  node + ((middle - from) >> (LEAF_BITS - 1));

/** A box over more arcs than this is sized to the boxes some levels below it, which is quicker and nearly as tight. */
const MOST_MEASURED = 64;
const SIZING_DEPTH = 5;

/** Adds the offsets of the boxes `depth` levels below a node, or of the leaves if they come sooner. */
function descendantsOf(node: number, from: number, to: number, depth: number, found: number[]): number[] {
  if (depth === 0 || to - from <= LEAF_SIZE) found.push(node * BOX_LENGTH);
  else {
    const middle = middleOf(from, to);
    descendantsOf(node + 1, from, middle, depth - 1, found);
    descendantsOf(rightOf(node, from, middle), middle, to, depth - 1, found);
  }
  return found;
}

export function thickEdgesOf(arcs: readonly Arc[]): ThickEdges {
  const coords = allocateDoubles(6 * arcs.length);
  const bulges = allocateDoubles(arcs.length);
  for (let i = 0; i < arcs.length; i++) {
    arcs[i].start.store(coords, 2 * i);
    arcs[i].end.store(coords, 2 * i + 1);
    bulges[i] = arcs[i].bulge;
  }
  return { coords, stride: 6, bulges };
}

const ONLY_ID = new Uint32Array(1);

/** Two slots for the distances to the children of the node in hand. They are read before the next descent. */
const gaps = new Float64Array(2);

/** The farther children that a search has yet to visit: each one's node and range, and its squared distance. */
const stacks = new Spare(() => ({ waiting: [0], waitingGaps: [0.5] }));

/**
 * A balanced tree of oriented boxes over one or more arcs, in two flat arrays. A node is a number and a range of `ids`;
 * nothing else is stored. Building takes O(n log n).
 */
export class ArcTree {
  readonly boxes: Float64Array;

  /** Takes over `ids` and reorders it. */
  constructor(
    readonly edges: ThickEdges,
    readonly ids: Uint32Array,
  ) {
    this.boxes = allocateDoubles((2 * leavesIn(ids.length) - 1) * BOX_LENGTH);
    this.build(0, 0, ids.length, ids.length > LEAF_SIZE ? new Float64Array(ids.length) : gaps);
  }

  /** Finds the arc nearest to the point, within the limit that `nearest` starts with; or, with `any`, some such arc. */
  nearest(scanner: ArcScanner, point: Vec3, nearest: Nearest, any: boolean): void {
    const stack = stacks.borrow();
    this.descend(scanner, point, nearest, any, stack.waiting, stack.waitingGaps);
    stacks.giveBack(stack);
  }

  /** Visits at least the arcs within a squared chord of the point. */
  within(point: Vec3, chordSquared: number, visit: (id: number) => void): void {
    const scan = (ids: Uint32Array, from: number, to: number): void => {
      for (let k = from; k < to; k++) visit(ids[k]);
    };
    this.nearest({ scan }, point, new Nearest().reset(chordSquared), false);
  }

  private descend(
    scanner: ArcScanner,
    point: Vec3,
    nearest: Nearest,
    any: boolean,
    waiting: number[],
    waitingGaps: number[],
  ): void {
    const { boxes, ids } = this;
    let count = 0;
    for (let node = 0, from = 0, to = ids.length; ; ) {
      if (to - from > LEAF_SIZE) {
        const middle = middleOf(from, to);
        const right = rightOf(node, from, middle);
        measureToBoxes(
          boxes,
          (node + 1) * BOX_LENGTH,
          right * BOX_LENGTH,
          point,
          node === 0 || nearest.limit > 0.01,
          gaps,
        );
        const leftGap = gaps[0];
        const rightGap = gaps[1];
        const goesLeft = leftGap <= rightGap;
        waitingGaps[count] = goesLeft ? rightGap : leftGap;
        waiting[3 * count] = goesLeft ? right : node + 1;
        waiting[3 * count + 1] = goesLeft ? middle : from;
        waiting[3 * count++ + 2] = goesLeft ? to : middle;
        node = goesLeft ? node + 1 : right;
        if (goesLeft) to = middle;
        else from = middle;
        if ((goesLeft ? leftGap : rightGap) <= nearest.limit) continue;
      } else {
        scanner.scan(ids, from, to, point, nearest);
        if (any && nearest.id >= 0) return;
      }
      do if (--count < 0) return;
      while (waitingGaps[count] > nearest.limit);
      node = waiting[3 * count];
      from = waiting[3 * count + 1];
      to = waiting[3 * count + 2];
    }
  }

  /** Visits pairs of an arc of this tree and an arc of `other`. Returns whether the search was ended. */
  pairs(other: ArcTree, search: PairSearch): boolean {
    return this.join(0, 0, this.ids.length, other, 0, 0, other.ids.length, search, false);
  }

  /** Visits each pair of two different arcs of this tree once. Returns whether the search was ended. */
  ownPairs(search: PairSearch, node = 0, from = 0, to: number = this.ids.length): boolean {
    if (to - from <= LEAF_SIZE) {
      for (let k = from + 1; k < to; k++) if (this.joinLeaves(from, k, this, k, k + 1, search, false)) return true;
      return false;
    }
    const middle = middleOf(from, to);
    const right = rightOf(node, from, middle);
    return (
      this.ownPairs(search, node + 1, from, middle) ||
      this.ownPairs(search, right, middle, to) ||
      this.join(node + 1, from, middle, this, right, middle, to, search, false)
    );
  }

  /** Visits the arcs near one arc, which is the second of each pair. Returns whether the search was ended. */
  near(arc: Arc, search: PairSearch): boolean {
    return this.pairs(new ArcTree(thickEdgesOf([arc]), ONLY_ID), search);
  }

  private build(node: number, from: number, to: number, keys: Float64Array): void {
    const { boxes, edges, ids } = this;
    const slab = node * BOX_LENGTH + orientBox(boxes, node * BOX_LENGTH, edges, ids, from, to);
    if (to - from > LEAF_SIZE) {
      const middle = middleOf(from, to);
      rankAlong(boxes, slab, edges, ids, from, to, keys);
      selectNth(ids, keys, from, to, middle);
      this.build(node + 1, from, middle, keys);
      this.build(rightOf(node, from, middle), middle, to, keys);
    }
    if (to - from <= MOST_MEASURED) sizeToArcs(boxes, node * BOX_LENGTH, edges, ids, from, to);
    else sizeToBoxes(boxes, node * BOX_LENGTH, descendantsOf(node, from, to, SIZING_DEPTH, []));
  }

  /** Descends the node with more arcs. `swapped` says that this tree's arcs are the search's second ones. */
  private join(
    node: number,
    from: number,
    to: number,
    other: ArcTree,
    otherNode: number,
    otherFrom: number,
    otherTo: number,
    search: PairSearch,
    swapped: boolean,
  ): boolean {
    if (to - from < otherTo - otherFrom) {
      return other.join(otherNode, otherFrom, otherTo, this, node, from, to, search, !swapped);
    }
    if (to - from <= LEAF_SIZE) return this.joinLeaves(from, to, other, otherFrom, otherTo, search, swapped);
    const middle = middleOf(from, to);
    const right = rightOf(node, from, middle);
    measureBetweenBoxes(this.boxes, (node + 1) * BOX_LENGTH, other.boxes, otherNode * BOX_LENGTH, gaps, 0);
    measureBetweenBoxes(this.boxes, right * BOX_LENGTH, other.boxes, otherNode * BOX_LENGTH, gaps, 1);
    const leftGap = Math.sqrt(gaps[0]);
    const rightGap = Math.sqrt(gaps[1]);
    for (let visit = 0, goLeft = leftGap <= rightGap; visit < 2; visit++, goLeft = !goLeft) {
      if ((goLeft ? leftGap : rightGap) > search.reach) return false;
      const child = goLeft ? node + 1 : right;
      if (
        this.join(
          child,
          goLeft ? from : middle,
          goLeft ? middle : to,
          other,
          otherNode,
          otherFrom,
          otherTo,
          search,
          swapped,
        )
      ) {
        return true;
      }
    }
    return false;
  }

  private joinLeaves(
    from: number,
    to: number,
    other: ArcTree,
    otherFrom: number,
    otherTo: number,
    search: PairSearch,
    swapped: boolean,
  ): boolean {
    const mine = this.edges;
    const theirs = other.edges;
    for (let k = from; k < to; k++) {
      const id = this.ids[k];
      for (let l = otherFrom; l < otherTo; l++) {
        const otherId = other.ids[l];
        const reach = search.reach + ROUNDING + (mine.bulges?.[id] ?? 0) + (theirs.bulges?.[otherId] ?? 0);
        if (edgesApart(mine.coords, id * mine.stride, theirs.coords, otherId * theirs.stride, reach)) continue;
        if (swapped ? search.visit(otherId, id) : search.visit(id, otherId)) return true;
      }
    }
    return false;
  }
}
