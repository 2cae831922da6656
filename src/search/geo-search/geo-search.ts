import { checkArray } from '../../util/checks.js';
import { InvalidGeoException } from '../../util/errors.js';
import { directionAt, refuse, type SearchPosition } from './micro-position.js';
import { type GeoSearchQuery, Parameters } from './parameters.js';
import { type GeoFeatures, type GeoSummary, PositionField } from './position-field.js';
import { checkField, checkNames, readCondition, readFeatureSettings } from './query.js';
import { readRankProfile } from './rank-profiles.js';
import { evaluate, readYql, termsOf } from './yql.js';

type FieldValue = SearchPosition | readonly SearchPosition[] | null | undefined;

/** Where the documents keep their positions. */
export interface GeoSearchSchema<Document, Field extends string> {
  /** The names of the documents' position fields; or, for each name, a function that reads the field from a document. */
  readonly fields: readonly Field[] | Readonly<Record<Field, (document: Document) => FieldValue>>;
  /** The fields that a hit's summary repeats under their own name. All of them by default. */
  readonly summary?: readonly string[];
}

/** A document that matched, as a rank function sees it. */
interface Match<Document, Field extends string> {
  /** The document's place in the input. */
  id: number;
  document: Document;
  /** What the option `relevance` gave, or 1. */
  relevance: number;
  /** The rank features of each position field. */
  features: Record<Field, GeoFeatures>;
}

/**
 * One result of a search.
 *
 * @category Geo search and position text
 */
export interface GeoSearchHit<Document, Field extends string = string> extends Match<Document, Field> {
  score: number;
  summary: GeoSummary<Field>;
}

/**
 * The parts of a search that are code.
 *
 * @category Geo search and position text
 */
export interface GeoSearchOptions<Document, Field extends string = string> {
  /** The rest of the query: only documents that pass are matched. */
  readonly filter?: (document: Document, id: number) => boolean;
  /** How well a document suits the rest of the query, such as a text score. */
  readonly relevance?: (document: Document, id: number) => number;
  /** A match's score; the highest comes first. By default its relevance, if that is given, or else its closeness. */
  readonly rank?: (match: Match<Document, Field>) => number;
}

/**
 * What a search found.
 *
 * @category Geo search and position text
 */
export interface GeoSearchResult<Document, Field extends string = string> {
  /** The number of matches, whatever `hits` and `offset` say. */
  totalCount: number;
  /** Best first; ties go to the nearest, and then to the lowest id. */
  hits: GeoSearchHit<Document, Field>[];
}

/**
 * Vespa's geo search over documents in memory: filters by radius and box, and ranks by distance or along a path.
 *
 * @category Geo search and position text
 * @example
 * ```js
 * import { GeoSearch } from 'spatial3d';
 *
 * const shops = [
 *   { name: 'Bakery', place: 'N37.37;W122.06' },
 *   { name: 'Florist', place: 'N37.77;W122.42' },
 * ];
 * const search = new GeoSearch(shops, { fields: ['place'] });
 * const { totalCount, hits } = search.search({ 'pos.ll': 'N37.42;W122.02', 'pos.radius': '5mi' });
 * console.log(totalCount, hits[0].document.name); // → 1 Bakery
 * ```
 */
export class GeoSearch<Document extends object, Field extends string = string> {
  private readonly documents: readonly Document[];
  private readonly names: readonly Field[];
  private readonly declared: readonly string[];
  private readonly fields: readonly PositionField[];

  /** Reads the positions once, rounding them to micro-degrees. A field holds no position, one, or an array of them. */
  constructor(documents: readonly Document[], schema: GeoSearchSchema<Document, Field>) {
    checkArray(documents, 'The list of documents', 'objects');
    this.documents = Array.from(documents, (document, id) =>
      typeof document === 'object' && document !== null ? document : refuse(`Document ${id}`, document, 'an object'),
    );
    const fields: unknown = schema?.fields;
    const readers: [Field, (document: Document) => unknown][] = Array.isArray(fields)
      ? Array.from(fields, (name) => [name, (document) => document[name as keyof Document]])
      : (Object.entries(fields ?? {}) as typeof readers);
    if (
      readers.length === 0 ||
      readers.some(([name, read]) => typeof name !== 'string' || typeof read !== 'function')
    ) {
      refuse('The option fields', fields, "the names of the position fields, as in { fields: ['location'] }");
    }
    this.names = [...new Set(readers.map(([name]) => name))];
    const { summary = this.names } = schema;
    checkArray(summary, 'The option summary', 'field names');
    this.declared = summary.map((name) => checkField(name, this.names, 'A field of the option summary'));
    this.fields = Array.from(
      new Map(readers),
      ([name, read]) =>
        new PositionField(
          name,
          this.documents.map((document) => read(document)),
        ),
    );
  }

  /** Finds and ranks the documents that a query matches. With no `yql`, `pos.ll`, `pos.xy` or `pos.bb`, that is all of them. */
  search(
    query: GeoSearchQuery = {},
    options: GeoSearchOptions<Document, Field> = {},
  ): GeoSearchResult<Document, Field> {
    const { documents, names, fields } = this;
    const { filter, relevance, rank } = checkCallbacks(options);
    const parameters = new Parameters(query);
    checkNames(parameters, names);
    const condition = readCondition(parameters);
    const yql = parameters.has('yql') ? readYql(parameters.get('yql'), names) : undefined;
    const settings = names.map((name) => readFeatureSettings(parameters, name));
    const profile = readRankProfile(parameters, relevance !== undefined);
    if (profile && rank) throw new InvalidGeoException('The search has both a ranking and a rank function. Keep one.');
    const offset = parameters.count('offset', 0);
    const end = offset + parameters.count('hits', Infinity);

    const isGeo = condition.center !== undefined || condition.box !== undefined;
    const searched = this.choose(parameters, isGeo);
    const routed = names.filter((name) => parameters.has(`distanceToPath(${name}).path`));
    const pathField = routed.length === 1 ? routed[0] : this.choose(parameters, !!profile && routed.length > 1);
    const field = fields[names.indexOf(searched)];

    // For the nearest few of everything, there is no need to rank the rest.
    const isPlain = !(condition.box || yql || filter || relevance || rank || profile);
    const isNarrowed = isPlain && condition.radius === Infinity && end < field.populated && isGeo;
    if (isNarrowed && condition.center) condition.radius = field.radiusHolding(condition.center, end);
    const allowed = yql && evaluate(yql, (term) => fields[names.indexOf(term.field as Field)].match(term));
    const found = isGeo
      ? field.match(condition).filter((id) => !allowed || allowed.has(id))
      : [...(allowed ?? documents.keys())];
    const ids = filter ? found.filter((id) => filter(documents[id], id)) : found;

    // The centre of `pos.ll` is that of every field, and the centre of a term that of its own.
    const terms = yql ? termsOf(yql).filter(({ center }) => center) : [];
    const centers = names.map((name) =>
      [condition, ...terms.filter((term) => term.field === name)].flatMap(({ center }) =>
        center ? [directionAt(center)] : [],
      ),
    );
    const scored = new Set(terms.map((term) => term.field as Field));
    if (condition.center || scored.size === 0) scored.add(searched);
    const scoredNames = [...scored];
    const distanceOf = ({ features }: Match<Document, Field>): number =>
      scoredNames.reduce((least, name) => Math.min(least, features[name].distance), Infinity);
    const ranked = ids.map((id) => {
      const document = documents[id];
      const features = {} as Record<Field, GeoFeatures>;
      for (const [i, name] of names.entries()) features[name] = fields[i].featuresOf(id, centers[i], settings[i]);
      const score = scoredNames.reduce((best, name) => Math.max(best, features[name].closeness), 0);
      const match = { id, document, relevance: 1, features, score };
      if (relevance) match.relevance = checkScore(relevance(document, id), 'relevance', id);
      if (rank) match.score = checkScore(rank(match), 'rank', id);
      else if (relevance || profile) match.score = match.relevance;
      return match;
    });
    ranked.sort((a, b) => b.score - a.score || distanceOf(a) - distanceOf(b) || a.id - b.id);
    if (profile) {
      profile(ranked, ({ features }) => features[pathField].distanceToPath);
      ranked.sort((a, b) => b.score - a.score);
    }
    return {
      totalCount: isNarrowed ? field.populated : ranked.length,
      hits: ranked.slice(offset, end).map((match) => Object.assign(match, { summary: this.summaryOf(match) })),
    };
  }

  /** The field that `pos.attribute` names. Where it does not matter, the first will do. */
  private choose(parameters: Parameters, matters: boolean): Field {
    const { names } = this;
    const name = parameters.get('pos.attribute') ?? (matters && names.length > 1 ? undefined : names[0]);
    return checkField(name, names, 'The parameter pos.attribute');
  }

  private summaryOf({ id, features }: Match<Document, Field>): GeoSummary<Field> {
    const entries = this.names.flatMap((name, i) =>
      this.fields[i].summarize(id, features[name].distance, this.declared.includes(name)),
    );
    return Object.fromEntries(entries) as GeoSummary<Field>;
  }
}

function checkCallbacks<Options extends object>(options: Options): Options {
  if (typeof options !== 'object' || options === null)
    refuse('The second argument', options, '{ filter, relevance, rank }');
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined && (typeof value !== 'function' || !/^(filter|relevance|rank)$/.test(name))) {
      refuse(
        `The option ${name}`,
        value,
        'only the functions filter, relevance and rank here, and all else in the query',
      );
    }
  }
  return options;
}

function checkScore(score: unknown, option: string, id: number): number {
  return typeof score === 'number' && !Number.isNaN(score)
    ? score
    : refuse(`The ${option} of document ${id}`, score, 'a function that returns a number');
}
