// A shape taken apart.

import { connectedGroups, facesOf } from '../engine/construct/faces.js';
import { PolygonRegion } from '../engine/kinds/polygon/polygon-region.js';
import { joinChains } from '../engine/outline/chains.js';
import { dissolve } from '../engine/overlay/boolean.js';
import { partsWhere } from '../engine/region/union-region.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { regionOf } from '../shapes/region-of.js';
import { collectionOf, linesAndPoints, readOperand, shapeOfArea } from './result.js';

/**
 * The boundary of the shape, as lines that have the inside on their left. Seams and buried edges are left out. Lines and points
 * are their own boundary.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { circle, contains, length, outline } from 'spatial3d';
 *
 * const fence = outline(circle([0, 0], 1000));
 * console.log(Math.round(length(fence)), contains(fence, [0, 0])); // → 6283 false
 * ```
 */
export function outline(shape: GeoShape): GeoAreaShape {
  const [region, planet] = readOperand(shape);
  const { rings, lines, points } = dissolve(region);
  const area = points.length > 0 ? partsWhere(region, ({ dimension }) => dimension === 2) : undefined;
  return collectionOf(planet, linesAndPoints(planet, joinChains([rings, lines]), points, area));
}

/**
 * The connected pieces of the shape: no two of them touch, even at a point. Those with an area come first.
 *
 * @category Making shapes from shapes
 * @example
 * ```js
 * import { box, circle, difference, parts } from 'spatial3d';
 *
 * console.log(parts(difference(circle([0, 0], 500_000), box([-1, -10, 1, 10]))).length); // → 2
 * ```
 */
export function parts(shape: GeoShape): GeoAreaShape[] {
  const [region, planet] = readOperand(shape);
  const boundary = dissolve(region);
  const area = PolygonRegion.within(boundary);
  const faces = facesOf(area);
  const others = linesAndPoints(planet, boundary.lines, boundary.points, area);
  return connectedGroups([...faces, ...others.map((other) => regionOf(other))]).map((group) => {
    const own = group.flatMap((id) => faces[id] ?? []);
    const rest = group.flatMap((id) => others[id - faces.length] ?? []);
    if (own.length === 0) return collectionOf(planet, rest);
    const rings = joinChains(own.map((face) => face.rings));
    return collectionOf(planet, [shapeOfArea(planet, new PolygonRegion(rings, own[0].isComplement, true)), ...rest]);
  });
}

/**
 * Whether the shape holds no point at all.
 *
 * @category Relations
 * @example
 * ```js
 * import { box, intersection, isEmpty } from 'spatial3d';
 *
 * console.log(isEmpty(intersection(box([0, 0, 1, 1]), box([1, 0, 2, 1])))); // → true
 * ```
 */
export function isEmpty(shape: GeoShape): boolean {
  return regionOf(shape).isEmpty;
}
