import type { Cap } from '../math/cap.js';
import type { Vec3 } from '../math/vec3.js';
import type { Outline } from '../outline/outline.js';

/**
 * All that a kind of region must supply. A region is a closed set of directions, with no planet and no units; points are unit
 * vectors. A new kind extends `Region`, which works out everything else from these.
 */
export abstract class RegionContract {
  private knownCap: Cap | undefined = undefined;
  private knownOutline: Outline | undefined = undefined;

  /** Whether the point is inside, or within the resolution of the boundary. */
  abstract holds(point: Vec3): boolean;

  /** Whether the point is in the interior, with no tolerance. Either answer will do within `fitError` of the outline. */
  abstract fills(point: Vec3): boolean;

  /** A cap that holds the whole region. */
  protected abstract makeCap(): Cap;

  /** Arcs that lie in the region and cover its boundary, in any order and direction. Some may be inner ones, such as a seam. */
  protected abstract makeOutline(): Outline;

  /** 2 for an area, even one that has collapsed; 1 for lines, which are their outline; 0 for the one point at the cap's centre. */
  get dimension(): 0 | 1 | 2 {
    return 2;
  }

  /** How far the outline may stray from a boundary that is not made of circles. */
  get fitError(): number {
    return 0;
  }

  get cap(): Cap {
    this.knownCap ??= this.makeCap();
    return this.knownCap;
  }

  get outline(): Outline {
    this.knownOutline ??= this.makeOutline();
    return this.knownOutline;
  }
}
