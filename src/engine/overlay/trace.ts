// Turns chosen pieces of an arrangement back into chains. They start and end on the very nodes, so that rings close exactly.

import { limitCurvature } from '../arc/curvature.js';
import { Vec3 } from '../math/vec3.js';
import { Chains } from '../outline/chains.js';
import { type Arrangement, LEFT, RIGHT } from './arrangement.js';
import { COMPUTED, type Interior } from './edge-set.js';
import { RingLinker } from './link-rings.js';
import { mendLabels } from './mend-labels.js';

/** Extends the open chain from the node `from` to the node `to`. */
function extend(chains: Chains, coords: Float64Array, from: number, to: number, curvature: number): void {
  end.load(coords, to);
  chains.append(end, curvature === 0 ? 0 : limitCurvature(start.load(coords, from).chordSquaredTo(end), curvature));
}

const [start, end] = [Vec3.scratch(), Vec3.scratch()];

const isBoundary = (label: number): boolean => label === LEFT || label === RIGHT;

function countBoundary(labels: Int32Array): number {
  let count = 0;
  for (let piece = 0; piece < labels.length; piece++) if (isBoundary(labels[piece])) count++;
  return count;
}

function linkerOf(arrangement: Arrangement, labels: Int32Array): RingLinker {
  const linker = new RingLinker(arrangement, countBoundary(labels));
  for (let piece = 0; piece < labels.length; piece++) {
    if (isBoundary(labels[piece]) && arrangement.leaders[piece] === piece) linker.add(piece, labels[piece]);
  }
  return linker;
}

/** The rings round the faces that the labels call inside, with the inside on their left. It mends the labels first. */
export function traceRings(arrangement: Arrangement, labels: Int32Array, set: Interior): Chains {
  mendLabels(arrangement, labels, set);
  const linker = linkerOf(arrangement, labels);
  const all: Int32Array[] = [];
  linker.forEachRing((links) => all.push(links));
  const rings = new Chains(0, linker.pieces.length + all.length);
  for (const links of all) {
    addRing(rings, linker, links, firstGiven(links, linker.from.values));
    rings.endLine();
  }
  return rings.finish();
}

/** A ring starts at the first vertex that it was given. */
function firstGiven(links: Int32Array, from: Int32Array): number {
  let first = 0;
  for (let k = 1; k < links.length; k++) if (from[links[k]] < from[links[first]]) first = k;
  return first;
}

/** It passes over a crossing at which it stays on the same edge. */
function addRing(rings: Chains, linker: RingLinker, links: Int32Array, first: number): void {
  const { coords, flags } = linker.arrangement.edges;
  const to = linker.to.values;
  let node = linker.from.values[links[first]];
  extend(rings, coords, node, node, 0);
  for (let k = 1; k <= links.length; k++) {
    const link = links[(first + k - 1) % links.length];
    if (flags[to[link]] & COMPUTED && k < links.length && linker.goesOn(link, links[(first + k) % links.length]))
      continue;
    extend(rings, coords, node, to[link], linker.curvatureOf(link));
    node = to[link];
  }
}

/** Lines along the pieces, in their order and direction. Pieces that follow on share a line. */
export function traceLines({ from, to, edgeOf, edges }: Arrangement, pieces: readonly number[]): Chains {
  const lines = new Chains(pieces.length, Math.min(pieces.length, 4));
  for (let k = 0, node = -1; k < pieces.length; k++) {
    const piece = pieces[k];
    if (node < 0) {
      node = from[piece];
      extend(lines, edges.coords, node, node, 0);
    }
    const goesOn = k + 1 < pieces.length && from[pieces[k + 1]] === to[piece];
    if (goesOn && edges.flags[to[piece]] & COMPUTED && edgeOf[pieces[k + 1]] === edgeOf[piece]) continue;
    extend(lines, edges.coords, node, to[piece], edges.curvatures[edgeOf[piece]]);
    node = goesOn ? to[piece] : -1;
    if (!goesOn) lines.endLine();
  }
  return lines.finish();
}
