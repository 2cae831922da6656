// An arc is its two ends and a curvature. These functions need no more than the squared chord between the ends.
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';

/** At least the arc's greatest distance from the great arc between its ends. */
export function bulgeOf(chordSquared: number, curvature: number): number {
  if (curvature === 0) return 0;
  const chord = Math.sqrt(chordSquared);
  const sum = Math.sqrt(4 - chordSquared);
  const sin = Math.min(1, (Math.abs(curvature) * chord) / sum);
  return (((2 * chord) / (2 + sum)) * sin) / (1 + Math.sqrt(1 - sin * sin)) + ROUNDING;
}

/** Whether the arc turns through at most a quarter of its circle, or hardly more, as every curved arc must. */
export function isQuarterOrLess(chordSquared: number, curvature: number): boolean {
  return (1 + curvature * curvature) * chordSquared <= 2.1;
}

/** The curvature, flattened if need be to suit ends that were moved apart. */
export function limitCurvature(chordSquared: number, curvature: number): number {
  if (curvature === 0 || isQuarterOrLess(chordSquared, curvature)) return curvature;
  return chordSquared < 2 ? Math.sign(curvature) * Math.sqrt(2 / chordSquared - 1) : 0;
}

/** The curvature of the arc through three points; 0 unless `via` lies between the other two. */
export function curvatureThrough(start: Vec3, via: Vec3, end: Vec3): number {
  const ox = via.x - start.x;
  const oy = via.y - start.y;
  const oz = via.z - start.z;
  const between = ox * (via.x - end.x) + oy * (via.y - end.y) + oz * (via.z - end.z);
  if (!(between < 0)) return 0;
  const normal = start.normalWith(end);
  // Every circle through the ends is a mix of their great circle and of the one that has them as a diameter.
  const mix = (2 * (normal.x * ox + normal.y * oy + normal.z * oz)) / between;
  const sinSquared = start.chordSquaredTo(end) / 4;
  return (mix * (1 - sinSquared)) / Math.sqrt(1 + mix * mix * sinSquared * (1 - sinSquared));
}

/** The signed area between an arc and the great arc that joins its ends: positive if the arc curves left. */
export function lensArea(chordSquared: number, curvature: number): number {
  if (curvature === 0) return 0;
  const tightness = Math.sqrt(1 + curvature * curvature);
  const cosRadius = Math.abs(curvature) / tightness;
  const height = 1 / (tightness * (tightness + Math.abs(curvature)));
  const tan = tightness * Math.sqrt(chordSquared / (4 - tightness * tightness * chordSquared));
  return Math.sign(curvature) * 2 * (height * Math.atan(tan) - Math.atan((height * tan) / (1 + tan * tan * cosRadius)));
}
