import { describe, InvalidGeoException } from '../errors.js';
import { deliver, type Output } from './arguments.js';
import { parseDecimal } from './decimal.js';

function refuse(text: unknown, reason: string): never {
  throw new InvalidGeoException(`Cannot read ${describe(text)} as a point: ${reason}.`);
}

/**
 * Splits text at its commas into exactly `dimension` trimmed pieces. An `out` of that length is filled and returned.
 * @throws InvalidGeoException for any other number of pieces, or an empty one.
 */
export function parsePoint(out: Output<string>, externalVal: string, dimension: number): string[] {
  if (typeof externalVal !== 'string') refuse(externalVal, 'give a string');
  const pieces = externalVal.split(',').map((piece) => piece.trim());
  if (pieces.length !== dimension) {
    refuse(externalVal, `expected ${describe(dimension)} comma-separated values, found ${pieces.length}`);
  }
  if (pieces.includes('')) refuse(externalVal, `value ${pieces.indexOf('') + 1} is empty`);
  return deliver(out, pieces);
}

/**
 * Reads exactly `dimension` comma-separated decimal numbers. An `out` of that length is filled and returned.
 * @throws InvalidGeoException for any other number of pieces, or one that is not a finite decimal number.
 */
export function parsePointDouble(out: Output<number>, externalVal: string, dimension: number): number[] {
  const numbers = parsePoint(null, externalVal, dimension).map(
    (piece) => parseDecimal(piece) ?? refuse(externalVal, `${describe(piece)} is not a finite decimal number`),
  );
  return deliver(out, numbers);
}

/**
 * Reads `"lat,lon"` as `[lat, lon]` in degrees. For the forms that people type, use `parsePosition`.
 * @throws InvalidGeoException unless it is two decimal numbers, within [−90, 90] and [−180, 180].
 */
export function parseLatitudeLongitude(latLonStr: string): number[];
/**
 * Reads `"lat,lon"` as `[lat, lon]` in degrees. A `latLon` of length 2 is filled and returned.
 * @throws InvalidGeoException unless it is two decimal numbers, within [−90, 90] and [−180, 180].
 */
export function parseLatitudeLongitude(latLon: Output<number>, latLonStr: string): number[];
export function parseLatitudeLongitude(first: Output<number> | string, second?: string): number[] {
  const [out, text] = typeof first === 'string' || second === undefined ? [null, first as string] : [first, second];
  const [lat, lon] = parsePointDouble(null, text, 2);
  if (Math.abs(lat) > 90) refuse(text, `the latitude ${lat} is outside [-90, 90]. Latitude comes first`);
  if (Math.abs(lon) > 180) refuse(text, `the longitude ${lon} is outside [-180, 180]`);
  return deliver(out, [lat, lon]);
}
