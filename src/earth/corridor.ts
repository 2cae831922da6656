import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { GEODESIC_TOLERANCE } from '../engine/metric/metric.js';
import { GeoStandardPath } from '../shapes/path/geo-standard-path.js';
import { checkRange } from '../util/checks.js';
import { InvalidGeoException } from '../util/errors.js';
import { type EdgeOptions, hasLonLatEdges, toleranceOf } from './edge-options.js';
import { readChains } from './edges.js';
import { type Line, positionsOfLine } from './line.js';
import { planetOf, radiusOf } from './planet.js';
import type { Position } from './position.js';

/**
 * All points within `halfWidth` metres of a line, with round ends and joints. A half-width of 0 gives the line itself.
 * The line is an array of positions, a GeoJSON LineString or a Feature of one.
 *
 * @category Shapes
 * @example
 * ```js
 * import { contains, corridor } from 'spatial3d';
 *
 * const road = corridor([[0, 0], [1, 0]], 500);
 * console.log(contains(road, [0.5, 0.004]), contains(road, [0.5, 0.005])); // → true false
 * ```
 */
export function corridor(line: Line, halfWidth: number, options?: EdgeOptions): GeoStandardPath {
  return corridorAt('the line', positionsOfLine(line), halfWidth, options);
}

/** `place` names the line in error messages. */
export function corridorAt(
  place: string,
  line: readonly Position[],
  halfWidth: number,
  options: EdgeOptions | undefined,
): GeoStandardPath {
  const planet = planetOf(options);
  const widest = Math.floor((radiusOf(planet) * planet.minimumPoleDistance) / 2);
  const width = checkRange(halfWidth, 0, widest, 'The half-width', `metres from 0 to ${widest}`) / radiusOf(planet);
  if (line.length === 0) throw new InvalidGeoException(`There are no positions in ${place}. Give it at least one.`);

  const tolerance = hasLonLatEdges(options) ? toleranceOf(options, planet) : undefined;
  let chains = readChains(
    [line],
    false,
    (_, vertex) => `vertex ${vertex} of ${place}`,
    () => tolerance,
  );
  if (!planet.isSphere() && !tolerance) {
    // A narrow corridor needs its line to a small share of its width.
    const fit = Math.max(MINIMUM_RESOLUTION, Math.min(GEODESIC_TOLERANCE, width / 50_000 || Infinity));
    chains = planet.metric.follow(chains, fit);
  }
  return GeoStandardPath.along(planet, chains, width);
}
