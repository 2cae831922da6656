// Most edges meet nothing but their two neighbours. A stretch of those goes through the overlay as one piece.

import { IntList, temporaryInts } from '../../util/arrays.js';
import { chordSquaredAt } from '../math/vec3.js';
import { Arrangement } from './arrangement.js';
import { LINE, OTHER_LINE } from './edge-set.js';
import type { Nodes } from './nodes.js';

/** A span of so many edges has one that keeps away from both its ends, to be probed. */
const SHORTEST_SPAN = 3;
const SAMPLES = 6;

/** The arrangement in which the edges of areas are joined into spans. */
export function arrangeSpans(nodes: Nodes): Arrangement {
  const { distinct } = nodes;
  const breaks = findBreaks(nodes);
  const [firsts, lasts, samples] = [0, 0, 0].map(() => new IntList(16 + (distinct.length >> 3)));
  for (let k = 0; k < distinct.length; ) {
    const first = distinct[k];
    const last = lastOfSpan(nodes, breaks, first);
    firsts.push(first);
    lasts.push(last);
    samples.push(last === first ? first : longEdge(nodes.edges.coords, first + 1, last));
    k += last - first + 1;
  }
  return new Arrangement(nodes, { firsts: firsts.finish(), lasts: lasts.finish(), samples: samples.finish() });
}

/** Marks each vertex that is in a node with some other, and the ends of each edge that is cut. */
function findBreaks(nodes: Nodes): Int32Array {
  const breaks = temporaryInts(nodes.edges.size);
  const { cuts } = nodes;
  markShared(nodes, breaks);
  for (let cut = 0; cut < cuts.count; cut++) breaks[nodes.find(cuts.vertexOf(cut))] = 1;
  for (const edge of cuts.edges) breaks[edge] = breaks[edge + 1] = 1;
  return breaks;
}

/** Vertices that belong only to repeats of other edges do not count. */
function markShared(nodes: Nodes, breaks: Int32Array): void {
  const { distinct, leaders } = nodes;
  for (let end = 0; end < 2 * distinct.length; end++) {
    const vertex = distinct[end >> 1] + (end & 1);
    if (leaders[vertex] !== vertex) breaks[vertex] = breaks[nodes.find(vertex)] = 1;
  }
}

/** The last edge of the span that starts with this one. It does not end at the node where it starts. */
function lastOfSpan(nodes: Nodes, breaks: Int32Array, first: number): number {
  const { flags } = nodes.edges;
  const { twins } = nodes;
  const own = flags[first];
  if (own & (LINE | OTHER_LINE)) return first;
  let end = first + 1;
  while (breaks[end] === 0 && flags[end] === own && twins[end] === end) end++;
  if (nodes.find(end) === nodes.find(first)) end--;
  return end - first < SHORTEST_SPAN ? first : end - 1;
}

/** The longest of a few of the edges `from…to`. */
function longEdge(coords: Float64Array, from: number, to: number): number {
  let longest = from;
  for (let edge = from, most = 0; edge < to; edge += 1 + (((to - from) / SAMPLES) | 0)) {
    const chordSquared = chordSquaredAt(coords, edge, edge + 1);
    if (chordSquared <= most) continue;
    most = chordSquared;
    longest = edge;
  }
  return longest;
}
