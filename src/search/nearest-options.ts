import { checkOptions } from '../earth/planet.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/**
 * What a search for the nearest entries of an index may return.
 *
 * @category Indexes
 */
export interface NearestOptions<Id = number> {
  /** At most this many. 1 by default, or all of them if only `maxDistance` is given. */
  readonly k?: number;
  /** None farther than this many metres. */
  readonly maxDistance?: number;
  /** Only those whose id passes, or in a map whose key does. */
  readonly filter?: (id: Id) => boolean;
}

/**
 * An entry of an index, and its distance in metres.
 *
 * @category Indexes
 */
export interface Neighbor {
  id: number;
  distance: number;
}

/**
 * An entry of a map, and its distance in metres.
 *
 * @category Indexes
 */
export interface KeyedNeighbor<K> {
  key: K;
  distance: number;
}

/** The options, checked and with their defaults. */
export interface NearestLimits<Id> {
  readonly k: number;
  readonly maxDistance: number;
  readonly filter: NearestOptions<Id>['filter'];
}

const SHORT_NAMES = ['k'];

export function readNearestOptions<Id>(options: NearestOptions<Id> | undefined): NearestLimits<Id> {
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
