import { Vec3, type XYZ } from '../engine/math/vec3.js';
import type { Chains } from '../engine/outline/chains.js';
import { directionOf } from '../geom/point-arguments.js';
import { checkArray } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { checkVertexCount } from '../util/limits.js';

/** The unit vectors toward a list of points. `place` names the list, as in "the path". */
export function directionsOf(points: readonly XYZ[], place: string): Vec3[] {
  checkArray(points, `The list of points of ${place}`, 'GeoPoints');
  checkVertexCount(points.length);
  return Array.from(points, (point, i) => {
    if (!(typeof point?.x === 'number' && Math.abs(point.x) + Math.abs(point.y) + Math.abs(point.z) > 0)) {
      throw new InvalidGeoException(`Point ${i} of ${place} is ${describe(point)}. Pass a GeoPoint.`);
    }
    return directionOf(point);
  });
}

const MOST_SHOWN = 8;

/** The first few of `count` vertices, as [lat, lon] in radians. */
export function describeVertices({ coords }: Chains, count: number): string {
  const shown = Array.from({ length: Math.min(count, MOST_SHOWN) }, (_, i) => {
    const { latitude, longitude } = Vec3.at(coords, i);
    return `[${+latitude.toPrecision(15)}, ${+longitude.toPrecision(15)}]`;
  });
  return `points=[${shown.join(', ')}${count > MOST_SHOWN ? `, … ${count} in all` : ''}]`;
}
