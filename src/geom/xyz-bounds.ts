import { rangesHold } from '../engine/kinds/solid-region.js';
import type { Ellipsoid } from '../engine/math/ellipsoid.js';
import type { XYZ } from '../engine/math/vec3.js';
import { type Ranges, xyzExtent } from '../engine/region/extent.js';
import type { Region } from '../engine/region/region.js';
import { coordinatesOf, type PointArguments } from './point-arguments.js';

const PADDING = 1e-9;
const extents = new WeakMap<Region, Ranges | undefined>();

/**
 * Ranges of x, y and z that grow to hold each shape whose `getBounds` they are passed to. Padded by 1e-9; null while empty.
 *
 * A shape made from degrees on WGS84 takes the GPS latitude as a direction, so it lies up to 21 km from the true x, y, z of its
 * positions. Compare the bounds with `new GeoPoint(planet, lat, lon)`; or, for a true point of the surface, with
 * `planet.createSurfacePoint(x, y, z * (planet.a / planet.b) ** 2)`.
 */
export class XYZBounds {
  /** @internal */
  ranges: Ranges | undefined = undefined;

  getMinimumX(): number | null {
    return this.ranges?.[0] ?? null;
  }

  getMaximumX(): number | null {
    return this.ranges?.[1] ?? null;
  }

  getMinimumY(): number | null {
    return this.ranges?.[2] ?? null;
  }

  getMaximumY(): number | null {
    return this.ranges?.[3] ?? null;
  }

  getMinimumZ(): number | null {
    return this.ranges?.[4] ?? null;
  }

  getMaximumZ(): number | null {
    return this.ranges?.[5] ?? null;
  }

  /** This and the next five say whether the bounds reach that end of the planet. */
  isSmallestMinX(planet: Ellipsoid): boolean {
    return this.reaches(0, planet.xyScaling);
  }

  isLargestMaxX(planet: Ellipsoid): boolean {
    return this.reaches(1, planet.xyScaling);
  }

  isSmallestMinY(planet: Ellipsoid): boolean {
    return this.reaches(2, planet.xyScaling);
  }

  isLargestMaxY(planet: Ellipsoid): boolean {
    return this.reaches(3, planet.xyScaling);
  }

  isSmallestMinZ(planet: Ellipsoid): boolean {
    return this.reaches(4, planet.zScaling);
  }

  isLargestMaxZ(planet: Ellipsoid): boolean {
    return this.reaches(5, planet.zScaling);
  }

  isWithin(...point: PointArguments): boolean {
    const { x, y, z } = coordinatesOf(point[0], point[1], point[2]);
    return this.ranges !== undefined && rangesHold(this.ranges, x, y, z);
  }

  /** Whether the two boxes share a point. */
  overlaps(other: XYZBounds): boolean {
    const [a, b] = [this.ranges, other.ranges];
    return a !== undefined && b !== undefined && [0, 2, 4].every((i) => a[i] <= b[i + 1] && b[i] <= a[i + 1]);
  }

  /** Grows `target` to hold these bounds. As in Lucene, it is the argument that changes. */
  addBounds(target: XYZBounds): void {
    if (this.ranges) target.addRanges(this.ranges, 0);
  }

  /** Grows to hold the point. */
  addPoint(point: XYZ): this {
    const { x, y, z } = coordinatesOf(point);
    return this.addRanges([x, x, y, y, z, z], PADDING);
  }

  /** Grows to hold the whole planet. */
  noBound({ xyScaling: a, zScaling: b }: Ellipsoid): this {
    return this.addRanges([-a, a, -a, a, -b, b], PADDING);
  }

  toString(): string {
    return `XYZBounds(${this.ranges?.join(', ') ?? 'empty'})`;
  }

  /** @internal A region belongs to one planet. */
  addRegion(region: Region, planet: Ellipsoid): void {
    if (!extents.has(region)) extents.set(region, xyzExtent(region, planet));
    const ranges = extents.get(region);
    if (ranges) this.addRanges(ranges, PADDING + region.fitError * Math.max(planet.xyScaling, planet.zScaling));
  }

  private reaches(side: number, radius: number): boolean {
    return this.ranges !== undefined && (side % 2 ? 1 : -1) * this.ranges[side] >= radius;
  }

  private addRanges(added: Ranges, padding: number): this {
    const known = this.ranges ?? added;
    const least = (i: number): number => Math.min(known[i], added[i] - padding);
    const most = (i: number): number => Math.max(known[i], added[i] + padding);
    this.ranges = [least(0), most(1), least(2), most(3), least(4), most(5)];
    return this;
  }
}
