// Turns chosen pieces of an arrangement back into chains. They start and end on the very nodes, so that rings close exactly.

import { limitCurvature } from '../arc/curvature.js';
import { Vec3 } from '../math/vec3.js';
import { Chains } from '../outline/chains.js';
import { type Arrangement, LEFT, RIGHT } from './arrangement.js';
import { COMPUTED } from './edge-set.js';
import { RingLinker } from './link-rings.js';

/** Extends the open chain from the node `from` to the node `to`. */
function extend(chains: Chains, coords: Float64Array, from: number, to: number, curvature: number, point: Vec3): void {
  const limited = curvature && limitCurvature(Vec3.at(coords, from).chordSquaredTo(point.load(coords, to)), curvature);
  chains.append(point.load(coords, to), limited);
}

/** The rings round the faces that the labels call inside, with the inside on their left. */
export function traceRings(arrangement: Arrangement, labels: Int32Array): Chains {
  const linker = new RingLinker(arrangement);
  for (let piece = 0; piece < labels.length; piece++) {
    if (arrangement.leaders[piece] === piece && (labels[piece] === LEFT || labels[piece] === RIGHT))
      linker.add(piece, labels[piece]);
  }
  const { length } = linker.pieces;
  const rings = new Chains(length, Math.min(length, 1 + (length >> 3)));
  linker.forEachRing((links) => addRing(rings, linker, links));
  return rings.finish();
}

/** A ring starts at the first vertex that it was given, and passes over a crossing at which it stays on the same edge. */
function addRing(rings: Chains, linker: RingLinker, links: Int32Array): void {
  const { coords, flags } = linker.arrangement.edges;
  const [from, to] = [linker.from.values, linker.to.values];
  const point = Vec3.scratch();
  let first = 0;
  for (let k = 1; k < links.length; k++) if (from[links[k]] < from[links[first]]) first = k;
  let node = from[links[first]];
  rings.append(point.load(coords, node));
  for (let k = 0; k < links.length; k++) {
    const link = links[(first + k) % links.length];
    if (flags[to[link]] & COMPUTED && k + 1 < links.length && !linker.isJunction(to[link])) {
      const next = links[(first + k + 1) % links.length];
      if (linker.edgeOf(link) >= 0 && linker.edgeOf(link) === linker.edgeOf(next)) continue;
    }
    extend(rings, coords, node, to[link], linker.curvatureOf(link), point);
    node = to[link];
  }
  rings.endLine();
}

/** Lines along the pieces, in their order and direction. Pieces that follow on share a line. */
export function traceLines({ from, to, edgeOf, edges }: Arrangement, pieces: readonly number[]): Chains {
  const lines = new Chains(pieces.length, Math.min(pieces.length, 4));
  const point = Vec3.scratch();
  for (let k = 0, node = -1; k < pieces.length; k++) {
    const piece = pieces[k];
    if (node < 0) {
      node = from[piece];
      lines.append(point.load(edges.coords, node));
    }
    const goesOn = k + 1 < pieces.length && from[pieces[k + 1]] === to[piece];
    if (goesOn && edges.flags[to[piece]] & COMPUTED && edgeOf[pieces[k + 1]] === edgeOf[piece]) continue;
    extend(lines, edges.coords, node, to[piece], edges.curvatures[edgeOf[piece]], point);
    node = goesOn ? to[piece] : -1;
    if (!goesOn) lines.endLine();
  }
  return lines.finish();
}
