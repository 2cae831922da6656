import { Vec3, type XYZ } from '../engine/math/vec3.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/** A point, or its x, y and z. */
export type PointArguments = [point: XYZ] | [x: number, y: number, z: number];

/** The coordinates as given. */
export function coordinatesOf(x: XYZ | number, y?: number, z?: number): Vec3 {
  // Checked before they are stored: one value that is no number would slow every Vec3 for good.
  const values = typeof x === 'object' && x !== null ? [x.x, x.y, x.z] : [x, y as number, z as number];
  if (!(Number.isFinite(values[0]) && Number.isFinite(values[1]) && Number.isFinite(values[2]))) refuse(x, y, z);
  return new Vec3(values[0], values[1], values[2]);
}

/** Writes the unit vector toward the point into `out`. */
export function readDirection(out: Vec3, x: XYZ | number, y?: number, z?: number): Vec3 {
  if (typeof x === 'number') out.set(x, +(y as number), +(z as number));
  else if (x) out.set(+x.x, +x.y, +x.z);
  else refuse(x);
  if (!normalize(out)) refuse(x, y, z);
  return out;
}

export function directionOf(x: XYZ | number, y?: number, z?: number): Vec3 {
  return readDirection(Vec3.scratch(), x, y, z);
}

function normalize(v: Vec3): boolean {
  const squared = v.x * v.x + v.y * v.y + v.z * v.z;
  // A vector that is already of unit length keeps its very bits.
  if (Math.abs(squared - 1) < 5e-16) return true;
  const length = Math.sqrt(squared);
  v.set(v.x / length, v.y / length, v.z / length);
  return squared > 1e-300 && squared < Infinity;
}

function refuse(x: unknown, y?: number, z?: number): never {
  throw new InvalidGeoException(
    `The point ${describe(y === undefined ? x : [x, y, z])} has no direction. Pass a GeoPoint, or finite x, y and z that are not all zero.`,
  );
}
