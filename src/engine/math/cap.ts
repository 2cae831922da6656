import { ROUNDING, TOUCHING } from './resolution.js';
import { angleOfChordSquared, NORTH, Vec3 } from './vec3.js';

const WIDEST_CONVEX = 1.56;

/** Twice the middle of the upright box round the interleaved vectors. */
function middleOf(coords: Float64Array): Vec3 {
  let lowX = 1;
  let lowY = 1;
  let lowZ = 1;
  let highX = -1;
  let highY = -1;
  let highZ = -1;
  for (let i = 0; i < coords.length; i += 3) {
    const x = coords[i];
    const y = coords[i + 1];
    const z = coords[i + 2];
    if (x < lowX) lowX = x;
    if (x > highX) highX = x;
    if (y < lowY) lowY = y;
    if (y > highY) highY = y;
    if (z < lowZ) lowZ = z;
    if (z > highZ) highZ = z;
  }
  return new Vec3(lowX + highX, lowY + highY, lowZ + highZ);
}

function farthestChordSquared(coords: Float64Array, { x, y, z }: Vec3): number {
  let farthest = 0;
  for (let i = 0; i < coords.length; i += 3) {
    const chordSquared = (coords[i] - x) ** 2 + (coords[i + 1] - y) ** 2 + (coords[i + 2] - z) ** 2;
    if (chordSquared > farthest) farthest = chordSquared;
  }
  return farthest;
}

/** The directions within `radius` of `center`: the bounding volume of every region. */
export class Cap {
  constructor(
    readonly center: Vec3,
    readonly radius: number,
  ) {}

  /** Holds the interleaved unit vectors, and edges between them that stray from great circles by at most `bulge`. */
  static around(coords: Float64Array, bulge = 0): Cap {
    const middle = middleOf(coords);
    if (!(middle.dot(middle) > 4e-12)) return WHOLE_SPHERE;
    const center = middle.normalize();
    const farthest = farthestChordSquared(coords, center);
    // Only a cap smaller than a hemisphere is convex, and so holds the edges too.
    const radius = angleOfChordSquared(Math.min(farthest, 2)) + bulge + ROUNDING;
    return radius < WIDEST_CONVEX ? new Cap(center, radius) : WHOLE_SPHERE;
  }

  /** Holds all the caps. */
  static enclosing(caps: readonly Cap[]): Cap {
    const centers = new Float64Array(3 * caps.length);
    for (const [i, cap] of caps.entries()) cap.center.store(centers, i);
    const { center } = Cap.around(centers);
    const radius = caps.reduce((most, cap) => Math.max(most, center.angleTo(cap.center) + cap.radius), 0);
    return new Cap(center, radius).grown(ROUNDING);
  }

  get isWhole(): boolean {
    return this.radius >= Math.PI;
  }

  grown(angle: number): Cap {
    return new Cap(this.center, Math.min(this.radius + angle, Math.PI));
  }

  /** Whether the caps are too far apart for anything in them to touch. */
  isClearOf(other: Cap): boolean {
    const reach = this.radius + other.radius + TOUCHING;
    const chordSquared = this.center.chordSquaredTo(other.center);
    // A chord is shorter than its angle, by at most a twenty-fourth of the angle's cube.
    if (chordSquared > reach * reach) return true;
    return chordSquared > (reach - (reach * reach * reach) / 24) ** 2 && this.gapTo(other) > TOUCHING;
  }

  /** The angle between the two rims; negative if the caps overlap. */
  gapTo(other: Cap): number {
    return this.center.angleTo(other.center) - this.radius - other.radius;
  }
}

export const WHOLE_SPHERE: Cap = new Cap(NORTH, Math.PI);
