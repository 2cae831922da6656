// Distances between outlines, by angle or along geodesics.

import type { Arc } from '../arc/arc.js';
import { closestApproach } from '../arc/arc-pair.js';
import { ROUNDING } from '../math/resolution.js';
import { chordOf, type Vec3 } from '../math/vec3.js';
import type { PairSearch } from '../outline/arc-tree.js';
import type { Outline } from '../outline/outline.js';

/** A way to measure on the surface, in mean radii. */
export interface Ruler {
  /** A distance lies between these two multiples of the angle that it spans. */
  readonly leastStretch: number;
  readonly mostStretch: number;
  distance(from: Vec3, to: Vec3): number;
  /** The point of the arc that is nearest to `point`. */
  foot(arc: Arc, point: Vec3): Vec3;
  /** The point at `distance` from `from`, on the shortest way to `to`. */
  toward(from: Vec3, to: Vec3, distance: number): Vec3;
}

export const ANGULAR: Ruler = {
  leastStretch: 1,
  mostStretch: 1,
  distance: (from, to) => from.angleTo(to),
  foot: (arc, point) => arc.nearestPoint(point),
  toward: (from, to, distance) => from.toward(to, distance),
};

/** The shortest link between two outlines. */
export interface Link {
  distance: number;
  /** The arc of the first outline that it starts on. */
  id: number;
  from: Vec3;
  to: Vec3;
}

/** The shortest link that is no longer than `limit`, if any; with `any`, the first such link found. */
export function shortestLink(ruler: Ruler, a: Outline, b: Outline, limit: number, any = false): Link | undefined {
  // Measuring between the points that are nearest by angle overshoots by a second-order term at most.
  const overshoot = 1 + (ruler.mostStretch / ruler.leastStretch - 1) ** 2;
  let best: Link | undefined;
  const search: PairSearch = {
    reach: chordOf(limit / ruler.leastStretch) + ROUNDING,
    visit(id: number, otherId: number): boolean {
      const first = a.arc(id);
      const second = b.arc(otherId);
      const bound = best ? best.distance + ROUNDING : limit;
      let { point: from, angle: distance } = closestApproach(first, second);
      if (distance * ruler.leastStretch > bound) return false;
      let to = second.nearestPoint(from);
      if (ruler !== ANGULAR && distance > 0) {
        distance = ruler.distance(from, to);
        if (distance > bound * overshoot) return false;
        for (let round = second.sweep === 0 || first.sweep === 0 ? 1 : 3; round > 0; round--) {
          from = ruler.foot(first, to);
          to = ruler.foot(second, from);
        }
        distance = ruler.distance(from, to);
      }
      if (distance > bound || (best && distance > best.distance - ROUNDING && id > best.id)) return false;
      best = { distance, id, from, to };
      search.reach = chordOf(distance / ruler.leastStretch) + 2 * ROUNDING;
      return any;
    },
  };
  a.pairs(b, search);
  return best;
}

export function outlinesWithin(ruler: Ruler, a: Outline, b: Outline, distance: number): boolean {
  return shortestLink(ruler, a, b, distance, true) !== undefined;
}
