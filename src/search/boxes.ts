// Upright boxes round parts of the unit sphere, laid out as in the engine's BoxTree.

import { Cap } from '../engine/math/cap.js';
import { ROUNDING } from '../engine/math/resolution.js';
import { angleOfChordSquared, Vec3 } from '../engine/math/vec3.js';
import { squaredGapToBox } from '../engine/outline/box-tree.js';

/** Twice the positive part of a number, with no branch to mispredict. */
export const twiceExcess = (value: number): number => value + Math.abs(value);

/** The sum of a box's three sides. */
export const girthOf = (boxes: Float64Array, at: number): number =>
  boxes[at + 3] - boxes[at] + (boxes[at + 4] - boxes[at + 1]) + (boxes[at + 5] - boxes[at + 2]);

export function setPointBox(box: Float64Array, { x, y, z }: Vec3): Float64Array {
  box[0] = box[3] = x;
  box[1] = box[4] = y;
  box[2] = box[5] = z;
  return box;
}

/** Holds the unit vectors between two corners. None if they are spread too widely for a cap to say anything. */
export function capBetween(least: Vec3, greatest: Vec3): Cap | undefined {
  const middle = least.plus(greatest);
  const { length } = middle;
  const sine = Math.sqrt(least.chordSquaredTo(greatest)) / length;
  return sine < 0.9 && length > 0.5 && length < 3 ? new Cap(middle.unit(), Math.asin(sine) + ROUNDING) : undefined;
}

export const capOfBox = (boxes: Float64Array, at: number): Cap | undefined =>
  capBetween(Vec3.at(boxes, at / 3), Vec3.at(boxes, at / 3 + 1));

/** At most the angle from the point to any unit vector in the box. */
export function angleToBox(boxes: Float64Array, at: number, point: Vec3): number {
  const gap = squaredGapToBox(boxes, at, point);
  if (gap <= 2) return angleOfChordSquared(gap) - 2 * ROUNDING;
  // Seen through the planet, a box's thickness hides its place on the surface; seen from the antipode, it does not.
  const x = Math.max(Math.abs(boxes[at] + point.x), Math.abs(boxes[at + 3] + point.x));
  const y = Math.max(Math.abs(boxes[at + 1] + point.y), Math.abs(boxes[at + 4] + point.y));
  const z = Math.max(Math.abs(boxes[at + 2] + point.z), Math.abs(boxes[at + 5] + point.z));
  return Math.PI - angleOfChordSquared(Math.min(2, x * x + y * y + z * z)) - 2 * ROUNDING;
}
