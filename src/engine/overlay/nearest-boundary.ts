// The boundary as seen from a point inside. Only what lies near the point matters, so a first few questions look no farther.

import { Cap } from '../math/cap.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import type { Metric } from '../metric/metric.js';
import type { Outline } from '../outline/outline.js';
import { footOn, KNOWN_BOUNDARY, type Region } from '../region/region.js';
import { unionOf } from '../region/union-region.js';
import { boundaryOf } from './boundary.js';
import { snapFor } from './edge-set.js';

/** Once this share of a region's parts or edges has been looked at in windows, all of it is worked out, and kept. */
const SHARE_IN_WINDOWS = 1 / 3;
const COST_OF_A_WINDOW = 8;
const spent = new WeakMap<Region, number>();

/** The nearest point of the boundary to a point of the region. Nothing if there is no boundary. */
export function nearestOnBoundary(region: Region, point: Vec3, metric: Metric): Vec3 | undefined {
  if (region.partCount === 1 && region.dimension < 2) return footOn(region.outline, point, metric);
  const find = region.partCount > 1 ? footAmongParts : footOnOutline;
  return (
    (region[KNOWN_BOUNDARY] ? undefined : find(region, point, metric)) ??
    footOn(boundaryOf(region).outline, point, metric)
  );
}

/** The nearest point of the outline will do, unless it is on a seam or under another stretch of a path. */
function footOnOutline(region: Region, point: Vec3, metric: Metric): Vec3 | undefined {
  const { outline: line, reach } = region.skeleton(region.metric);
  const outlineIn = (window: Cap): Outline | undefined =>
    canAfford(region, line.idsNear(window.grown(reach)).length, line.count) ? region.outlineNear(window) : undefined;
  const foot =
    (reach > 0 && footInWindows(point, metric, 2 * reach, outlineIn)) || footOn(region.outline, point, metric);
  const beyond = foot && point.toward(foot, point.angleTo(foot) + snapFor(region.fitError) * 4);
  return beyond && !region.holds(beyond) ? foot : undefined;
}

function footAmongParts(region: Region, point: Vec3, metric: Metric): Vec3 | undefined {
  const margin = 10 * snapFor(region.fitError);
  return footInWindows(point, metric, 2 * region.parts[region.firstPart(point)].cap.radius, (window) => {
    const near = region.partsNear(window.grown(margin));
    return canAfford(region, near.length, region.partCount) ? boundaryOf(unionOf(near)).outline : undefined;
  });
}

function canAfford(region: Region, cost: number, whole: number): boolean {
  const total = (spent.get(region) ?? 0) + cost + COST_OF_A_WINDOW;
  spent.set(region, total);
  return total <= SHARE_IN_WINDOWS * whole;
}

/** Widens a window round the point until it holds a foot. `outlineIn` must be right within the window, or give up. */
function footInWindows(
  point: Vec3,
  metric: Metric,
  firstRadius: number,
  outlineIn: (window: Cap) => Outline | undefined,
): Vec3 | undefined {
  for (let radius = firstRadius + TOUCHING; radius < Math.PI; radius *= 2) {
    const outline = outlineIn(new Cap(point, radius));
    if (!outline) break;
    const foot = footOn(outline, point, metric);
    if (foot && metric.distance(point, foot) < radius * metric.leastStretch) return foot;
  }
  return undefined;
}
