import { checkOptions } from '../earth/planet.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/** What a search for the nearest entries of an index may return. */
export interface NearestOptions {
  /** At most this many. 1 by default, or all of them if only `maxDistance` is given. */
  readonly k?: number;
  /** None farther than this many metres. */
  readonly maxDistance?: number;
  /** Only those whose id passes. */
  readonly filter?: (id: number) => boolean;
}

/** An entry of an index, and its distance in metres. */
export interface Neighbor {
  id: number;
  distance: number;
}

const SHORT_NAMES = ['k'];

export function readNearestOptions(options: NearestOptions | undefined): {
  k: number;
  maxDistance: number;
  filter: NearestOptions['filter'];
} {
  checkOptions(options, '{ k: 10 }', SHORT_NAMES);
  const { maxDistance = Infinity, k = options?.maxDistance === undefined ? 1 : Infinity, filter } = options ?? {};
  checkRange(maxDistance, 0, Infinity, 'The option maxDistance', 'metres, as a number that is not negative');
  if (!(k >= 0 && Math.floor(k) === k))
    throw new InvalidGeoException(
      `The option k is ${describe(k)}. Pass a whole number that is not negative, or Infinity.`,
    );
  if (filter !== undefined && typeof filter !== 'function')
    throw new InvalidGeoException(`The option filter is ${describe(filter)}. Pass a function from an id to a boolean.`);
  return { k, maxDistance, filter };
}
