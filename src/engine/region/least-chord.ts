import { Arc } from '../arc/arc.js';
import { Cap } from '../math/cap.js';
import type { Ellipsoid } from '../math/ellipsoid.js';
import type { Vec3 } from '../math/vec3.js';
import type { PairSearch } from '../outline/arc-tree.js';
import type { Region } from './region.js';

const GOLDEN = (Math.sqrt(5) - 1) / 2;
/** Enough to place a minimum to 1e-8 of the arc, and so to find its value to rounding. */
const NARROWINGS = 40;

function leastAlong(arc: Arc, measure: (point: Vec3) => number): number {
  let [low, high] = [0, arc.sweep];
  for (let i = 0; i < NARROWINGS; i++) {
    const step = GOLDEN * (high - low);
    if (measure(arc.pointAtTurn(high - step)) < measure(arc.pointAtTurn(low + step))) high = low + step;
    else low = high - step;
  }
  return Math.min(measure(arc.start), measure(arc.end), measure(arc.pointAtTurn(low)));
}

/**
 * The shortest straight line from a point of an ellipsoid to a region. From afar it need not end at the point that is nearest
 * by angle, which gives the `known` length to start from.
 */
export function leastChord(planet: Ellipsoid, region: Region, point: Vec3, known: number): number {
  const from = planet.surfaceAt(point);
  const chordTo = (to: Vec3): number => Math.sqrt(planet.surfaceAt(to).chordSquaredTo(from));
  // Two points at these distances from the centre are at least this many times the chord of their directions apart.
  const leastStretch = Math.sqrt(from.length * Math.min(planet.xyScaling, planet.zScaling));
  const cap = new Cap(point, 2 * Math.asin(Math.min(1, known / leastStretch / 2)));
  let least = known;
  for (const part of region.partsNear(cap)) {
    const outline = part.outlineNear(cap);
    const search: PairSearch = {
      reach: least / leastStretch,
      visit(id: number): boolean {
        const arc = outline.arc(id);
        if (chordTo(arc.midpoint) - arc.length * Math.max(planet.xyScaling, planet.zScaling) < least) {
          least = Math.min(least, leastAlong(arc, chordTo));
          search.reach = least / leastStretch;
        }
        return false;
      },
    };
    outline.near(Arc.point(point), search);
  }
  return least;
}
