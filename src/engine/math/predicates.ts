// Every decision that must be exact is made here.
import { orient3d } from 'robust-predicates';
import { Vec3 } from './vec3.js';

/** The exact sign of (a × b) · c, as a number with that sign. */
function tripleProduct(a: Vec3, b: Vec3, c: Vec3): number {
  return orient3d(a.x, a.y, a.z, b.x, b.y, b.z, c.x, c.y, c.z, 0, 0, 0);
}

/** The first component of (b − a) × q that is not zero, with its exact sign. */
function firstOfCross(a: Vec3, b: Vec3, q: Vec3): number {
  return (
    orient3d(a.y, a.z, 1, b.y, b.z, 1, q.y, q.z, 0, 0, 0, 0) ||
    orient3d(a.z, a.x, 1, b.z, b.x, 1, q.z, q.x, 0, 0, 0, 0) ||
    orient3d(a.x, a.y, 1, b.x, b.y, 1, q.x, q.y, 0, 0, 0, 0)
  );
}

const ORIGIN = new Vec3(0, 0, 0);
/** Bounds the rounding error of a triple product, relative to the sum of the components of its one short factor. */
const TRIPLE_ERROR = 2e-15;

/** Whether `q` is on the left of the great circle from `a` to `b`. Ties are broken as `Ray` describes. */
export function isLeftOfEdge(a: Vec3, b: Vec3, q: Vec3): boolean {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const dz = b.z - a.z;
  const side = q.x * (a.y * dz - a.z * dy) + q.y * (a.z * dx - a.x * dz) + q.z * (a.x * dy - a.y * dx);
  if (Math.abs(side) > TRIPLE_ERROR * (Math.abs(dx) + Math.abs(dy) + Math.abs(dz))) return side > 0;
  return (tripleProduct(a, b, q) || firstOfCross(a, b, q)) > 0;
}

/**
 * A great-circle arc that counts the polygon edges it crosses, with exact signs.
 *
 * Ties are broken as if every polygon vertex were moved by the same infinitesimal step (ε, ε², ε³). So a ray may pass
 * through vertices, run along edges or end on them, and the parity of any route between two points is still the same.
 * The ends must not be antipodes.
 */
export class Ray {
  readonly from: Vec3 = Vec3.scratch();
  readonly to: Vec3 = Vec3.scratch();
  /** Along from × to, and not of unit length. */
  readonly normal = Vec3.scratch();
  private readonly a = Vec3.scratch();
  private readonly b = Vec3.scratch();
  private error = Number.NaN;

  aim(from: Vec3, to: Vec3): void {
    this.from.copy(from);
    this.to.copy(to);
    const dx = to.x - from.x;
    const dy = to.y - from.y;
    const dz = to.z - from.z;
    this.normal.set(from.y * dz - from.z * dy, from.z * dx - from.x * dz, from.x * dy - from.y * dx);
    this.error = TRIPLE_ERROR * (Math.abs(dx) + Math.abs(dy) + Math.abs(dz));
  }

  /** Whether the ray crosses an odd number of the edges `ids[from…to)`. Edge `i` runs from vertex `i` to the next. */
  crossesOddly(coords: Float64Array, ids: Uint32Array, from: number, to: number): boolean {
    const {
      normal: { x, y, z },
      error,
    } = this;
    let odd = false;
    for (let k = from; k < to; k++) {
      const i = 3 * ids[k];
      const sideA = x * coords[i] + y * coords[i + 1] + z * coords[i + 2];
      const sideB = x * coords[i + 3] + y * coords[i + 4] + z * coords[i + 5];
      if (sideA > error ? sideB > error : sideA < -error && sideB < -error) continue;
      if (this.crosses(coords, ids[k])) odd = !odd;
    }
    return odd;
  }

  private crosses(coords: Float64Array, edge: number): boolean {
    const startsLeft = this.hasOnLeft(this.a.load(coords, edge));
    if (startsLeft === this.hasOnLeft(this.b.load(coords, edge + 1))) return false;
    // The two great circles meet twice; these signs hold only if the meeting on the edge is also on the ray.
    return (
      isLeftOfEdge(this.a, this.b, this.to) === startsLeft && isLeftOfEdge(this.a, this.b, this.from) !== startsLeft
    );
  }

  private hasOnLeft(vertex: Vec3): boolean {
    const side = this.normal.dot(vertex);
    return Math.abs(side) > this.error ? side > 0 : this.hasOnLeftExactly(vertex);
  }

  private hasOnLeftExactly(vertex: Vec3): boolean {
    return (tripleProduct(this.from, this.to, vertex) || firstOfCross(ORIGIN, this.from, this.to)) > 0;
  }
}
