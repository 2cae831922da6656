import { Arc } from '../arc/arc.js';
import { FULL_TURN, QUARTER_TURN } from '../math/angles.js';
import { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION, ROUNDING, TOUCHING } from '../math/resolution.js';
import { NORTH, SOUTH, Vec3 } from '../math/vec3.js';
import type { Chains } from '../outline/chains.js';
import { ArcOutline, type Outline } from '../outline/outline.js';
import { type LatLonExtent, Region } from '../region/region.js';

/** Between two parallels, and eastward from a meridian through `width`: any box, band, line or the world. */
export class BoxRegion extends Region {
  private readonly sinTop: number;
  private readonly cosTop: number;
  private readonly sinBottom: number;
  private readonly cosBottom: number;
  /** Of the middle meridian. */
  private readonly sinMiddle: number;
  private readonly cosMiddle: number;
  /** Of half the width. */
  private readonly sinHalf: number;
  private readonly cosHalf: number;

  constructor(
    readonly top: number,
    readonly bottom: number,
    readonly left: number,
    readonly width: number,
  ) {
    super();
    this.sinTop = Math.sin(top);
    this.cosTop = Math.cos(top);
    this.sinBottom = Math.sin(bottom);
    this.cosBottom = Math.cos(bottom);
    this.sinMiddle = Math.sin(left + width / 2);
    this.cosMiddle = Math.cos(left + width / 2);
    this.sinHalf = Math.sin(width / 2);
    this.cosHalf = Math.cos(width / 2);
  }

  holds(point: Vec3): boolean {
    return this.reaches(point, MINIMUM_RESOLUTION);
  }

  fills(point: Vec3): boolean {
    return this.reaches(point, 0);
  }

  override get dimension(): 1 | 2 {
    return this.width === 0 || this.top === this.bottom ? 1 : 2;
  }

  override get givenExtent(): LatLonExtent {
    return { south: this.bottom, north: this.top, west: this.left, width: this.width };
  }

  override boundaryRings(): Chains | undefined {
    const narrowest = Math.min(this.width, FULL_TURN - this.width) * Math.min(this.cosTop, this.cosBottom);
    return Math.min(narrowest, this.top - this.bottom) > 4 * TOUCHING ? this.outline.chains : undefined;
  }

  protected makeCap(): Cap {
    const { top, bottom, width } = this;
    if (width === FULL_TURN && (top === QUARTER_TURN) !== (bottom === -QUARTER_TURN)) {
      return new Cap(top === QUARTER_TURN ? NORTH : SOUTH, top - bottom + ROUNDING);
    }
    const middle = (top + bottom) / 2;
    const center = this.at(Math.sin(middle), Math.cos(middle), 0);
    // The farthest point is on a side: at a corner, or in a wide box where the side comes nearest to the antipode.
    const sides = width <= Math.PI ? [] : this.meridian(1).map((side) => side.nearestPoint(center.times(-1)));
    let radius = 0;
    for (const point of [this.corner(true, 1), this.corner(false, 1), ...sides]) {
      radius = Math.max(radius, center.angleTo(point));
    }
    return new Cap(center, Math.min(radius + ROUNDING, Math.PI));
  }

  protected makeOutline(): Outline {
    const { top, bottom, width } = this;
    const south = bottom > -QUARTER_TURN ? this.parallel(false) : [];
    const north = top < QUARTER_TURN && top > bottom ? this.parallel(true) : [];
    if (width === 0) return new ArcOutline(this.meridian(1));
    if (top === bottom) return new ArcOutline(Math.abs(top) < QUARTER_TURN ? south : [Arc.point(this.corner(true, 1))]);
    if (width === FULL_TURN) return new ArcOutline([...south, ...north]);
    const backward = (arcs: Arc[]): Arc[] => arcs.map((arc) => arc.reversed()).reverse();
    return new ArcOutline([...south, ...this.meridian(1), ...backward(north), ...backward(this.meridian(-1))]);
  }

  protected override makeComponentPoints(): readonly Vec3[] {
    return [this.corner(false, -1), this.corner(true, 1), this.corner(false, 1), this.corner(true, -1)];
  }

  /** Each test is the sine of the angle by which the point is beyond a side. */
  private reaches({ x, y, z }: Vec3, tolerance: number): boolean {
    if (z > this.sinTop + 1e-9 || z < this.sinBottom - 1e-9) return false;
    const cosLatitude = Math.sqrt(x * x + y * y);
    if (z * this.cosTop - cosLatitude * this.sinTop > tolerance && this.top < QUARTER_TURN) return false;
    if (cosLatitude * this.sinBottom - z * this.cosBottom > tolerance && this.bottom > -QUARTER_TURN) return false;
    if (this.width === FULL_TURN) return true;
    const ahead = x * this.cosMiddle + y * this.sinMiddle;
    const aside = Math.abs(y * this.cosMiddle - x * this.sinMiddle);
    if (aside * this.cosHalf - ahead * this.sinHalf > tolerance) return false;
    // A narrow box ends at the pole; its side's great circle does not.
    return this.cosHalf <= 0 || ahead * this.cosHalf + aside * this.sinHalf >= 0 || cosLatitude <= tolerance;
  }

  /** `side` is −1 for the west, 0 for the middle and 1 for the east. */
  private at(sinLatitude: number, cosLatitude: number, side: number): Vec3 {
    const sin = side * this.sinHalf * cosLatitude;
    const cos = (side === 0 ? 1 : this.cosHalf) * cosLatitude;
    return new Vec3(
      this.cosMiddle * cos - this.sinMiddle * sin,
      this.sinMiddle * cos + this.cosMiddle * sin,
      sinLatitude,
    );
  }

  private corner(isTop: boolean, side: number): Vec3 {
    return isTop ? this.at(this.sinTop, this.cosTop, side) : this.at(this.sinBottom, this.cosBottom, side);
  }

  /** Eastward. */
  private parallel(isTop: boolean): Arc[] {
    const radius = QUARTER_TURN - (isTop ? this.top : this.bottom);
    return Arc.chain(NORTH, radius, this.corner(isTop, -1), this.width, this.corner(isTop, 1));
  }

  /** Northward. */
  private meridian(side: number): Arc[] {
    const { x, y } = this.at(0, 1, side);
    return Arc.chain(
      new Vec3(y, -x, 0),
      QUARTER_TURN,
      this.corner(false, side),
      this.top - this.bottom,
      this.corner(true, side),
    );
  }
}
