import { FULL_TURN, QUARTER_TURN } from '../engine/math/angles.js';
import { wrapLongitude } from '../engine/math/degrees.js';
import type { Ellipsoid } from '../engine/math/ellipsoid.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import type { XYZ } from '../engine/math/vec3.js';
import { coverSpans, latLonExtent } from '../engine/region/extent.js';
import type { LatLonExtent, Region } from '../engine/region/region.js';
import { directionOf } from './point-arguments.js';

const extents = new WeakMap<Region, LatLonExtent | undefined>();

/** Ranges of latitude and longitude, in radians, that grow to hold each shape whose `getBounds` they are passed to. */
export class LatLonBounds {
  private south = Infinity;
  private north = -Infinity;
  private west = 0;
  /** Negative while empty. */
  private width = -1;

  /** Null if empty or if it reaches the north pole. */
  getMaxLatitude(): number | null {
    return Math.abs(this.north) === Infinity ? null : this.north;
  }

  /** Null if empty or if it reaches the south pole. */
  getMinLatitude(): number | null {
    return Math.abs(this.south) === Infinity ? null : this.south;
  }

  /** The west side; greater than the right one across the antimeridian. Null if empty or unbounded. */
  getLeftLongitude(): number | null {
    return this.width < 0 || this.checkNoLongitudeBound() ? null : wrapLongitude(this.west);
  }

  /** The east side. Null if empty or unbounded. */
  getRightLongitude(): number | null {
    return this.width < 0 || this.checkNoLongitudeBound() ? null : wrapLongitude(this.west + this.width);
  }

  /** Whether the longitudes span π or more, or a pole is held. */
  checkNoLongitudeBound(): boolean {
    return this.width >= Math.PI;
  }

  checkNoTopLatitudeBound(): boolean {
    return this.north === Infinity;
  }

  checkNoBottomLatitudeBound(): boolean {
    return this.south === -Infinity;
  }

  /** Grows to hold the point. */
  addPoint(point: XYZ): this {
    const { latitude, longitude } = directionOf(point);
    return this.addExtent({ south: latitude, north: latitude, west: longitude, width: 0 }, 0);
  }

  /** Grows to hold the whole planet. */
  noBound(_planet?: Ellipsoid): this {
    return this.addExtent({ south: -QUARTER_TURN, north: QUARTER_TURN, west: -Math.PI, width: FULL_TURN }, 0);
  }

  toString(): string {
    return `LatLonBounds(lat ${this.getMinLatitude()} to ${this.getMaxLatitude()}, lon ${this.getLeftLongitude()} to ${this.getRightLongitude()})`;
  }

  /** @internal Nothing while empty. */
  get extent(): LatLonExtent | undefined {
    if (this.width < 0) return undefined;
    const { west, width } = this.checkNoLongitudeBound()
      ? { west: -Math.PI, width: FULL_TURN }
      : { west: wrapLongitude(this.west), width: this.width };
    return { south: Math.max(this.south, -QUARTER_TURN), north: Math.min(this.north, QUARTER_TURN), west, width };
  }

  /** @internal */
  addRegion(region: Region, _planet: Ellipsoid): void {
    if (!extents.has(region)) extents.set(region, latLonExtent(region));
    const extent = extents.get(region);
    if (extent) this.addExtent(extent, 2 * MINIMUM_RESOLUTION + region.fitError);
  }

  private addExtent({ south, north, west, width }: LatLonExtent, margin: number): this {
    this.south = south - margin <= -QUARTER_TURN ? -Infinity : Math.min(this.south, south - margin);
    this.north = north + margin >= QUARTER_TURN ? Infinity : Math.max(this.north, north + margin);
    const farthest = Math.max(-south, north) + margin;
    const aside = farthest >= QUARTER_TURN ? Math.PI : Math.asin(Math.min(1, margin / Math.cos(farthest)));
    const spans: [number, number][] = [[west - aside, west + width + aside]];
    if (this.width >= 0) spans.push([this.west, this.west + this.width]);
    ({ west: this.west, width: this.width } = coverSpans(spans));
    return this;
  }
}
