import { lastAtMost, lengthened, temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { MINIMUM_RESOLUTION } from '../math/resolution.js';
import { chordSquaredAt, Vec3 } from '../math/vec3.js';
import type { Chains } from '../outline/chains.js';

/** The roles of an edge, as bits: it bounds an area of the first or the second operand, or it is one of their lines. */
export const AREA = 1;
export const LINE = 2;
export const OTHER_AREA = 4;
export const OTHER_LINE = 8;
export const ROLES = 15;
/** The input has the edge more than once. */
export const REPEATED = 16;
/** The vertex was worked out, so a given one is kept in preference to it. */
export const COMPUTED = 32;

/** Longer great edges are halved, as their ends say little about their middle. A squared chord: 120°. */
const LONGEST_EDGE = 3;

function hasLongEdge(coords: Float64Array, from: number, to: number): boolean {
  for (let edge = from; edge < to; edge++) if (chordSquaredAt(coords, edge, edge + 1) > LONGEST_EDGE) return true;
  return false;
}

/** Says whether a point is in the interior of a set, with no tolerance. */
export interface Interior {
  fills(point: Vec3): boolean;
}

/** The area that some edges are the outline of, and a set that has all of it. */
export interface Owner {
  readonly area: Interior;
  readonly set: Interior;
}

/** The input of an overlay. Edge `i` runs from vertex `i` to the next, and exists if that vertex has a role. */
export class EdgeSet {
  size = 0;
  coords: Float64Array;
  curvatures: Float64Array;
  flags: Int32Array;
  /** False while every edge is a great one. */
  isCurved = false;
  /** How far each edge may stray from the boundary that it stands for. Absent while all are exact. */
  fitErrors: Float64Array | undefined = undefined;
  worstFit = 0;
  /** From each of the ascending vertices `ownedFrom` on, the edges have that owner. */
  private readonly owners: (Owner | undefined)[] = [undefined];
  private readonly ownedFrom = [0];
  private readonly start = Vec3.scratch();
  private readonly end = Vec3.scratch();

  constructor(room: number) {
    this.coords = temporaryDoubles(3 * room);
    this.curvatures = temporaryDoubles(room);
    this.flags = temporaryInts(room);
  }

  /** Sets the owner of the edges that are added from now on. */
  setOwner(owner: Owner | undefined): void {
    this.owners.push(owner);
    this.ownedFrom.push(this.size);
  }

  ownerOf(edge: number): Owner | undefined {
    return this.owners[lastAtMost(this.ownedFrom, edge)];
  }

  /** Adds all the edges, or only the ascending `ids`. */
  addChains(chains: Chains, role: number, fitError: number, ids?: Int32Array): void {
    if (!ids) {
      for (let chain = 0; chain < chains.count; chain++)
        this.addRun(chains, chains.starts[chain], chains.starts[chain + 1] - 1, role, fitError);
      return;
    }
    for (let k = 0, first = 0; k < ids.length; k++) {
      if (ids[k + 1] === ids[k] + 1) continue;
      this.addRun(chains, ids[first], ids[k] + 1, role, fitError);
      first = k + 1;
    }
  }

  /** Adds one edge, which continues the last if it starts at the very same point. The flags say which ends are COMPUTED. */
  addEdge(
    start: Vec3,
    startFlags: number,
    end: Vec3,
    endFlags: number,
    curvature: number,
    role: number,
    fitError: number,
  ): void {
    if (this.size === 0 || !this.start.load(this.coords, this.size - 1).equals(start))
      this.addVertex(start, startFlags);
    this.extend(end, endFlags, curvature, role, fitError);
  }

  /** Adds a vertex that no edge leads to, and returns its number. */
  addVertex(point: Vec3, flags: number): number {
    if (this.size === this.flags.length) this.grow(Math.ceil(1.5 * this.size) + 16);
    point.store(this.coords, this.size);
    this.flags[this.size] = flags;
    return this.size++;
  }

  private addRun({ coords, curvatures }: Chains, from: number, to: number, role: number, fitError: number): void {
    if (!hasLongEdge(coords, from, to)) {
      this.copyRun(coords.subarray(3 * from, 3 * to + 3), curvatures?.subarray(from, to), role, fitError);
      return;
    }
    const { start, end } = this;
    this.addVertex(end.load(coords, from), 0);
    for (let edge = from; edge < to; edge++) {
      if (start.copy(end).chordSquaredTo(end.load(coords, edge + 1)) > LONGEST_EDGE) {
        this.extend(start.toward(end, start.angleTo(end) / 2), COMPUTED, 0, role, fitError);
      }
      this.extend(end, 0, curvatures ? curvatures[edge] : 0, role, fitError);
    }
  }

  private copyRun(coords: Float64Array, curvatures: Float64Array | undefined, role: number, fitError: number): void {
    const first = this.size;
    const size = (first + coords.length / 3) | 0;
    if (size > this.flags.length) this.grow(Math.ceil(1.5 * size));
    this.size = size;
    this.coords.set(coords, 3 * first);
    this.flags.fill(role, first, size - 1);
    this.isCurved ||= curvatures !== undefined;
    if (curvatures) this.curvatures.set(curvatures, first);
    if (fitError > 0) this.setFitError(fitError, first, size - 1);
  }

  private extend(end: Vec3, flags: number, curvature: number, role: number, fitError: number): void {
    const edge = this.addVertex(end, flags) - 1;
    this.flags[edge] |= role;
    this.curvatures[edge] = curvature;
    this.isCurved ||= curvature !== 0;
    if (fitError > 0) this.setFitError(fitError, edge, edge + 1);
  }

  private setFitError(fitError: number, from: number, to: number): void {
    this.fitErrors ??= temporaryDoubles(this.flags.length);
    for (let edge = from; edge < to; edge++) this.fitErrors[edge] = fitError;
    this.worstFit = Math.max(this.worstFit, fitError);
  }

  private grow(room: number): void {
    this.coords = lengthened(this.coords, 3 * room, temporaryDoubles);
    this.curvatures = lengthened(this.curvatures, room, temporaryDoubles);
    this.flags = lengthened(this.flags, room, temporaryInts);
    this.fitErrors &&= lengthened(this.fitErrors, room, temporaryDoubles);
  }
}

/** The distance within which a node cuts an edge, or merges with another node. */
export const snapFor = (fitError: number): number => MINIMUM_RESOLUTION + 4 * fitError;

/** What is fitted and then snapped is off by at most this many times its fit error. A kind fits that much finer than it promises. */
export const SNAPS_IN_FIT = 6;

/** Snapping may have had a say in which way an edge runs, and what it meets, if it is no longer than so many snaps. */
export const SNAPS_IN_A_SPECK = 100;
