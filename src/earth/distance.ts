import { Nearest } from '../engine/math/nearest.js';
import { angleOfChordSquared, Vec3 } from '../engine/math/vec3.js';
import { ANGULAR } from '../engine/metric/angular.js';
import type { Metric } from '../engine/metric/metric.js';
import type { Region } from '../engine/region/region.js';
import { distanceBetween } from '../engine/region/relate.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOn } from '../shapes/queries.js';
import { regionOf } from '../shapes/region-of.js';
import { Spare } from '../util/spare.js';
import { type PlanetOptions, planetOf, radiusOf } from './planet.js';
import { countLonLats, outputArray, type Position, readLonLatAt, readPosition } from './position.js';
import { isPosition } from './relations.js';

const searches = new Spare(() => new Nearest());
const queries = new Spare(() => ({ from: Vec3.scratch(), to: Vec3.scratch(), result: new Float64Array(1) }));

/** Writes the distance from the point to the region, in mean radii, into `out[slot]`. On a sphere it allocates nothing. */
export function measureTo(metric: Metric, region: Region, point: Vec3, out: Float64Array, slot: number): void {
  if (region.holds(point)) {
    out[slot] = 0;
    return;
  }
  // Chords are coarse near the antipode, so the search stops short of it.
  const nearest = searches.borrow().reset(3);
  if (metric === ANGULAR) region.offerTo(point, nearest, 0);
  if (nearest.id < 0) out[slot] = region.distanceFrom(metric, point);
  else out[slot] = angleOfChordSquared(nearest.chordSquared);
  searches.giveBack(nearest);
}

/**
 * The least distance between two positions or shapes, in metres; 0 where they meet, and Infinity to an empty shape.
 * It is measured on the planet of the shapes, unless the options name one.
 *
 * @category Measures
 * @example
 * ```js
 * import { circle, distance } from 'spatial3d';
 *
 * const [paris, london] = [[2.35, 48.86], [-0.13, 51.51]];
 * console.log(Math.round(distance(paris, london) / 1000)); // → 343
 * console.log(Math.round(distance(circle(paris, 100_000), london) / 1000)); // → 243
 * ```
 */
export function distance(a: Position | GeoShape, b: Position | GeoShape, options?: PlanetOptions): number {
  if (!isPosition(a)) return distanceFromShape(a, b, options);
  if (!isPosition(b)) return distanceFromShape(b, a, options);
  const planet = planetOf(options);
  const query = queries.borrow();
  const from = readPosition(query.from, a, 'The first position');
  const to = readPosition(query.to, b, 'The second position');
  queries.giveBack(query);
  return radiusOf(planet) * (planet.metric === ANGULAR ? from.angleTo(to) : planet.metric.distance(from, to));
}

function distanceFromShape(shape: GeoShape, other: Position | GeoShape, options: PlanetOptions | undefined): number {
  const planet = planetOf(options, shape.getPlanetModel());
  if (!isPosition(other)) {
    return (
      radiusOf(planet) *
      distanceBetween(planet.metric, regionOf(shape), options?.planet ? regionOf(other) : regionOn(planet, other))
    );
  }
  const query = queries.borrow();
  measureTo(planet.metric, regionOf(shape), readPosition(query.from, other), query.result, 0);
  queries.giveBack(query);
  return radiusOf(planet) * query.result[0];
}

/**
 * `distance` to each position of an interleaved array (lon, lat, lon, lat, …), in metres.
 *
 * @category Measures
 * @example
 * ```js
 * import { circle, distanceEach } from 'spatial3d';
 *
 * const metres = distanceEach(circle([0, 0], 1000), [0, 0, 1, 0]);
 * console.log(metres.map(Math.round).join()); // → 0,110195
 * ```
 */
export function distanceEach(shape: GeoShape, lonLats: ArrayLike<number>, out?: Float64Array): Float64Array {
  const region = regionOf(shape);
  const planet = shape.getPlanetModel();
  const count = countLonLats(lonLats);
  const results = outputArray<Float64Array>(out, count, Float64Array);
  const radius = radiusOf(planet);
  const from = Vec3.scratch();
  for (let i = 0; i < count; i++) {
    measureTo(planet.metric, region, readLonLatAt(from, lonLats, i), results, i);
    results[i] *= radius;
  }
  return results;
}
