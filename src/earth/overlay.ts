import {
  DIFFERENCE,
  dissolve,
  INTERSECTION,
  overlay,
  type Rule,
  SYMMETRIC_DIFFERENCE,
} from '../engine/overlay/boolean.js';
import { unionOf } from '../engine/region/union-region.js';
import { SPHERE } from '../geom/planet.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { checkArray } from '../util/checks.js';
import { choiceOf } from './edge-options.js';
import { checkOptions } from './planet.js';
import { operandOn, readOperand, shapeOfBoundary } from './result.js';

/**
 * The options of `intersection`.
 *
 * @category Making shapes from shapes
 */
export interface IntersectionOptions {
  /** Keep the borders and single points at which the shapes only touch, as the OGC's `intersection` does. False by default. */
  readonly touching?: boolean;
}

/**
 * Everything that is in any of the shapes, with overlaps and shared borders dissolved. For one shape, this repairs it: crossings
 * are resolved and spikes dropped. Lines and points are kept where no area covers them.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { area, box, union } from 'spatial3d';
 *
 * const both = union([box([0, 0, 2, 1]), box([1, 0, 3, 1])]);
 * console.log((area(both) / area(box([0, 0, 1, 1]))).toFixed(6)); // → 3.000000
 * ```
 */
export function union(shapes: readonly GeoShape[]): GeoAreaShape {
  checkArray(shapes, 'The list of shapes', 'shapes, as in union([a, b])');
  const planet = shapes.length > 0 ? readOperand(shapes[0], 'Shape 0')[1] : SPHERE;
  return shapeOfBoundary(
    planet,
    dissolve(unionOf(Array.from(shapes, (shape, i) => operandOn(planet, shape, `Shape ${i}`)))),
  );
}

function combine(a: GeoShape, b: GeoShape, rule: Rule, touching?: boolean): GeoAreaShape {
  const [first, planet] = readOperand(a, 'The first shape');
  return shapeOfBoundary(planet, overlay(first, operandOn(planet, b, 'The second shape'), rule, touching));
}

/**
 * What is in both shapes. Areas give areas, and a line and an area give lines. Two lines give the points where they meet, and
 * any stretch that they share. Where areas only touch, nothing is kept, unless the option `touching` asks for it.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { circle, corridor, intersection, length } from 'spatial3d';
 *
 * const inside = intersection(corridor([[0, 0], [10, 0]], 0), circle([5, 0], 100_000));
 * console.log(Math.round(length(inside))); // → 200000
 * ```
 */
export function intersection(a: GeoShape, b: GeoShape, options: IntersectionOptions | undefined): GeoAreaShape;
export function intersection(a: GeoShape, b: GeoShape): GeoAreaShape;
export function intersection(a: GeoShape, b: GeoShape, options?: IntersectionOptions): GeoAreaShape {
  // `reduce` adds an index.
  if (typeof options === 'number') return combine(a, b, INTERSECTION);
  checkOptions(options, '{ touching: true }');
  return combine(a, b, INTERSECTION, choiceOf(options?.touching, 'touching', [false, true]));
}

/**
 * What is in the first shape and not in the second, with the border between them. Taking a line or a point from an area leaves
 * the area, and a line along the border of an area goes with it.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { circle, contains, difference } from 'spatial3d';
 *
 * const ring = difference(circle([0, 0], 2000), circle([0, 0], 1000));
 * console.log(contains(ring, [0, 0]), contains(ring, [0, 0.0135])); // → false true
 * ```
 */
export function difference(a: GeoShape, b: GeoShape): GeoAreaShape {
  return combine(a, b, DIFFERENCE);
}

/**
 * What is in one of the shapes and not in the other, with its border.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { box, parts, symmetricDifference } from 'spatial3d';
 *
 * console.log(parts(symmetricDifference(box([0, 0, 2, 1]), box([1, 0, 3, 1]))).length); // → 2
 * ```
 */
export function symmetricDifference(a: GeoShape, b: GeoShape): GeoAreaShape {
  return combine(a, b, SYMMETRIC_DIFFERENCE);
}
