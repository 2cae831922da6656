import { allocateDoubles, lastAtMost, lengthened } from '../../util/arrays.js';
import { AntipodesException } from '../../util/errors.js';
import { checkVertexCount } from '../../util/limits.js';
import { Arc } from '../arc/arc.js';
import { bulgeOf, limitCurvature } from '../arc/curvature.js';
import type { ArcSink } from '../arc/fit.js';
import { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION, MINIMUM_RESOLUTION_SQUARED, ROUNDING } from '../math/resolution.js';
import { chordSquaredAt, Vec3 } from '../math/vec3.js';

/** Names a vertex of the input for an error message, as in "ring 2, vertex 7". */
export type PlaceNamer = (chain: number, vertex: number) => string;

const vertexOfRing: PlaceNamer = (chain, vertex) => `vertex ${vertex} of ring ${chain}`;
const NO_COORDS = new Float64Array(0);

/**
 * Polylines or rings of arcs, in flat storage. Edge `i` runs from vertex `i` to the next. A ring ends with its first vertex again, and a lone point
 * is stored twice, so that every chain has an edge. Otherwise neighbours are neither equal nor antipodal.
 */
export class Chains implements ArcSink {
  private size = 0;
  /** The first vertex of the chain that is being added to. */
  private openFrom = 0;
  /** Interleaved unit vectors. */
  coords: Float64Array;
  /** For each vertex, the curvature of the edge that starts there. Absent while every edge is a great one. */
  curvatures: Float64Array | undefined = undefined;
  /** Set if the curves only stand for edges that were asked for within a tolerance: how far great edges may stray from them. */
  flatTolerance: number | undefined = undefined;
  /** The first vertex of each chain, and then the number of vertices. */
  starts: number[] = [0];
  /** From stored vertex `marks[i]` on, the input's numbering runs on from `sources[i]`. Most chains need none. */
  renumbering: { marks: number[]; sources: number[] } | undefined = undefined;
  private nextSource = 0;
  private knownBulges: Float64Array | undefined = undefined;
  private knownWidestBulge: number | undefined = undefined;

  /** Makes room for `vertices`, and for `spare` more to close chains with. Fill it with `add` and the two `end…` methods, and then call `finish`. */
  constructor(
    vertices: number,
    spare: number,
    readonly placeOf: PlaceNamer = vertexOfRing,
  ) {
    checkVertexCount(vertices);
    this.coords = vertices + spare > 0 ? allocateDoubles(3 * (vertices + spare)) : NO_COORDS;
  }

  /** Finished chains on storage that is already in order. */
  static over(coords: Float64Array, starts: number[], curvatures: Float64Array | undefined): Chains {
    const chains = new Chains(0, 0);
    chains.size = (coords.length / 3) | 0;
    chains.openFrom = chains.size;
    chains.coords = coords;
    chains.starts = starts;
    chains.curvatures = curvatures;
    return chains;
  }

  get count(): number {
    return this.starts.length - 1;
  }

  get edgeCount(): number {
    return this.starts[this.count] - this.count;
  }

  /** For each edge, how far it may stray from its chord. Nothing if all are great edges. */
  get bulges(): Float64Array | undefined {
    if (this.curvatures) this.knownBulges ??= bulgesOf(this.coords, this.curvatures);
    return this.knownBulges;
  }

  get widestBulge(): number {
    this.knownWidestBulge ??= greatestOf(this.bulges ?? NO_COORDS);
    return this.knownWidestBulge;
  }

  /** Holds all the edges. Unless it is the whole sphere, it is smaller than a hemisphere. */
  get cap(): Cap {
    return Cap.around(this.coords, this.widestBulge);
  }

  /** Refuses, before they are made, more vertices than a shape may have. */
  reserve(vertices: number): void {
    checkVertexCount(this.size - this.count + vertices);
  }

  /**
   * Appends a unit vector that is, or was put in after, vertex `source` of the input's chain. Drops a repeat.
   * The curvature is that of the edge that leads to it.
   */
  add(point: Vec3, source: number, curvature = 0): void {
    const { coords } = this;
    const last = 3 * this.size - 3;
    if (this.size > this.openFrom) {
      const { x, y, z } = point;
      const chordSquared = (x - coords[last]) ** 2 + (y - coords[last + 1]) ** 2 + (z - coords[last + 2]) ** 2;
      if (chordSquared <= MINIMUM_RESOLUTION_SQUARED) {
        this.mark(this.size - 1, source);
        return;
      }
      if (chordSquared > 3) this.checkNotAntipodal(point);
    }
    if (source !== this.nextSource) this.mark(this.size, source);
    this.nextSource = source + 1;
    this.append(point, curvature);
  }

  /** Appends a vertex as it is, unchecked and unnumbered: for chains that the engine makes. */
  append(point: Vec3, curvature = 0): void {
    if (3 * this.size === this.coords.length) this.grow();
    if (curvature !== 0) {
      this.curvatures ??= allocateDoubles(this.coords.length / 3);
      this.curvatures[this.size - 1] = curvature;
    }
    point.store(this.coords, this.size++);
  }

  /** Continues the open chain if the arc starts at its end, but for rounding; otherwise starts another. */
  addArc(start: Vec3, end: Vec3, curvature: number): void {
    if (this.isOpen && LAST.load(this.coords, this.size - 1).chordSquaredTo(start) > ROUNDING ** 2) this.endLine();
    if (!this.isOpen) this.append(start);
    this.append(end, limitCurvature(start.chordSquaredTo(end), curvature));
  }

  /** Ends a chain of at least one vertex. */
  endLine(): void {
    if (this.size === this.openFrom + 1) this.append(Vec3.at(this.coords, this.size - 1));
    this.openFrom = this.size;
    // Pushing onto a short array reserves far more room than most shapes need.
    if (this.count === 0) this.starts = [0, this.size];
    else this.starts.push(this.size);
  }

  /** Ends a chain of at least one vertex, closing it if it is not closed. */
  endRing(): void {
    const first = FIRST.load(this.coords, this.openFrom);
    if (first.chordSquaredTo(LAST.load(this.coords, this.size - 1)) > MINIMUM_RESOLUTION_SQUARED)
      this.add(first, this.nextSource);
    // Exact crossing counts need the very same bits at both ends.
    first.store(this.coords, this.size - 1);
    this.endLine();
  }

  finish(): this {
    if (this.isOpen) this.endLine();
    this.coords = trimmed(this.coords, 3 * this.size);
    this.curvatures &&= trimmed(this.curvatures, this.size);
    return this;
  }

  /** One chain alone. It shares the storage. */
  only(chain: number): Chains {
    return this.count === 1 ? this : this.between(this.starts[chain], this.starts[chain + 1] - 1);
  }

  /** The stretch of a chain from one vertex to a later one. It shares the storage, so its last vertex may have a curvature. */
  between(from: number, last: number): Chains {
    const to = last + 1;
    return Chains.over(this.coords.subarray(3 * from, 3 * to), [0, to - from], this.curvatures?.subarray(from, to));
  }

  arc(edge: number): Arc {
    return Arc.curved(Vec3.at(this.coords, edge), Vec3.at(this.coords, edge + 1), this.curvatures?.[edge] ?? 0);
  }

  chainOf(vertex: number): number {
    return lastAtMost(this.starts, vertex);
  }

  /** The number that a stored vertex had in its chain of the input. */
  sourceOf(vertex: number): number {
    if (!this.renumbering) return vertex;
    const { marks, sources } = this.renumbering;
    const i = lastAtMost(marks, vertex);
    return sources[i] + vertex - marks[i];
  }

  /** Whether the chains have the same vertices and curves, to within the resolution. */
  equals({ coords, starts, curvatures, bulges }: Chains): boolean {
    const signedBulge = (own: Float64Array | undefined, sizes: Float64Array | undefined, edge: number): number =>
      own && sizes ? Math.sign(own[edge]) * sizes[edge] : 0;
    const curvesAlike = (_: number, edge: number): boolean =>
      Math.abs(signedBulge(curvatures, bulges, edge) - signedBulge(this.curvatures, this.bulges, edge)) <=
      MINIMUM_RESOLUTION;
    return (
      starts.length === this.starts.length &&
      starts.every((start, i) => start === this.starts[i]) &&
      coords.every((value, i) => Math.abs(value - this.coords[i]) <= MINIMUM_RESOLUTION) &&
      ((curvatures ?? this.curvatures)?.every(curvesAlike) ?? true)
    );
  }

  private get isOpen(): boolean {
    return this.size > this.openFrom;
  }

  private checkNotAntipodal(point: Vec3): void {
    if (LAST.load(this.coords, this.size - 1).chordSquaredTo(point.times(-1)) > MINIMUM_RESOLUTION_SQUARED) return;
    throw new AntipodesException(
      `The edge from ${this.placeOf(this.count, this.nextSource - 1)} joins two antipodes, so it could run any way round the planet. Add a point between them.`,
      this.count,
      this.nextSource - 1,
    );
  }

  private mark(vertex: number, source: number): void {
    this.renumbering ??= { marks: [0], sources: [0] };
    this.renumbering.marks.push(vertex);
    this.renumbering.sources.push(source);
    this.nextSource = source + 1;
  }

  private grow(): void {
    this.reserve(0);
    const room = 2 * this.size + 1;
    this.coords = lengthened(this.coords, 3 * room, allocateDoubles);
    this.curvatures &&= lengthened(this.curvatures, room, allocateDoubles);
  }
}

function greatestOf(values: Float64Array): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) if (values[i] > most) most = values[i];
  return most;
}

function trimmed(values: Float64Array, length: number): Float64Array {
  if (length === values.length) return values;
  const used = new Float64Array(values.buffer, values.byteOffset, length);
  return length < 0.8 * values.length && values.length > 128 ? lengthened(used, length, allocateDoubles) : used;
}

function bulgesOf(coords: Float64Array, curvatures: Float64Array): Float64Array {
  const bulges = allocateDoubles(coords.length / 3);
  for (let edge = 0; edge + 1 < bulges.length; edge++) {
    bulges[edge] = bulgeOf(chordSquaredAt(coords, edge, edge + 1), curvatures[edge]);
  }
  return bulges;
}

const [FIRST, LAST] = [Vec3.scratch(), Vec3.scratch()];

/** Rings through the given unit vectors. */
export function ringsThrough(rings: readonly (readonly Vec3[])[], placeOf?: PlaceNamer): Chains {
  const chains = new Chains(
    rings.reduce((sum, ring) => sum + ring.length, 0),
    rings.length,
    placeOf,
  );
  for (const ring of rings) {
    for (const [i, vertex] of ring.entries()) chains.add(vertex, i);
    chains.endRing();
  }
  return chains.finish();
}

/** The polyline through one or more unit vectors. */
export function lineThrough(points: readonly Vec3[]): Chains {
  const chains = new Chains(points.length, 1, (_, vertex) => `point ${vertex} of the path`);
  for (const [i, point] of points.entries()) chains.add(point, i);
  chains.endLine();
  return chains.finish();
}

/** All the chains of several, in one storage. */
export function joinChains(all: readonly Chains[]): Chains {
  if (all.length === 1) return all[0];
  const vertices = all.reduce((sum, { coords }) => sum + coords.length / 3, 0);
  const coords = allocateDoubles(3 * vertices);
  const curvatures = all.some((chains) => chains.curvatures) ? allocateDoubles(vertices) : undefined;
  const starts = [0];
  for (const chains of all) {
    const first = starts[starts.length - 1];
    coords.set(chains.coords, 3 * first);
    if (chains.curvatures) curvatures?.set(chains.curvatures, first);
    for (let chain = 1; chain <= chains.count; chain++) starts.push(first + chains.starts[chain]);
  }
  return Chains.over(coords, starts, curvatures);
}

/** Arcs as chains, in their order. Those that follow on share a chain. */
export function chainsOfArcs(arcs: Iterable<Arc>): Chains {
  const chains = new Chains(8, 0);
  for (const { start, end, curvature } of arcs) chains.addArc(start, end, curvature);
  return chains.finish();
}

/** One chain, the other way round. */
export function reverseChain({ coords, curvatures }: Chains): Chains {
  const last = coords.length / 3 - 1;
  const reversed = new Chains(last, 1);
  for (let i = last; i >= 0; i--)
    reversed.append(FIRST.load(coords, i), curvatures && i < last ? 0 - curvatures[i] : 0);
  return reversed.finish();
}

export const eachChain = (chains: Chains): Chains[] =>
  Array.from({ length: chains.count }, (_, chain) => chains.only(chain));
