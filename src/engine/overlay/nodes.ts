import { IntList, lengthened, temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_CROSSINGS } from '../../util/limits.js';
import { firstOccurrences } from '../../util/repeats.js';
import { ArcFrame } from '../arc/arc-frame.js';
import { crossFrames, isObtuse, touches } from '../arc/contact.js';
import { bulgeOf } from '../arc/curvature.js';
import { Vec3 } from '../math/vec3.js';
import { EdgeSearch, type PairVisitor } from '../outline/edge-search.js';
import { COMPUTED, type EdgeSet, LINE, OTHER_LINE, REPEATED, ROLES, snapFor } from './edge-set.js';

/**
 * Every vertex and every crossing is a node. It cuts each edge within snapping distance, and merges with the nodes that near.
 * Of two edges' snapping distances, the larger counts. A node has the number of one of its vertices.
 */
export class Nodes implements PairVisitor {
  /** For each edge, the first that is the very same, either way round. Only those are searched, so shared borders and laps cost little. */
  readonly twins: Int32Array;
  readonly distinct: Int32Array;
  /** False if the search ran out of its budget. */
  readonly isComplete: boolean;
  /** For each edge, its latest cut, plus 1. For each cut: the one before it on its edge, likewise; its node; and its parameter. */
  private readonly lastCuts: Int32Array;
  private readonly earlierCuts = new IntList(16);
  private readonly cutNodes = new IntList(16);
  private readonly cutParameters: number[] = [];
  /** Union-find over the vertices. */
  private leaders: Int32Array;
  private search: EdgeSearch | undefined;
  private crossingCount = 0;
  private readonly first = new ArcFrame();
  private readonly second = new ArcFrame();
  private readonly third = new ArcFrame();
  private readonly point = Vec3.scratch();
  private readonly other = Vec3.scratch();
  private readonly crossings = [Vec3.scratch(), Vec3.scratch()];

  /** `budget` is the number of pairs of edges that may be looked at. */
  constructor(
    private readonly edges: EdgeSet,
    private budget: number,
  ) {
    this.leaders = firstOccurrences(edges.coords, edges.size, 3, 3, edges.flags.length);
    this.twins = temporaryInts(edges.size);
    this.lastCuts = temporaryInts(edges.size);
    this.distinct = this.findTwins();
    this.search = this.makeSearch();
    this.isComplete = !this.search.pairs(this);
    this.search = undefined;
  }

  get cutCount(): number {
    return this.cutNodes.length;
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

  isCut(edge: number): boolean {
    return this.lastCuts[edge] > 0;
  }

  /** Puts each edge's cuts in order, and merges those that are within snapping distance along it. */
  mergeAlongEdges(): void {
    const { distinct, lastCuts } = this;
    for (let k = 0; k < distinct.length; k++) if (lastCuts[distinct[k]] > 0) this.mergeAlong(distinct[k]);
  }

  /** Visits the cuts of an edge, in order. */
  forEachCut(edge: number, visit: (node: number, parameter: number) => void): void {
    for (let cut = this.lastCuts[edge] - 1; cut >= 0; cut = this.earlierCuts.values[cut] - 1) {
      visit(this.find(this.cutNodes.values[cut]), this.cutParameters[cut]);
    }
  }

  visit(i: number, j: number): boolean {
    if (this.partAtCorner(i, j)) return false;
    const { coords, curvatures, flags } = this.edges;
    const snap = Math.max(this.snapOf(i), this.snapOf(j));
    const first = this.first.load(coords, curvatures, i);
    const second = this.second.load(coords, curvatures, j);
    this.cut(first, i, second.start, j, snap);
    this.cut(first, i, second.end, j + 1, snap);
    this.cut(second, j, first.start, i, snap);
    this.cut(second, j, first.end, i + 1, snap);
    // Where the lines of one operand cross each other, nothing changes.
    const roles = (flags[i] | flags[j]) & ROLES;
    const count = roles === LINE || roles === OTHER_LINE ? 0 : crossFrames(first, second, snap, this.crossings);
    for (let k = 0; k < count; k++)
      if (!this.areCutAt(i, j, this.crossings[k], snap)) this.addCrossing(this.crossings[k], snap);
    return --this.budget < 0;
  }

  private snapOf(edge: number): number {
    const { fitErrors } = this.edges;
    return snapFor(fitErrors ? fitErrors[edge] : 0);
  }

  private findTwins(): Int32Array {
    const { leaders, twins } = this;
    const { size, flags, curvatures, fitErrors } = this.edges;
    const distinct = new IntList(size);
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
        distinct.push(edge);
      } else {
        flags[twin] |= (flags[edge] & ROLES) | REPEATED;
        if (fitErrors) fitErrors[twin] = Math.max(fitErrors[twin], fitErrors[edge]);
      }
    }
    return distinct.finish();
  }

  /** Also merges the ends of edges that are shorter than their snapping distance. */
  private makeSearch(): EdgeSearch {
    const { distinct, point, other } = this;
    const { coords, curvatures, size } = this.edges;
    let bulges: Float64Array | undefined;
    let reach = 0;
    for (let k = 0; k < distinct.length; k++) {
      const edge = distinct[k];
      const snap = this.snapOf(edge);
      const chordSquared = point.load(coords, edge).chordSquaredTo(other.load(coords, edge + 1));
      if (snap > reach) reach = snap;
      if (chordSquared <= snap * snap) this.merge(edge, edge + 1);
      if (curvatures[edge] === 0) continue;
      bulges ??= temporaryDoubles(size);
      bulges[edge] = bulgeOf(chordSquared, curvatures[edge]);
    }
    return new EdgeSearch({ coords, stride: 3, bulges }, distinct, reach);
  }

  /** Whether the edges share a node, and go their own ways from it. Most pairs are such neighbours. */
  private partAtCorner(i: number, j: number): boolean {
    const { leaders } = this;
    const { coords } = this.edges;
    if (leaders[i + 1] === leaders[j]) return isObtuse(coords, j, i, j + 1);
    return leaders[j + 1] === leaders[i] && isObtuse(coords, i, j, i + 1);
  }

  /** Whether both edges have just been cut there, as happens again and again where many cross at one point. */
  private areCutAt(i: number, j: number, crossing: Vec3, snap: number): boolean {
    const { lastCuts } = this;
    if (lastCuts[i] === 0 || lastCuts[j] === 0) return false;
    const node = this.cutNodes.values[lastCuts[i] - 1];
    return (
      node === this.cutNodes.values[lastCuts[j] - 1] &&
      this.point.load(this.edges.coords, node).chordSquaredTo(crossing) < (snap / 4) ** 2
    );
  }

  private addCrossing(crossing: Vec3, snap: number): void {
    const { edges, third } = this;
    if (++this.crossingCount > MAX_CROSSINGS) {
      throw new InvalidGeoException(
        `The outlines cross more than ${MAX_CROSSINGS} times. Simplify the shapes first, or work on them in parts.`,
      );
    }
    const node = edges.addVertex(crossing, COMPUTED);
    if (node >= this.leaders.length) this.leaders = lengthened(this.leaders, edges.flags.length, temporaryInts);
    this.leaders[node] = node;
    this.search?.near(crossing, (edge) => {
      this.cut(
        third.load(edges.coords, edges.curvatures, edge),
        edge,
        crossing,
        node,
        Math.max(snap, this.snapOf(edge)),
      );
    });
  }

  private cut(frame: ArcFrame, edge: number, point: Vec3, vertex: number, snap: number): void {
    const { leaders } = this;
    if (leaders[vertex] === leaders[edge] || leaders[vertex] === leaders[edge + 1] || !touches(frame, point, snap))
      return;
    if (point.chordSquaredTo(frame.start) <= snap * snap) this.merge(vertex, edge);
    else if (point.chordSquaredTo(frame.end) <= snap * snap) this.merge(vertex, edge + 1);
    else {
      this.earlierCuts.push(this.lastCuts[edge]);
      this.cutNodes.push(vertex);
      this.lastCuts[edge] = this.cutParameters.push(frame.foot);
    }
  }

  private mergeAlong(edge: number): void {
    const { cutParameters, lastCuts, point, other } = this;
    const [earlier, nodes] = [this.earlierCuts.values, this.cutNodes.values];
    const cuts: number[] = [];
    for (let cut = lastCuts[edge] - 1; cut >= 0; cut = earlier[cut] - 1) cuts.push(cut);
    if (cuts.length === 1) return;
    cuts.sort((a, b) => cutParameters[a] - cutParameters[b]);
    const frame = this.first.load(this.edges.coords, this.edges.curvatures, edge);
    const snap = this.snapOf(edge);
    lastCuts[edge] = cuts[0] + 1;
    for (let k = 0; k < cuts.length; k++) {
      earlier[cuts[k]] = k + 1 < cuts.length ? cuts[k + 1] + 1 : 0;
      frame.pointAt(cutParameters[cuts[k]], point);
      if (k > 0 && point.chordSquaredTo(other) <= snap * snap) this.merge(nodes[cuts[k - 1]], nodes[cuts[k]]);
      other.copy(point);
    }
  }

  /** A given vertex leads a computed one; otherwise the earlier leads. */
  private merge(first: number, second: number): void {
    const { flags } = this.edges;
    const a = this.find(first);
    const b = this.find(second);
    if (((flags[a] & COMPUTED) - (flags[b] & COMPUTED) || a - b) < 0) this.leaders[b] = a;
    else this.leaders[a] = b;
  }
}
