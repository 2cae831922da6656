// A ring has two sides. These functions tell them apart. A ring is the `coords` of one closed chain.

import { sequence } from '../../../util/arrays.js';
import { fanTriangle } from '../../arc/fan.js';
import { SPHERE_AREA } from '../../math/angles.js';
import { Cap } from '../../math/cap.js';
import { Nearest } from '../../math/nearest.js';
import { Ray } from '../../math/predicates.js';
import { MINIMUM_RESOLUTION } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import type { Chains } from '../../outline/chains.js';
import { offerEdges } from '../../outline/edges.js';

const edgesOf = (coords: Float64Array): Uint32Array => sequence(Math.max(0, coords.length / 3 - 1));

function fanArea(ring: Float64Array, apex: Vec3): number {
  let area = 0;
  for (let i = 1; 3 * i < ring.length; i++) area += fanTriangle(apex, Vec3.at(ring, i - 1), Vec3.at(ring, i));
  return area;
}

/** How many whole spheres to take off a fan's area to leave the smaller side. Of two equal sides, the left is the smaller. */
const wholeSpheresIn = (area: number): number => Math.round(area / SPHERE_AREA - 1e-13);

/** A point well clear of every edge. */
export function pointClearOf(coords: Float64Array): Vec3 {
  const nearest = new Nearest();
  const edges = edgesOf(coords);
  for (let k = 1; ; k++) {
    const candidate = Vec3.fromRadians(Math.sin(k), k);
    nearest.reset(1e-12 / k ** 4);
    offerEdges(coords, edges, 0, edges.length, candidate, nearest, true);
    if (nearest.id < 0) return candidate;
  }
}

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const ray = new Ray();

/** Whether the point's side of the even-odd fill is the smaller, by a sample of the sphere. Nothing if that is too close to call. */
function sampledSideIsSmaller(ring: Float64Array, point: Vec3): boolean | undefined {
  const edges = edgesOf(ring);
  const samples = Math.round(Math.max(64, Math.min(4e6 / edges.length, 1000)));
  let across = 0;
  for (let k = 0; k < samples; k++) {
    ray.aim(point, Vec3.fromRadians(Math.asin((2 * k + 1) / samples - 1), k * GOLDEN_ANGLE + 0.5));
    if (ray.crossesOddly(ring, edges, 0, edges.length)) across++;
  }
  // Five standard deviations.
  return Math.abs(across - samples / 2) > 2.5 * Math.sqrt(samples) ? across > samples / 2 : undefined;
}

/** Whether the ring's smaller side holds a point that is not on the ring. */
export function smallerSideHolds(ring: Float64Array, point: Vec3): boolean {
  const cap = Cap.around(ring);
  if (cap.center.angleTo(point) > cap.radius) return false;
  // The signed area is exact for a simple ring, but one that winds twice round a large area fools it.
  if (cap.isWhole) return sampledSideIsSmaller(ring, point) ?? wholeSpheresIn(fanArea(ring, point.times(-1))) % 2 !== 0;
  ray.aim(cap.center.perpendicular(), point);
  return ray.crossesOddly(ring, edgesOf(ring), 0, ring.length / 3 - 1);
}

/** The area of the smaller side: positive if it is on the left. */
export function signedArea(ring: Float64Array): number {
  const apex = Cap.around(ring).isWhole ? pointClearOf(ring).times(-1) : Vec3.at(ring, 0);
  const area = fanArea(ring, apex);
  return area - SPHERE_AREA * wholeSpheresIn(area);
}

/** Whether that much area is more than a ring this long could owe to rounding. */
export function isRealArea(ring: Float64Array, area: number): boolean {
  const [a, b] = [Vec3.scratch(), Vec3.scratch()];
  let perimeter = 0;
  for (let i = 1; 3 * i < ring.length; i++) perimeter += Math.sqrt(a.load(ring, i - 1).chordSquaredTo(b.load(ring, i)));
  return Math.abs(area) > (MINIMUM_RESOLUTION / 4) * perimeter;
}

/** Whether the left of the largest ring is outside the smaller sides, so that the inside is their complement. Nothing if no ring has area. */
export function leftIsComplement(rings: Chains): boolean | undefined {
  let largest = 0;
  for (let i = 0; i < rings.count; i++) {
    const area = signedArea(rings.coordsOf(i));
    if (Math.abs(area) > Math.abs(largest) && isRealArea(rings.coordsOf(i), area)) largest = area;
  }
  return largest === 0 ? undefined : largest < 0;
}
