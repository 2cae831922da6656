import type { Vec3 } from '../math/vec3.js';

const MOST_ROUNDS = 200;
/** 60 cm on the Earth. */
const LEAST_MARGIN = 1e-7;

/** The point of the span of one to three corners that is nearest to the origin, if it lies between them. */
function nearestAmong([a, b, c]: readonly Vec3[]): Vec3 | undefined {
  if (!b) return a;
  // Unit vectors are equally far from the origin, so the middle of two is nearest.
  if (!c) return a.plus(b).times(0.5);
  const normal = b.minus(a).cross(c.minus(a));
  const isInside = [a.cross(b), b.cross(c), c.cross(a)].every((side) => side.dot(normal) > 0);
  return isInside ? normal.times(normal.dot(a) / normal.dot(normal)) : undefined;
}

/**
 * The pole of an open hemisphere that holds a set, if there is one. `farthest` gives the set's point that lies farthest along a vector.
 * A set that comes within the angle `margin` of the rim of every hemisphere is taken to be in none.
 * This walks toward the point of the set's hull in space that is nearest to the origin.
 */
export function holdingHemisphere(farthest: (way: Vec3) => Vec3, first: Vec3, margin: number): Vec3 | undefined {
  let corners = [first];
  let nearest = first;
  for (let round = 0; round < MOST_ROUNDS && nearest.length > Math.max(margin, LEAST_MARGIN); round++) {
    const pole = nearest.unit();
    const added = farthest(pole.times(-1));
    if (added.dot(pole) > Math.max(nearest.length / 2, margin)) return pole;
    const before = nearest;
    const faces = corners.flatMap((a, i) => [[added, a], ...corners.slice(0, i).map((b) => [added, a, b])]);
    for (const face of faces) {
      const point = nearestAmong(face);
      if (point && point.length < nearest.length) [nearest, corners] = [point, face];
    }
    if (nearest === before) return undefined;
  }
  return undefined;
}
