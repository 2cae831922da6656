import { IntList, temporaryInts } from '../../util/arrays.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { ArcTree } from './arc-tree.js';
import type { Chains } from './chains.js';
import { EdgeTree, visitNear } from './edge-tree.js';
import { edgesApart } from './edges.js';
import type { ThickEdges } from './oriented-box.js';

/** Upright boxes are given up once each leaf meets more than this many others. */
const MOST_MEETINGS_EACH = 11;
const SPARE_MEETINGS = 200;
/** Up to this many edges are simply tried against each other. */
const FEW = 40;
const BATCH = 512;
/** The cosine of 30°, and the squared chords up to which chords part about as their arcs do. */
const LEAST_SHARP = 0.866;
const LONGEST_CORNER = 0.1;

/** The ball round each edge of a leaf, as twice its centre and its radius. No visitor runs while they are in use. */
const balls = new Float64Array(4 * FEW);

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
  private readonly upright: EdgeTree | undefined;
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
    this.found = new IntList(Math.min(2 * ids.length, 2 * BATCH));
    const upright = ids.length > FEW ? new EdgeTree(edges, ids, reach / 2) : undefined;
    this.leafPairs = upright?.tree.meetingLeaves(MOST_MEETINGS_EACH * upright.starts.length + SPARE_MEETINGS);
    this.upright = this.leafPairs && upright;
    this.oriented = upright && !this.leafPairs ? new ArcTree(edges, new Uint32Array(ids)) : undefined;
  }

  /** Visits each near pair once. Returns whether the search was ended. */
  pairs(visitor: PairVisitor): boolean {
    const { upright, leafPairs, oriented, reach, ids } = this;
    if (oriented) return oriented.ownPairs({ reach, visit: (a, b) => !this.skips(a, b) && visitor.visit(a, b) });
    if (!(upright && leafPairs)) {
      this.gather(0, ids.length, 0, ids.length);
      return this.flush(visitor);
    }
    for (let k = 0; k < leafPairs.length; ) {
      k = this.gatherLeaves(upright.starts, leafPairs, k);
      if (this.flush(visitor)) return true;
    }
    return false;
  }

  /** As `pairs`, without most that only follow on: they go their own ways from their vertex, and so meet nowhere else. */
  meetings(visitor: PairVisitor): boolean {
    this.skipsCorners = true;
    return this.pairs(visitor);
  }

  /** Visits the edges near a point. */
  near(point: Vec3, visit: (id: number) => void): void {
    const { upright, oriented, reach, ids } = this;
    if (oriented) oriented.within(point, reach * reach, visit);
    else if (upright) upright.near(point, reach, visit);
    else visitNear(this.edges, ids, 0, ids.length, point, reach, visit);
  }

  /** Goes through the pairs of leaves from `from` on, until it has a batch. Returns where it stopped. */
  private gatherLeaves(starts: Int32Array, leafPairs: Int32Array, from: number): number {
    let k = from;
    for (; k < leafPairs.length && this.found.length <= BATCH; k += 2)
      this.gather(
        starts[leafPairs[k]],
        starts[leafPairs[k] + 1],
        starts[leafPairs[k + 1]],
        starts[leafPairs[k + 1] + 1],
      );
    return k;
  }

  /** Pairs those of `ids[from…to)` with those of a later range, or of the same one, whose balls meet. */
  private gather(from: number, to: number, otherFrom: number, otherTo: number): void {
    const { ids, reach, found } = this;
    const { coords, stride, bulges } = this.edges;
    for (let k = from; k < otherTo; k = k + 1 === to && to < otherFrom ? otherFrom : k + 1) {
      // An edge lies in the ball that has its chord as a diameter.
      const i = ids[k] * stride;
      const x = coords[i + 3] + coords[i];
      const y = coords[i + 4] + coords[i + 1];
      const z = coords[i + 5] + coords[i + 2];
      const dx = coords[i + 3] - coords[i];
      const dy = coords[i + 4] - coords[i + 1];
      const dz = coords[i + 5] - coords[i + 2];
      const radius = Math.sqrt(dx * dx + dy * dy + dz * dz) + reach + ROUNDING + (bulges ? 2 * bulges[ids[k]] : 0);
      const count = Math.min(k, to) - from;
      for (let other = 0, at = 0; other < count && k >= otherFrom; other++, at += 4) {
        const ax = balls[at] - x;
        const ay = balls[at + 1] - y;
        const az = balls[at + 2] - z;
        const most = balls[at + 3] + radius;
        if (ax * ax + ay * ay + az * az > most * most) continue;
        found.push(ids[from + other]);
        found.push(ids[k]);
      }
      balls[4 * count] = x;
      balls[4 * count + 1] = y;
      balls[4 * count + 2] = z;
      balls[4 * count + 3] = radius;
    }
  }

  /** Balls are loose, so most of their pairs are settled here, before a visitor has to aim at them. */
  private skips(a: number, b: number): boolean {
    const { coords, stride, bulges } = this.edges;
    const room = this.reach + ROUNDING + (bulges ? bulges[a] + bulges[b] : 0);
    const i = a * stride;
    const j = b * stride;
    // The offsets of the edge that leads into the other, if either does, and of that other.
    const early = coords[j] === coords[i + 3] && coords[j + 1] === coords[i + 4] ? i : j;
    const late = i + j - early;
    const x = coords[late];
    const y = coords[late + 1];
    const z = coords[late + 2];
    if (x !== coords[early + 3] || y !== coords[early + 4] || z !== coords[early + 5])
      return edgesApart(coords, i, coords, j, room);
    const ax = coords[early] - x;
    const ay = coords[early + 1] - y;
    const az = coords[early + 2] - z;
    const bx = coords[late + 3] - x;
    const by = coords[late + 4] - y;
    const bz = coords[late + 5] - z;
    const before = ax * ax + ay * ay + az * az;
    const after = bx * bx + by * by + bz * bz;
    const cos = (ax * bx + ay * by + az * bz) / Math.sqrt(before * after);
    // An obtuse corner is safe. So is any that is not sharp, between edges that are thin for their length.
    const areThin = before + after < LONGEST_CORNER && 50 * room < Math.sqrt(Math.min(before, after));
    return cos < (areThin ? LEAST_SHARP : -0.1) && this.skipsCorners;
  }

  /** Visiting in batches keeps the search's loops small, and so quick to compile. */
  private flush(visitor: PairVisitor): boolean {
    const { values } = this.found;
    const length = this.sift();
    for (let k = 0; k < length; k += 2) if (visitor.visit(values[k], values[k + 1])) return true;
    return false;
  }

  /** Empties the list of pairs, leaving those that are not skipped at its start. Returns where they end. */
  private sift(): number {
    const { values, length } = this.found;
    let kept = 0;
    for (let k = 0; k < length; k += 2) {
      values[kept] = values[k];
      values[kept + 1] = values[k + 1];
      if (!this.skips(values[k], values[k + 1])) kept += 2;
    }
    this.found.length = 0;
    return kept;
  }
}

/** The numbers of all the edges, ascending. They are for work that soon ends. */
export function edgeIdsOf({ starts, count, edgeCount }: Chains): Int32Array {
  const ids = temporaryInts(edgeCount);
  for (let chain = 0; chain < count; chain++) {
    for (let vertex = starts[chain]; vertex < starts[chain + 1] - 1; vertex++) ids[vertex - chain] = vertex;
  }
  return ids;
}
