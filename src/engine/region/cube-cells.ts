import { Cap } from '../math/cap.js';
import { ROUNDING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';

export const DEEPEST_CELL = 28;

/** A square on a face of the cube; `i` and `j` count squares of its own size. */
export interface CubeCell {
  readonly face: number;
  readonly depth: number;
  readonly i: number;
  readonly j: number;
}

export function quarterOf({ face, depth, i, j }: CubeCell, quarter: number): CubeCell {
  return { face, depth: depth + 1, i: 2 * i + (quarter >> 1), j: 2 * j + (quarter & 1) };
}

export function capOfCell({ face, depth, i, j }: CubeCell): Cap {
  const half = 1 / (1 << depth);
  const u = (2 * i + 1) * half - 1;
  const v = (2 * j + 1) * half - 1;
  const w = face & 1 ? -1 : 1;
  const center = face < 2 ? new Vec3(w, u, v) : face < 4 ? new Vec3(v, w, u) : new Vec3(u, v, w);
  // The cell lies in a ball about its middle. An angle is less than its tangent.
  const sin = (Math.SQRT2 * half) / center.length;
  return new Cap(center.normalize(), (depth === 0 ? Math.atan(Math.SQRT2) : sin / Math.sqrt(1 - sin * sin)) + ROUNDING);
}
