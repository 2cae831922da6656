// How two regions lie to each other, for every pair of kinds, from skeletons, outlines and membership alone.
import { Arc } from '../arc/arc.js';
import { ROUNDING, TOUCHING } from '../math/resolution.js';
import { chordOf, type Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import { outlinesWithin, shortestLink } from '../metric/link.js';
import type { Metric } from '../metric/metric.js';
import { isOpaque, isUnion } from './kinds.js';
import { INSIDE, OUTSIDE, type Region, type Skeleton } from './region.js';

export const CONTAINS = 0;
export const WITHIN = 1;
export const OVERLAPS = 2;
export const DISJOINT = 3;
/** One of the four constants of `GeoArea`. */
export type Relationship = typeof CONTAINS | typeof WITHIN | typeof OVERLAPS | typeof DISJOINT;

/** What `shape` does to `area`. OVERLAPS also stands for touching outlines, and for a cover that takes several parts. */
export function relate(area: Region, shape: Region): Relationship {
  if (area.componentPoints.length === 0 || shape.componentPoints.length === 0) return DISJOINT;
  const [small, large] = area.cap.radius <= shape.cap.radius ? [area, shape] : [shape, area];
  const near = isUnion(large) && !isUnion(small) ? large.partsNear(small.cap) : undefined;
  if (near?.length === 0) return DISJOINT;
  // All that matters of the large one, except to whether it is itself enclosed.
  const subject = near?.length === 1 ? near[0] : large;

  // Most questions from an index are about a small area far from the outline.
  const placement = subject.place(small.cap);
  if (placement === OUTSIDE) return DISJOINT;
  if (small === shape && encloses(shape, area)) return CONTAINS;
  if (placement === INSIDE || encloses(subject, small)) return small === area ? CONTAINS : WITHIN;
  if (isPoint(area)) return DISJOINT;
  if (small === area && encloses(area, shape)) return WITHIN;
  return intersects(subject, small) ? OVERLAPS : DISJOINT;
}

export const isPoint = (region: Region): boolean => region.cap.radius < 10 * ROUNDING;

/** Whether each part of `inner` lies in one part of `outer`, clear of its outline. A point may lie on the outline. */
function encloses(outer: Region, inner: Region): boolean {
  if (!inner.componentPoints.every((point) => outer.holds(point))) return false;
  return inner.parts.every((part) => {
    if (isPoint(part) || part.componentPoints.length === 0) return true;
    return outer
      .partsNear(part.cap)
      .some((cover) => part.componentPoints.every((point) => cover.holds(point)) && !outlineTouches(cover, part));
  });
}

/** Whether the outline of the first region shares a point with the second. Neither is a union. */
function outlineTouches(outlined: Region, region: Region): boolean {
  if (isOpaque(outlined) || isOpaque(region)) {
    return outlined.edgePoints().some((point) => region.holds(point)) || partOutlinesMeet(outlined, region);
  }
  if (outlined.surelyEncloses(region)) return false;
  const outline = outlined.outlineNear(region.cap);
  if (outline.piecePoints().some((point) => region.holds(point))) return true;
  return skeletonMeets(region.metric, { outline, reach: 0 }, outlined.fitError, region);
}

/** Whether a skeleton, with the fitError of its own region, meets the outline of another region, or is found to lie inside it. */
function skeletonMeets(metric: Metric, { outline, reach }: Skeleton, fitError: number, region: Region): boolean {
  // The point of the skeleton that is nearest to the middle often settles it, without any pair of arcs.
  const { center, radius } = region.cap;
  const id = outline.nearest(
    center,
    (radius + (reach + fitError * metric.mostStretch) / metric.leastStretch + 2 * TOUCHING) ** 2,
  );
  if (id < 0) return false;
  if (region.holds(outline.arc(id).nearestPoint(center))) return true;
  const other = region.skeleton(metric);
  return outlinesWithin(
    metric,
    outline,
    other.outline,
    reach + other.reach + (fitError + region.fitError + TOUCHING) * metric.mostStretch,
  );
}

function someNearParts(a: Region, b: Region, test: (partOfA: Region, partOfB: Region) => boolean): boolean {
  if (!(isUnion(a) || isUnion(b))) return !a.cap.isClearOf(b.cap) && test(a, b);
  return a
    .partsNear(b.cap)
    .some((first) => b.partsNear(first.cap).some((second) => someNearParts(first, second, test)));
}

/** Whether the two share a point. Gaps at the scale of the resolution, or of their fitError, count as closed. */
export function intersects(a: Region, b: Region): boolean {
  return someNearParts(a, b, (first, second) => {
    const [small, large] = first.cap.radius <= second.cap.radius ? [first, second] : [second, first];
    if (isPoint(small)) return large.holds(small.cap.center);
    if (
      small.componentPoints.some((point) => large.holds(point)) ||
      large.componentPoints.some((point) => small.holds(point))
    )
      return true;
    if (isOpaque(small) || isOpaque(large)) return partOutlinesMeet(small, large);

    const metric = small.metric === ANGULAR ? large.metric : small.metric;
    return skeletonMeets(metric, large.skeleton(metric), large.fitError, small);
  });
}

/** Whether the outline of a part of one meets the outline of a part of the other. */
export function outlinesMeet(a: Region, b: Region): boolean {
  return someNearParts(a, b, partOutlinesMeet);
}

function partOutlinesMeet(a: Region, b: Region): boolean {
  if (!isOpaque(a)) {
    // Always in one order, so that rounding at the very edge of touching cannot tell the two orders apart.
    if (isOpaque(b) || (a.cap.radius - b.cap.radius || a.cap.center.x - b.cap.center.x) > 0)
      return partOutlinesMeet(b, a);
    return outlinesWithin(ANGULAR, a.outlineNear(b.cap), b.outlineNear(a.cap), a.fitError + b.fitError + TOUCHING);
  }
  if (isOpaque(b)) return a.meetsOpaque(b);
  const outline = b.outlineNear(a.cap);
  return outline.near(Arc.point(a.cap.center), {
    reach: chordOf(a.cap.radius) + TOUCHING,
    visit: (id) => a.meetsArc(outline.arc(id)),
  });
}

/** The distance to a region from a point outside it, in mean radii. Infinity if the region is empty. */
export function distanceFromOutside(metric: Metric, region: Region, point: Vec3): number {
  if (isOpaque(region) && metric === ANGULAR) return region.angleTo(point);
  const nearest = region.nearestPoint(point, metric);
  return nearest ? metric.distance(point, nearest) : Infinity;
}

/** The least distance between two regions, in mean radii: 0 where they meet, Infinity if it is over `limit`. */
export function distanceBetween(metric: Metric, a: Region, b: Region, limit = Infinity): number {
  if (intersects(a, b)) return 0;
  let least = Infinity;
  const bound = (): number => Math.min(least, limit);
  const measure = (first: Region, second: Region): void => {
    if (first.cap.gapTo(second.cap) * metric.leastStretch > bound()) return;
    if (isUnion(first)) {
      first.caps.near(second.cap, bound() / metric.leastStretch, (id) => {
        measure(second, first.parts[id]);
        return bound() / metric.leastStretch;
      });
    } else if (isUnion(second)) measure(second, first);
    else if (isPoint(first) || isPoint(second)) {
      const [{ center }, other] = isPoint(first) ? [first.cap, second] : [second.cap, first];
      least = Math.min(least, distanceFromOutside(metric, other, center));
    } else if (isOpaque(first)) {
      const { outline, reach } = second.skeleton(metric);
      const point = first.nearestOn(outline);
      if (point) least = Math.min(least, Math.max(0, distanceFromOutside(metric, first, point) - reach));
    } else if (isOpaque(second)) measure(second, first);
    else {
      const [one, two] = [first.skeleton(metric), second.skeleton(metric)];
      const link = shortestLink(metric, one.outline, two.outline, bound() + one.reach + two.reach);
      if (link) least = Math.min(least, Math.max(0, link.distance - one.reach - two.reach));
    }
  };
  measure(a, b);
  return least <= limit ? least : Infinity;
}
