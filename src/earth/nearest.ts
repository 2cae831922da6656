import { CapRegion } from '../engine/kinds/cap-region.js';
import { toLonLat } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { Gap } from '../engine/metric/link.js';
import { nearestOnBoundary } from '../engine/overlay/nearest-boundary.js';
import { gapBetween } from '../engine/region/relate.js';
import { SPHERE } from '../geom/planet.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOn } from '../shapes/queries.js';
import { regionOf } from '../shapes/region-of.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import type { Position } from '../util/position-forms.js';
import { distance } from './distance.js';
import { checkOwnMetres, radiusOf } from './planet.js';
import { type LonLat, readPosition } from './position.js';
import { isPosition } from './relations.js';

/**
 * The distance from the position to the shape's outline, in metres, and negative inside. It is Infinity for an empty shape,
 * and −Infinity for the whole planet.
 *
 * @category Measures
 * @example
 * ```js
 * import { circle, signedDistance } from 'spatial3d';
 *
 * console.log(Math.round(signedDistance(circle([0, 0], 1000), [0, 0]))); // → -1000
 * ```
 */
export function signedDistance(shape: GeoShape, position: Position): number;
export function signedDistance(shape: GeoShape, position: Position, extra?: unknown): number {
  const region = regionOf(shape);
  const planet = shape.getPlanetModel();
  checkOwnMetres(extra, planet);
  const point = readPosition(Vec3.scratch(), position);
  if (!region.holds(point)) return distance(shape, position);
  const foot = nearestOnBoundary(region, point, planet.metric);
  return foot ? 0 - radiusOf(planet) * planet.metric.distance(point, foot) : -Infinity;
}

/**
 * The two ends of the shortest way from one shape or position to another. Where they meet, both are one point that they share.
 *
 * @category Measures
 * @example
 * ```js
 * import { box, corridor, nearestPoints } from 'spatial3d';
 *
 * console.log(nearestPoints(corridor([[0, 0], [10, 0]], 0), box([3, 2, 3, 5]))); // → [ [ 3, 0 ], [ 3, 2 ] ]
 * ```
 */
export function nearestPoints(a: Position | GeoShape, b: Position | GeoShape): [onA: LonLat, onB: LonLat] {
  const planet = !isPosition(a) ? a.getPlanetModel() : !isPosition(b) ? b.getPlanetModel() : SPHERE;
  const [first, second] = [a, b].map((one, i) => {
    const name = i === 0 ? 'The first' : 'The second';
    if (isPosition(one)) return new CapRegion(readPosition(Vec3.scratch(), one, `${name} position`), 0);
    const region = regionOn(planet, one, `${name} shape`);
    if (!region.isEmpty) return region;
    throw new InvalidGeoException(
      `${name} shape is ${describe(one)}, which is empty. Pass one that holds a point; isEmpty tells.`,
    );
  });
  const shared =
    first.componentPoints.find((point) => second.holds(point)) ??
    second.componentPoints.find((point) => first.holds(point));
  const { from, to } = shared ? { from: shared, to: shared } : (gapBetween(planet.metric, first, second) as Gap);
  return [toLonLat(from), toLonLat(to)];
}
