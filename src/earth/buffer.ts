import { bufferOf } from '../engine/construct/buffer.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { checkRange } from '../util/checks.js';
import { checkOwnMetres, radiusOf } from './planet.js';
import { readOperand, shapeOfBoundary } from './result.js';

/**
 * All points within `metres` of the shape, with true round ends and corners. A negative distance shrinks it, to the points that
 * are at least that far from its outside; nothing is then left of lines and points.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { box, buffer, contains, destination } from 'spatial3d';
 *
 * const waters = buffer(box([178, -18, 180, -17]), 22_224);
 * console.log([22_223, 22_225].map((metres) => contains(waters, destination([180, -17], metres, 45)))); // → [ true, false ]
 * ```
 */
export function buffer(shape: GeoShape, metres: number): GeoAreaShape;
export function buffer(shape: GeoShape, metres: number, extra?: unknown): GeoAreaShape {
  const [region, planet] = readOperand(shape);
  checkOwnMetres(extra, planet);
  const distance = checkRange(metres, -Infinity, Infinity, 'The distance', 'metres, as a number') / radiusOf(planet);
  return shapeOfBoundary(planet, bufferOf(region, planet.metric, distance));
}
