import FlatQueue from 'flatqueue';
import type { Arc } from '../arc/arc.js';
import type { PolygonRegion } from '../kinds/polygon/polygon-region.js';
import { MINIMUM_ANGULAR_RESOLUTION, MINIMUM_RESOLUTION } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import type { Chains } from '../outline/chains.js';
import { EdgeOutline } from '../outline/outline.js';
import { type CubeCell, capOfCell, DEEPEST_CELL, quarterOf } from '../region/cube-cells.js';
import { footOn } from '../region/region.js';
import { bufferOf } from './buffer.js';

/** The search by cells aims at this share of the greatest depth, and gives up after so many cells. */
const AIM = 0.9;
const MOST_CELLS = 3000;
/** What is promised, with room for the stretch of the Earth's ellipsoid. */
const LEAST_SHARE = 0.52;

/** A point of a polygon with clean rings that is at least half as far from them as any other. It must have a ring. */
export function deepPoint(polygon: PolygonRegion): Vec3 {
  const { outline } = polygon;
  const depthOf = (point: Vec3): number =>
    point.angleTo(footOn(outline, point, ANGULAR) as Vec3) * (polygon.fills(point) ? 1 : -1);
  let best = Vec3.at(polygon.rings.coords, 0);
  let depth = 0;
  const offer = (point: Vec3): number => {
    const own = depthOf(point);
    if (own > depth) [best, depth] = [point, own];
    return own;
  };

  // Depth changes no faster than position, which bounds it over a cell.
  const queue = new FlatQueue<CubeCell>();
  const enqueue = (cell: CubeCell): void => {
    const cap = capOfCell(cell);
    if (!polygon.cap.isClearOf(cap)) queue.push(cell, -Math.min(offer(cap.center) + cap.radius, polygon.cap.radius));
  };
  offer(polygon.cap.center);
  for (let face = 0; face < 6; face++) enqueue({ face, depth: 0, i: 0, j: 0 });
  const bound = (): number => -(queue.peekValue() ?? 0);
  for (
    let cells = 0;
    cells < MOST_CELLS && AIM * bound() > depth && (queue.peek() as CubeCell).depth < DEEPEST_CELL;
    cells += 4
  ) {
    const cell = queue.pop() as CubeCell;
    for (let quarter = 0; quarter < 4; quarter++) enqueue(quarterOf(cell, quarter));
  }
  if (LEAST_SHARE * bound() <= depth) return best;

  // A long thin shape would need too many cells. Shrinking it shows whether anything much deeper is left.
  for (let core = polygon.rings; core.count > 0; ) {
    const before = depth;
    const edge = longestArc(core);
    const inward = edge.midpoint.cross(edge.headingAt(edge.midpoint));
    for (let step = polygon.cap.radius; step > MINIMUM_RESOLUTION / 4; step /= 1.5)
      offer(edge.midpoint.advanced(inward, step));
    if (core !== polygon.rings && depth <= before) break;
    core = bufferOf(polygon, ANGULAR, -Math.max(depth / LEAST_SHARE, 2 * MINIMUM_ANGULAR_RESOLUTION)).rings;
  }
  return best;
}

function longestArc(rings: Chains): Arc {
  let longest = rings.arc(0);
  for (const arc of new EdgeOutline(rings).arcs()) if (arc.length > longest.length) longest = arc;
  return longest;
}
