import { temporaryInts } from '../../util/arrays.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { ArcTree } from './arc-tree.js';
import type { Chains } from './chains.js';
import { bulgeAt, EDGES_IN_A_LEAF, EdgeTree, NO_BULGES, visitNear } from './edge-tree.js';
import { edgesApart } from './edges.js';
import type { ThickEdges } from './oriented-box.js';

/** Upright boxes are given up once each leaf meets more than this many others. */
const MOST_MEETINGS_EACH = 11;
const SPARE_MEETINGS = 200;
/** Up to this many edges are simply tried against each other. */
const FEW = 40;
const ONE_LEAF = new Int32Array(2);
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

  /** Edges are near if they may be within the chord `reach`. */
  constructor(
    private readonly edges: ThickEdges,
    private readonly ids: Int32Array,
    private readonly reach: number,
  ) {
    const upright = ids.length > FEW ? new EdgeTree(edges, ids, reach / 2) : undefined;
    this.leafPairs = upright?.tree.meetingLeaves(MOST_MEETINGS_EACH * upright.starts.length + SPARE_MEETINGS);
    this.upright = this.leafPairs && upright;
    this.oriented = upright && !this.leafPairs ? new ArcTree(edges, new Uint32Array(ids)) : undefined;
  }

  /**
   * Visits each near pair once, and returns whether the search was ended. `skipsCorners` leaves out most that only follow on:
   * they go their own ways from their vertex, and so meet nowhere else.
   */
  meetings(visitor: PairVisitor, skipsCorners = true): boolean {
    const { upright, oriented, reach, ids } = this;
    const { coords, stride, bulges = NO_BULGES } = this.edges;
    if (oriented) {
      const visit = (a: number, b: number): boolean =>
        !areClear(coords, stride, bulges, a, b, reach, skipsCorners) && visitor.visit(a, b);
      return oriented.ownPairs({ reach, visit });
    }
    const starts = upright ? upright.starts : temporaryInts(2).fill(ids.length, 1);
    const leafPairs = this.leafPairs ?? ONE_LEAF;
    const found = temporaryInts(upright ? 2 * EDGES_IN_A_LEAF ** 2 : ids.length * ids.length);
    for (let k = 0; k < leafPairs.length; k += 2) {
      const count = pairLeaves(
        coords,
        stride,
        bulges,
        ids,
        starts,
        leafPairs[k],
        leafPairs[k + 1],
        reach,
        skipsCorners,
        found,
      );
      for (let i = 0; i < count; i += 2) if (visitor.visit(found[i], found[i + 1])) return true;
    }
    return false;
  }

  /** Visits the edges near a point. */
  near(point: Vec3, visit: (id: number) => void): void {
    const { upright, oriented, reach, ids } = this;
    if (oriented) oriented.within(point, reach * reach, visit);
    else if (upright) upright.near(point, reach, visit);
    else visitNear(this.edges, ids, 0, ids.length, point, reach, visit);
  }
}

// These take bare arrays: code that is compiled for an object's layout is thrown away when the last such object is collected.

/** Writes the near pairs of an edge of one leaf and one of a later leaf, or of the same, into `found`. Returns where they end. */
function pairLeaves(
  coords: Float64Array,
  stride: number,
  bulges: Float64Array,
  ids: Int32Array,
  starts: Int32Array,
  leaf: number,
  laterLeaf: number,
  reach: number,
  skipsCorners: boolean,
  found: Int32Array,
): number {
  const from = starts[leaf];
  const to = starts[leaf + 1];
  const laterFrom = starts[laterLeaf];
  let end = 0;
  for (let k = from; k < starts[laterLeaf + 1]; k = k + 1 === to && to < laterFrom ? laterFrom : k + 1) {
    // An edge lies in the ball that has its chord as a diameter.
    const i = ids[k] * stride;
    const x = coords[i + 3] + coords[i];
    const y = coords[i + 4] + coords[i + 1];
    const z = coords[i + 5] + coords[i + 2];
    const dx = coords[i + 3] - coords[i];
    const dy = coords[i + 4] - coords[i + 1];
    const dz = coords[i + 5] - coords[i + 2];
    const radius = Math.sqrt(dx * dx + dy * dy + dz * dz) + reach + ROUNDING + 2 * bulgeAt(bulges, ids[k]);
    const count = Math.min(k, to) - from;
    for (let other = 0, at = 0; other < count && k >= laterFrom; other++, at += 4) {
      const ax = balls[at] - x;
      const ay = balls[at + 1] - y;
      const az = balls[at + 2] - z;
      const most = balls[at + 3] + radius;
      if (ax * ax + ay * ay + az * az > most * most) continue;
      found[end] = ids[from + other];
      found[end + 1] = ids[k];
      end += 2 - 2 * +areClear(coords, stride, bulges, found[end], ids[k], reach, skipsCorners);
    }
    balls[4 * count] = x;
    balls[4 * count + 1] = y;
    balls[4 * count + 2] = z;
    balls[4 * count + 3] = radius;
  }
  return end;
}

/** Balls are loose, so most of their pairs are settled here, before a visitor has to aim at them. */
function areClear(
  coords: Float64Array,
  stride: number,
  bulges: Float64Array,
  a: number,
  b: number,
  reach: number,
  skipsCorners: boolean,
): boolean {
  const room = reach + ROUNDING + bulgeAt(bulges, a) + bulgeAt(bulges, b);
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
  const areThin = 50 * room < Math.sqrt(Math.min(before, after)) && before + after < LONGEST_CORNER;
  return cos < (areThin ? LEAST_SHARP : -0.1) && skipsCorners;
}

/** Fills `ids` with the numbers of all the edges, ascending. */
export function listEdges<T extends Int32Array | Uint32Array>({ starts, count }: Chains, ids: T): T {
  for (let chain = 0; chain < count; chain++) {
    for (let vertex = starts[chain]; vertex < starts[chain + 1] - 1; vertex++) ids[vertex - chain] = vertex;
  }
  return ids;
}
