// How two arcs lie to each other.
import { MINIMUM_RESOLUTION, ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import type { Arc } from './arc.js';

/**
 * Where the two whole circles cross, or pass within `tolerance` without crossing. Nothing for concentric circles.
 * A shallow crossing has no well-defined place, but the point returned is always on both circles, to within that.
 */
function circleCrossings(a: Arc, b: Arc, tolerance: number): Vec3[] {
  const apart = a.axis.angleTo(b.axis);
  if (apart < ROUNDING || apart > Math.PI - ROUNDING) return [];
  const side = a.axis.normalWith(b.axis);
  if (a.isGreat && b.isGreat) return [side, side.times(-1)];

  // The two axes and a crossing form a triangle of known sides; the half-angle formula gives its angle at a's axis.
  const half = (a.radius + b.radius + apart) / 2;
  const margins = [half - a.radius, half - apart, half - b.radius, Math.min(half, Math.PI - half)];
  if (Math.min(...margins) < -tolerance / 2) return [];
  // Circles that overlap only by rounding touch at one point, rather than crossing at two that are millimetres apart.
  const grazing = Math.min(tolerance, MINIMUM_RESOLUTION) / 4;
  const [p, q, r, s] = margins.map((margin) => (margin > grazing ? Math.sin(margin) : 0));
  const turn = 2 * Math.atan2(Math.sqrt(p * q), Math.sqrt(r * s));
  const toward = side.cross(a.axis);
  return [turn, -turn].map((angle) => a.axis.advanced(toward.advanced(side, angle), a.radius));
}

/** Whether the ends of `b` are on opposite sides of the great circle of `a`, each by more than `margin`. */
export function straddles(a: Arc, b: Arc, margin: number): boolean {
  const start = a.axis.dot(b.start);
  const end = a.axis.dot(b.end);
  return start > margin ? end < -margin : start < -margin && end > margin;
}

/** Where the arcs cross, or graze within `tolerance`. Contact at an end may be left out. */
export function crossings(a: Arc, b: Arc, tolerance: number): Vec3[] {
  if (a.isGreat && b.isGreat && !(straddles(a, b, ROUNDING) && straddles(b, a, ROUNDING))) return [];
  return circleCrossings(a, b, tolerance).filter((point) => a.faces(point) && b.faces(point));
}

/** The crossings, and each end that lies within `tolerance` of the other arc. */
export function contacts(a: Arc, b: Arc, tolerance: number): Vec3[] {
  return [
    ...crossings(a, b, tolerance),
    ...[a.start, a.end].filter((end) => b.angleTo(end) <= tolerance),
    ...[b.start, b.end].filter((end) => a.angleTo(end) <= tolerance),
  ];
}

/** The point of `a` that is nearest to `b`, and its angle from `b`. */
export function closestApproach(a: Arc, b: Arc): { point: Vec3; angle: number } {
  if (a.start === a.end) return { point: a.start, angle: b.angleTo(a.start) };
  if (b.start === b.end) return { point: a.nearestPoint(b.start), angle: a.angleTo(b.start) };
  const [crossing] = crossings(a, b, 0);
  if (crossing) return { point: crossing, angle: 0 };
  const candidates = [a.start, a.end, a.nearestPoint(b.start), a.nearestPoint(b.end)];
  // Away from all ends, the shortest link is normal to both circles, so it lies in the plane of their axes.
  if (!(a.isGreat && b.isGreat)) candidates.push(a.nearestPoint(b.axis), a.nearestPoint(b.axis.times(-1)));
  let best = { point: a.start, angle: Infinity };
  for (const point of candidates) {
    const angle = b.angleTo(point);
    if (angle < best.angle) best = { point, angle };
  }
  return best;
}

/** A quick test that errs toward false: each arc lies in the ball that has its chord as a diameter. */
export function farApart(a: Arc, b: Arc, chord: number): boolean {
  const chords = Math.sqrt(a.start.chordSquaredTo(a.end)) + Math.sqrt(b.start.chordSquaredTo(b.end));
  return a.start.plus(a.end).chordSquaredTo(b.start.plus(b.end)) > (chords + 2 * chord + ROUNDING) ** 2;
}
