import { RADIANS_PER_DEGREE, toDegrees } from '../engine/math/degrees.js';
import { checkFinite } from '../util/checks.js';
import { type PlanetOptions, planetOf, radiusOf } from './planet.js';
import { type LonLat, lonLatOf, type Position } from './position.js';

/**
 * The direction in which the shortest way sets off: degrees clockwise from north, from 0 up to 360. 0 for the same place.
 *
 * @category Measures
 * @example
 * ```js
 * import { bearing } from 'spatial3d';
 *
 * console.log(bearing([0, 0], [1, 0]), bearing([0, 0], [-1, 0])); // → 90 270
 * ```
 */
export function bearing(from: Position, to: Position, options?: PlanetOptions): number {
  const [lon1, lat1] = lonLatOf(from, 'The first position');
  const [lon2, lat2] = lonLatOf(to, 'The second position');
  const { length, azimuth } = planetOf(options).metric.inverse(lat1, lon1, lat2, lon2);
  const degrees = length > 0 ? toDegrees(azimuth) : 0;
  return degrees < 0 ? degrees + 360 : degrees;
}

/**
 * Where one arrives after `metres` on the shortest way that sets off on `bearing`, in degrees clockwise from north.
 *
 * @category Measures
 * @example
 * ```js
 * import { destination } from 'spatial3d';
 *
 * console.log(destination([179.5, 0], 111_195, 90)[0].toFixed(3)); // → -179.500
 * ```
 */
export function destination(from: Position, metres: number, bearing: number, options?: PlanetOptions): LonLat {
  const planet = planetOf(options);
  const [lon, lat] = lonLatOf(from);
  const azimuth = (checkFinite(bearing, 'The bearing') % 360) * RADIANS_PER_DEGREE;
  const end = planet.metric.direct(lat, lon, azimuth, checkFinite(metres, 'The distance') / radiusOf(planet));
  return [end.lon + 0, end.lat + 0];
}
