import { convertDegrees, RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { Vec3 } from '../engine/math/vec3.js';
import { builtInClassOf } from '../util/bytes.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { type Position, pairOf } from '../util/position-forms.js';

export type { Position };

/**
 * A result, in degrees.
 *
 * @category Shapes
 */
export type LonLat = [lon: number, lat: number];

/** A latitude this far beyond a pole is put down to rounding. */
const LAST_LATITUDE = 90 + 1e-9;

/** Writes the longitude into x and the latitude into y. Returns false for anything that is not a position. */
export function tryLonLat(out: Vec3, position: Position): boolean {
  const pair = Array.isArray(position) ? position : pairOf(position);
  const lon: unknown = pair[0];
  const lat: unknown = pair[1];
  if (typeof lon !== 'number' || typeof lat !== 'number') return false;
  out.x = lon;
  out.y = lat;
  return checkAndClamp(out);
}

/** Whether x and y are a longitude and a latitude. A latitude that is a hair beyond a pole is put on it. */
export function checkAndClamp(lonLat: Vec3): boolean {
  if (Math.abs(lonLat.y) > 90 && Math.abs(lonLat.y) <= LAST_LATITUDE) lonLat.y = lonLat.y > 0 ? 90 : -90;
  return Math.abs(lonLat.x) < Infinity && Math.abs(lonLat.y) <= 90;
}

/** Says what is wrong with a position that `tryLonLat` refused. `name` starts the message, as in "Vertex 3 of ring 0". */
export function refusePosition(position: unknown, name: string): never {
  const read = Vec3.scratch();
  tryLonLat(read, position as Position);
  let cure =
    'Pass [lon, lat], { lat, lon }, { latitude, longitude } or a GeoJSON Point, with finite numbers in degrees.';
  if (Number.isFinite(read.x) && Number.isFinite(read.y)) {
    cure =
      Math.max(Math.abs(read.x), Math.abs(read.y)) > 360
        ? 'These look like projected coordinates, not degrees: convert them to longitude and latitude (EPSG:4326) first.'
        : `The latitude ${read.y} is beyond ±90. The pair may be swapped: the order is [lon, lat].`;
  }
  throw new InvalidGeoException(`${name} is ${describe(position)}. ${cure}`);
}

/** Writes the longitude into x and the latitude into y. */
export function readDegrees(out: Vec3, position: Position, name = 'The position'): Vec3 {
  if (!tryLonLat(out, position)) refusePosition(position, name);
  return out;
}

/** Writes the position's unit vector into `out`. */
export function readPosition(out: Vec3, position: Position, name?: string): Vec3 {
  return convertDegrees(readDegrees(out, position, name));
}

/** The position in degrees, with its longitude wrapped to ±180. */
export function lonLatOf(position: Position, name?: string): LonLat {
  const read = readDegrees(Vec3.scratch(), position, name);
  return [wrapDegrees(read.x), read.y];
}

export function wrapDegrees(lon: number): number {
  if (Math.abs(lon) <= 180) return lon;
  const turned = lon % 360;
  return Math.abs(turned) <= 180 ? turned : turned - Math.sign(turned) * 360;
}

/** Latitude first, as the shapes take them. */
export function radiansOf(position: Position, name?: string): [latitude: number, longitude: number] {
  const [lon, lat] = lonLatOf(position, name);
  return [lat * RADIANS_PER_DEGREE, lon * RADIANS_PER_DEGREE];
}

/** The number of positions in an interleaved array: lon, lat, lon, lat, … */
export function countLonLats(lonLats: ArrayLike<number>): number {
  const isNested = typeof lonLats?.[0] === 'object' && lonLats[0] !== null;
  if (typeof lonLats === 'object' && !isNested && Number.isInteger(lonLats?.length / 2)) return lonLats.length / 2;
  const cure = isNested
    ? 'Pass one flat array of numbers, not an array of positions: lon, lat, lon, lat, … For [lon, lat] pairs, that is positions.flat().'
    : 'Pass a Float64Array of even length: lon, lat, lon, lat, …';
  throw new InvalidGeoException(`The positions are ${describe(lonLats)}. ${cure}`);
}

/** Writes the unit vector of position `index` of an interleaved array into `out`. */
export function readLonLatAt(out: Vec3, lonLats: ArrayLike<number>, index: number): Vec3 {
  return convertDegrees(readDegreesAt(out, lonLats, index));
}

/** Writes the longitude of position `index` of an interleaved array into x, and its latitude into y. */
export function readDegreesAt(out: Vec3, lonLats: ArrayLike<number>, index: number): Vec3 {
  const lon = lonLats[2 * index];
  const lat = lonLats[2 * index + 1];
  out.x = typeof lon === 'number' ? lon : Number.NaN;
  out.y = typeof lat === 'number' ? lat : Number.NaN;
  if (!checkAndClamp(out)) refuseLonLatAt(lonLats, index);
  return out;
}

function refuseLonLatAt(lonLats: ArrayLike<number>, index: number): never {
  refusePosition([lonLats[2 * index], lonLats[2 * index + 1]], `Position ${index}`);
}

/** The caller's array for `count` results, checked; or a new one. */
export function outputArray<T extends ArrayLike<number>>(
  out: T | undefined,
  count: number,
  Type: new (length: number) => T,
): T {
  if (out === undefined) return new Type(count);
  if ((out instanceof Type || builtInClassOf(out) === Type.name) && out.length >= count) return out;
  throw new InvalidGeoException(
    `The output is ${describe(out)}. Pass a ${Type.name} of at least ${count} entries, or nothing.`,
  );
}
