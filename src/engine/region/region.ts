import type { Arc } from '../arc/arc.js';
import type { Cap } from '../math/cap.js';
import { Nearest } from '../math/nearest.js';
import { TOUCHING } from '../math/resolution.js';
import { angleOfChordSquared, NORTH, type Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import { shortestLink } from '../metric/link.js';
import type { Metric } from '../metric/metric.js';
import { ChordLimit, type Outline, pointOutline } from '../outline/outline.js';

/** Where a cap lies in a region. MIXED is always allowed: it promises nothing. */
export type Placement = typeof OUTSIDE | typeof INSIDE | typeof MIXED;
export const OUTSIDE = 0;
export const INSIDE = 1;
export const MIXED = 2;

/** The points within `reach` of an outline: a circle about its centre, or a corridor about its line. */
export interface Skeleton {
  readonly outline: Outline;
  readonly reach: number;
}

const toSkeleton = new Nearest();

/**
 * A closed set of directions: the geometry behind a shape, with no planet and no units. Relationships, distances,
 * bounds, areas and indexes are each written once, against this contract. Points are unit vectors.
 */
export abstract class Region {
  private knownCap: Cap | undefined = undefined;
  private knownOutline: Outline | undefined = undefined;
  private angularSkeleton: Skeleton | undefined = undefined;
  private knownComponentPoints: readonly Vec3[] | undefined = undefined;

  /** Whether the point is inside, or within the resolution of the boundary. */
  abstract holds(point: Vec3): boolean;

  /** Whether the point is in the interior, with no tolerance. Either answer will do within `fitError` of the outline. */
  abstract fills(point: Vec3): boolean;

  protected abstract makeCap(): Cap;
  protected abstract makeOutline(): Outline;

  /** Holds the whole region. */
  get cap(): Cap {
    this.knownCap ??= this.makeCap();
    return this.knownCap;
  }

  /** Arcs that cover the boundary and lie in the region. Some may be inner ones, such as a seam. In no set direction. */
  get outline(): Outline {
    this.knownOutline ??= this.makeOutline();
    return this.knownOutline;
  }

  /** How far the outline may stray from a boundary that is not made of circles. */
  get fitError(): number {
    return 0;
  }

  /** Points of the region, with one on each connected piece of its skeleton. Empty only if the region is. */
  get componentPoints(): readonly Vec3[] {
    this.knownComponentPoints ??= this.makeComponentPoints();
    return this.knownComponentPoints;
  }

  /** The members of a union; otherwise the region itself. */
  get parts(): readonly Region[] {
    return [this];
  }

  /** The metric that the region's radius or width is measured with. */
  get metric(): Metric {
    return ANGULAR;
  }

  /** A set that lies in the region and covers its boundary. It may be far cheaper than the outline. */
  skeleton(_metric: Metric): Skeleton {
    return { outline: this.outline, reach: 0 };
  }

  /** At least those `parts` that meet the cap. */
  partsNear(_cap: Cap): readonly Region[] {
    return this.parts;
  }

  /** At least the arcs of the outline that meet the cap. */
  outlineNear(_cap: Cap): Outline {
    return this.outline;
  }

  /** Arcs that cover the boundary and lie in the region, when inner ones do no harm. */
  hullArcs(): Iterable<Arc> {
    return this.outline.arcs();
  }

  /** A point on each separate piece of the outline. */
  edgePoints(): readonly Vec3[] {
    return this.outline.piecePoints();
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
    if (reach > 0) {
      // Chords are coarse near the antipode, so the rare point there is measured the slow way.
      const angle =
        toSkeleton.chordSquared < 3
          ? angleOfChordSquared(toSkeleton.chordSquared)
          : point.angleTo(footOn(outline, point, ANGULAR) as Vec3);
      nearest.offered = (2 * Math.sin(Math.max(0, angle - reach) / 2)) ** 2;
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
