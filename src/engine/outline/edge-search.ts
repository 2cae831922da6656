import { temporaryDoubles } from '../../util/arrays.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { ArcTree } from './arc-tree.js';
import { BOX, BoxTree, boxesMeet } from './box-tree.js';
import type { ThickEdges } from './oriented-box.js';

/** Upright boxes are given up once each leaf meets more than this many others. */
const MOST_MEETINGS_EACH = 10;
const SPARE_MEETINGS = 200;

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
  private readonly upright: BoxTree | undefined;
  private readonly leafPairs: Int32Array | undefined;
  private readonly oriented: ArcTree | undefined;
  private readonly query = temporaryDoubles(BOX);

  /** Edges are near if they may be within the chord `reach`. */
  constructor(
    edges: ThickEdges,
    private readonly ids: Int32Array,
    private readonly reach: number,
  ) {
    const tree = ids.length > 0 ? new BoxTree(boxesOf(edges, ids, reach / 2 + ROUNDING), ids.length) : undefined;
    this.leafPairs = tree?.meetingLeaves(MOST_MEETINGS_EACH * tree.runs.length + SPARE_MEETINGS);
    this.upright = this.leafPairs && tree;
    this.oriented = tree && !this.leafPairs ? new ArcTree(edges, new Uint32Array(ids)) : undefined;
  }

  /** Visits each near pair once. Returns whether the search was ended. */
  pairs(visitor: PairVisitor): boolean {
    const { upright, leafPairs, oriented, reach } = this;
    if (!(upright && leafPairs)) return !!oriented?.ownPairs({ reach, visit: (a, b) => visitor.visit(a, b) });
    for (let run = 0; run + 1 < upright.runs.length; run++) if (this.visitRun(upright, run, visitor)) return true;
    for (let k = 0; k < leafPairs.length; k += 2) {
      if (this.visitLeaves(upright, leafPairs[k], leafPairs[k + 1], visitor)) return true;
    }
    return false;
  }

  /** Visits the edges near a point. */
  near(point: Vec3, visit: (id: number) => void): void {
    const { query, reach, ids } = this;
    const { x, y, z } = point;
    for (let k = 0; k < BOX; k++) query[k] = (k % 3 === 0 ? x : k % 3 === 1 ? y : z) + (k < 3 ? -reach : reach) / 2;
    this.upright?.search(query, 0, (item) => {
      visit(ids[item]);
      return false;
    });
    this.oriented?.within(point, reach * reach, visit);
  }

  private visitRun({ items, runs }: BoxTree, run: number, visitor: PairVisitor): boolean {
    const { ids } = this;
    for (let a = runs[run], end = runs[run + 1]; a < end; a++) {
      for (let b = a + 1; b < end; b++) {
        if (boxesMeet(items, BOX * a, items, BOX * b) && visitor.visit(ids[a], ids[b])) return true;
      }
    }
    return false;
  }

  private visitLeaves(
    { items, runs, links, boxes }: BoxTree,
    first: number,
    second: number,
    visitor: PairVisitor,
  ): boolean {
    const { ids } = this;
    const from = runs[~links[second]];
    const to = runs[~links[second] + 1];
    for (let a = runs[~links[first]], end = runs[~links[first] + 1]; a < end; a++) {
      if (!boxesMeet(items, BOX * a, boxes, BOX * second)) continue;
      for (let b = from; b < to; b++) {
        if (boxesMeet(items, BOX * a, items, BOX * b) && visitor.visit(ids[a], ids[b])) return true;
      }
    }
    return false;
  }
}
