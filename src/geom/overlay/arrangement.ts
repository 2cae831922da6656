// The first half of every overlay: arcs are split where they meet, and pieces that coincide become one edge.
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_VERTICES } from '../../util/limits.js';
import { Arc } from '../arc/arc.js';
import { crossings } from '../arc/arc-pair.js';
import { ArcOutline } from '../arc/outline.js';
import { MINIMUM_RESOLUTION } from '../resolution.js';
import type { Vec3 } from '../vec3.js';

/** An arc between two nodes. */
export interface Edge {
  readonly arc: Arc;
  readonly from: number;
  readonly to: number;
}

/** A stretch of one input arc between two neighbouring nodes. */
export interface Piece extends Edge {
  /** The place of that arc in the input. */
  readonly source: number;
}

/** An edge that no other crosses, so that any region has one answer all along each of its sides. */
export interface SidedEdge extends Edge {
  /** The pieces that run along it, either way. The first runs its way. */
  readonly pieces: readonly Piece[];
  /** A point in the face on each side. */
  readonly left: Vec3;
  readonly right: Vec3;
}

/** Well above rounding, and well below the room that snapping leaves between edges. */
const PROBE_OFFSET = 2e-14;
/** Each crossing takes about a kilobyte until the arrangement is done. */
const SPARE_CROSSINGS = MAX_VERTICES / 10;

/**
 * Every end and crossing becomes a node, and every arc within the snapping distance of a node is split there. After that,
 * two pieces either join the same nodes and coincide, or stay apart, so a probe just beside an edge is in the right face.
 */
export class Arrangement {
  private readonly points: Vec3[] = [];
  /** Union-find over the nodes. */
  private readonly leaders: number[] = [];
  /** The nodes at the start and the end of each arc. */
  private readonly ends: Int32Array;
  private readonly cuts = new Map<number, { node: number; turn: number }[]>();
  private readonly snap: number;

  /** `slack` is how far the arcs may stray from the boundaries that they stand for. */
  constructor(
    private readonly arcs: readonly Arc[],
    private readonly slack: number,
  ) {
    this.snap = MINIMUM_RESOLUTION + 8 * slack;
    this.ends = new Int32Array(2 * arcs.length);
    for (const [id, { start, end }] of arcs.entries()) {
      const continues = id > 0 && arcs[id - 1].end.chordSquaredTo(start) === 0;
      this.ends[2 * id] = continues ? this.ends[2 * id - 1] : this.addNode(start);
      this.ends[2 * id + 1] = this.addNode(end);
    }
    this.findCuts();
    this.mergeCloseNodes();
  }

  *edges(): Generator<SidedEdge> {
    // A piece of an arc that nothing cuts can still coincide with another, end to end; all are filed by their nodes.
    const pieces: Piece[] = [];
    const lastAt = new Int32Array(this.points.length).fill(-1);
    const previous: number[] = [];
    for (let id = 0; id < this.arcs.length; id++) {
      for (const piece of this.piecesOf(id)) {
        const node = Math.max(piece.from, piece.to);
        previous.push(lastAt[node]);
        lastAt[node] = pieces.push(piece) - 1;
      }
    }
    const taken = new Uint8Array(pieces.length);
    for (const [i, piece] of pieces.entries()) {
      if (taken[i]) continue;
      const middle = piece.arc.midpoint;
      const bundle = [piece];
      for (let j = lastAt[Math.max(piece.from, piece.to)]; j > i; j = previous[j]) {
        const other = pieces[j];
        if (taken[j] || other.from + other.to !== piece.from + piece.to) continue;
        if (other.arc.angleTo(middle) > 4 * this.snap) continue;
        taken[j] = 1;
        bundle.push(other);
      }
      yield this.edgeOf(bundle, middle);
    }
  }

  /** The nodes that no edge reaches: what is left of arcs that are only points. */
  lonePoints(): Vec3[] {
    const reached = new Uint8Array(this.points.length);
    for (let id = 0; id < this.arcs.length; id++) {
      const nodes = this.stopsOf(id).map(({ node }) => this.find(node));
      if (nodes.some((node) => node !== nodes[0])) for (const node of nodes) reached[node] = 1;
    }
    return this.points.filter((_, node) => this.leaders[node] === node && !reached[node]);
  }

  private addNode(point: Vec3): number {
    this.leaders.push(this.points.length);
    return this.points.push(point) - 1;
  }

  /** The lowest node leads, so that a given vertex is kept in preference to a computed crossing. */
  private find(node: number): number {
    const { leaders } = this;
    let at = node;
    while (leaders[at] !== at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  private findCuts(): void {
    const { arcs, ends, snap, points } = this;
    const outline = new ArcOutline(arcs);
    const firstCrossing = points.length;
    const cut = (id: number, node: number): boolean => {
      if (node === ends[2 * id] || node === ends[2 * id + 1] || arcs[id].angleTo(points[node]) > snap) return false;
      const stop = { node, turn: arcs[id].turnTo(points[node]) };
      if (!this.cuts.get(id)?.push(stop)) this.cuts.set(id, [stop]);
      return false;
    };
    outline.ownPairs({
      reach: snap,
      visit: (i, j) => {
        for (let end = 0; end < 2; end++) {
          cut(i, ends[2 * j + end]);
          cut(j, ends[2 * i + end]);
        }
        const corners = [arcs[i].start, arcs[i].end, arcs[j].start, arcs[j].end];
        for (const point of crossings(arcs[i], arcs[j], snap)) {
          if (corners.every((corner) => corner.chordSquaredTo(point) > (snap / 4) ** 2)) this.addNode(point);
        }
        if (points.length - firstCrossing > SPARE_CROSSINGS + arcs.length) {
          throw new InvalidGeoException(
            `The outline crosses itself more than ${SPARE_CROSSINGS + arcs.length} times. Simplify the shape first.`,
          );
        }
        return false;
      },
    });
    for (let node = firstCrossing; node < points.length; node++) {
      outline.near(Arc.point(points[node]), { reach: snap, visit: (id) => cut(id, node) });
    }
    for (const stops of this.cuts.values()) stops.sort((a, b) => a.turn - b.turn);
  }

  /** The nodes along an arc, in order. */
  private stopsOf(id: number): { node: number; turn: number }[] {
    const { sweep } = this.arcs[id];
    const cuts = (this.cuts.get(id) ?? []).map(({ node, turn }) => ({
      node,
      turn: Math.max(0, Math.min(turn, sweep)),
    }));
    return [{ node: this.ends[2 * id], turn: 0 }, ...cuts, { node: this.ends[2 * id + 1], turn: sweep }];
  }

  private mergeCloseNodes(): void {
    for (const [id, arc] of this.arcs.entries()) {
      const stops = this.stopsOf(id);
      for (let k = 1; k < stops.length; k++) {
        if ((stops[k].turn - stops[k - 1].turn) * Math.sin(arc.radius) > this.snap) continue;
        const [a, b] = [this.find(stops[k - 1].node), this.find(stops[k].node)];
        this.leaders[Math.max(a, b)] = Math.min(a, b);
      }
    }
  }

  private piecesOf(source: number): Piece[] {
    const whole = this.arcs[source];
    const stops = this.stopsOf(source);
    const pieces: Piece[] = [];
    for (let k = 1; k < stops.length; k++) {
      const [from, to] = [this.find(stops[k - 1].node), this.find(stops[k].node)];
      if (from === to) continue;
      const arc =
        stops.length === 2 ? whole : whole.part(whole.pointAtTurn(stops[k - 1].turn), whole.pointAtTurn(stops[k].turn));
      pieces.push({ arc, from, to, source });
    }
    return pieces;
  }

  private edgeOf(pieces: Piece[], middle: Vec3): SidedEdge {
    const { arc: own, from, to } = pieces[0];
    const leftward = middle.cross(own.headingAt(middle));
    let [leftmost, rightmost] = [0, 0];
    for (const { arc } of pieces.slice(1)) {
      const offset = arc.project(middle).minus(middle).dot(leftward);
      [leftmost, rightmost] = [Math.max(leftmost, offset), Math.min(rightmost, offset)];
    }
    const clearance = PROBE_OFFSET + 1.5 * this.slack;
    // Edges start and end on the very nodes, so that rings close exactly.
    const [start, end] = [this.points[from], this.points[to]];
    const arc =
      start === own.start && end === own.end ? own : own.isGreat ? Arc.between(start, end) : own.part(start, end);
    return {
      arc,
      from,
      to,
      pieces,
      left: middle.advanced(leftward, leftmost + clearance),
      right: middle.advanced(leftward, rightmost - clearance),
    };
  }
}

export function reverseEdge({ arc, from, to }: Edge): Edge {
  return { arc: arc.reversed(), from: to, to: from };
}
