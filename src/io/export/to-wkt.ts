import { geoJSONToWkt } from 'betterknown';
import type { GeoShape } from '../../shapes/interfaces.js';
import type { XYZSolid } from '../../shapes/xyz-solid.js';
import { type ExportOptions, toGeoJSON } from './to-geojson.js';

/** The geometry of `toGeoJSON` as well-known text: degrees, longitude first, in plain decimals. */
export function toWKT(shape: GeoShape | XYZSolid, options?: ExportOptions): string {
  // JavaScript gives a number under 1e-6 an exponent, which not every reader takes.
  return geoJSONToWkt(toGeoJSON(shape, options), { version: '1.2.0' }).replace(
    /(\d)\.?(\d*)e-(\d+)/g,
    (_, first: string, rest: string, exponent: string) => `0.${'0'.repeat(Number(exponent) - 1)}${first}${rest}`,
  );
}
