import type { Cap } from '../math/cap.js';
import { Nearest } from '../math/nearest.js';
import { TOUCHING } from '../math/resolution.js';
import { chordOf, NORTH, type Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import { type Gap, outlinesWithin, reversed, shortened, shortestLink } from '../metric/link.js';
import type { Metric } from '../metric/metric.js';
import type { Chains } from '../outline/chains.js';
import { ChordLimit, type Outline, pointOutline } from '../outline/outline.js';
import { RegionContract } from './contract.js';

/** Where a cap lies in a region. MIXED is always allowed: it promises nothing. */
export type Placement = typeof OUTSIDE | typeof INSIDE | typeof MIXED;
export const OUTSIDE = 0;
export const INSIDE = 1;
export const MIXED = 2;

/** The points within `reach` of an outline. */
export interface Skeleton {
  readonly outline: Outline;
  readonly reach: number;
}

/** Radians. Longitudes run eastward from `west` through `width`, which is a full turn if the region holds a pole. */
export interface LatLonExtent {
  south: number;
  north: number;
  west: number;
  width: number;
}

/** The key under which the overlay keeps a region's `Boundary`. That leads back to the region, so JSON must not see it. */
export const KNOWN_BOUNDARY: unique symbol = Symbol('boundary');

/** Likewise for its `DegreeGrid`. */
export const DEGREE_GRID: unique symbol = Symbol('grid');

const toSkeleton = new Nearest();

/**
 * The contract, and shortcuts. Each shortcut has a default that is worked out from the contract alone, and a kind overrides it
 * only where it knows a quicker way.
 */
export abstract class Region extends RegionContract {
  [KNOWN_BOUNDARY]: object | undefined = undefined;
  /** Null once its size is known. */
  [DEGREE_GRID]: object | null | undefined = undefined;
  /** The questions until `gridWhenDue` next looks at the region. */
  untilGrid = 2 ** 13;
  private angularSkeleton: Skeleton | undefined = undefined;
  private knownComponentPoints: readonly Vec3[] | undefined = undefined;

  // For unions.

  /** The members of a union; otherwise the region itself. */
  get parts(): readonly Region[] {
    return [this];
  }

  get partCount(): number {
    return 1;
  }

  /** The one part that may meet the cap; the whole region, if several may; or nothing. */
  narrowedTo(_cap: Cap): Region | undefined {
    return this;
  }

  /** The ascending numbers of at least the parts that meet the cap. */
  idsNear(_cap: Cap): number[] {
    return [0];
  }

  /** At least those `parts` that meet the cap. */
  partsNear(_cap: Cap): readonly Region[] {
    return this.parts;
  }

  /** The number of the first part that holds the point, or −1. */
  firstPart(point: Vec3): number {
    return this.holds(point) ? 0 : -1;
  }

  /** Visits at least the parts within the angle `reach` of the cap. `visit` returns the reach from then on. */
  searchParts(_cap: Cap, _reach: number, visit: (part: Region, id: number) => number): void {
    visit(this, 0);
  }

  // For regions that are grown from a point or a line.

  /** The metric that the region's radius or width is measured with. */
  get metric(): Metric {
    return ANGULAR;
  }

  /**
   * The region as an outline grown by a radius: a circle is its centre plus its radius, and a corridor its line plus its half-width.
   * Distance and intersection use this form, so they never build a corridor's edge. Other regions give their outline and 0.
   */
  skeleton(_metric: Metric): Skeleton {
    return { outline: this.outline, reach: 0 };
  }

  /** The line that a path was made along. Lengths and places are measured on it, and not on the outline. */
  get centreLine(): Chains | undefined {
    return undefined;
  }

  /** At least the arcs of the outline that meet the cap. */
  outlineNear(_cap: Cap): Outline {
    return this.outline;
  }

  // For users' shapes that can only be asked questions.

  /** False if `outline` cannot be listed, and would throw. */
  get hasOutline(): boolean {
    return true;
  }

  /** Whether this outline touches that of another. Neither is a union. */
  outlineMeets(other: Region): boolean {
    // Always in one order, so that rounding at the very edge of touching cannot tell the two orders apart.
    if (!other.hasOutline || (this.cap.radius - other.cap.radius || this.cap.center.x - other.cap.center.x) > 0) {
      return other.outlineMeets(this);
    }
    const reach = this.fitError + other.fitError + TOUCHING;
    return outlinesWithin(ANGULAR, this.outlineNear(other.cap), other.outlineNear(this.cap), reach);
  }

  /** The distance from a point outside the region, in mean radii. Infinity if the region is empty. */
  distanceFrom(metric: Metric, point: Vec3): number {
    const nearest = this.nearestPoint(point, metric);
    return nearest ? metric.distance(point, nearest) : Infinity;
  }

  /** The shortest link to a region that this one does not meet, unless it is longer than `limit`. Neither is a union. */
  linkTo(metric: Metric, other: Region, limit: number): Gap | undefined {
    if (!other.hasOutline) return reversed(other.linkTo(metric, this, limit));
    const [mine, theirs] = [this.skeleton(metric), other.skeleton(metric)];
    const link = shortestLink(metric, mine.outline, theirs.outline, limit + mine.reach + theirs.reach);
    return link && shortened(metric, link, mine.reach, theirs.reach);
  }

  // For any kind.

  /** Points of the region, with one on each connected piece of its skeleton. Empty only if the region is. */
  get componentPoints(): readonly Vec3[] {
    this.knownComponentPoints ??= this.makeComponentPoints();
    return this.knownComponentPoints;
  }

  get isEmpty(): boolean {
    return this.componentPoints.length === 0;
  }

  /** A point on each separate piece of the outline. */
  edgePoints(): readonly Vec3[] {
    return this.outline.piecePoints();
  }

  /** The boundary as rings that have the inside on their left and do not cross, if that is known. */
  boundaryRings(): Chains | undefined {
    return undefined;
  }

  /** The rings that the region was made from, if it was. They may cross. */
  get givenRings(): Chains | undefined {
    return undefined;
  }

  /** The limits of latitude and longitude that the region was made from, if it was. */
  get givenExtent(): LatLonExtent | undefined {
    return undefined;
  }

  /** INSIDE or OUTSIDE only if that is so of the whole cap, with room to spare for the resolution. */
  place(cap: Cap): Placement {
    if (this.cap.isClearOf(cap)) return OUTSIDE;
    if (this.outline.anyWithin(cap.center, ChordLimit.of(cap.radius + TOUCHING + this.fitError)) >= 0) return MIXED;
    return this.holds(cap.center) ? INSIDE : OUTSIDE;
  }

  /** A quick test that the other region lies well inside this one. False promises nothing. */
  surelyEncloses(_inner: Region): boolean {
    return false;
  }

  /** Pieces of this region that hold at least all of it that is not well inside the other. */
  piecesInDoubt(outer: Region): readonly Region[] {
    return outer.place(this.cap) === INSIDE ? [] : [this];
  }

  /** The nearest point of the region to a point outside it; none if the region is empty. */
  nearestPoint(point: Vec3, metric: Metric): Vec3 | undefined {
    const { outline, reach } = this.skeleton(metric);
    const foot = footOn(outline, point, metric);
    return foot && reach > 0 ? metric.toward(foot, point, reach) : foot;
  }

  /** Offers the squared chord from a point outside the region, under `id`. Allocates nothing. */
  offerTo(point: Vec3, nearest: Nearest, id: number): void {
    this.angularSkeleton ??= this.skeleton(ANGULAR);
    const { outline, reach } = this.angularSkeleton;
    if (outline.search(point, toSkeleton.reset(reach > 0 ? 5 : nearest.limit), false) < 0) return;
    nearest.offered = toSkeleton.chordSquared;
    if (reach > 0 && toSkeleton.chordSquared < 3) {
      // The chord of the difference of two angles.
      const chord =
        Math.sqrt(nearest.offered) * Math.cos(reach / 2) - Math.sqrt(4 - nearest.offered) * Math.sin(reach / 2);
      nearest.offered = chord > 0 ? chord * chord : 0;
    } else if (reach > 0) {
      // Chords are coarse near the antipode, so the rare point there is measured the slow way.
      nearest.offered = chordOf(point.angleTo(footOn(outline, point, ANGULAR) as Vec3) - reach) ** 2;
    }
    nearest.offer(id);
  }

  protected makeComponentPoints(): readonly Vec3[] {
    const points = this.edgePoints();
    return points.length === 0 && this.holds(NORTH) ? [NORTH] : points;
  }
}

/** The nearest point of an outline; none if it is empty. */
export function footOn(outline: Outline, point: Vec3, metric: Metric): Vec3 | undefined {
  if (metric !== ANGULAR) return shortestLink(metric, outline, pointOutline(point), Infinity)?.from;
  const id = outline.nearest(point);
  return id < 0 ? undefined : outline.arc(id).nearestPoint(point);
}
