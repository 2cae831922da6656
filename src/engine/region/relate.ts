// How two regions lie to each other, for every pair of kinds, from skeletons, outlines and membership alone.

import { ROUNDING, TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import { type Gap, outlinesWithin, reversed } from '../metric/link.js';
import type { Metric } from '../metric/metric.js';
import { gridWhenDue } from './grid-when-due.js';
import type { LatLonExtent, Placement } from './region.js';
import { INSIDE, MIXED, OUTSIDE, type Region, type Skeleton } from './region.js';

export const CONTAINS = 0;
export const WITHIN = 1;
export const OVERLAPS = 2;
export const DISJOINT = 3;
/** One of the four constants of `GeoArea`. */
export type Relationship = typeof CONTAINS | typeof WITHIN | typeof OVERLAPS | typeof DISJOINT;

/** What `shape` does to `area`. OVERLAPS also stands for touching outlines, and for a cover that takes several parts. */
export function relate(area: Region, shape: Region): Relationship {
  const isBox = area.givenExtent !== undefined;
  const byGrid =
    isBox !== (shape.givenExtent !== undefined) ? placeByGrid(isBox ? area : shape, isBox ? shape : area) : undefined;
  if (byGrid === undefined) return relateByOutlines(area, shape);
  return byGrid === MIXED ? OVERLAPS : byGrid === OUTSIDE ? DISJOINT : isBox ? CONTAINS : WITHIN;
}

/** Relating a box costs about as much as this many questions about a position. */
const BOX_COST = 8;

/** For a region that is asked about many boxes. MIXED also promises that the region is not within the box. */
function placeByGrid(box: Region, region: Region): Placement | undefined {
  const grid = gridWhenDue(region, BOX_COST);
  const extent = box.givenExtent as LatLonExtent;
  const placement = grid?.placeBox(extent);
  return placement !== MIXED || grid?.reachesOutOf(extent) ? placement : undefined;
}

/** The way that suits all regions. */
export function relateByOutlines(area: Region, shape: Region): Relationship {
  const small = area.cap.radius <= shape.cap.radius ? area : shape;
  const large = small === area ? shape : area;
  if (large.cap.isClearOf(small.cap) || area.isEmpty || shape.isEmpty) return DISJOINT;
  // All that matters of the large one, except to whether it is itself enclosed.
  const subject = small.partCount === 1 ? large.narrowedTo(small.cap) : large;
  if (!subject) return DISJOINT;
  // Most questions from an index are about a small area far from the outline.
  const placement = subject.place(small.cap);
  if (placement === OUTSIDE) return DISJOINT;
  if (small === shape && encloses(shape, area)) return CONTAINS;
  const held = placement === INSIDE ? ALL : shareHeld(subject, small.componentPoints);
  if (placement === INSIDE || (held === ALL && enclosesParts(subject, small)))
    return small === area ? CONTAINS : WITHIN;
  if (isPoint(area)) return DISJOINT;
  if (small === area && encloses(area, shape)) return WITHIN;
  if (held !== NONE) return OVERLAPS;
  const meets =
    subject.partCount + small.partCount === 2 ? partsMeet(subject, small, true) : intersects(subject, small);
  return meets ? OVERLAPS : DISJOINT;
}

const [NONE, SOME, ALL] = [0, 1, 2];

function shareHeld(region: Region, points: readonly Vec3[]): number {
  const holdsFirst = region.holds(points[0]);
  for (let i = 1; i < points.length; i++) if (region.holds(points[i]) !== holdsFirst) return SOME;
  return holdsFirst ? ALL : NONE;
}

function holdsAny(region: Region, points: readonly Vec3[]): boolean {
  for (let i = 0; i < points.length; i++) if (region.holds(points[i])) return true;
  return false;
}

export const isPoint = (region: Region): boolean => region.cap.radius < 10 * ROUNDING;

/** Whether each part of `inner` lies in one part of `outer`, clear of its outline. A point may lie on the outline. */
function encloses(outer: Region, inner: Region): boolean {
  const points = inner.componentPoints;
  for (let i = 0; i < points.length; i++) if (!outer.holds(points[i])) return false;
  return enclosesParts(outer, inner);
}

/** The same, once `outer` is known to hold all the component points of `inner`. */
function enclosesParts(outer: Region, inner: Region): boolean {
  if (outer.partCount + inner.partCount === 2) return isPoint(inner) || !outlineTouches(outer, inner);
  return inner.parts.every((part) => {
    if (isPoint(part) || part.isEmpty) return true;
    return outer
      .partsNear(part.cap)
      .some((cover) => part.componentPoints.every((point) => cover.holds(point)) && !outlineTouches(cover, part));
  });
}

/** Whether the outline of the first region shares a point with the second. Neither is a union. */
function outlineTouches(outlined: Region, region: Region): boolean {
  if (!(outlined.hasOutline && region.hasOutline)) {
    return outlined.edgePoints().some((point) => region.holds(point)) || outlined.outlineMeets(region);
  }
  if (outlined.surelyEncloses(region)) return false;
  const outline = outlined.outlineNear(region.cap);
  if (holdsAny(region, outline.piecePoints())) return true;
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
  return a
    .partsNear(b.cap)
    .some((first) => b.partsNear(first.cap).some((second) => !first.cap.isClearOf(second.cap) && test(first, second)));
}

/** Whether the two share a point. Gaps at the scale of the resolution, or of their fitError, count as closed. */
export function intersects(a: Region, b: Region): boolean {
  return someNearParts(a, b, partsMeet);
}

/** Neither is a union. `missesSecond` says that the first is known to hold none of the second's component points. */
function partsMeet(first: Region, second: Region, missesSecond = false): boolean {
  const small = first.cap.radius <= second.cap.radius ? first : second;
  const large = small === first ? second : first;
  if (isPoint(small)) return large.holds(small.cap.center);
  if ((!missesSecond && holdsAny(first, second.componentPoints)) || holdsAny(second, first.componentPoints))
    return true;
  if (!(small.hasOutline && large.hasOutline)) return small.outlineMeets(large);
  const metric = small.metric === ANGULAR ? large.metric : small.metric;
  return skeletonMeets(metric, large.skeleton(metric), large.fitError, small);
}

/** Whether the outline of a part of one meets the outline of a part of the other. */
export function outlinesMeet(a: Region, b: Region): boolean {
  return someNearParts(a, b, (first, second) => first.outlineMeets(second));
}

/** The gap from a point outside a region. Nothing if the region is empty. */
function gapFromPoint(metric: Metric, from: Vec3, region: Region): Gap | undefined {
  const to = region.nearestPoint(from, metric);
  return (
    to && { distance: region.hasOutline ? metric.distance(from, to) : region.distanceFrom(metric, from), from, to }
  );
}

/** The shortest gap between two regions, unless it is longer than `limit`. Neither may hold one of the other's component points. */
export function gapBetween(metric: Metric, a: Region, b: Region, limit = Infinity): Gap | undefined {
  let best: Gap | undefined;
  const bound = (): number => best?.distance ?? limit;
  const reach = (): number => bound() / metric.leastStretch;
  a.searchParts(b.cap, reach(), (first) => {
    b.searchParts(first.cap, reach(), (second) => {
      if (first.cap.gapTo(second.cap) > reach()) return reach();
      const gap = isPoint(first)
        ? gapFromPoint(metric, first.cap.center, second)
        : isPoint(second)
          ? reversed(gapFromPoint(metric, second.cap.center, first))
          : first.linkTo(metric, second, bound());
      if (gap && gap.distance <= bound()) best = gap;
      return reach();
    });
    return reach();
  });
  return best;
}

/** The least distance between two regions, in mean radii: 0 where they meet, Infinity if it is over `limit`. */
export function distanceBetween(metric: Metric, a: Region, b: Region, limit = Infinity): number {
  return intersects(a, b) ? 0 : (gapBetween(metric, a, b, limit)?.distance ?? Infinity);
}
