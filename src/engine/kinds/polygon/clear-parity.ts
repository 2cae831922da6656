import type { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { isInLens } from '../../outline/lenses.js';

/** Well above the resolution; and above any rounding, yet below the offset of the overlay's probes. */
const CLEAR_OF_TOLERANCE = 1e-10;
const CLEAR_OF_ROUNDING = 8e-15;

/**
 * The short way to whether a point is inside an odd number of rings: 1 or 0; or −1 if it may be near a chord. The
 * rings and the point must lie in one cap that is less than a hemisphere. It counts the edges that a ray crosses, in one pass and with no tree.
 * Near means within the tolerance if the edges count, `withEdges`, and otherwise within rounding.
 */
export function clearParity(rings: Chains, point: Vec3, withEdges: boolean): number {
  const { coords, starts, curvatures } = rings;
  const { x, y, z } = point;
  const clearance = withEdges ? CLEAR_OF_TOLERANCE : CLEAR_OF_ROUNDING;
  const margin = clearance + rings.widestBulge;
  // The ray is half of the great circle through the point that has the normal n. It ends outside the cap.
  const nx = Math.abs(z) < 0.9 ? -y : 0;
  const ny = Math.abs(z) < 0.9 ? x : -z;
  const nz = Math.abs(z) < 0.9 ? 0 : y;
  let parity = 0;
  for (let ring = 1; ring < starts.length; ring++) {
    const end = 3 * starts[ring] - 3;
    for (let i = 3 * starts[ring - 1]; ; i += 3) {
      i = nextAstride(coords, i, end, nx, ny, nz, margin);
      if (i === end) break;
      if (curvatures && isInLens(coords, curvatures, i / 3, point)) parity ^= 1;
      const from = nx * coords[i] + ny * coords[i + 1] + nz * coords[i + 2];
      const to = nx * coords[i + 3] + ny * coords[i + 4] + nz * coords[i + 5];
      const dx = coords[i + 3] - coords[i];
      const dy = coords[i + 4] - coords[i + 1];
      const dz = coords[i + 5] - coords[i + 2];
      const side =
        x * (coords[i + 1] * dz - coords[i + 2] * dy) +
        y * (coords[i + 2] * dx - coords[i] * dz) +
        z * (coords[i] * dy - coords[i + 1] * dx);
      if (side * side <= clearance * clearance * (dx * dx + dy * dy + dz * dz)) return -1;
      if (from > 0 === to > 0) continue;
      // Rounding may have turned round an edge that runs along the ray.
      if (Math.abs(to - from) < CLEAR_OF_ROUNDING) return -1;
      if (side > 0 === to > 0) parity ^= 1;
    }
  }
  return parity;
}

/** The offset of the first edge from `start` on that does not keep `margin` to one side of the plane with the normal n; or `end`. */
function nextAstride(
  coords: Float64Array,
  start: number,
  end: number,
  nx: number,
  ny: number,
  nz: number,
  margin: number,
): number {
  const side = nx * coords[start] + ny * coords[start + 1] + nz * coords[start + 2];
  const way = side > 0 ? 1 : -1;
  let i = start;
  while (
    i < end &&
    way * side > margin &&
    way * (nx * coords[i + 3] + ny * coords[i + 4] + nz * coords[i + 5]) > margin
  )
    i += 3;
  return i;
}
