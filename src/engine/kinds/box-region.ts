import { Arc } from '../arc/arc.js';
import { FULL_TURN, QUARTER_TURN } from '../math/angles.js';
import { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION, ROUNDING, TOUCHING } from '../math/resolution.js';
import { angleOfChordSquared, NORTH, SOUTH, Vec3 } from '../math/vec3.js';
import type { Chains } from '../outline/chains.js';
import { ArcOutline, type Outline } from '../outline/outline.js';
import { type LatLonExtent, Region } from '../region/region.js';

/** The sines and cosines of a box's parallels, of its middle meridian and of half its width. */
class Sides {
  readonly sinTop: number;
  readonly cosTop: number;
  readonly sinBottom: number;
  readonly cosBottom: number;
  readonly sinMiddle: number;
  readonly cosMiddle: number;
  readonly sinHalf: number;
  readonly cosHalf: number;

  constructor({ top, bottom, left, width }: BoxRegion) {
    this.sinTop = Math.sin(top);
    this.cosTop = Math.cos(top);
    this.sinBottom = Math.sin(bottom);
    this.cosBottom = Math.cos(bottom);
    this.sinMiddle = Math.sin(left + width / 2);
    this.cosMiddle = Math.cos(left + width / 2);
    this.sinHalf = Math.sin(width / 2);
    this.cosHalf = Math.cos(width / 2);
  }
}

/** Between two parallels, and eastward from a meridian through `width`: any box, band, line or the world. */
export class BoxRegion extends Region implements LatLonExtent {
  /** A box that is asked about once is mostly settled by its cap, and never needs them. */
  private knownSides: Sides | undefined = undefined;

  constructor(
    readonly top: number,
    readonly bottom: number,
    readonly left: number,
    readonly width: number,
  ) {
    super();
  }

  holds(point: Vec3): boolean {
    return this.reaches(point, MINIMUM_RESOLUTION);
  }

  fills(point: Vec3): boolean {
    return this.reaches(point, 0);
  }

  override get isEmpty(): boolean {
    return false;
  }

  override get dimension(): 1 | 2 {
    return this.width === 0 || this.top === this.bottom ? 1 : 2;
  }

  override get givenExtent(): LatLonExtent {
    return this;
  }

  get south(): number {
    return this.bottom;
  }

  get north(): number {
    return this.top;
  }

  get west(): number {
    return this.left;
  }

  override boundaryRings(): Chains | undefined {
    const { sides } = this;
    const narrowest = Math.min(this.width, FULL_TURN - this.width) * Math.min(sides.cosTop, sides.cosBottom);
    return Math.min(narrowest, this.top - this.bottom) > 4 * TOUCHING ? this.outline.chains : undefined;
  }

  protected makeCap(): Cap {
    const { top, bottom, width } = this;
    if (width === FULL_TURN && (top === QUARTER_TURN) !== (bottom === -QUARTER_TURN)) {
      return new Cap(top === QUARTER_TURN ? NORTH : SOUTH, top - bottom + ROUNDING);
    }
    const middle = (top + bottom) / 2;
    const center = Vec3.fromRadians(middle, this.left + width / 2);
    if (width <= QUARTER_TURN) {
      // The farthest point is a corner on the longer parallel. This is the haversine formula.
      const across = Math.cos(middle) * Math.cos(middle > 0 ? bottom : top) * Math.sin(width / 4) ** 2;
      return new Cap(center, angleOfChordSquared(4 * (Math.sin((top - bottom) / 4) ** 2 + across)) + ROUNDING);
    }
    // It is on a side: at a corner, or in a wide box where the side comes nearest to the antipode.
    const nearest = width <= Math.PI ? [] : this.meridian(1).map((side) => side.nearestPoint(center.times(-1)));
    let radius = 0;
    for (const point of [this.corner(true, 1), this.corner(false, 1), ...nearest])
      radius = Math.max(radius, center.angleTo(point));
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

  private get sides(): Sides {
    this.knownSides ??= new Sides(this);
    return this.knownSides;
  }

  /** Each test is the sine of the angle by which the point is beyond a side. */
  private reaches({ x, y, z }: Vec3, tolerance: number): boolean {
    const { sides } = this;
    if (z > sides.sinTop + 1e-9 || z < sides.sinBottom - 1e-9) return false;
    const cosLatitude = Math.sqrt(x * x + y * y);
    if (z * sides.cosTop - cosLatitude * sides.sinTop > tolerance && this.top < QUARTER_TURN) return false;
    if (cosLatitude * sides.sinBottom - z * sides.cosBottom > tolerance && this.bottom > -QUARTER_TURN) return false;
    if (this.width === FULL_TURN) return true;
    const ahead = x * sides.cosMiddle + y * sides.sinMiddle;
    const aside = Math.abs(y * sides.cosMiddle - x * sides.sinMiddle);
    if (aside * sides.cosHalf - ahead * sides.sinHalf > tolerance) return false;
    // A narrow box ends at the pole; its side's great circle does not.
    return sides.cosHalf <= 0 || ahead * sides.cosHalf + aside * sides.sinHalf >= 0 || cosLatitude <= tolerance;
  }

  /** `side` is −1 for the west and 1 for the east. */
  private at(sinLatitude: number, cosLatitude: number, side: number): Vec3 {
    const { sides } = this;
    const sin = side * sides.sinHalf * cosLatitude;
    const cos = sides.cosHalf * cosLatitude;
    return new Vec3(
      sides.cosMiddle * cos - sides.sinMiddle * sin,
      sides.sinMiddle * cos + sides.cosMiddle * sin,
      sinLatitude,
    );
  }

  private corner(isTop: boolean, side: number): Vec3 {
    const { sides } = this;
    return isTop ? this.at(sides.sinTop, sides.cosTop, side) : this.at(sides.sinBottom, sides.cosBottom, side);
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
