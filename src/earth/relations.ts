import { CapRegion } from '../engine/kinds/cap-region.js';
import { Vec3 } from '../engine/math/vec3.js';
import { covers } from '../engine/overlay/covers.js';
import { intersects as regionsIntersect } from '../engine/region/relate.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { isShape, regionOf } from '../shapes/region-of.js';
import { locatorOf, readQuery } from './locator.js';
import { countLonLats, outputArray, type Position, readDegreesAt, readPosition } from './position.js';

/** Tells the two apart quickly. Anything that is neither is left to be refused as a position. */
export function isPosition(value: Position | GeoShape): value is Position {
  return Array.isArray(value) || !isShape(value);
}

/**
 * Whether the shape holds the position, or every point of the other shape. The boundary is inside, so a shape holds itself.
 *
 * @category Relations
 * @example
 * ```js
 * import { circle, contains } from 'spatial3d';
 *
 * const city = circle([2.35, 48.86], 10_000);
 * console.log(contains(city, [2.29, 48.86]), contains(city, circle([2.29, 48.86], 9000))); // → true false
 * ```
 */
export function contains(shape: GeoShape, other: Position | GeoShape): boolean {
  if (isPosition(other)) return locatorOf(shape).firstAt(readQuery(other)) >= 0;
  return covers(regionOf(shape), regionOf(other));
}

/**
 * Whether two shapes or positions share a point. It is about the whole sets: touching counts, and so does one lying inside the
 * other. The method `shape.intersects(other)` is Lucene's, and asks only whether the two outlines meet.
 *
 * @category Relations
 * @example
 * ```js
 * import { circle, intersects } from 'spatial3d';
 *
 * const [large, small] = [circle([0, 0], 2000), circle([0, 0], 1000)];
 * console.log(intersects(large, small), large.intersects(small)); // → true false
 * ```
 */
export function intersects(a: Position | GeoShape, b: Position | GeoShape): boolean {
  if (!isPosition(a)) return isPosition(b) ? contains(a, b) : regionsIntersect(regionOf(a), regionOf(b));
  return isPosition(b)
    ? new CapRegion(readPosition(Vec3.scratch(), a), 0).holds(readPosition(Vec3.scratch(), b))
    : contains(b, a);
}

/**
 * `contains` for each position of an interleaved array (lon, lat, lon, lat, …): 1 inside, 0 outside.
 *
 * @category Relations
 * @example
 * ```js
 * import { box, containsEach } from 'spatial3d';
 *
 * console.log(containsEach(box([170, -10, -170, 10]), [180, 0, 0, 0, -175, 5]).join()); // → 1,0,1
 * ```
 */
export function containsEach(shape: GeoShape, lonLats: ArrayLike<number>, out?: Uint8Array): Uint8Array {
  const locator = locatorOf(shape);
  const count = countLonLats(lonLats);
  const results = outputArray(out, count, Uint8Array);
  const query = Vec3.scratch();
  for (let i = 0; i < count; i++) results[i] = locator.firstAt(readDegreesAt(query, lonLats, i)) < 0 ? 0 : 1;
  return results;
}
