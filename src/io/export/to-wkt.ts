import type { Geometry } from 'geojson';
import type { GeoShape } from '../../shapes/interfaces.js';
import type { XYZSolid } from '../../shapes/xyz-solid.js';
import { type ExportOptions, toGeoJSON } from './to-geojson.js';

/**
 * The geometry of `toGeoJSON` as well-known text: degrees, longitude first, in plain decimals.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { corridor, toWKT } from 'spatial3d';
 *
 * console.log(toWKT(corridor([[179, 0], [-179, 0]], 0))); // → MULTILINESTRING ((179 0,180 0),(-180 0,-179 0))
 * ```
 */
export function toWKT(shape: GeoShape | XYZSolid, options?: ExportOptions): string {
  return geometryText(toGeoJSON(shape, options));
}

function geometryText(geometry: Geometry): string {
  const name = geometry.type.toUpperCase();
  if (geometry.type === 'GeometryCollection')
    return geometry.geometries.length > 0 ? `${name}(${geometry.geometries.map(geometryText)})` : `${name} EMPTY`;
  // A point has brackets of its own, in a MULTIPOINT too.
  if (geometry.type === 'Point') return `${name} ${listText([geometry.coordinates])}`;
  if (geometry.type === 'MultiPoint') return `${name} ${listText(geometry.coordinates.map((point) => [point]))}`;
  return `${name} ${listText(geometry.coordinates)}`;
}

type Nested = readonly number[] | readonly Nested[];

function listText(list: Nested): string {
  if (typeof list[0] === 'number') return (list as number[]).map(decimalText).join(' ');
  return `(${(list as Nested[]).map(listText)})`;
}

/** JavaScript gives a number under 1e-6 an exponent, which not every reader takes. */
const decimalText = (value: number): string =>
  String(value).replace(
    /(\d)\.?(\d*)e-(\d+)/,
    (_, first: string, rest: string, exponent: string) => `0.${'0'.repeat(Number(exponent) - 1)}${first}${rest}`,
  );
