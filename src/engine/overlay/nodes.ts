import { lengthened, temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_CROSSINGS } from '../../util/limits.js';
import { firstOccurrences } from '../../util/repeats.js';
import { ArcFrame } from '../arc/arc-frame.js';
import { crossFrames, touches } from '../arc/contact.js';
import { bulgeOf } from '../arc/curvature.js';
import { ROUNDING } from '../math/resolution.js';
import { chordSquaredAt, Vec3 } from '../math/vec3.js';
import { EdgeSearch, type PairVisitor } from '../outline/edge-search.js';
import { Cuts } from './cuts.js';
import { COMPUTED, type EdgeSet, LINE, OTHER_LINE, REPEATED, ROLES, snapFor } from './edge-set.js';

/** Edges that cross at over 2° are clear of each other. A third then crosses one of them within this many snapping distances. */
const LEAST_CLEAR_COSINE = 0.9994;
const CROWD = 200;
/** A budget that is never used up. Infinity would change the type of the field, and throw compiled code away. */
const NO_LIMIT = 2 ** 30 - 1;

// Every field has a value before the constructor starts work, since code that is compiled for a half-made object is thrown away.
const NO_EDGES = new Int32Array(0);

// No user code runs while these are in use.
const [first, second] = [new ArcFrame(), new ArcFrame()];
const [point, other] = [Vec3.scratch(), Vec3.scratch()];
const crossings = [Vec3.scratch(), Vec3.scratch()];

/**
 * Every vertex and every crossing is a node. It cuts each edge within snapping distance, and merges with the nodes that near.
 * Of two edges' snapping distances, the larger counts. A node has the number of one of its vertices.
 */
export class Nodes implements PairVisitor {
  /** For each edge, the first that is the very same, either way round. Only those are searched, so shared borders and laps cost little. */
  readonly twins: Int32Array;
  /** From that first edge on, a list of the others. It ends with 0. */
  readonly nextTwins: Int32Array;
  readonly distinct: Int32Array = NO_EDGES;
  /** False if the search ran out of its budget. */
  readonly isComplete: boolean = false;
  /** In order along each edge. */
  readonly cuts: Cuts;
  /** Union-find over the vertices: only a vertex that names its node is its own leader. */
  leaders: Int32Array;

  /** The vertices from this one on are crossings. */
  private readonly firstCrossing: number;
  /** The crossings that a third edge may pass through. */
  private readonly crowded = new Set<number>();
  private budget: number;
  private readonly widestSnap: number;

  /** `budget` is the number of pairs of edges that may be looked at. */
  constructor(
    readonly edges: EdgeSet,
    budget = NO_LIMIT,
  ) {
    this.widestSnap = snapFor(edges.worstFit);
    this.budget = Math.min(budget, NO_LIMIT) | 0;
    this.leaders = firstOccurrences(edges.coords, edges.size, 3, 3, edges.flags.length);
    this.twins = temporaryInts(edges.size);
    this.nextTwins = temporaryInts(edges.size);
    this.cuts = new Cuts(edges.size);
    this.firstCrossing = edges.size;
    this.distinct = this.findTwins();
    const bulges = this.measureEdges();
    const search = new EdgeSearch({ coords: edges.coords, stride: 3, bulges }, this.distinct, this.widestSnap);
    this.isComplete = !search.meetings(this);
    if (!this.isComplete) return;
    this.mergeAlongEdges();
    if (this.crowded.size === 0) return;
    this.cutAtCrowded(search);
    this.mergeAlongEdges();
  }

  /** The node that a vertex belongs to. */
  find(vertex: number): number {
    const { leaders } = this;
    let at = vertex;
    while (leaders[at] !== at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  visit(i: number, j: number): boolean {
    const { coords, curvatures, flags } = this.edges;
    const snap = Math.max(this.snapOf(i), this.snapOf(j));
    first.load(coords, curvatures, i);
    second.load(coords, curvatures, j);
    this.cut(first, i, second.start, j, snap);
    this.cut(first, i, second.end, j + 1, snap);
    this.cut(second, j, first.start, i, snap);
    this.cut(second, j, first.end, i + 1, snap);
    // Where the lines of one operand cross each other, nothing changes.
    const roles = (flags[i] | flags[j]) & ROLES;
    const count = roles === LINE || roles === OTHER_LINE ? 0 : crossFrames(first, second, snap, crossings);
    for (let k = 0; k < count; k++) this.addCrossing(i, j, crossings[k], (roles & (LINE | OTHER_LINE)) !== 0);
    return this.budget < NO_LIMIT && --this.budget < 0;
  }

  private snapOf(edge: number): number {
    const { fitErrors } = this.edges;
    return snapFor(fitErrors ? fitErrors[edge] : 0);
  }

  private findTwins(): Int32Array {
    const { leaders, twins, nextTwins } = this;
    const { size, flags, curvatures, fitErrors } = this.edges;
    const distinct = temporaryInts(size);
    let count = 0;
    // Edges are filed under the higher of their two nodes: the latest there plus 1, and for each edge the one before it.
    const latest = temporaryInts(size);
    const earlier = temporaryInts(size);
    for (let edge = 0; edge < size; edge++) {
      if ((flags[edge] & ROLES) === 0) continue;
      const from = leaders[edge];
      const to = leaders[edge + 1];
      const higher = from > to ? from : to;
      let twin = latest[higher] - 1;
      for (; twin >= 0; twin = earlier[twin] - 1) {
        if (leaders[twin] + leaders[twin + 1] !== from + to) continue;
        if (curvatures[twin] === (leaders[twin] === from ? curvatures[edge] : -curvatures[edge])) break;
      }
      twins[edge] = twin < 0 ? edge : twin;
      if (twin < 0) {
        earlier[edge] = latest[higher];
        latest[higher] = edge + 1;
        distinct[count++] = edge;
      } else {
        nextTwins[edge] = nextTwins[twin];
        nextTwins[twin] = edge;
        flags[twin] |= (flags[edge] & ROLES) | REPEATED;
        if (fitErrors) fitErrors[twin] = Math.max(fitErrors[twin], fitErrors[edge]);
      }
    }
    return distinct.subarray(0, count);
  }

  /** Merges the ends of edges that are shorter than their snapping distance, and returns the edges' bulges, if any. */
  private measureEdges(): Float64Array | undefined {
    const { coords, curvatures, size, isCurved } = this.edges;
    const bulges = isCurved ? temporaryDoubles(size) : undefined;
    const short = temporaryInts(this.distinct.length);
    const count = measure(coords, curvatures, this.distinct, this.widestSnap, bulges, short);
    for (const edge of short.subarray(0, count)) {
      if (chordSquaredAt(coords, edge, edge + 1) <= this.snapOf(edge) ** 2) this.merge(edge, edge + 1);
    }
    return bulges;
  }

  /** The two edges are in the frames. */
  private addCrossing(i: number, j: number, crossing: Vec3, isOnLine: boolean): void {
    const { edges } = this;
    if (edges.size - this.firstCrossing === MAX_CROSSINGS) {
      throw new InvalidGeoException(
        `The outlines cross more than ${MAX_CROSSINGS} times. Simplify the shapes first, or work on them in parts.`,
      );
    }
    const vertex = edges.addVertex(crossing, COMPUTED);
    if (vertex >= this.leaders.length) this.leaders = lengthened(this.leaders, edges.flags.length, temporaryInts);
    this.leaders[vertex] = vertex;
    const snap = Math.max(this.snapOf(i), this.snapOf(j));
    if (edges.fitErrors) edges.fitErrors[vertex] = Math.max(edges.fitErrors[i], edges.fitErrors[j]);
    this.cut(first, i, crossing, vertex, snap);
    this.cut(second, j, crossing, vertex, snap);
    // A third edge through this point leaves another cut close by on one of the two, unless all run alike or it is a line.
    const cos = first.headingAt(first.foot, point).dot(second.headingAt(second.foot, other));
    const toEnd = Math.min(first.foot, first.last - first.foot, second.foot, second.last - second.foot);
    if (isOnLine || Math.abs(cos) > LEAST_CLEAR_COSINE || toEnd < CROWD * this.widestSnap) this.crowded.add(vertex);
  }

  private cutAtCrowded(search: EdgeSearch): void {
    const { coords, curvatures } = this.edges;
    for (const vertex of this.crowded) {
      // Where many edges cross at one point, one search serves for all their crossings.
      const node = this.find(vertex);
      const isServed =
        node !== vertex && this.crowded.has(node) && chordSquaredAt(coords, node, vertex) < ROUNDING ** 2;
      if (isServed) continue;
      search.near(point.load(coords, vertex), (edge) => {
        this.cut(
          first.load(coords, curvatures, edge),
          edge,
          point,
          vertex,
          Math.max(this.snapOf(vertex), this.snapOf(edge)),
        );
      });
    }
  }

  private cut(frame: ArcFrame, edge: number, at: Vec3, vertex: number, snap: number): void {
    const { leaders } = this;
    if (leaders[vertex] === leaders[edge] || leaders[vertex] === leaders[edge + 1] || !touches(frame, at, snap)) return;
    if (at.chordSquaredTo(frame.start) <= snap * snap) this.merge(vertex, edge);
    else if (at.chordSquaredTo(frame.end) <= snap * snap) this.merge(vertex, edge + 1);
    else this.cuts.add(edge, vertex, frame.foot);
  }

  /** Puts each edge's cuts in order, merges those within snapping distance along it, and notes those that are not far apart. */
  private mergeAlongEdges(): void {
    const { cuts } = this;
    for (const edge of cuts.edges) {
      cuts.sort(edge);
      let cut = cuts.first(edge);
      if (cuts.next(cut) < 0) continue;
      const frame = first.load(this.edges.coords, this.edges.curvatures, edge);
      for (let next = cuts.next(cut); next >= 0; cut = next, next = cuts.next(cut)) {
        const gapSquared = frame
          .pointAt(cuts.parameters[cut], point)
          .chordSquaredTo(frame.pointAt(cuts.parameters[next], other));
        if (gapSquared > (CROWD * this.widestSnap) ** 2) continue;
        for (const vertex of [cuts.vertexOf(cut), cuts.vertexOf(next)])
          if (vertex >= this.firstCrossing) this.crowded.add(vertex);
        if (gapSquared <= this.snapOf(edge) ** 2) this.merge(cuts.vertexOf(cut), cuts.vertexOf(next));
      }
    }
  }

  /** A given vertex leads a computed one; otherwise the earlier leads. */
  merge(vertex: number, otherVertex: number): void {
    const { flags } = this.edges;
    const a = this.find(vertex);
    const b = this.find(otherVertex);
    if (((flags[a] & COMPUTED) - (flags[b] & COMPUTED) || a - b) < 0) this.leaders[b] = a;
    else this.leaders[a] = b;
  }
}

/** Writes the edges' bulges, if they are wanted, and lists the edges that are no longer than `snap`. Returns how many those are. */
function measure(
  coords: Float64Array,
  curvatures: Float64Array,
  edges: Int32Array,
  snap: number,
  bulges: Float64Array | undefined,
  short: Int32Array,
): number {
  let count = 0;
  for (let k = 0; k < edges.length; k++) {
    const chordSquared = chordSquaredAt(coords, edges[k], edges[k] + 1);
    short[count] = edges[k];
    count += +(chordSquared <= snap * snap);
    if (bulges) bulges[edges[k]] = bulgeOf(chordSquared, curvatures[edges[k]]);
  }
  return count;
}
