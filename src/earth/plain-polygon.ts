import { PolygonRegion } from '../engine/kinds/polygon/polygon-region.js';
import { convertDegrees } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import { GEODESIC_TOLERANCE } from '../engine/metric/metric.js';
import { Chains } from '../engine/outline/chains.js';
import { SPHERE } from '../geom/planet.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { GeoComplexPolygon } from '../shapes/polygon/geo-complex-polygon.js';
import { MAX_VERTICES } from '../util/limits.js';
import type { PlanetOptions } from './planet.js';
import { planetOf } from './planet.js';

/** Degrees. A ring that reaches farther may have a seam, or be a box. */
const LAST_LONGITUDE = 179.9;
const LAST_LATITUDE = 89.9;

// No user code runs while this is in use.
const point = Vec3.scratch();

/** The planet, unless the options have anything else to say. */
export function plainPlanetOf(options: PlanetOptions | undefined): PlanetModel | undefined {
  if (options === undefined) return SPHERE;
  if (typeof options !== 'object' || options === null || Object.getPrototypeOf(options) !== Object.prototype)
    return undefined;
  for (const key in options) if (key !== 'planet') return undefined;
  return planetOf(options);
}

/** The number of positions in an array of arrays that each have some; or else NaN. */
export function countPositions(rings: unknown): number {
  if (!Array.isArray(rings) || rings.length === 0) return Number.NaN;
  let count = 0;
  for (let ring = 0; ring < rings.length && count <= MAX_VERTICES; ring++)
    count += (Array.isArray(rings[ring]) && rings[ring].length) || Number.NaN;
  return count;
}

/**
 * The short way to what `polygon` makes with no option but the planet, for the rings that most files hold: arrays of `[lon, lat]`, in one
 * hemisphere and clear of ±180° and the poles. Nothing for any others, sound or not.
 */
export function plainPolygon(
  rings: readonly (readonly unknown[])[],
  planet: PlanetModel,
): GeoComplexPolygon | undefined {
  const count = countPositions(rings);
  if (!(count <= MAX_VERTICES)) return undefined;
  const chains = new Chains(count, 0);
  for (let ring = 0; ring < rings.length; ring++) if (!addRing(chains, rings[ring])) return undefined;
  chains.finish();
  const region = new PolygonRegion(planet.metric.follow(chains, GEODESIC_TOLERANCE), false);
  return region.cap.isWhole ? undefined : new GeoComplexPolygon(planet, region);
}

function addRing(chains: Chains, ring: readonly unknown[]): boolean {
  for (let i = 0, firstLon = 0, firstLat = 0; i < ring.length; i++) {
    const position = ring[i];
    if (!Array.isArray(position)) return false;
    const lon: unknown = position[0];
    const lat: unknown = position[1];
    if (typeof lon !== 'number' || typeof lat !== 'number') return false;
    if (i === 0) {
      firstLon = lon;
      firstLat = lat;
    }
    // This keeps antipodes out, which are refused with their place.
    if (
      !(
        Math.abs(lon) < LAST_LONGITUDE &&
        Math.abs(lat) < LAST_LATITUDE &&
        Math.abs(lon - firstLon) + Math.abs(lat - firstLat) < 89
      )
    )
      return false;
    point.x = lon;
    point.y = lat;
    chains.add(convertDegrees(point), i);
  }
  chains.endRing();
  return true;
}
