import { countPositions, plainPolygon } from '../../earth/plain-polygon.js';
import { polygonAt } from '../../earth/polygon.js';
import type { LonLat } from '../../earth/position.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { GeoCompositePolygon } from '../../shapes/geo-composite.js';
import type { GeoAreaShape, GeoPolygon } from '../../shapes/interfaces.js';
import { GeoComplexPolygon } from '../../shapes/polygon/geo-complex-polygon.js';
import { InvalidGeoException } from '../../util/errors.js';
import { checkVertexCount, MAX_VERTICES } from '../../util/limits.js';
import type { Members } from './read-extensions.js';
import { checkPositions } from './read-parts.js';
import { POLYGON } from './read-structure.js';

const isBare = (value: unknown): value is Members =>
  typeof value === 'object' &&
  value !== null &&
  (value as Members).crs === undefined &&
  (value as Members).buffer === undefined;

/**
 * The short way to what `fromGeoJSON` makes with no option but the planet, for polygons in a geometry, a feature or a collection of
 * features. Nothing for anything else, sound or not.
 */
export function readPlain(geojson: unknown, planet: PlanetModel): GeoAreaShape | undefined {
  const features = isBare(geojson) && geojson.type === 'FeatureCollection' ? geojson.features : [geojson];
  const polygons: unknown[][][] = [];
  if (!Array.isArray(features)) return undefined;
  let vertices = 0;
  for (let i = 0; i < features.length && vertices <= MAX_VERTICES; i++) vertices += addPolygons(features[i], polygons);
  if (!(vertices <= MAX_VERTICES) || polygons.length === 0) return undefined;
  if (polygons.length === 1) return plainPolygon(polygons[0], planet);
  const union = new GeoCompositePolygon(planet);
  for (let i = 0, edges = 0; i < polygons.length; i++) {
    const shape = plainPolygon(polygons[i], planet) ?? readAlone(polygons[i], planet);
    if (!shape) return undefined;
    edges += shape instanceof GeoComplexPolygon ? shape.$region.rings.edgeCount : 1;
    checkVertexCount(edges);
    union.addShape(shape);
  }
  return union;
}

/** Returns the number of their positions, or NaN if the value is not just polygons. */
function addPolygons(value: unknown, polygons: unknown[][][]): number {
  const geometry = isBare(value) && value.type === 'Feature' ? value.geometry : value;
  if (!isBare(geometry)) return Number.NaN;
  const { type, coordinates } = geometry;
  const parts = type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? coordinates : undefined;
  if (!Array.isArray(parts)) return Number.NaN;
  let vertices = 0;
  for (let i = 0; i < parts.length && vertices <= MAX_VERTICES; i++) {
    vertices += countPositions(parts[i]);
    polygons.push(parts[i]);
  }
  return vertices;
}

/** For the few polygons of a file that are not plain. A fault is left for the long way to name, with its place. */
function readAlone(rings: unknown[][], planet: PlanetModel): GeoPolygon | undefined {
  if (!checkPositions({ depth: POLYGON, coordinates: rings, place: {} }, () => {})) return undefined;
  try {
    return polygonAt('', rings as LonLat[][], { planet });
  } catch (error) {
    if (error instanceof InvalidGeoException) return undefined;
    throw error;
  }
}
