// A ring has two sides. These functions tell them apart. A ring is one closed chain.

import { sequence } from '../../../util/arrays.js';
import { SPHERE_AREA } from '../../math/angles.js';
import { Ray } from '../../math/predicates.js';
import { MINIMUM_RESOLUTION } from '../../math/resolution.js';
import { chordSquaredAt, Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { pointClearOf } from '../../outline/clear-point.js';
import { isInOddLenses } from '../../outline/lenses.js';
import { fanArea } from '../../outline/ring-area.js';

const idsOf = (ring: Chains): Uint32Array => sequence(ring.edgeCount);

/** How many whole spheres to take off a fan's area to leave the smaller side. Of two equal sides, the left is the smaller. */
const wholeSpheresIn = (area: number): number => Math.round(area / SPHERE_AREA - 1e-13);

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const ray = new Ray();

/** Whether the ray between two points crosses the ring an odd number of times. */
function areParted(ring: Chains, ids: Uint32Array, from: Vec3, to: Vec3): boolean {
  ray.aim(from, to);
  const inLenses = isInOddLenses(ring, ids, 0, ids.length, from) !== isInOddLenses(ring, ids, 0, ids.length, to);
  return ray.crossesOddly(ring.coords, ids, 0, ids.length) !== inLenses;
}

/** Whether the point's side of the even-odd fill is the smaller, by a sample of the sphere. Nothing if that is too close to call. */
function sampledSideIsSmaller(ring: Chains, point: Vec3): boolean | undefined {
  const ids = idsOf(ring);
  const samples = Math.round(Math.max(64, Math.min(4e6 / ids.length, 1000)));
  // The samples are evenly spread from the first, so a clear case ends early.
  for (let taken = 1, across = 0; taken <= samples; taken++) {
    const sample = Vec3.fromRadians(Math.asin(2 * ((taken * Math.SQRT2) % 1) - 1), taken * GOLDEN_ANGLE + 0.5);
    if (areParted(ring, ids, point, sample)) across++;
    // Five standard deviations.
    if (Math.abs(across - taken / 2) > 2.5 * Math.sqrt(taken)) return across > taken / 2;
  }
  return undefined;
}

/** Whether the ring's smaller side holds a point that is not on the ring. */
export function smallerSideHolds(ring: Chains, point: Vec3): boolean {
  const { cap } = ring;
  if (cap.center.angleTo(point) > cap.radius) return false;
  if (!cap.isWhole) return areParted(ring, idsOf(ring), cap.center.perpendicular(), point);
  // The signed area is exact for a simple ring, but one that winds twice round a large area fools it.
  const sampled = sampledSideIsSmaller(ring, point);
  if (sampled !== undefined) return sampled;
  const holdsByChords = wholeSpheresIn(fanArea(ring, point.times(-1))) % 2 !== 0;
  return holdsByChords !== isInOddLenses(ring, idsOf(ring), 0, ring.edgeCount, point);
}

/** The area of the smaller side: positive if it is on the left. */
export function signedArea(ring: Chains): number {
  const area = fanArea(ring, ring.cap.isWhole ? pointClearOf(ring).times(-1) : Vec3.at(ring.coords, 0));
  return area - SPHERE_AREA * wholeSpheresIn(area);
}

/** Whether that much area is more than a ring this long could owe to rounding. */
export function isRealArea({ coords }: Chains, area: number): boolean {
  let perimeter = 0;
  for (let i = 1; 3 * i < coords.length; i++) perimeter += Math.sqrt(chordSquaredAt(coords, i - 1, i));
  return Math.abs(area) > (MINIMUM_RESOLUTION / 4) * perimeter;
}
