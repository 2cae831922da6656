import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { type PlanetOptions, radiusOf } from './planet.js';

/**
 * How the edges between positions run.
 *
 * @category Shapes
 */
export interface EdgeOptions extends PlanetOptions {
  /**
   * `'great-circle'` by default: the shortest way. `'lonlat'`: straight in longitude and latitude, as written. `'map'`: the
   * same, and a polygon's inside is what a flat map shows, whichever way its rings run.
   */
  readonly edges?: 'great-circle' | 'lonlat' | 'map';
  /** How far, in metres, `'lonlat'` and `'map'` edges may stray. 1 by default. Parallels and meridians are exact. */
  readonly tolerance?: number;
}

/** The value of an option, or its first choice by default. */
export function choiceOf<T>(value: T | undefined, name: string, choices: readonly T[]): T {
  if (value === undefined) return choices[0];
  if (choices.includes(value)) return value;
  throw new InvalidGeoException(
    `The option ${name} is ${describe(value)}. Pass ${choices.map((choice) => describe(choice)).join(' or ')}.`,
  );
}

const EDGE_KINDS = ['great-circle', 'lonlat', 'map'] as const;

export const hasLonLatEdges = (options: EdgeOptions | undefined): boolean =>
  choiceOf(options?.edges, 'edges', EDGE_KINDS) !== 'great-circle';

/** The `tolerance` option, as an angle. */
export function toleranceOf(options: { readonly tolerance?: number } | undefined, planet: PlanetModel): number {
  const metres = checkRange(
    options?.tolerance ?? 1,
    Number.MIN_VALUE,
    Number.MAX_VALUE,
    'The tolerance',
    'metres, as a number above 0',
  );
  return Math.max(MINIMUM_RESOLUTION, metres / radiusOf(planet) / planet.metric.mostStretch);
}
