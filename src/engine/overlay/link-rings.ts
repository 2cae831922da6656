import { IntList, temporaryInts } from '../../util/arrays.js';
import { Arc } from '../arc/arc.js';
import { limitCurvature } from '../arc/curvature.js';
import { ROUNDING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { type Arrangement, LEFT, RIGHT } from './arrangement.js';
import { Gaps } from './gaps.js';

/** Headings this close are told apart by where their arcs lead. Snapping turns the end of an arc a millimetre long by half as much. */
const NEARLY_TANGENT = 0.2;

export const START = 0;
export const END = 1;
export type LinkEnd = typeof START | typeof END;

/** For two arcs that set off together: how far the first lies to the left of the second, a good way along both. */
function leftOf(a: Arc, b: Arc): number {
  return b.offsetOf(a.pointAtTurn(Math.min(a.length, b.length) / 2 / Math.sin(a.radius)));
}

/** How far left one turns from `arriving` onto `leaving`. Straight back along the same line is the farthest right. */
function leftTurn(arriving: Arc, leaving: Arc): number {
  const [before, after] = [arriving.headingAt(arriving.end), leaving.headingAt(leaving.start)];
  const turn = Math.atan2(before.cross(after).dot(leaving.start), before.dot(after));
  if (Math.abs(turn) < Math.PI - NEARLY_TANGENT) return turn;
  return leftOf(leaving, arriving.reversed()) < -ROUNDING ? Math.PI : -Math.PI;
}

function turnsFartherLeft(arriving: Arc, a: Arc, b: Arc): boolean {
  const difference = leftTurn(arriving, a) - leftTurn(arriving, b);
  return (Math.abs(difference) < 2 * NEARLY_TANGENT ? leftOf(a, b) : difference) > 0;
}

/** Pieces of an arrangement that have the inside on their left, linked into rings. Each has a number here: a _link_. */
export class RingLinker {
  /** For each link: its piece, or −1 if it only closes a gap; and its two nodes. */
  readonly pieces: IntList;
  readonly from: IntList;
  readonly to: IntList;
  /** For each node, the latest link that leaves it, plus 1; and for each link, the one before it there. */
  private readonly latest: Int32Array;
  private readonly earlier: IntList;
  private knownGaps: Gaps | undefined = undefined;

  /** There will be about `room` links. */
  constructor(
    readonly arrangement: Arrangement,
    room: number,
  ) {
    this.pieces = new IntList(room);
    this.from = new IntList(room);
    this.to = new IntList(room);
    this.earlier = new IntList(room);
    this.latest = temporaryInts(arrangement.edges.size);
  }

  /** Adds a piece with its LEFT or RIGHT side as the inside. */
  add(piece: number, side: number): void {
    const { from, to } = this.arrangement;
    if (side === LEFT) this.addLink(piece, from[piece], to[piece]);
    else this.addLink(piece, to[piece], from[piece]);
  }

  /** Where the links that were added fail to close. It is worked out once, and mending or linking uses it up. */
  get gaps(): Gaps {
    this.knownGaps ??= new Gaps(this.arrangement.edges.coords, this.from.finish(), this.to.finish());
    return this.knownGaps;
  }

  /** Whether a link runs the way of its piece. */
  isForward(link: number): boolean {
    const piece = this.pieces.values[link];
    return piece >= 0 && this.from.values[link] === this.arrangement.from[piece];
  }

  /** The input edge that a link starts or ends with, or −1. */
  private edgeAt(link: number, which: LinkEnd): number {
    const piece = this.pieces.values[link];
    if (piece < 0) return -1;
    const { stretches, stretchOf } = this.arrangement;
    return (this.isForward(link) === (which === START) ? stretches.firsts : stretches.lasts)[stretchOf[piece]];
  }

  /** For a span, that of the edge at its START or its END. */
  curvatureOf(link: number, which: LinkEnd): number {
    const edge = this.edgeAt(link, which);
    const curvature = edge < 0 ? 0 : this.arrangement.edges.curvatures[edge];
    return curvature === 0 || this.isForward(link) ? curvature : -curvature;
  }

  /** Whether two links that follow on are parts of one edge, and no other ring passes between them. */
  goesOn(link: number, next: number): boolean {
    const edge = this.edgeAt(link, END);
    return !this.isJunction(this.to.values[link]) && edge >= 0 && edge === this.edgeAt(next, START);
  }

  /** Each ring's links, in order. Where several rings meet, each keeps to its own face. */
  rings(): Int32Array[] {
    this.closeGaps();
    const rings: Int32Array[] = [];
    const used = temporaryInts(this.pieces.length);
    const order = temporaryInts(used.length);
    for (let first = 0, count = 0; first < used.length; first++) {
      const start = count;
      for (let link = first; used[link] === 0; link = this.next(link, first, used)) {
        used[link] = 1;
        order[count++] = link;
      }
      if (count > start) rings.push(order.subarray(start, count));
    }
    return rings;
  }

  /** Whether several links leave the node. */
  private isJunction(node: number): boolean {
    return this.earlier.values[this.latest[node] - 1] > 0;
  }

  private addLink(piece: number, from: number, to: number): void {
    this.pieces.push(piece);
    this.from.push(from);
    this.to.push(to);
    this.earlier.push(this.latest[from]);
    this.latest[from] = this.pieces.length;
  }

  private next(arriving: number, first: number, used: Int32Array): number {
    let best = -1;
    for (let link = this.latest[this.to.values[arriving]] - 1; link >= 0; link = this.earlier.values[link] - 1) {
      if (used[link] !== 0 && link !== first) continue;
      if (best < 0 || turnsFartherLeft(this.arcOf(arriving, END), this.arcOf(link, START), this.arcOf(best, START)))
        best = link;
    }
    return best;
  }

  /** A link's arc; or for a span, that of the edge at its START or its END. */
  arcOf(link: number, which: LinkEnd): Arc {
    const { coords } = this.arrangement.edges;
    const [first, last] = [this.edgeAt(link, START), this.edgeAt(link, END)];
    const onward = +this.isForward(link);
    const start = Vec3.at(coords, first === last || which === START ? this.from.values[link] : last + 1 - onward);
    const end = Vec3.at(coords, first === last || which === END ? this.to.values[link] : first + onward);
    return Arc.curved(start, end, limitCurvature(start.chordSquaredTo(end), this.curvatureOf(link, which)));
  }

  /**
   * At the scale of the snapping distance, a node can be left with more links in than out. Each such node is joined to the nearest
   * one that has the opposite want, so that an error stays as small as its cause.
   */
  private closeGaps(): void {
    for (const { gaps } = this; gaps.remain; ) {
      const { deadEnd, looseStart } = gaps.next();
      gaps.take(looseStart);
      this.addLink(-1, deadEnd, looseStart);
    }
  }
}

/** The pieces that the labels call inside on one side only. */
export function boundaryLinks(arrangement: Arrangement, labels: Int32Array): RingLinker {
  const linker = new RingLinker(arrangement, labels.length);
  for (let piece = 0; piece < labels.length; piece++) {
    const label = labels[piece];
    if ((label === LEFT || label === RIGHT) && arrangement.leaders[piece] === piece) linker.add(piece, label);
  }
  return linker;
}
