// A point is inside curved rings if it is inside the rings of their chords, flipped for each lens that holds it.
// A lens is the area between a curved edge and its chord. Only the chords need exact signs.

import { ArcFrame } from '../arc/arc-frame.js';
import { isLeftOfEdge } from '../math/predicates.js';
import type { Vec3 } from '../math/vec3.js';
import type { Chains } from './chains.js';

const frame = new ArcFrame();

/** Whether the point is in an odd number of the lenses of the edges `ids[from…to)`. */
export function isInOddLenses(
  { coords, curvatures }: Chains,
  ids: Uint32Array,
  from: number,
  to: number,
  point: Vec3,
): boolean {
  if (!curvatures) return false;
  let odd = false;
  for (let k = from; k < to; k++) if (isInLens(coords, curvatures, ids[k], point)) odd = !odd;
  return odd;
}

export function isInLens(coords: Float64Array, curvatures: Float64Array, edge: number, point: Vec3): boolean {
  const { x, y, z } = point;
  const i = 3 * edge;
  // A lens lies in the ball that has its chord as a diameter.
  const power =
    (x - coords[i]) * (x - coords[i + 3]) +
    (y - coords[i + 1]) * (y - coords[i + 4]) +
    (z - coords[i + 2]) * (z - coords[i + 5]);
  if (power >= 0 || curvatures[edge] === 0) return false;
  const curvesLeft = curvatures[edge] > 0;
  if (frame.load(coords, curvatures, edge).sideOf(point) > 0 === curvesLeft)
    return isLeftOfEdge(frame.start, frame.end, point) !== curvesLeft;
  return false;
}
