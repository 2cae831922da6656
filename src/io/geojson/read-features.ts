import type { Feature, Geometry } from 'geojson';
import type { PolygonOptions } from '../../earth/polygon.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { InvalidGeoException } from '../../util/errors.js';
import { checkNesting, checkVertexCount } from '../../util/limits.js';
import { fromGeoJSON, type GeoJSONInput } from './read.js';
import type { Members } from './read-extensions.js';
import { parseIfText } from './read-json.js';
import { checkReadOptions } from './read-parts.js';

/**
 * The type of the features in some GeoJSON, as far as its own type tells.
 *
 * @category Reading and writing
 */
export type FeatureOf<Input> = 0 extends 1 & Input
  ? Feature<Geometry | null>
  : Input extends { readonly features: readonly (infer Member)[] } | readonly (infer Member)[]
    ? FeatureOf<NonNullable<Member>>
    : Input extends { readonly geometry: unknown }
      ? Input
      : Feature<Geometry | null>;

const typeOf = (value: unknown): string =>
  String((Object(value) as Members).type)
    .trim()
    .toLowerCase();

/**
 * Each feature of what `fromGeoJSON` takes, with its own shape, in order. These pairs are the entries of a `ShapeMap`.
 * The features are the input's own objects. A bare geometry is put in a new feature, and one without geometry has an empty shape.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { readFeatures, ShapeMap } from 'spatial3d';
 *
 * const file = `{ "type": "FeatureCollection", "features": [{ "type": "Feature", "properties": { "name": "Field" },
 *   "geometry": { "type": "Polygon", "coordinates": [[[0, 0], [1, 0], [0, 1], [0, 0]]] } }] }`;
 * console.log(new ShapeMap(readFeatures(file)).find([0.2, 0.2])?.properties?.name); // → Field
 * ```
 */
export function readFeatures<Input extends GeoJSONInput>(
  geojson: Input,
  options?: PolygonOptions,
): [feature: FeatureOf<Input>, shape: GeoAreaShape][] {
  checkReadOptions(options);
  const pairs: [FeatureOf<Input>, GeoAreaShape][] = [];
  let visited = 0;

  /** `collections` are those round the value that bear on it, innermost first. `place` is its number in each, outermost first. */
  function read(value: unknown, collections: readonly Members[], place: readonly number[]): void {
    checkVertexCount(++visited);
    if (value === null) return;
    const object = Object(value) as Members;
    const type = typeOf(value);
    if (type === 'featurecollection' && (Array.isArray(object.features) || object.features === null)) {
      checkNesting(place.length, 'The collection, which may hold itself,');
      shapeAt({ ...object, features: [] }, collections, place);
      const inner = object.crs || object.buffer ? [object, ...collections] : collections;
      for (const [i, member] of (object.features ?? []).entries()) read(member, inner, [...place, i]);
      return;
    }
    const shape = shapeAt(value, collections, place);
    const feature = type === 'feature' ? value : { type: 'Feature', properties: {}, geometry: value };
    pairs.push([feature as FeatureOf<Input>, shape]);
  }

  function shapeAt(value: unknown, collections: readonly Members[], place: readonly number[]): GeoAreaShape {
    // A feature round the value keeps text or an array from being read as a whole file, and hands down what a collection says.
    let whole = typeof value === 'string' || Array.isArray(value) ? { type: 'Feature', geometry: value } : value;
    for (const { crs, buffer, properties } of whole === undefined ? [] : collections)
      whole = { type: 'Feature', crs, buffer, properties, geometry: whole };
    try {
      return fromGeoJSON(whole as GeoJSONInput, options);
    } catch (error) {
      if (!(error instanceof InvalidGeoException) || place.length === 0) throw error;
      throw new InvalidGeoException(`In feature ${[...place].reverse().join(' of collection ')}: ${error.message}`);
    }
  }

  const root = parseIfText(geojson);
  read(Array.isArray(root) ? { type: 'FeatureCollection', features: root } : root, [], []);
  return pairs;
}
