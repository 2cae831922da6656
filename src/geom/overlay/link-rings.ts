import { Arc } from '../arc/arc.js';
import type { Edge } from './arrangement.js';

/** How far left one turns from `arriving` onto `leaving`. It looks a little way along each, to tell tangent arcs apart. */
function leftTurn(arriving: Arc, leaving: Arc, lookAhead: number): number {
  const node = leaving.start;
  const behind = arriving.pointAtTurn(arriving.sweep - lookAhead / Math.sin(arriving.radius));
  const ahead = leaving.pointAtTurn(lookAhead / Math.sin(leaving.radius));
  // Straight back along the same line is the last resort.
  if (behind.chordSquaredTo(ahead) < 1e-28) return -Math.PI;
  const [before, after] = [behind.normalWith(node), node.normalWith(ahead)];
  return Math.atan2(before.cross(after).dot(node), before.dot(after));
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
  const lastFrom = new Int32Array(edges.reduce((most, { from }) => Math.max(most, from), 0) + 1).fill(-1);
  const previous = Int32Array.from(edges, ({ from }, i) => {
    const before = lastFrom[from];
    lastFrom[from] = i;
    return before;
  });
  const used = new Uint8Array(edges.length);

  const follow = ({ arc, to }: Edge, first: number): number => {
    const options: number[] = [];
    for (let i = lastFrom[to]; i >= 0; i = previous[i]) if (!used[i] || i === first) options.push(i);
    if (options.length === 1) return options[0];
    const lookAhead = options.reduce((least, i) => Math.min(least, edges[i].arc.length), arc.length) / 2;
    const turns = options.map((i) => leftTurn(arc, edges[i].arc, lookAhead));
    return options[turns.reduce((best, turn, k) => (turn > turns[best] ? k : best), 0)];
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
