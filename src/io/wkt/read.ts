import { buffer } from '../../earth/buffer.js';
import type { PolygonOptions } from '../../earth/polygon.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { readShape } from '../geojson/read.js';
import { textOf } from '../read-text.js';
import { WktReader } from './read-geometry.js';

/**
 * The shape of one WKT or EWKT geometry, whose positions are `lon lat` in degrees, as text or as a file's bytes in UTF-8 or
 * UTF-16. spatial4j's `ENVELOPE` and `BUFFER` are read too. The result and the options are those of {@link fromGeoJSON}.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { contains, fromWKT } from 'spatial3d';
 *
 * const field = fromWKT('SRID=4326;POLYGON ((0 0, 1 0, 0 1, 0 0))');
 * console.log(contains(field, [0.2, 0.2])); // → true
 * ```
 */
export function fromWKT(wkt: string | Uint8Array | ArrayBuffer, options?: PolygonOptions): GeoAreaShape {
  const text = textOf(wkt);
  if (text === undefined)
    throw new InvalidGeoException(
      `The WKT is ${describe(wkt)}. Pass text or bytes, or read an object with fromGeoJSON.`,
    );
  return readShape(new WktReader(text).read(), options, buffer);
}
