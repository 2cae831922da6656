// Where two arcs in frames meet, for work on many edges. `snap` is the distance within which things count as touching.
import { Vec3 } from '../math/vec3.js';
import type { ArcFrame } from './arc-frame.js';

const point = Vec3.scratch();

/** Whether the point is within `snap` of the arc. If so, the frame's `foot` says where. */
export function touches(frame: ArcFrame, at: Vec3, snap: number): boolean {
  return Math.abs(frame.sideOf(at)) <= 2 * snap && frame.project(at).footChordSquared <= snap * snap;
}

const areOpposite = (a: number, b: number, margin: number): boolean =>
  a > margin ? b < -margin : a < -margin && b > margin;

/**
 * Writes into `out` the places, at most two, where the arcs cross or graze, and returns how many there are. It leaves out a
 * crossing from which they stay within half of `snap` of each other up to an end: that end touches, and stands for it.
 * A shallow crossing has no well-defined place, but each point given is on both arcs.
 */
export function crossFrames(a: ArcFrame, b: ArcFrame, snap: number, out: readonly Vec3[]): number {
  // The longer arc's circle is the better known.
  if (a.last > b.last) return crossFrames(b, a, snap, out);
  const margin = snap / 2;
  const atStart = b.sideOf(a.start);
  const atEnd = b.sideOf(a.end);
  if (a.curvature === 0 && b.curvature === 0) {
    if (!(areOpposite(atStart, atEnd, margin) && areOpposite(a.sideOf(b.start), a.sideOf(b.end), margin))) return 0;
  }
  const { lowRoot, highRoot, extreme } = a.meet(b);
  if (!(extreme > 0 && extreme < a.last) || (a.curvature === 0 && b.curvature === 0)) {
    if (!areOpposite(atStart, atEnd, margin)) return 0;
    const isLow = Math.abs(lowRoot - a.last / 2) < Math.abs(highRoot - a.last / 2);
    return keepIfOnBoth(a, b, isLow ? lowRoot : highRoot, snap, out, 0);
  }
  // The circles come nearest, or overlap most, within the arc.
  const between = b.sideOf(a.pointAt(extreme, point));
  const way = Math.sign(Math.abs(atStart) > Math.abs(atEnd) ? atStart : atEnd);
  if (way * between <= snap && way * between >= -margin && way * atStart > snap && way * atEnd > snap) {
    return keepIfOnBoth(a, b, extreme, snap, out, 0);
  }
  const lowIsBefore = lowRoot > 0;
  let count = 0;
  if (areOpposite(atStart, between, margin)) count = keepIfOnBoth(a, b, lowIsBefore ? lowRoot : highRoot, snap, out, 0);
  if (areOpposite(between, atEnd, margin))
    count = keepIfOnBoth(a, b, lowRoot > extreme ? lowRoot : highRoot, snap, out, count);
  return count;
}

function keepIfOnBoth(
  a: ArcFrame,
  b: ArcFrame,
  parameter: number,
  snap: number,
  out: readonly Vec3[],
  count: number,
): number {
  const crossing = a.pointAt(parameter, out[count]);
  const least = (snap * snap) / 16;
  const isNew =
    crossing.chordSquaredTo(a.start) > least &&
    crossing.chordSquaredTo(a.end) > least &&
    crossing.chordSquaredTo(b.start) > least &&
    crossing.chordSquaredTo(b.end) > least;
  return isNew && parameter > 0 && parameter < a.last && touches(b, crossing, snap) && b.foot > 0 && b.foot < b.last
    ? count + 1
    : count;
}
