import { fileByKey } from '../../util/arrays.js';
import { Arc } from '../arc/arc.js';
import { ROUNDING } from '../math/resolution.js';
import type { Edge } from './arrangement.js';

/** Headings this close are told apart by where their arcs lead. */
const NEARLY_TANGENT = 1e-3;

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

/**
 * At the scale of the resolution, snapping can leave a node with more edges in than out. Each such node is joined to the
 * nearest one that has the opposite want, so that an error stays as small as its cause.
 */
function closeGaps(edges: readonly Edge[]): Edge[] {
  const surplus = new Int32Array(edges.reduce((most, { from, to }) => Math.max(most, from, to), 0) + 1);
  for (const { from, to } of edges) {
    surplus[from]--;
    surplus[to]++;
  }
  const deadEnds = edges.filter(({ to }) => surplus[to] > 0 && surplus[to]--);
  const looseStarts = edges.filter(({ from }) => surplus[from] < 0 && surplus[from]++);
  return deadEnds.map(({ arc: { end }, to }) => {
    const gaps = looseStarts.map(({ arc }) => arc.start.chordSquaredTo(end));
    const [next] = looseStarts.splice(gaps.indexOf(gaps.reduce((a, b) => Math.min(a, b))), 1);
    return { arc: Arc.between(end, next.arc.start), from: to, to: next.from };
  });
}

/** Links edges that have the inside on their left into rings. Where several meet, a ring keeps to its own face. */
export function linkRings(openEdges: readonly Edge[]): Edge[][] {
  const edges = openEdges.concat(closeGaps(openEdges));
  const nodeCount = edges.reduce((most, { from }) => Math.max(most, from), 0) + 1;
  const { last: lastFrom, previous } = fileByKey(edges, nodeCount, ({ from }) => from);
  const used = new Uint8Array(edges.length);

  const follow = ({ arc, to }: Edge, first: number): number => {
    const options: number[] = [];
    for (let i = lastFrom[to]; i >= 0; i = previous[i]) if (!used[i] || i === first) options.push(i);
    return options.reduce((best, i) => (turnsFartherLeft(arc, edges[i].arc, edges[best].arc) ? i : best));
  };

  const rings: Edge[][] = [];
  for (let first = 0; first < edges.length; first++) {
    const ring: Edge[] = [];
    for (let i = first; !used[i]; i = follow(edges[i], first)) {
      used[i] = 1;
      ring.push(edges[i]);
    }
    if (ring.length > 0) rings.push(ring);
  }
  return rings;
}
