import { RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import { makeExactGeoCircle, makeGeoCircle } from '../shapes/geo-circle.js';
import { GeoDegeneratePoint } from '../shapes/geo-degenerate-point.js';
import type { GeoBBox, GeoCircle, GeoPointShape } from '../shapes/interfaces.js';
import { makeGeoBBox } from '../shapes/make-geo-bbox.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { type PlanetOptions, planetOf, radiusOf, toRadii } from './planet.js';
import { checkAndClamp, type Position, radiansOf, refusePosition, wrapDegrees } from './position.js';

/**
 * The shape that is one position.
 *
 * @category Shapes
 * @example
 * ```js
 * import { point, toWKT } from 'spatial3d';
 *
 * console.log(toWKT(point({ latitude: 48.86, longitude: 2.35 }))); // → POINT (2.35 48.86)
 * ```
 */
export function point(position: Position, options?: PlanetOptions): GeoPointShape {
  return new GeoDegeneratePoint(planetOf(options), ...radiansOf(position));
}

/** An ellipsoid circle's outline is fitted to this share of its radius. */
const CIRCLE_FIT = 1e-8;

/**
 * All points within `radius` metres of the centre. From half the way round the planet up, that is everything.
 *
 * @category Shapes
 * @example
 * ```js
 * import { circle, contains } from 'spatial3d';
 *
 * const arctic = circle([0, 89], 500_000);
 * console.log(contains(arctic, [180, 89]), contains(arctic, [0, 84])); // → true false
 * ```
 */
export function circle(center: Position, radius: number, options?: PlanetOptions): GeoCircle {
  const planet = planetOf(options);
  const [latitude, longitude] = radiansOf(center, 'The centre');
  const reach = toRadii(radius, planet, 'The radius');
  if (planet.isSphere()) return makeGeoCircle(planet, latitude, longitude, Math.min(reach, Math.PI));
  if (reach <= planet.minimumPoleDistance)
    return makeExactGeoCircle(planet, latitude, longitude, reach, CIRCLE_FIT * reach);
  const farthest = Math.max(
    planet.surfaceDistance(planet.NORTH_POLE, planet.SOUTH_POLE),
    planet.surfaceDistance(planet.MIN_X_POLE, planet.MAX_X_POLE),
  );
  if (reach >= farthest) return makeGeoCircle(planet, latitude, longitude, Math.PI);
  const [low, high] = [
    Math.floor(planet.minimumPoleDistance * radiusOf(planet)),
    Math.ceil(farthest * radiusOf(planet)),
  ];
  throw new InvalidGeoException(
    `The radius is ${radius}, where geodesics on ${planet} cross and leave no circle. Pass at most ${low} metres, or ${high} for the whole planet.`,
  );
}

/**
 * The box `[west, south, east, north]`, in degrees, bounded by meridians and parallels. West above east crosses the
 * antimeridian. A GeoJSON box of six numbers will do.
 *
 * @category Shapes
 * @example
 * ```js
 * import { box, contains } from 'spatial3d';
 *
 * const fiji = box([176, -21, -178, -12]);
 * console.log(contains(fiji, [180, -17]), contains(fiji, [0, -17])); // → true false
 * ```
 */
export function box(limits: ArrayLike<number>, options?: PlanetOptions): GeoBBox {
  if (typeof limits !== 'object' || (limits?.length !== 4 && limits?.length !== 6)) {
    throw new InvalidGeoException(`The box is ${describe(limits)}. Pass [west, south, east, north] in degrees.`);
  }
  const half = limits.length / 2;
  const { x: west, y: south } = readCorner(limits[0], limits[1], "The box's south-west corner");
  const { x: east, y: north } = readCorner(limits[half], limits[half + 1], "The box's north-east corner");
  if (south > north) {
    throw new InvalidGeoException(
      `The box ${describe(limits)} has its south above its north. Pass [west, south, east, north].`,
    );
  }
  const isAllRound = east - west >= 360;
  return makeGeoBBox(
    planetOf(options),
    north * RADIANS_PER_DEGREE,
    south * RADIANS_PER_DEGREE,
    (isAllRound ? -180 : wrapDegrees(west)) * RADIANS_PER_DEGREE,
    (isAllRound ? 180 : wrapDegrees(east)) * RADIANS_PER_DEGREE,
  );
}

// It is read before any user code runs.
const corner = Vec3.scratch();

function readCorner(lon: number, lat: number, name: string): Vec3 {
  const isPair = typeof lon === 'number' && typeof lat === 'number';
  return isPair && checkAndClamp(corner.set(lon, lat, 0)) ? corner : refusePosition([lon, lat], name);
}
