import type { Vec3 } from '../math/vec3.js';

/**
 * The signed area of the triangle from `apex` to the edge a → b: positive if counter-clockwise. It keeps its precision for
 * an edge near the apex or near its antipode. Summed over a ring, it is the area on the left, less 4π if that side holds
 * the antipode.
 */
export function fanTriangle(apex: Vec3, a: Vec3, b: Vec3): number {
  const offset = a.plus(apex, a.dot(apex) > 0 ? -1 : 1);
  return 2 * Math.atan2(offset.cross(b.minus(a)).dot(apex), a.plus(apex).dot(b.plus(apex)));
}
