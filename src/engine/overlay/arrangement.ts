// The second step of every overlay: arcs are split at their nodes, and pieces that coincide become one edge.
import { fileByKey } from '../../util/arrays.js';
import { Arc } from '../arc/arc.js';
import { MINIMUM_RESOLUTION } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import type { Region } from '../region/region.js';
import { Nodes } from './nodes.js';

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
  /** A point in the face on each side. Edges that follow each other with no junction share the very same two. */
  readonly left: Vec3;
  readonly right: Vec3;
}

/** How far arcs may stray from the boundaries that they stand for: one figure for all, or one for each. */
export type Slack = number | readonly number[];

const snapFor = (fitError: number): number => MINIMUM_RESOLUTION + 8 * fitError;

/** The arcs of several regions, after any `exact` ones, as an arrangement takes them. */
export function gatherArcs(
  regions: readonly Region[],
  exact: readonly Arc[] = [],
  arcsOf = (region: Region): Iterable<Arc> => region.outline.arcs(),
): [arcs: Arc[], fitError: number[]] {
  const arcs = [...exact];
  const slacks = exact.map(() => 0);
  for (const region of regions) {
    const { fitError } = region;
    for (const arc of arcsOf(region)) slacks[arcs.push(arc) - 1] = fitError;
  }
  return [arcs, slacks];
}

/** Well above rounding, and well below the room that snapping leaves between edges. */
const PROBE_OFFSET = 2e-14;

/**
 * Once arcs are split at their nodes, two pieces either join the same nodes and coincide, or stay apart. So a probe just
 * beside an edge is in the right face.
 */
export class Arrangement {
  private readonly slackOf: (source: number) => number;
  private readonly points: readonly Vec3[];
  private readonly pieces: Piece[] = [];
  /** How many pieces start or end at each node. */
  private readonly degrees: Uint32Array;
  /** The nodes of arcs that have no piece. */
  private readonly collapsed = new Set<number>();

  constructor(arcs: readonly Arc[], fitError: Slack) {
    this.slackOf = (source) => (typeof fitError === 'number' ? fitError : fitError[source]);
    const nodes = new Nodes(
      arcs,
      arcs.map((_, source) => snapFor(this.slackOf(source))),
    );
    this.points = nodes.points;
    this.degrees = new Uint32Array(nodes.points.length);
    arcs.forEach((whole, source) => {
      const stops = nodes.stopsOf(source);
      if (stops.every(({ node }) => node === stops[0].node)) this.collapsed.add(stops[0].node);
      for (let k = 1; k < stops.length; k++) {
        const [from, to] = [stops[k - 1].node, stops[k].node];
        if (from === to) continue;
        const arc =
          stops.length === 2
            ? whole
            : whole.part(whole.pointAtTurn(stops[k - 1].turn), whole.pointAtTurn(stops[k].turn));
        this.pieces.push({ arc, from, to, source });
        this.degrees[from]++;
        this.degrees[to]++;
      }
    });
  }

  /** In the order of the input. */
  *edges(): Generator<SidedEdge> {
    const { pieces, degrees, points } = this;
    // Pieces are filed under the higher of their two nodes.
    const { last: lastAt, previous } = fileByKey(pieces, points.length, ({ from, to }) => Math.max(from, to));
    const taken = new Uint8Array(pieces.length);
    let last: SidedEdge | undefined;
    for (let i = 0; i < pieces.length; i++) {
      if (taken[i]) continue;
      const { arc: own, from, to } = pieces[i];
      const bundle = [pieces[i]];
      for (let j = lastAt[Math.max(from, to)]; j > i; j = previous[j]) {
        const other = pieces[j];
        if (taken[j] || other.from + other.to !== from + to) continue;
        if (other.arc.angleTo(own.midpoint) > 4 * snapFor(this.mostSlack([pieces[i], other]))) continue;
        taken[j] = 1;
        bundle.push(other);
      }
      // Edges start and end on the very nodes, so that rings close exactly.
      const isExact = points[from].equals(own.start) && points[to].equals(own.end);
      const arc = isExact
        ? own
        : own.isGreat
          ? Arc.between(points[from], points[to])
          : own.part(points[from], points[to]);
      const { left, right } = last?.to === from && degrees[from] === 2 ? last : this.probesBeside(bundle);
      last = { arc, from, to, pieces: bundle, left, right };
      yield last;
    }
  }

  /** The nodes that no edge reaches: what is left of arcs that are only points. */
  lonePoints(): Vec3[] {
    return [...this.collapsed].filter((node) => this.degrees[node] === 0).map((node) => this.points[node]);
  }

  private mostSlack(pieces: readonly Piece[]): number {
    return pieces.reduce((most, { source }) => Math.max(most, this.slackOf(source)), 0);
  }

  private probesBeside(bundle: readonly Piece[]): { left: Vec3; right: Vec3 } {
    const middle = bundle[0].arc.midpoint;
    const leftward = middle.cross(bundle[0].arc.headingAt(middle));
    let [leftmost, rightmost] = [0, 0];
    for (const { arc } of bundle.slice(1)) {
      const offset = arc.project(middle).minus(middle).dot(leftward);
      [leftmost, rightmost] = [Math.max(leftmost, offset), Math.min(rightmost, offset)];
    }
    const clearance = PROBE_OFFSET + 1.5 * this.mostSlack(bundle);
    return {
      left: middle.advanced(leftward, leftmost + clearance),
      right: middle.advanced(leftward, rightmost - clearance),
    };
  }
}

/** Remembers its last two answers, which are asked for again all along a run of edges. */
export function rememberingSides(fills: (point: Vec3) => boolean): (point: Vec3) => boolean {
  const points: Vec3[] = [];
  const answers: boolean[] = [];
  let asked = 0;
  return (point) => {
    const known = points.indexOf(point);
    if (known >= 0) return answers[known];
    const slot = asked++ % 2;
    points[slot] = point;
    answers[slot] = fills(point);
    return answers[slot];
  };
}

export function reverseEdge({ arc, from, to }: Edge): Edge {
  return { arc: arc.reversed(), from: to, to: from };
}
