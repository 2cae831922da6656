import type { Vec3 } from '../math/vec3.js';

/**
 * The signed area of the triangle from `apex` to the edge a → b: positive if counter-clockwise. It keeps its precision for
 * an edge near the apex or near its antipode. Summed over a ring, it is the area on the left, less 4π if that side holds
 * the antipode.
 */
export function fanTriangle(apex: Vec3, a: Vec3, b: Vec3): number {
  const { x, y, z } = apex;
  const way = a.x * x + a.y * y + a.z * z > 0 ? -1 : 1;
  const ox = a.x + way * x;
  const oy = a.y + way * y;
  const oz = a.z + way * z;
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const dz = b.z - a.z;
  const volume = (oy * dz - oz * dy) * x + (oz * dx - ox * dz) * y + (ox * dy - oy * dx) * z;
  return 2 * Math.atan2(volume, (a.x + x) * (b.x + x) + (a.y + y) * (b.y + y) + (a.z + z) * (b.z + z));
}
