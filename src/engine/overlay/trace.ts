// Turns chosen pieces of an arrangement back into chains. They start and end on the very nodes, so that rings close exactly.

import { allocateDoubles } from '../../util/arrays.js';
import { limitCurvature } from '../arc/curvature.js';
import { Vec3 } from '../math/vec3.js';
import { Chains } from '../outline/chains.js';
import type { Arrangement } from './arrangement.js';
import { COMPUTED, type Interior } from './edge-set.js';
import { boundaryLinks, type RingLinker } from './link-rings.js';
import { mendLabels } from './mend-labels.js';

const [start, end] = [Vec3.scratch(), Vec3.scratch()];

/** Writes chains along pieces. */
class Tracer {
  private readonly coords: Float64Array;
  private readonly curvatures: Float64Array | undefined;
  private readonly starts = [0];
  private size = 0;

  /** There will be at most so many `chains` along the `pieces`, of which −1 stands for one plain edge. */
  constructor(
    private readonly arrangement: Arrangement,
    pieces: ArrayLike<number>,
    chains: number,
  ) {
    const { stretches, stretchOf, edges } = arrangement;
    let room = chains + pieces.length;
    for (let k = 0; k < pieces.length; k++) {
      if (pieces[k] >= 0) room += stretches.lasts[stretchOf[pieces[k]]] - stretches.firsts[stretchOf[pieces[k]]];
    }
    this.coords = allocateDoubles(3 * room);
    this.curvatures = edges.isCurved ? allocateDoubles(room) : undefined;
  }

  begin(node: number): void {
    start.load(this.arrangement.edges.coords, node).store(this.coords, this.size++);
  }

  /** Goes on to a node along a piece, or against it. */
  follow(piece: number, isForward: boolean, node: number): void {
    const { edges, stretches, stretchOf } = this.arrangement;
    if (piece < 0) {
      this.extend(node, 0);
      return;
    }
    const first = stretches[isForward ? 'firsts' : 'lasts'][stretchOf[piece]];
    const last = stretches[isForward ? 'lasts' : 'firsts'][stretchOf[piece]];
    const way = isForward ? 1 : -1;
    if (first !== last) {
      this.extend(isForward ? first + 1 : first, way * edges.curvatures[first]);
      if (isForward) this.copyForward(first + 1, last);
      else this.copyBackward(first, last + 1);
    }
    this.extend(node, way * edges.curvatures[last]);
  }

  end(): void {
    this.starts.push(this.size);
  }

  finish(): Chains {
    const { size } = this;
    const curvatures = this.curvatures?.subarray(0, size);
    const isCurved = curvatures?.some((curvature) => curvature !== 0);
    return Chains.over(this.coords.subarray(0, 3 * size), this.starts, isCurved ? curvatures : undefined);
  }

  private extend(node: number, curvature: number): void {
    const { coords, curvatures } = this;
    end.load(this.arrangement.edges.coords, node).store(coords, this.size);
    if (curvatures && curvature !== 0)
      curvatures[this.size - 1] = limitCurvature(start.load(coords, this.size - 1).chordSquaredTo(end), curvature);
    this.size++;
  }

  /** These two go from one vertex, which is written already, to another. */
  private copyForward(from: number, to: number): void {
    const { edges } = this.arrangement;
    this.coords.set(edges.coords.subarray(3 * from + 3, 3 * to + 3), 3 * this.size);
    this.curvatures?.set(edges.curvatures.subarray(from, to), this.size - 1);
    this.size += to - from;
  }

  private copyBackward(from: number, to: number): void {
    const { coords, curvatures } = this;
    const { edges } = this.arrangement;
    for (let vertex = from - 1, at = this.size; vertex >= to; vertex--, at++) {
      coords[3 * at] = edges.coords[3 * vertex];
      coords[3 * at + 1] = edges.coords[3 * vertex + 1];
      coords[3 * at + 2] = edges.coords[3 * vertex + 2];
      if (curvatures) curvatures[at - 1] = 0 - edges.curvatures[vertex];
    }
    this.size += from - to;
  }
}

/** The rings round the faces that the labels call inside, with the inside on their left. It mends the labels if need be. */
export function traceRings(
  arrangement: Arrangement,
  labels: Int32Array,
  set: Interior,
  links: RingLinker = boundaryLinks(arrangement, labels),
): Chains {
  const isClosed = !links.gaps.remain;
  if (!isClosed) mendLabels(arrangement, labels, set, links.gaps);
  const linker = isClosed ? links : boundaryLinks(arrangement, labels);
  const rings = linker.rings();
  const tracer = new Tracer(arrangement, linker.pieces.finish(), rings.length);
  for (const ring of rings) addRing(tracer, linker, ring, firstGiven(ring, linker.from.values));
  return tracer.finish();
}

/** A ring starts at the first vertex that it was given. */
function firstGiven(links: Int32Array, from: Int32Array): number {
  let first = 0;
  for (let k = 1; k < links.length; k++) if (from[links[k]] < from[links[first]]) first = k;
  return first;
}

/** It passes over a crossing at which it stays on the same edge. */
function addRing(tracer: Tracer, linker: RingLinker, links: Int32Array, first: number): void {
  const { flags } = linker.arrangement.edges;
  const to = linker.to.values;
  tracer.begin(linker.from.values[links[first]]);
  for (let k = 1; k <= links.length; k++) {
    const link = links[(first + k - 1) % links.length];
    if (flags[to[link]] & COMPUTED && k < links.length && linker.goesOn(link, links[(first + k) % links.length]))
      continue;
    tracer.follow(linker.pieces.values[link], linker.isForward(link), to[link]);
  }
  tracer.end();
}

/** Lines along the pieces, in their order and direction. Pieces that follow on share a line. */
export function traceLines(arrangement: Arrangement, pieces: readonly number[]): Chains {
  const { from, to, edgeOf, edges } = arrangement;
  const startsLine = (k: number): boolean => k === 0 || k === pieces.length || from[pieces[k]] !== to[pieces[k - 1]];
  const tracer = new Tracer(arrangement, pieces, pieces.filter((_, k) => startsLine(k)).length);
  for (let k = 0; k < pieces.length; k++) {
    const piece = pieces[k];
    if (startsLine(k)) tracer.begin(from[piece]);
    const goesOn = !startsLine(k + 1);
    if (goesOn && edges.flags[to[piece]] & COMPUTED && edgeOf[pieces[k + 1]] === edgeOf[piece]) continue;
    tracer.follow(piece, true, to[piece]);
    if (!goesOn) tracer.end();
  }
  return tracer.finish();
}
