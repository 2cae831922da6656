import { IntList, temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { ArcTree } from './arc-tree.js';
import { BOX, BoxTree, boxesMeet, squaredGapToBox } from './box-tree.js';
import type { Chains } from './chains.js';
import type { ThickEdges } from './oriented-box.js';

/** Upright boxes are given up once each leaf meets more than this many others. */
const MOST_MEETINGS_EACH = 11;
const SPARE_MEETINGS = 200;
/** Up to this many edges are simply tried against each other. */
const FEW = 40;
const BATCH = 512;

/** The upright box of each of the edges `ids`, with `margin` all round. */
export function boxesOf({ coords, stride, bulges }: ThickEdges, ids: ArrayLike<number>, margin: number): Float64Array {
  const boxes = temporaryDoubles(BOX * ids.length);
  for (let k = 0; k < ids.length; k++) {
    const i = ids[k] * stride;
    const chordSquared =
      (coords[i + 3] - coords[i]) ** 2 + (coords[i + 4] - coords[i + 1]) ** 2 + (coords[i + 5] - coords[i + 2]) ** 2;
    // A great arc rises above its chord by at most a quarter of the chord's square.
    const pad = margin + chordSquared / 4 + (bulges ? bulges[ids[k]] : 0);
    for (let axis = 0; axis < 3; axis++) {
      const middle = (coords[i + axis] + coords[i + axis + 3]) / 2;
      const half = Math.abs(coords[i + axis] - coords[i + axis + 3]) / 2 + pad;
      boxes[BOX * k + axis] = middle - half;
      boxes[BOX * k + axis + 3] = middle + half;
    }
  }
  return boxes;
}

/** Takes pairs of edges. */
export interface PairVisitor {
  /** Returns true to end the search. */
  visit(first: number, second: number): boolean;
}

/**
 * Finds which of some edges come near each other, for one use. It tries upright boxes, which are cheap to build, and turns
 * to oriented ones only if those overlap too much.
 */
export class EdgeSearch {
  /** For each of the `ids` in turn. Once the search is over, the memory is free for other work. */
  readonly boxes: Float64Array;
  private readonly upright: BoxTree | undefined;
  private readonly leafPairs: Int32Array | undefined;
  private readonly oriented: ArcTree | undefined;
  private readonly found: IntList;
  private skipsCorners = false;

  /** Edges are near if they may be within the chord `reach`. */
  constructor(
    private readonly edges: ThickEdges,
    private readonly ids: Int32Array,
    private readonly reach: number,
  ) {
    this.found = new IntList(Math.min(ids.length, 2 * BATCH));
    this.boxes = boxesOf(edges, ids, reach / 2 + ROUNDING);
    const tree = ids.length > FEW ? new BoxTree(this.boxes, ids.length) : undefined;
    this.leafPairs = tree?.meetingLeaves(MOST_MEETINGS_EACH * tree.runs.length + SPARE_MEETINGS);
    this.upright = this.leafPairs && tree;
    this.oriented = tree && !this.leafPairs ? new ArcTree(edges, new Uint32Array(ids)) : undefined;
  }

  /** Visits each near pair once. Returns whether the search was ended. */
  pairs(visitor: PairVisitor): boolean {
    const { upright, leafPairs, oriented, reach, found } = this;
    if (oriented) return oriented.ownPairs({ reach, visit: (a, b) => this.keep(a, b) && this.flush(visitor) });
    if (!(upright && leafPairs))
      for (let item = 0; item < this.ids.length; item++) this.gather(item, item + 1, this.ids.length);
    else {
      for (let k = 0; k < leafPairs.length; ) {
        k = this.gatherLeaves(upright, leafPairs, k);
        if (found.length > BATCH && this.flush(visitor)) return true;
      }
    }
    return this.flush(visitor);
  }

  /** As `pairs`, without most neighbours: those that share a vertex and go their own ways from it, and so meet nowhere else. */
  meetings(visitor: PairVisitor): boolean {
    this.skipsCorners = true;
    return this.pairs(visitor);
  }

  /** Visits the edges near a point. */
  near(point: Vec3, visit: (id: number) => void): void {
    const { upright, oriented, reach, ids } = this;
    const search = { limit: reach * reach, visit: (item: number): void => visit(ids[item]) };
    if (oriented) oriented.within(point, search.limit, visit);
    else if (upright) upright.searchFrom(point, search);
    else
      for (let item = 0; item < ids.length; item++)
        if (squaredGapToBox(this.boxes, BOX * item, point) <= search.limit) visit(ids[item]);
  }

  /** Goes through the pairs of leaves from `from` on, until it has a batch. Returns where it stopped. */
  private gatherLeaves({ runs, links, boxes }: BoxTree, leafPairs: Int32Array, from: number): number {
    let k = from;
    for (; k < leafPairs.length && this.found.length <= BATCH; k += 2) {
      const early = ~links[leafPairs[k]];
      const late = ~links[leafPairs[k + 1]];
      for (let item = runs[early]; item < runs[early + 1]; item++) {
        if (early === late || boxesMeet(this.boxes, BOX * item, boxes, BOX * leafPairs[k + 1]))
          this.gather(item, Math.max(item + 1, runs[late]), runs[late + 1]);
      }
    }
    return k;
  }

  /** Pairs an item with those of `from…to`. */
  private gather(item: number, from: number, to: number): void {
    const { boxes, ids } = this;
    const lowX = boxes[BOX * item];
    const lowY = boxes[BOX * item + 1];
    const lowZ = boxes[BOX * item + 2];
    const highX = boxes[BOX * item + 3];
    const highY = boxes[BOX * item + 4];
    const highZ = boxes[BOX * item + 5];
    for (let other = from, at = BOX * from; other < to; other++, at += BOX) {
      // One branch is mispredicted less often than six.
      const below = +(boxes[at] <= highX) & +(boxes[at + 1] <= highY) & +(boxes[at + 2] <= highZ);
      const above = +(boxes[at + 3] >= lowX) & +(boxes[at + 4] >= lowY) & +(boxes[at + 5] >= lowZ);
      if (below & above) this.keep(ids[item], ids[other]);
    }
  }

  /** Returns false if the pair is skipped. */
  private keep(first: number, second: number): boolean {
    const { coords, stride } = this.edges;
    const i = Math.min(first, second) * stride;
    const j = Math.max(first, second) * stride;
    if (this.skipsCorners && partAtCorner(coords, i, j)) return false;
    this.found.push(first);
    this.found.push(second);
    return true;
  }

  /** Visiting in batches keeps the search's loops small, and so quick to compile. */
  private flush(visitor: PairVisitor): boolean {
    const { values, length } = this.found;
    this.found.length = 0;
    for (let k = 0; k < length; k += 2) if (visitor.visit(values[k], values[k + 1])) return true;
    return false;
  }
}

/** Whether the edge at the offset `j` starts where the one at `i` ends, and the two make an obtuse angle there. */
function partAtCorner(coords: Float64Array, i: number, j: number): boolean {
  const x = coords[j];
  const y = coords[j + 1];
  const z = coords[j + 2];
  if (x !== coords[i + 3] || y !== coords[i + 4] || z !== coords[i + 5]) return false;
  const ax = coords[i] - x;
  const ay = coords[i + 1] - y;
  const az = coords[i + 2] - z;
  const bx = coords[j + 3] - x;
  const by = coords[j + 4] - y;
  const bz = coords[j + 5] - z;
  const dot = ax * bx + ay * by + az * bz;
  return dot < 0 && dot * dot > 0.01 * (ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz);
}

/** The numbers of all the edges, ascending. They are for work that soon ends. */
export function edgeIdsOf({ starts, count, edgeCount }: Chains): Int32Array {
  const ids = temporaryInts(edgeCount);
  for (let chain = 0; chain < count; chain++) {
    for (let vertex = starts[chain]; vertex < starts[chain + 1] - 1; vertex++) ids[vertex - chain] = vertex;
  }
  return ids;
}
