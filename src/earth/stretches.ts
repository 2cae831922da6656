import { Chains } from '../engine/outline/chains.js';
import { snapFor } from '../engine/overlay/edge-set.js';
import { forEachInside } from '../engine/overlay/stretches.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { GeoStandardPath } from '../shapes/path/geo-standard-path.js';
import { regionOf } from '../shapes/region-of.js';
import { checkOwnMetres, radiusOf } from './planet.js';
import { collectionOf, operandOn } from './result.js';
import { readStretch, routeOf, type Stretch } from './route.js';

/**
 * The part of a path between two distances from its start, in metres. It keeps the path's width, and its gaps if it has several
 * parts. Beyond either end counts as that end.
 *
 * @category Routes
 * @example
 * ```js
 * import { corridor, length, slice } from 'spatial3d';
 *
 * const road = corridor([[0, 0], [1, 0], [1, 1]], 0);
 * console.log(Math.round(length(slice(road, 100_000, 150_000)))); // → 50000
 * ```
 */
export function slice(path: GeoShape, from: number, to: number): GeoAreaShape;
export function slice(path: GeoShape, from: number, to: number, extra?: unknown): GeoAreaShape {
  const route = routeOf(path);
  checkOwnMetres(extra, route.planet);
  const { chains } = route.edges;
  const { parts } = regionOf(path);
  const { first, start, last, end } = route.cut(...readStretch(route, from, to));
  const paths: GeoAreaShape[] = [];
  for (let part = chains.chainOf(first), edge = first; edge <= last; part++, edge++) {
    const line = new Chains(0, 2);
    line.flatTolerance = parts[part].centreLine?.flatTolerance;
    line.add(edge === first ? start : route.vertex(edge), 0);
    for (let count = 1; edge <= last && !route.isGap(edge); edge++) {
      line.add(edge === last ? end : route.vertex(edge + 1), count++, chains.curvatures?.[edge]);
    }
    const { metric } = parts[part];
    paths.push(GeoStandardPath.along(route.planet, line.finish(), parts[part].skeleton(metric).reach, metric));
  }
  return collectionOf(route.planet, paths);
}

/**
 * Where the centre line of a path is in a shape, as metres from its start, in order. Every lap counts. A stretch along the
 * border is inside, and a mere touch is left out.
 *
 * @category Routes
 * @example
 * ```js
 * import { circle, corridor, stretches } from 'spatial3d';
 *
 * const [{ from, to }] = stretches(corridor([[0, 0], [1, 0]], 0), circle([0, 0], 500));
 * console.log(from, Math.round(to)); // → 0 500
 * ```
 */
export function stretches(path: GeoShape, shape: GeoShape): Stretch[];
export function stretches(path: GeoShape, shape: GeoShape, extra?: unknown): Stretch[] {
  const route = routeOf(path);
  checkOwnMetres(extra, route.planet);
  const region = operandOn(route.planet, shape, 'The shape');
  if (route.totalLength === 0) return region.holds(route.vertex(0)) ? [{ from: 0, to: 0 }] : [];
  const radius = radiusOf(route.planet);
  const found: Stretch[] = [];
  forEachInside(route.edges, region, (start, end) => {
    const [from, to] = [start, end].map(({ edge, point }) => radius * route.lengthTo(edge, point));
    const last = found.at(-1);
    if (last && from - last.to <= 2 * radius * snapFor(region.fitError)) last.to = to;
    else found.push({ from, to });
  });
  return found;
}
