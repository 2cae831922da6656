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

/** The shortest link that is no longer than `limit`, if any; with `any`, the first such link found. */
export function shortestLink(metric: Metric, a: Outline, b: Outline, limit: number, any = false): Link | undefined {
  // Measuring between the points that are nearest by angle overshoots by a second-order term at most.
  const overshoot = 1 + (metric.mostStretch / metric.leastStretch - 1) ** 2;
  let best: Link | undefined;
  const search: PairSearch = {
    reach: chordOf(limit / metric.leastStretch) + ROUNDING,
    visit(id: number, otherId: number): boolean {
      const first = a.arc(id);
      const second = b.arc(otherId);
      const bound = best ? best.distance + ROUNDING : limit;
      let { point: from, angle: distance } = closestApproach(first, second);
      if (distance * metric.leastStretch > bound) return false;
      let to = second.nearestPoint(from);
      if (metric !== ANGULAR && distance > 0) {
        distance = metric.distance(from, to);
        if (distance > bound * overshoot) return false;
        for (let round = second.sweep === 0 || first.sweep === 0 ? 1 : 3; round > 0; round--) {
          from = metric.foot(first, to);
          to = metric.foot(second, from);
        }
        distance = metric.distance(from, to);
      }
      if (distance > bound || (best && distance > best.distance - ROUNDING && id > best.id)) return false;
      best = { distance, id, from, to };
      search.reach = chordOf(distance / metric.leastStretch) + 2 * ROUNDING;
      return any;
    },
  };
  a.pairs(b, search);
  return best;
}

export function outlinesWithin(metric: Metric, a: Outline, b: Outline, distance: number): boolean {
  return shortestLink(metric, a, b, distance, true) !== undefined;
}
