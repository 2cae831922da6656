// A query in any of its forms, as one map from plain parameter names to values.
import type { Line } from '../../earth/line.js';
import { parseDecimal } from '../../util/distance-utils/decimal.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import type { ParsedBBox } from '../../util/position-text/index.js';
import { naming, refuse, type SearchPosition } from './micro-position.js';

/** Vespa's query parameters. Numbers may be given as text, and parameters that are not about geo search are ignored. */
export interface GeoSearchParameters {
  /** `select * from sources * where`, and then `geoLocation` and `geoBoundingBox` terms joined by `and` and `or`. */
  readonly yql?: string;
  /** The centre. */
  readonly 'pos.ll'?: SearchPosition;
  /** The centre as `x;y`, in micro-degrees. */
  readonly 'pos.xy'?: string;
  /** Such as `5mi`; 50 km by default, and no limit if negative. A bare number is micro-degrees. */
  readonly 'pos.radius'?: string | number;
  /** Such as `n=37.45,s=37.33,e=-121.98,w=-122.07`. */
  readonly 'pos.bb'?: string | ParsedBBox;
  /** The field to search. Needed if there are several. */
  readonly 'pos.attribute'?: string;
  /** The most hits to return. All of them by default. */
  readonly hits?: number | string;
  /** The number of best hits to skip. */
  readonly offset?: number | string;
  /** A ready-made rank profile. */
  readonly ranking?: 'nearPath' | 'tripStage';
  /** `(x1,y1,x2,y2,…)` in micro-degrees, an array of positions, or a GeoJSON line. */
  readonly [path: `distanceToPath(${string}).path`]: string | readonly SearchPosition[] | Line | undefined;
  readonly [other: string]: unknown;
}

/**
 * Parameters as an object, as `URLSearchParams` or other pairs, or as a query string or URL.
 *
 * @category Geo search and position text
 */
export type GeoSearchQuery = GeoSearchParameters | Pairs | string | { readonly searchParams: Pairs };

type Pairs = Iterable<readonly [string, unknown]>;

const RANK_PREFIX = /^(rankproperty|rankfeature|ranking\.properties|ranking\.features)\./;
const ALIASES = new Map([
  ['count', 'hits'],
  ['start', 'offset'],
  ['ranking.profile', 'ranking'],
  ['query(distance)', '$distance'],
  ['query(traveled)', '$traveled'],
]);

function splitQueryString(text: string): string[][] {
  const decode = (part: string): string =>
    naming(`The query's part ${describe(part)}`, decodeURIComponent, part.replaceAll('+', ' '));
  const pairs = text.replace(/^[^=]*\?|#.*/gs, '').split('&');
  if (!text.includes('=') && !/^\s*$|\?/.test(text))
    refuse('The query', text, 'name=value pairs, such as "pos.ll=N1;E2"');
  return pairs.map((pair) => (/^([^=]*)=?(.*)$/s.exec(pair) as string[]).slice(1).map(decode));
}

function pairsOf(query: GeoSearchQuery): Iterable<unknown> {
  if (typeof query === 'string') return splitQueryString(query);
  if (typeof query !== 'object' || query === null) refuse('The query', query, 'an object, URLSearchParams or a string');
  if (Symbol.iterator in query) return query as Iterable<unknown>;
  // A URL has no parameters among its own keys, and would match everything.
  return 'searchParams' in query ? pairsOf(query.searchParams as Pairs) : Object.entries(query);
}

export class Parameters extends Map<string, unknown> {
  constructor(query: GeoSearchQuery) {
    super();
    for (const pair of pairsOf(query)) {
      if (!Array.isArray(pair) || typeof pair[0] !== 'string') refuse('A query parameter', pair, '[name, value]');
      const [name, value] = pair;
      // Vespa's JSON queries nest their parameters.
      if ((name === 'pos' || name === 'ranking') && typeof value === 'object' && value !== null) {
        for (const [key, inner] of Object.entries(value)) {
          if (name === 'pos' || typeof inner !== 'object') this.add(`${name}.${key}`, inner);
          else for (const [last, setting] of Object.entries(inner ?? {})) this.add(`${name}.${key}.${last}`, setting);
        }
      } else this.add(name, value);
    }
  }

  /** The parameter as a number that passes the test, or `fallback` if it is absent. */
  number(name: string, fallback: number | undefined, test: (value: number) => boolean, cure: string): number {
    const given = this.get(name) ?? fallback;
    const value = typeof given === 'string' ? parseDecimal(given.trim()) : given;
    return typeof value === 'number' && test(value) ? value : refuse(`The parameter ${name}`, given, cure);
  }

  count(name: string, fallback: number): number {
    return this.number(name, fallback, (n) => n >= 0 && Math.floor(n) === n, 'a whole number that is not negative');
  }

  private add(given: string, value: unknown): void {
    if (value === undefined || value === null) return;
    const bare = given.replace(RANK_PREFIX, '');
    const name = ALIASES.get(bare) ?? bare;
    if (!/^(pos\b|closeness\(|distanceToPath\(|ranking|\$(distance|traveled)$|hits$|offset$|yql$)/.test(name)) return;
    if (this.has(name) && this.get(name) !== value) {
      throw new InvalidGeoException(`The parameter ${name} is given twice, with different values. Keep one.`);
    }
    this.set(name, value);
  }
}
