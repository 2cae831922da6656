import { deepPoint } from '../engine/construct/deep-point.js';
import { PolygonRegion } from '../engine/kinds/polygon/polygon-region.js';
import { toLonLat } from '../engine/math/degrees.js';
import { EdgeOutline } from '../engine/outline/outline.js';
import { areaBoundaryOf } from '../engine/overlay/boundary.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { CentreLine } from '../shapes/path/centre-line.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import type { LonLat } from './position.js';
import { readOperand } from './result.js';

/**
 * A place for a label: a point of the shape's area that is at least half as far from the outline as any other. With no area,
 * it is the middle of the longest line, or else a point of the shape.
 *
 * @category Measures
 * @example
 * ```js
 * import { circle, difference, pointInside, signedDistance } from 'spatial3d';
 *
 * const ring = difference(circle([0, 0], 3000), circle([0, 0], 1000));
 * console.log(signedDistance(ring, pointInside(ring)) < -500); // → true
 * ```
 */
export function pointInside(shape: GeoShape): LonLat {
  const [region, planet] = readOperand(shape);
  const boundary = areaBoundaryOf(region);
  if (boundary.isWhole) return [0, 0];
  if (boundary.rings.count > 0) return toLonLat(deepPoint(PolygonRegion.within(boundary)));
  const lines = region.parts.flatMap((part) =>
    part.dimension === 1 ? new CentreLine(planet, new EdgeOutline(part.outline.chains)) : [],
  );
  if (lines.length > 0) {
    const longest = lines.reduce((a, b) => (b.totalLength > a.totalLength ? b : a));
    return toLonLat(longest.pointAlong(longest.totalLength / 2));
  }
  const [point] = region.componentPoints;
  if (point) return toLonLat(point);
  throw new InvalidGeoException(
    `The shape is ${describe(shape)}, which is empty. Ask about one that holds a point; isEmpty tells.`,
  );
}
