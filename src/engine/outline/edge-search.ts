import { temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { ArcTree } from './arc-tree.js';
import { BOX, BoxTree, boxesMeet, squaredGapToBox } from './box-tree.js';
import type { Chains } from './chains.js';
import type { ThickEdges } from './oriented-box.js';

/** Upright boxes are given up once each leaf meets more than this many others. */
const MOST_MEETINGS_EACH = 10;
const SPARE_MEETINGS = 200;
/** Up to this many edges are simply tried against each other. */
const FEW = 40;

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
  /** For each of the `ids` in turn. */
  private readonly boxes: Float64Array;
  private readonly upright: BoxTree | undefined;
  private readonly leafPairs: Int32Array | undefined;
  private readonly oriented: ArcTree | undefined;
  private skipsCorners = false;

  /** Edges are near if they may be within the chord `reach`. */
  constructor(
    private readonly edges: ThickEdges,
    private readonly ids: Int32Array,
    private readonly reach: number,
  ) {
    this.boxes = boxesOf(edges, ids, reach / 2 + ROUNDING);
    const tree = ids.length > FEW ? new BoxTree(this.boxes, ids.length) : undefined;
    this.leafPairs = tree?.meetingLeaves(MOST_MEETINGS_EACH * tree.runs.length + SPARE_MEETINGS);
    this.upright = this.leafPairs && tree;
    this.oriented = tree && !this.leafPairs ? new ArcTree(edges, new Uint32Array(ids)) : undefined;
  }

  /** Visits each near pair once. Returns whether the search was ended. */
  pairs(visitor: PairVisitor): boolean {
    const { upright, leafPairs, oriented, reach } = this;
    if (oriented)
      return oriented.ownPairs({ reach, visit: (a, b) => this.offer(Math.min(a, b), Math.max(a, b), visitor) });
    if (!(upright && leafPairs)) return this.visitSpans(0, this.ids.length, 0, this.ids.length, visitor);
    const { runs, links } = upright;
    for (let run = 0; run + 1 < runs.length; run++) {
      if (this.visitSpans(runs[run], runs[run + 1], runs[run], runs[run + 1], visitor)) return true;
    }
    for (let k = 0; k < leafPairs.length; k += 2) {
      const early = Math.min(~links[leafPairs[k]], ~links[leafPairs[k + 1]]);
      const late = Math.max(~links[leafPairs[k]], ~links[leafPairs[k + 1]]);
      const lateBox = BOX * leafPairs[~links[leafPairs[k]] === late ? k : k + 1];
      for (let item = runs[early]; item < runs[early + 1]; item++) {
        if (!boxesMeet(this.boxes, BOX * item, upright.boxes, lateBox)) continue;
        if (this.visitSpans(item, item + 1, runs[late], runs[late + 1], visitor)) return true;
      }
    }
    return false;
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

  /** Pairs each item of one span with the later ones of another. */
  private visitSpans(from: number, to: number, otherFrom: number, otherTo: number, visitor: PairVisitor): boolean {
    const { boxes, ids } = this;
    for (let a = from; a < to; a++) {
      const lowX = boxes[BOX * a];
      const lowY = boxes[BOX * a + 1];
      const lowZ = boxes[BOX * a + 2];
      const highX = boxes[BOX * a + 3];
      const highY = boxes[BOX * a + 4];
      const highZ = boxes[BOX * a + 5];
      for (let b = Math.max(otherFrom, a + 1), at = BOX * b; b < otherTo; b++, at += BOX) {
        // One branch is mispredicted less often than six.
        const below = +(boxes[at] <= highX) & +(boxes[at + 1] <= highY) & +(boxes[at + 2] <= highZ);
        const above = +(boxes[at + 3] >= lowX) & +(boxes[at + 4] >= lowY) & +(boxes[at + 5] >= lowZ);
        if (below & above && this.offer(ids[a], ids[b], visitor)) return true;
      }
    }
    return false;
  }

  private offer(first: number, second: number, visitor: PairVisitor): boolean {
    const { coords, stride } = this.edges;
    const i = first * stride;
    const j = second * stride;
    return (
      !(this.skipsCorners && (partAtCorner(coords, i, j) || partAtCorner(coords, j, i))) && visitor.visit(first, second)
    );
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
