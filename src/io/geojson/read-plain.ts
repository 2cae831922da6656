import { countPositions, plainPolygon } from '../../earth/plain-polygon.js';
import { SPHERE } from '../../geom/planet.js';
import { GeoCompositePolygon } from '../../shapes/geo-composite.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { MAX_VERTICES } from '../../util/limits.js';
import type { Members } from './read-extensions.js';

const isBare = (value: unknown): value is Members =>
  typeof value === 'object' &&
  value !== null &&
  (value as Members).crs === undefined &&
  (value as Members).buffer === undefined;

/** The short way to what `fromGeoJSON` makes with no options, for a feature or a geometry of plain polygons. Otherwise nothing. */
export function readPlain(geojson: unknown): GeoAreaShape | undefined {
  const geometry = isBare(geojson) && geojson.type === 'Feature' ? geojson.geometry : geojson;
  if (!isBare(geometry)) return undefined;
  const { type, coordinates } = geometry;
  if (!Array.isArray(coordinates)) return undefined;
  return type === 'Polygon'
    ? plainPolygon(coordinates)
    : type === 'MultiPolygon'
      ? plainPolygons(coordinates)
      : undefined;
}

function plainPolygons(parts: readonly unknown[][][]): GeoAreaShape | undefined {
  if (parts.length < 2) return plainPolygon(parts[0]);
  let count = 0;
  for (let part = 0; part < parts.length; part++) count += countPositions(parts[part]);
  if (!(count <= MAX_VERTICES)) return undefined;
  const union = new GeoCompositePolygon(SPHERE);
  for (let part = 0; part < parts.length; part++) {
    const shape = plainPolygon(parts[part]);
    if (!shape) return undefined;
    union.addShape(shape);
  }
  return union;
}
