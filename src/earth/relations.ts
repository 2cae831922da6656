import { CapRegion } from '../engine/kinds/cap-region.js';
import { Vec3 } from '../engine/math/vec3.js';
import { covers } from '../engine/overlay/covers.js';
import { intersects as regionsIntersect } from '../engine/region/relate.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { isShape, regionOf } from '../shapes/region-of.js';
import { locatorOf } from './locator.js';
import { countLonLats, outputArray, type Position, readDegreesAt, readPosition } from './position.js';

/** Tells the two apart quickly. Anything that is neither is left to be refused as a position. */
export function isPosition(value: Position | GeoShape): value is Position {
  return Array.isArray(value) || !isShape(value);
}

/** Whether the shape holds the position, or every point of the other shape. The boundary is inside, so a shape holds itself. */
export function contains(shape: GeoShape, other: Position | GeoShape): boolean {
  if (isPosition(other)) return locatorOf(shape).first(other) >= 0;
  return covers(regionOf(shape), regionOf(other));
}

/** Whether two shapes or positions share a point. Touching counts. */
export function intersects(a: Position | GeoShape, b: Position | GeoShape): boolean {
  if (!isPosition(a)) return isPosition(b) ? contains(a, b) : regionsIntersect(regionOf(a), regionOf(b));
  return isPosition(b)
    ? new CapRegion(readPosition(Vec3.scratch(), a), 0).holds(readPosition(Vec3.scratch(), b))
    : contains(b, a);
}

/** `contains` for each position of an interleaved array (lon, lat, lon, lat, …): 1 inside, 0 outside. */
export function containsEach(shape: GeoShape, lonLats: ArrayLike<number>, out?: Uint8Array): Uint8Array {
  const locator = locatorOf(shape);
  const count = countLonLats(lonLats);
  const results = outputArray(out, count, Uint8Array);
  const query = Vec3.scratch();
  for (let i = 0; i < count; i++) results[i] = locator.firstAt(readDegreesAt(query, lonLats, i)) < 0 ? 0 : 1;
  return results;
}
