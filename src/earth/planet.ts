import { checkPlanet } from '../engine/math/ellipsoid.js';
import { Planet, SPHERE } from '../geom/planet.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/** The mean radius of the Earth, in metres. */
const EARTH_RADIUS = 6371008.8;

/** The option that every function in metres shares. */
export interface PlanetOptions {
  /** `PlanetModel.SPHERE` by default, read as the mean Earth. On `PlanetModel.WGS84`, metres and edges are geodesic. */
  readonly planet?: PlanetModel;
}

export function checkOptions(options: object | undefined, example = '{ planet: PlanetModel.WGS84 }'): void {
  if (
    options === undefined ||
    (typeof options === 'object' && options !== null && !Array.isArray(options) && !(options instanceof Planet))
  )
    return;
  throw new InvalidGeoException(`The options are ${describe(options)}. Pass an object, such as ${example}.`);
}

export function planetOf(options: PlanetOptions | undefined, fallback: PlanetModel = SPHERE): PlanetModel {
  checkOptions(options);
  if (options?.planet === undefined) return fallback;
  checkPlanet(options.planet);
  return options.planet;
}

/** The metres in one mean radius. The unit sphere is the Earth; any other planet's radii are taken to be in metres. */
export function radiusOf(planet: PlanetModel): number {
  return planet.meanRadius === 1 ? EARTH_RADIUS : planet.meanRadius;
}

/** A length in metres, as mean radii. */
export function toRadii(metres: number, planet: PlanetModel, name: string): number {
  return checkRange(metres, 0, Infinity, name, 'metres, as a number that is not negative') / radiusOf(planet);
}
