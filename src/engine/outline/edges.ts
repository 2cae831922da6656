// Edges in flat storage: edge `i` runs from vertex `i` of `coords` (interleaved x, y, z) to the next.

import { ArcFrame } from '../arc/arc-frame.js';
import type { Nearest } from '../math/nearest.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import type { Chains } from './chains.js';

const frame = new ArcFrame();

function offerCurve(
  coords: Float64Array,
  curvatures: Float64Array,
  edge: number,
  point: Vec3,
  nearest: Nearest,
): boolean {
  nearest.offered = frame.load(coords, curvatures, edge).project(point).footChordSquared;
  if (nearest.offered > nearest.limit) return false;
  nearest.offer(edge);
  return true;
}

/**
 * Offers the edges `ids[from…to)`; with `any`, until one is within the limit. Right to rounding for edges of any length,
 * and free of allocation.
 */
export function offerEdges(
  { coords, curvatures }: Chains,
  ids: Uint32Array,
  from: number,
  to: number,
  point: Vec3,
  nearest: Nearest,
  any = false,
): void {
  const { x, y, z } = point;
  let twiceReach = 2 * (Math.sqrt(nearest.limit) + ROUNDING);
  for (let k = from; k < to; k++) {
    const i = 3 * ids[k];
    const ax = coords[i];
    const ay = coords[i + 1];
    const az = coords[i + 2];
    const bx = coords[i + 3];
    const by = coords[i + 4];
    const bz = coords[i + 5];
    // The sum s and difference d of the ends span the edge's plane without cancellation.
    const sx = ax + bx;
    const sy = ay + by;
    const sz = az + bz;
    const dx = bx - ax;
    const dy = by - ay;
    const dz = bz - az;
    // An edge lies in the ball that has its chord as a diameter.
    const farthest = twiceReach + Math.sqrt(dx * dx + dy * dy + dz * dz);
    if ((2 * x - sx) ** 2 + (2 * y - sy) ** 2 + (2 * z - sz) ** 2 > farthest * farthest) continue;
    if (curvatures !== undefined && curvatures[ids[k]] !== 0) {
      if (offerCurve(coords, curvatures, ids[k], point, nearest) && any) return;
      twiceReach = 2 * (Math.sqrt(nearest.limit) + ROUNDING);
      continue;
    }
    const nx = sy * dz - sz * dy;
    const ny = sz * dx - sx * dz;
    const nz = sx * dy - sy * dx;
    const normSquared = nx * nx + ny * ny + nz * nz;
    const height = x * nx + y * ny + z * nz;
    if (height * height > nearest.limit * normSquared) continue;

    const sd = sx * dx + sy * dy + sz * dz;
    const ps = x * sx + y * sy + z * sz;
    const pd = x * dx + y * dy + z * dz;
    // The point's shadow on that plane is proportional to outward·s + along·d.
    const outward = ps * (dx * dx + dy * dy + dz * dz) - pd * sd;
    const along = pd * (sx * sx + sy * sy + sz * sz) - ps * sd;
    if (Math.abs(along) < outward) {
      const cos = Math.sqrt(Math.abs(outward * ps + along * pd) / normSquared);
      nearest.offered = (2 * height * height) / (normSquared * (1 + cos));
    } else {
      const end = along > 0 ? i + 3 : i;
      nearest.offered = (x - coords[end]) ** 2 + (y - coords[end + 1]) ** 2 + (z - coords[end + 2]) ** 2;
    }
    if (nearest.offered > nearest.limit) continue;
    nearest.offer(ids[k]);
    if (any) return;
    twiceReach = 2 * (Math.sqrt(nearest.limit) + ROUNDING);
  }
}

/** Writes the point of the edge that is nearest to `point` into `foot`, and the unit tangent to its left there into `normal`. */
export function projectOnEdge(
  { coords, curvatures }: Chains,
  edge: number,
  point: Vec3,
  foot: Vec3,
  normal: Vec3,
): void {
  if (curvatures !== undefined && curvatures[edge] !== 0) {
    frame.load(coords, curvatures, edge).project(point);
    if (frame.foot === frame.last) foot.copy(frame.end);
    else frame.pointAt(frame.foot, foot);
    const { x, y, z } = frame.headingAt(frame.foot, normal);
    normal.set(foot.y * z - foot.z * y, foot.z * x - foot.x * z, foot.x * y - foot.y * x);
    return;
  }
  const i = 3 * edge;
  const sx = coords[i + 3] + coords[i];
  const sy = coords[i + 4] + coords[i + 1];
  const sz = coords[i + 5] + coords[i + 2];
  const dx = coords[i + 3] - coords[i];
  const dy = coords[i + 4] - coords[i + 1];
  const dz = coords[i + 5] - coords[i + 2];
  normal.x = sy * dz - sz * dy;
  normal.y = sz * dx - sx * dz;
  normal.z = sx * dy - sy * dx;
  normal.normalize();
  // As in offerEdges.
  const sd = sx * dx + sy * dy + sz * dz;
  const ps = point.x * sx + point.y * sy + point.z * sz;
  const pd = point.x * dx + point.y * dy + point.z * dz;
  const outward = ps * (dx * dx + dy * dy + dz * dz) - pd * sd;
  const along = pd * (sx * sx + sy * sy + sz * sz) - ps * sd;
  if (Math.abs(along) < outward) {
    foot.x = sx + (along / outward) * dx;
    foot.y = sy + (along / outward) * dy;
    foot.z = sz + (along / outward) * dz;
    foot.normalize();
  } else foot.load(coords, along > 0 ? edge + 1 : edge);
}

/** Whether the great edges at offsets `i` of `a` and `j` of `b` are surely more than the chord `reach` apart. */
export function edgesApart(a: Float64Array, i: number, b: Float64Array, j: number, reach: number): boolean {
  // An edge lies in the ball that has its chord as a diameter.
  const chordA = Math.sqrt((a[i + 3] - a[i]) ** 2 + (a[i + 4] - a[i + 1]) ** 2 + (a[i + 5] - a[i + 2]) ** 2);
  const chordB = Math.sqrt((b[j + 3] - b[j]) ** 2 + (b[j + 4] - b[j + 1]) ** 2 + (b[j + 5] - b[j + 2]) ** 2);
  const x = a[i] + a[i + 3] - b[j] - b[j + 3];
  const y = a[i + 1] + a[i + 4] - b[j + 1] - b[j + 4];
  const z = a[i + 2] + a[i + 5] - b[j + 2] - b[j + 5];
  if (x * x + y * y + z * z > (chordA + chordB + 2 * reach) ** 2) return true;
  return clearsPlane(a, i, b, j, reach) || clearsPlane(b, j, a, i, reach);
}

/** Whether the second edge keeps more than `reach` to one side of the plane of the first. */
function clearsPlane(a: Float64Array, i: number, b: Float64Array, j: number, reach: number): boolean {
  const sx = a[i + 3] + a[i];
  const sy = a[i + 4] + a[i + 1];
  const sz = a[i + 5] + a[i + 2];
  const dx = a[i + 3] - a[i];
  const dy = a[i + 4] - a[i + 1];
  const dz = a[i + 5] - a[i + 2];
  const nx = sy * dz - sz * dy;
  const ny = sz * dx - sx * dz;
  const nz = sx * dy - sy * dx;
  const start = nx * b[j] + ny * b[j + 1] + nz * b[j + 2];
  const end = nx * b[j + 3] + ny * b[j + 4] + nz * b[j + 5];
  const margin = reach * Math.sqrt(nx * nx + ny * ny + nz * nz);
  return start > margin ? end > margin : start < -margin && end < -margin;
}

/** False only if a great edge is more than the chord `reach` from the point. It goes by the edge's straight chord. */
export function mayReach(coords: Float64Array, edge: number, point: Vec3, reach: number): boolean {
  const i = 3 * edge;
  const dx = coords[i + 3] - coords[i];
  const dy = coords[i + 4] - coords[i + 1];
  const dz = coords[i + 5] - coords[i + 2];
  const x = point.x - coords[i];
  const y = point.y - coords[i + 1];
  const z = point.z - coords[i + 2];
  const chordSquared = dx * dx + dy * dy + dz * dz;
  const along = x * dx + y * dy + z * dz;
  const share = along <= 0 ? 0 : along >= chordSquared ? 1 : along / chordSquared;
  // A great arc rises above its chord by at most a quarter of the chord's square.
  return (
    (x - share * dx) ** 2 + (y - share * dy) ** 2 + (z - share * dz) ** 2 <= (reach + chordSquared / 4 + ROUNDING) ** 2
  );
}
