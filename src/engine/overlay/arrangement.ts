import { temporaryInts } from '../../util/arrays.js';
import { ArcFrame } from '../arc/arc-frame.js';
import { MINIMUM_RESOLUTION } from '../math/resolution.js';
import { chordSquaredAt, Vec3 } from '../math/vec3.js';
import { type EdgeSet, type Interior, REPEATED, ROLES, SNAPS_IN_A_SPECK, snapFor } from './edge-set.js';
import type { Nodes } from './nodes.js';

/** A label has a bit for each side of a piece that is inside. */
export const LEFT = 1;
export const RIGHT = 2;
export const BOTH_SIDES = 3;

export const flipLabel = (label: number): number => ((label & LEFT) << 1) | (label >> 1);

/** Well above rounding, and well below the room that snapping leaves between edges. */
const PROBE_OFFSET = 2e-14;
/** Shapes on a lattice often touch at the very middle of an edge, so probes keep off it. */
const OFF_MIDDLE = Math.SQRT2 / 3;
/** Another edge may leave a junction at a hair's angle. So probes keep away from one, and a piece that ends there counts as shorter. */
const AWAY_FROM_JUNCTION = 0.21;
const WORTH_AT_JUNCTION = 0.01;
const SNAPS_AFAR = 20;
const MOST_OWNERS_ASKED = 4;

// No user code runs while these are in use.
const frame = new ArcFrame();
const [middle, heading] = [Vec3.scratch(), Vec3.scratch()];

/** Stretches of neighbouring edges, in order. One of several edges is a _span_: nothing meets it but at its two ends. */
export interface Stretches {
  readonly firsts: Int32Array;
  readonly lasts: Int32Array;
  /** The edge that stands for each. In a span it is neither the first nor the last. */
  readonly samples: Int32Array;
}

/**
 * Edges cut at their nodes into _pieces_. Two pieces then either stay apart, or join the same nodes and coincide, which makes
 * them one _bundle_. So a point just beside a bundle is in the face on that side, and one such probe serves for a whole _run_
 * of bundles between junctions. A span is one piece, and questions about its geometry are answered for its sample.
 */
export class Arrangement {
  /** The number of pieces. They are in the order of the input. */
  count = 0;
  readonly edges: EdgeSet;
  /** For each piece: the edge that it is part of, the stretch that it is from, and its two nodes. */
  readonly edgeOf: Int32Array;
  readonly stretchOf: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  /** For each piece, the first of its bundle. */
  readonly leaders: Int32Array;
  /** For the first piece of a bundle: the roles of all its pieces, and REPEATED if there are several. */
  readonly roles: Int32Array;
  /** How many bundles end at each node. */
  readonly degrees: Int32Array;
  /** For each piece, the cuts at its two ends, plus 1: so 0 is an end of the edge. */
  private readonly cuts: Int32Array;
  /** For each piece, the next of its bundle, or 0. */
  private readonly followers: Int32Array;
  /** For the first piece of a bundle: its run's number plus 1, negated if the run goes the other way. */
  private readonly runs: Int32Array;
  /** For each run: its first piece, which sets its direction; and a point on its left and one on its right. */
  private readonly probed: number[] = [];
  private readonly probes: number[] = [];
  /** For each run, the roles of the bundle that its probes lie beside. */
  private readonly runRoles: number[] = [];
  /** The nodes into which some stretch of an edge has shrunk. */
  private readonly collapsed: number[] = [];

  constructor(
    readonly nodes: Nodes,
    readonly stretches: Stretches = { firsts: nodes.distinct, lasts: nodes.distinct, samples: nodes.distinct },
  ) {
    const room = stretches.firsts.length + nodes.cuts.count;
    this.edges = nodes.edges;
    this.edgeOf = temporaryInts(room);
    this.stretchOf = temporaryInts(room);
    this.from = temporaryInts(room);
    this.to = temporaryInts(room);
    this.cuts = temporaryInts(2 * room);
    this.leaders = temporaryInts(room);
    this.roles = temporaryInts(room);
    this.followers = temporaryInts(room);
    this.runs = temporaryInts(room);
    this.degrees = temporaryInts(nodes.edges.size);
    this.cutEdges();
    this.bundlePieces();
    this.findRuns(this.findPartners());
  }

  /**
   * For each piece, which of its sides are in the set. The edges that have one of the roles `bounding` must cover the set's
   * boundary. Sides that the labels `skipped` have are not asked about, and count as outside.
   */
  label(set: Interior, bounding: number = ROLES, skipped?: Int32Array): Int32Array {
    const { probes, probed } = this;
    const point = Vec3.scratch();
    const byRun = temporaryInts(probed.length);
    for (let run = 0; run < probed.length; run++) {
      const wanted = BOTH_SIDES & ~(skipped ? skipped[probed[run]] : 0);
      const isAlike = (this.runRoles[run] & bounding) === 0;
      for (let side = LEFT, i = 6 * run; side <= RIGHT; side++, i += 3) {
        if ((wanted & side) === 0) continue;
        point.set(probes[i], probes[i + 1], probes[i + 2]);
        if (this.sharerFills(this.edgeOf[probed[run]], set, point) || set.fills(point))
          byRun[run] |= isAlike ? wanted : side;
        if (isAlike) break;
      }
    }
    return this.spread(byRun);
  }

  /** Beside a shared border, one of the areas that share it is mostly inside, which spares a search among all. */
  private sharerFills(first: number, set: Interior, point: Vec3): boolean {
    const { nextTwins } = this.nodes;
    if (nextTwins[first] === 0) return false;
    for (let edge = first, asked = 0; asked < MOST_OWNERS_ASKED; asked++) {
      const owner = this.edges.ownerOf(edge);
      if (owner?.set === set && owner.area.fills(point)) return true;
      edge = nextTwins[edge];
      if (edge === 0) break;
    }
    return false;
  }

  /** Which sides of a piece are in the set, beyond whatever runs within a few snaps of it. */
  labelFromAfar(piece: number, set: Interior): number {
    const point = Vec3.scratch();
    const parameter = this.middleOf(piece, point);
    const leftward = point.cross(frame.headingAt(parameter, heading));
    const away = SNAPS_AFAR * snapFor(this.fitErrorOf(piece));
    return (set.fills(point.plus(leftward, away)) ? LEFT : 0) | (set.fills(point.plus(leftward, -away)) ? RIGHT : 0);
  }

  isSpan(piece: number): boolean {
    return this.edgeOf[piece] !== this.stretches.firsts[this.stretchOf[piece]];
  }

  isSpeck(piece: number): boolean {
    return this.chordSquaredOf(piece) < (SNAPS_IN_A_SPECK * snapFor(this.fitErrorOf(piece))) ** 2;
  }

  /** Whether other pieces are in its bundle. Edges that are the very same have only one between them. */
  hasCompany(piece: number): boolean {
    return this.followers[this.leaders[piece]] > 0;
  }

  /** The nodes that no piece reaches: what is left of edges that are only points. */
  loneNodes(): number[] {
    return [...new Set(this.collapsed)].filter((node) => this.degrees[node] === 0);
  }

  /** Aims the frame at a piece's edge, and returns it. */
  frameOf(piece: number, out: ArcFrame): ArcFrame {
    return out.load(this.edges.coords, this.edges.curvatures, this.edgeOf[piece]);
  }

  /** Writes a point near the middle of a piece into `out`, and returns its parameter. The piece's edge is left in the frame. */
  middleOf(piece: number, out: Vec3, lean = 0): number {
    const start = this.startOf(piece);
    const parameter =
      start + (OFF_MIDDLE + lean) * (Math.min(this.endOf(piece), this.frameOf(piece, frame).last) - start);
    frame.pointAt(parameter, out);
    return parameter;
  }

  /** The parameter on its edge at which a piece starts. */
  startOf(piece: number): number {
    return this.cuts[2 * piece] > 0 ? this.nodes.cuts.parameters[this.cuts[2 * piece] - 1] : 0;
  }

  /** Likewise where it ends. Infinity stands for the edge's own end. */
  endOf(piece: number): number {
    return this.cuts[2 * piece + 1] > 0 ? this.nodes.cuts.parameters[this.cuts[2 * piece + 1] - 1] : Infinity;
  }

  fitErrorOf(piece: number): number {
    return this.edges.fitErrors ? this.edges.fitErrors[this.edgeOf[piece]] : 0;
  }

  /** From a label for each run to one for each piece. */
  private spread(byRun: Int32Array): Int32Array {
    const { leaders, runs, from } = this;
    const labels = temporaryInts(this.count);
    for (let piece = 0; piece < labels.length; piece++) {
      const run = runs[leaders[piece]];
      const label = byRun[Math.abs(run) - 1];
      labels[piece] = run > 0 === (from[piece] === from[leaders[piece]]) ? label : flipLabel(label);
    }
    return labels;
  }

  private cutEdges(): void {
    for (let stretch = 0; stretch < this.stretches.firsts.length; stretch++) this.cutStretch(stretch);
  }

  private cutStretch(stretch: number): void {
    const { nodes, stretches } = this;
    const { cuts } = nodes;
    const edge = stretches.samples[stretch];
    let node = nodes.find(stretches.firsts[stretch]);
    for (let last = -1, cut = cuts.first(edge); ; last = cut, cut = cuts.next(cut)) {
      const next = nodes.find(cut < 0 ? stretches.lasts[stretch] + 1 : cuts.vertexOf(cut));
      if (next === node) this.collapsed.push(node);
      else {
        const piece = this.count++;
        this.edgeOf[piece] = edge;
        this.stretchOf[piece] = stretch;
        this.from[piece] = node;
        this.to[piece] = next;
        this.cuts[2 * piece] = last + 1;
        this.cuts[2 * piece + 1] = cut + 1;
      }
      if (cut < 0) return;
      node = next;
    }
  }

  private bundlePieces(): void {
    const { from, to, leaders, followers, roles, degrees, edgeOf } = this;
    const { flags, size } = this.edges;
    // Bundles are filed under the higher of their two nodes: the latest there plus 1, and for each the one before it.
    const latest = temporaryInts(size);
    const earlier = temporaryInts(this.count);
    for (let piece = 0; piece < this.count; piece++) {
      const higher = Math.max(from[piece], to[piece]);
      let leader = latest[higher] - 1;
      while (leader >= 0 && !(from[leader] + to[leader] === from[piece] + to[piece] && this.coincide(leader, piece))) {
        leader = earlier[leader] - 1;
      }
      const own = flags[edgeOf[piece]] & (ROLES | REPEATED);
      leaders[piece] = leader < 0 ? piece : leader;
      if (leader < 0) {
        earlier[piece] = latest[higher];
        latest[higher] = piece + 1;
        roles[piece] = own;
        degrees[from[piece]]++;
        degrees[to[piece]]++;
      } else {
        followers[piece] = followers[leader];
        followers[leader] = piece;
        roles[leader] |= own | REPEATED;
      }
    }
  }

  /** For two pieces that join the same nodes. */
  private coincide(a: number, b: number): boolean {
    const { curvatures } = this.edges;
    if (this.isSpan(a) || this.isSpan(b)) return false;
    if (curvatures[this.edgeOf[a]] === 0 && curvatures[this.edgeOf[b]] === 0) return true;
    this.middleOf(a, middle);
    const reach = 4 * MINIMUM_RESOLUTION + 5 * Math.max(this.fitErrorOf(a), this.fitErrorOf(b));
    return this.frameOf(b, frame).project(middle).footChordSquared <= reach * reach;
  }

  /** For each node where two bundles meet, one of them and this give the other. */
  private findPartners(): Int32Array {
    const { from, to, leaders } = this;
    const partners = temporaryInts(this.edges.size);
    for (let piece = 0; piece < this.count; piece++) {
      if (leaders[piece] !== piece) continue;
      partners[from[piece]] ^= piece;
      partners[to[piece]] ^= piece;
    }
    return partners;
  }

  private findRuns(partners: Int32Array): void {
    const { leaders, runs } = this;
    for (let piece = 0; piece < this.count; piece++)
      if (leaders[piece] === piece && runs[piece] === 0) this.addRun(piece, partners);
  }

  private addRun(piece: number, partners: Int32Array): void {
    const run = this.probed.push(piece);
    this.runs[piece] = run;
    const best = this.follow(piece, this.to[piece], run, partners, piece);
    this.addProbes(this.follow(piece, this.from[piece], -run, partners, best));
  }

  /**
   * Marks the bundles from `node` on, up to a junction. Returns the best to probe of them and `known`. It also stops where the line
   * of one operand goes on as the other's, which may lead to where edges were left out.
   */
  private follow(first: number, node: number, run: number, partners: Int32Array, known: number): number {
    const { from, to, runs, degrees, roles } = this;
    let best = known;
    let most = this.worthOf(best);
    for (let piece = first, at = node; degrees[at] === 2; ) {
      piece ^= partners[at];
      if (runs[piece] !== 0 || (roles[piece] ^ roles[first]) & ROLES) break;
      runs[piece] = from[piece] === at ? run : -run;
      at = from[piece] + to[piece] - at;
      const worth = this.worthOf(piece);
      if (worth <= most) continue;
      most = worth;
      best = piece;
    }
    return best;
  }

  private worthOf(piece: number): number {
    const isAtJunction = this.isAtJunction(piece, this.from) || this.isAtJunction(piece, this.to);
    return this.chordSquaredOf(piece) * (isAtJunction ? WORTH_AT_JUNCTION : 1);
  }

  private isAtJunction(piece: number, ends: Int32Array): boolean {
    return this.degrees[ends[piece]] > 2 && !this.isSpan(piece);
  }

  chordSquaredOf(piece: number): number {
    const edge = this.edgeOf[piece];
    return this.isSpan(piece)
      ? chordSquaredAt(this.edges.coords, edge, edge + 1)
      : chordSquaredAt(this.edges.coords, this.from[piece], this.to[piece]);
  }

  /** They lie just beyond the outermost arcs of the bundle, as those were given. */
  private addProbes(leader: number): void {
    const { from, to } = this;
    const lean = AWAY_FROM_JUNCTION * (+this.isAtJunction(leader, from) - +this.isAtJunction(leader, to));
    const { x, y, z } = frame.headingAt(this.middleOf(leader, middle, lean), heading);
    let leftmost = 0;
    let rightmost = 0;
    let fitError = this.fitErrorOf(leader);
    for (let piece = this.followers[leader]; piece > 0; piece = this.followers[piece]) {
      const offset = this.frameOf(piece, frame).offsetOf(middle) * (from[piece] === from[leader] ? -1 : 1);
      leftmost = Math.max(leftmost, offset);
      rightmost = Math.min(rightmost, offset);
      fitError = Math.max(fitError, this.fitErrorOf(piece));
    }
    this.runRoles.push(this.roles[leader]);
    const clearance = PROBE_OFFSET + 1.5 * fitError;
    for (let side = 0; side < 2; side++) {
      const leftward = (side === 0) === this.runs[leader] > 0 ? leftmost + clearance : rightmost - clearance;
      this.probes.push(
        middle.x + leftward * (middle.y * z - middle.z * y),
        middle.y + leftward * (middle.z * x - middle.x * z),
        middle.z + leftward * (middle.x * y - middle.y * x),
      );
    }
  }
}
