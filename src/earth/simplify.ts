import { simplified } from '../engine/construct/simplify.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { checkOwnMetres, toRadii } from './planet.js';
import { readOperand, shapeOfBoundary } from './result.js';

/**
 * The shape with fewer vertices, and an outline that stays within `metres` of its own. It makes no crossing, keeps every hole
 * in its shell and every island, and leaves a line its ends. Areas are dissolved first, as by `union`.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { corridor, simplify, toWKT } from 'spatial3d';
 *
 * const track = corridor([[0, 0], [1, 0.001], [2, 0]], 0);
 * console.log(toWKT(simplify(track, 200))); // → LINESTRING (0 0,2 0)
 * ```
 */
export function simplify(shape: GeoShape, metres: number): GeoAreaShape;
export function simplify(shape: GeoShape, metres: number, extra?: unknown): GeoAreaShape {
  const [region, planet] = readOperand(shape);
  checkOwnMetres(extra, planet);
  return shapeOfBoundary(planet, simplified(region, planet.metric, toRadii(metres, planet, 'The tolerance')));
}
