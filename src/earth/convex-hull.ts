import { convexHullOf } from '../engine/construct/convex-hull.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { readOperand, shapeOfBoundary } from './result.js';

/**
 * The least shape that holds this one and the shortest way between any two of its points. It is a line or a point if there is
 * no more to it, and the whole planet unless the shape fits strictly inside a hemisphere.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { contains, convexHull, fromWKT } from 'spatial3d';
 *
 * const hull = convexHull(fromWKT('MULTIPOINT (170 0, -170 0, 180 10)'));
 * console.log(contains(hull, [180, 5]), contains(hull, [0, 5])); // → true false
 * ```
 */
export function convexHull(shape: GeoShape): GeoAreaShape {
  const [region, planet] = readOperand(shape);
  return shapeOfBoundary(planet, convexHullOf(region, planet.metric));
}
