import { checkPlanet } from '../engine/math/ellipsoid.js';
import { Planet, radiusOf, SPHERE } from '../geom/planet.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { checkOptionNames } from '../util/option-names.js';

export { radiusOf };

/**
 * The option that every function in metres shares.
 *
 * @category Shapes
 */
export interface PlanetOptions {
  /** `PlanetModel.SPHERE` by default, read as the mean Earth. On `PlanetModel.WGS84`, metres and edges are geodesic. */
  readonly planet?: PlanetModel;
}

/**
 * Refuses what is not an object of options, units other than metres, and near misses of an option's name. `shortNames` are
 * this call's own options that are too short to be guarded in every call, such as `k`, `from` or `mode`.
 */
export function checkOptions(
  options: object | undefined,
  example = '{ planet: PlanetModel.WGS84 }',
  shortNames?: readonly string[],
): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || options === null || Array.isArray(options) || options instanceof Planet)
    throw new InvalidGeoException(`The options are ${describe(options)}. Pass an object, such as ${example}.`);
  checkOptionNames(options, shortNames);
}

export function planetOf(options: PlanetOptions | undefined, fallback: PlanetModel = SPHERE): PlanetModel {
  checkOptions(options);
  if (options?.planet === undefined) return fallback;
  checkPlanet(options.planet);
  return options.planet;
}

/** A length in metres, as mean radii. */
export function toRadii(metres: number, planet: PlanetModel, name: string): number {
  return checkRange(metres, 0, Infinity, name, 'metres, as a number that is not negative') / radiusOf(planet);
}

/**
 * For a call that measures in metres on the planet of its shape. It refuses options that ask for anything else, such as Turf's
 * `{ units }`. What is no object of options is passed over, such as the index that `map` adds.
 */
export function checkOwnMetres(extra: unknown, planet: PlanetModel): void {
  if (typeof extra !== 'object' || extra === null || Array.isArray(extra)) return;
  const asked = planetOf(extra, planet);
  if (asked.equals(planet)) return;
  throw new InvalidGeoException(
    `The option planet is ${describe(asked)}, but this call measures on the shape's own, ${describe(planet)}. Make the shape with that option.`,
  );
}
