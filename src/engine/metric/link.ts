// Distances between outlines.

import { closestApproach } from '../arc/arc-pair.js';
import { ROUNDING } from '../math/resolution.js';
import { chordOf, type Vec3 } from '../math/vec3.js';
import type { PairSearch } from '../outline/arc-tree.js';
import type { Outline } from '../outline/outline.js';
import { ANGULAR } from './angular.js';
import type { Metric } from './metric.js';

/** The shortest way from one thing to another. */
export interface Gap {
  readonly distance: number;
  readonly from: Vec3;
  readonly to: Vec3;
}

/** A gap between two outlines. */
export interface Link extends Gap {
  /** The arc of the first outline that it starts on. */
  readonly id: number;
}

export const reversed = (gap: Gap | undefined): Gap | undefined =>
  gap && { distance: gap.distance, from: gap.to, to: gap.from };

/** What is left of a gap when each end has moved some way along it. If they pass each other, it is a point that both reach. */
export function shortened(metric: Metric, { distance, from, to }: Gap, atStart: number, atEnd: number): Gap {
  if (distance <= atStart + atEnd) {
    const shared = atStart > 0 ? metric.toward(from, to, Math.min(atStart, distance)) : from;
    return { distance: 0, from: shared, to: shared };
  }
  return {
    distance: distance - atStart - atEnd,
    from: atStart > 0 ? metric.toward(from, to, atStart) : from,
    to: atEnd > 0 ? metric.toward(to, from, atEnd) : to,
  };
}

/** Once this many arcs have been measured from a point along geodesics, the rest are ruled out by the tree. */
const MOST_MEASURED = 16;

/** A search for the shortest link, among the pairs of arcs that it is shown. */
class LinkSearch implements PairSearch {
  best: Link | undefined = undefined;
  reach: number;
  /** How many more pairs may be measured along geodesics. */
  patience = Infinity;

  constructor(
    private readonly metric: Metric,
    private readonly a: Outline,
    private readonly b: Outline,
    private readonly limit: number,
    private readonly any: boolean,
  ) {
    this.reach = chordOf(limit / metric.leastStretch) + ROUNDING;
  }

  get bound(): number {
    return this.best ? this.best.distance + ROUNDING : this.limit;
  }

  visit(id: number, otherId: number): boolean {
    const { metric, best, bound } = this;
    const first = this.a.arc(id);
    const second = this.b.arc(otherId);
    let { point: from, angle: distance } = closestApproach(first, second);
    if (distance * metric.leastStretch > bound) return false;
    let to = second.nearestPoint(from);
    if (metric !== ANGULAR && distance > 0) {
      if (--this.patience < 0) return true;
      // Away from the points that are nearest by angle, the distance can fall only at a slope that the planet's figure sets.
      const slope = 2 * (metric.mostStretch / metric.leastStretch - 1) * metric.mostStretch;
      if (metric.distance(from, to) - slope * (first.length + second.length) > bound) return false;
      for (let round = second.sweep === 0 || first.sweep === 0 ? 1 : 3; round > 0; round--) {
        from = metric.foot(first, to);
        to = metric.foot(second, from);
      }
      distance = metric.distance(from, to);
    }
    if (distance > bound || (best && distance > best.distance - ROUNDING && id > best.id)) return false;
    this.best = { distance, id, from, to };
    this.reach = chordOf(distance / metric.leastStretch) + 2 * ROUNDING;
    return this.any;
  }
}

/** The shortest link that is no longer than `limit`, if any; with `any`, the first such link found. */
export function shortestLink(metric: Metric, a: Outline, b: Outline, limit: number, any = false): Link | undefined {
  const search = new LinkSearch(metric, a, b, limit, any);
  if (metric === ANGULAR || b.count !== 1 || b.arc(0).sweep > 0) {
    a.pairs(b, search);
    return search.best;
  }
  // From a point, the arc that is nearest by angle is the one to beat.
  const point = b.arc(0).start;
  const first = a.nearest(point, Math.min(5, search.reach ** 2));
  if (first < 0 || search.visit(first, 0)) return search.best;
  search.patience = MOST_MEASURED;
  a.pairs(b, {
    get reach() {
      return search.reach;
    },
    visit: (id) => id !== first && search.visit(id, 0),
  });
  if (search.patience >= 0) return search.best;
  search.patience = Infinity;
  metric.searchFrom(point, a.tree, search);
  return search.best;
}

export function outlinesWithin(metric: Metric, a: Outline, b: Outline, distance: number): boolean {
  return shortestLink(metric, a, b, distance, true) !== undefined;
}
