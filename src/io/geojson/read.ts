import type { GeoJsonObject } from 'geojson';
import { hasLonLatEdges } from '../../earth/edge-options.js';
import type { Ring } from '../../earth/map-rings.js';
import { plainPlanetOf } from '../../earth/plain-polygon.js';
import type { PolygonOptions } from '../../earth/polygon.js';
import { GeoCompositeAreaShape, GeoCompositePolygon } from '../../shapes/geo-composite.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { GeoStandardPath } from '../../shapes/path/geo-standard-path.js';
import { GeoComplexPolygon } from '../../shapes/polygon/geo-complex-polygon.js';
import { REGION } from '../../shapes/region-of.js';
import { InvalidGeoException } from '../../util/errors.js';
import { checkVertexCount } from '../../util/limits.js';
import { parseIfText } from './read-json.js';
import { checkPositions, checkReadOptions, type Grow, shapeOf } from './read-parts.js';
import { readPlain } from './read-plain.js';
import { rightSpecks, type WoundPart } from './read-specks.js';
import { forEachPart, POLYGON, type Refuse, suffixOf } from './read-structure.js';

/** The other forms take literals and imported JSON, whose `type` TypeScript widens to `string`. */
type GeoJSONObject =
  GeoJsonObject | { readonly type: string } | { readonly type: string; readonly [member: string]: unknown };

/**
 * A geometry, a Feature, a collection or an array of them; or the same as text, or as a file's bytes in UTF-8 or UTF-16.
 *
 * @category Reading and writing
 */
export type GeoJSONInput = GeoJSONObject | readonly (GeoJSONObject | null)[] | string | Uint8Array | ArrayBuffer | null;

const refuse: Refuse = (_, message) => {
  throw new InvalidGeoException(message);
};

function edgesOf(shape: GeoAreaShape): number {
  if (shape instanceof GeoStandardPath) return shape.centreLine.edges.count;
  return shape instanceof GeoComplexPolygon ? shape[REGION].edges.count : 1;
}

/**
 * The union of all the geometries in GeoJSON, whose positions are `[lon, lat]` in degrees. One point, line or polygon gives
 * that shape, a line being a path of width 0, or of its `buffer`. Several, or none, give one flat composite.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { contains, fromGeoJSON } from 'spatial3d';
 *
 * const field = fromGeoJSON({ type: 'Polygon', coordinates: [[[0, 0], [1, 0], [0, 1], [0, 0]]] });
 * console.log(contains(field, [0.2, 0.2])); // → true
 * ```
 */
export function fromGeoJSON(geojson: GeoJSONInput, options?: PolygonOptions): GeoAreaShape {
  const planet = plainPlanetOf(options);
  return (planet && readPlain(geojson, planet)) || readShape(geojson, options);
}

/** What `fromGeoJSON` does, for the readers of other formats too. */
export function readShape(geojson: GeoJSONInput, options: PolygonOptions | undefined, grow?: Grow): GeoAreaShape {
  const planet = checkReadOptions(options);
  const shapes: GeoAreaShape[] = [];
  let arePolygons = true;
  // Following other curves than great circles adds vertices, which count towards the limit too.
  const addsVertices = hasLonLatEdges(options) || !planet.isSphere();
  let vertices = 0;
  /** The parts of each MultiPolygon that is read by its winding. */
  const wound = new Map<string, WoundPart[]>();
  forEachPart(parseIfText(geojson), refuse, (part) => {
    checkPositions(part, refuse);
    const shape = shapeOf(part, options, grow);
    if (
      part.depth === POLYGON &&
      !part.reach &&
      part.place.part !== undefined &&
      (part.keepsLeft || options?.winding === 'left')
    ) {
      const geometry = suffixOf({ ...part.place, part: undefined });
      if (!wound.has(geometry)) wound.set(geometry, []);
      wound.get(geometry)?.push({ index: shapes.length, rings: part.coordinates as Ring[] });
    }
    shapes.push(shape);
    if (addsVertices) vertices += edgesOf(shape);
    checkVertexCount(vertices);
    arePolygons &&= part.depth === POLYGON;
  });
  if (shapes.length === 1) return shapes[0];
  if (options?.edges !== 'map') for (const parts of wound.values()) rightSpecks(shapes, parts, hasLonLatEdges(options));
  const union = arePolygons && shapes.length > 0 ? new GeoCompositePolygon(planet) : new GeoCompositeAreaShape(planet);
  for (const shape of shapes) union.addShape(shape);
  return union;
}
