import type { Position } from 'geojson';
import type { PolygonOptions } from '../../earth/polygon.js';
import type { GeoAreaShape } from '../../shapes/interfaces.js';
import { bytesOf } from '../../util/bytes.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { fromGeoJSON } from '../geojson/read.js';
import { matchAt, refuseSyntax, textOf } from '../read-text.js';
import { LITTLE_ENDIAN } from './format.js';
import { WkbReader } from './read-geometry.js';
import { sridOf } from './srid.js';

/** Shapes keep none of their input, so a loop over rows can use the same positions again. Making them takes most of the time. */
let sparePositions: WeakRef<Position[]> | undefined;

/**
 * The shape of one geometry in ISO WKB, EWKB or GeoPackage's form, as bytes or as hex, with longitude first in degrees.
 * The result and the options are those of {@link fromGeoJSON}. An SRID other than WGS 84's must be named by the option `srid`.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { centroid, fromWKB } from 'spatial3d';
 *
 * const column = '0101000020E610000000000000000000400000000000004840';
 * console.log(centroid(fromWKB(column))); // → [ 2, 48 ]
 * ```
 */
export function fromWKB(
  wkb: string | ArrayBufferView | ArrayBufferLike,
  options?: PolygonOptions & { readonly srid?: number },
): GeoAreaShape {
  const srid = sridOf(options);
  const given = bytesOf(wkb);
  const text = given && !isText(given) ? undefined : textOf(wkb);
  const bytes = text === undefined ? given : bytesOfHex(text);
  if (!bytes) throw new InvalidGeoException(`The WKB is ${describe(wkb)}. Pass bytes, or a string of hex digits.`);
  // Taken for the length of the call, as a getter among the options could read WKB too.
  const positions = sparePositions?.deref() ?? [];
  sparePositions = undefined;
  const shape = fromGeoJSON(new WkbReader(bytes, positions, srid).read(), options);
  sparePositions = new WeakRef(positions);
  return shape;
}

/** Whether the bytes are a file of text: a byte-order mark, or printable characters where WKB has its type. */
function isText(bytes: Uint8Array): boolean {
  if (bytes.length < 2 || bytes[0] <= LITTLE_ENDIAN) return false;
  const hasMark = [0xefbb, 0xfffe, 0xfeff].includes(256 * bytes[0] + bytes[1]);
  return hasMark || bytes.subarray(0, 5).every((byte) => byte >= 9 && byte < 127);
}

/** As databases, CSV and SQL write it: `\x01…`, `0x01…`, `X'01…'`. */
const HEX_START = /\s*(?:x(?='))?["']?(?:\\+x|0x)?/iy;
const HEX_END = /["']?\s*/y;
/** Dumps wrap long lines. */
const HEX_DIGITS = /[\da-f\s]*/iy;

function bytesOfHex(text: string): Uint8Array {
  const skip = (pattern: RegExp, from: number): number => from + (matchAt(pattern, text, from)?.[0].length ?? 0);
  const start = skip(HEX_START, 0);
  const end = skip(HEX_DIGITS, start);
  const digits = text.slice(start, end).replace(/\s+/g, '');
  if (skip(HEX_END, end) < text.length || digits.length % 2 > 0 || !digits)
    refuseSyntax('hex WKB', text, end, 'hex digits, two for each byte');
  // The low four bits of a letter are its value less nine, in either case.
  const digitAt = (i: number): number => (digits.charCodeAt(i) & 15) + 9 * (digits.charCodeAt(i) >> 6);
  const bytes = new Uint8Array(digits.length / 2);
  for (let i = 0; i < bytes.length; i++) bytes[i] = 16 * digitAt(2 * i) + digitAt(2 * i + 1);
  return bytes;
}
