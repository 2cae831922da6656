import { allocateDoubles, lastAtMost } from '../../util/arrays.js';
import { InvalidGeoException } from '../../util/errors.js';
import { checkVertexCount } from '../../util/limits.js';
import { MINIMUM_RESOLUTION_SQUARED } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';

/** Names a vertex of the input for an error message, as in "ring 2, vertex 7". */
export type PlaceNamer = (chain: number, vertex: number) => string;

/**
 * Polylines or rings of great-circle edges, in flat storage. A ring ends with its first vertex again, and a lone point
 * is stored twice, so that every chain has an edge. Otherwise neighbours are neither equal nor antipodal.
 */
export class Chains {
  private size = 0;
  /** Interleaved unit vectors. */
  coords: Float64Array;
  /** The first vertex of each chain, and then the number of vertices. */
  starts: number[] = [0];
  /** From stored vertex `marks[i]` on, the input's numbering runs on from `sources[i]`. Most chains need none. */
  private renumbering: { marks: number[]; sources: number[] } | undefined = undefined;
  private nextSource = 0;

  /** Makes room for `vertices`, and for `spare` more to close chains with. Fill it with `add` and the two `end…` methods, and then call `finish`. */
  constructor(
    vertices: number,
    spare: number,
    readonly placeOf: PlaceNamer,
  ) {
    checkVertexCount(vertices);
    this.coords = allocateDoubles(3 * (vertices + spare));
  }

  get count(): number {
    return this.starts.length - 1;
  }

  /** Refuses, before they are made, more vertices than a shape may have. */
  reserve(vertices: number): void {
    checkVertexCount(this.size - this.count + vertices);
  }

  /** Appends a unit vector that is, or was put in after, vertex `source` of the input's chain. Drops a repeat. */
  add(point: Vec3, source: number): void {
    if (this.size > this.starts[this.count]) {
      const last = LAST.load(this.coords, this.size - 1);
      if (last.chordSquaredTo(point) <= MINIMUM_RESOLUTION_SQUARED) {
        this.mark(this.size - 1, source);
        return;
      }
      if ((last.x + point.x) ** 2 + (last.y + point.y) ** 2 + (last.z + point.z) ** 2 <= MINIMUM_RESOLUTION_SQUARED) {
        this.refuseAntipodes();
      }
    }
    if (source !== this.nextSource) this.mark(this.size, source);
    this.nextSource = source + 1;
    this.append(point);
  }

  /** Ends a chain of at least one vertex. */
  endLine(): void {
    if (this.size === this.starts[this.count] + 1) this.append(Vec3.at(this.coords, this.size - 1));
    // Pushing onto a short array reserves far more room than most shapes need.
    if (this.count === 0) this.starts = [0, this.size];
    else this.starts.push(this.size);
  }

  /** Ends a chain of at least one vertex, closing it if it is not closed. */
  endRing(): void {
    const first = FIRST.load(this.coords, this.starts[this.count]);
    if (first.chordSquaredTo(LAST.load(this.coords, this.size - 1)) > MINIMUM_RESOLUTION_SQUARED)
      this.add(first, this.nextSource);
    // Exact crossing counts need the very same bits at both ends.
    first.store(this.coords, this.size - 1);
    this.endLine();
  }

  finish(): this {
    const length = 3 * this.size;
    if (length < this.coords.length) {
      const used = this.coords.subarray(0, length);
      this.coords = length < 0.8 * this.coords.length && length > 64 ? used.slice() : used;
    }
    return this;
  }

  /** The vertices of one chain. */
  coordsOf(chain: number): Float64Array {
    return this.coords.subarray(3 * this.starts[chain], 3 * this.starts[chain + 1]);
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

  /** Whether the chains have the same vertices, to within the resolution. */
  equals({ coords, starts }: Chains): boolean {
    return (
      starts.length === this.starts.length &&
      starts.every((start, i) => start === this.starts[i]) &&
      coords.every((value, i) => (value - this.coords[i]) ** 2 <= MINIMUM_RESOLUTION_SQUARED)
    );
  }

  private refuseAntipodes(): never {
    throw new InvalidGeoException(
      `The edge from ${this.placeOf(this.count, this.nextSource - 1)} joins two antipodes, so it could run any way round the planet. Add a point between them.`,
    );
  }

  private mark(vertex: number, source: number): void {
    this.renumbering ??= { marks: [0], sources: [0] };
    this.renumbering.marks.push(vertex);
    this.renumbering.sources.push(source);
    this.nextSource = source + 1;
  }

  private append(point: Vec3): void {
    if (3 * this.size === this.coords.length) this.grow();
    point.store(this.coords, this.size++);
  }

  private grow(): void {
    this.reserve(0);
    const grown = allocateDoubles(2 * this.coords.length + 3);
    grown.set(this.coords);
    this.coords = grown;
  }
}

const [FIRST, LAST] = [Vec3.scratch(), Vec3.scratch()];

/** Rings through the given unit vectors. */
export function ringsThrough(rings: readonly (readonly Vec3[])[], placeOf: PlaceNamer): Chains {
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
