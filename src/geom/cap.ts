import { ROUNDING } from './resolution.js';
import { NORTH, Vec3 } from './vec3.js';

/** The directions within `radius` of `center`: the bounding volume of every region. */
export class Cap {
  constructor(
    readonly center: Vec3,
    readonly radius: number,
  ) {}

  /** Holds the interleaved unit vectors, and the great-circle edges between them. */
  static around(coords: Float64Array): Cap {
    let [minX, minY, minZ, maxX, maxY, maxZ] = [1, 1, 1, -1, -1, -1];
    for (let i = 0; i < coords.length; i += 3) {
      if (coords[i] < minX) minX = coords[i];
      if (coords[i] > maxX) maxX = coords[i];
      if (coords[i + 1] < minY) minY = coords[i + 1];
      if (coords[i + 1] > maxY) maxY = coords[i + 1];
      if (coords[i + 2] < minZ) minZ = coords[i + 2];
      if (coords[i + 2] > maxZ) maxZ = coords[i + 2];
    }
    const middle = new Vec3(minX + maxX, minY + maxY, minZ + maxZ);
    if (!(middle.length > 1e-6)) return WHOLE_SPHERE;
    const center = middle.unit();
    const vertex = Vec3.scratch();
    let farthest = 0;
    for (let i = 0; 3 * i < coords.length; i++) {
      farthest = Math.max(farthest, vertex.load(coords, i).chordSquaredTo(center));
    }
    // Only a cap smaller than a hemisphere is convex, and so holds the edges too.
    return farthest < 1.98 ? new Cap(center, 2 * Math.asin(Math.sqrt(farthest) / 2) + ROUNDING) : WHOLE_SPHERE;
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

  /** The angle between the two rims; negative if the caps overlap. */
  gapTo(other: Cap): number {
    return this.center.angleTo(other.center) - this.radius - other.radius;
  }
}

export const WHOLE_SPHERE: Cap = new Cap(NORTH, Math.PI);
