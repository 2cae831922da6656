// Curves that are not circles (ellipses, geodesic circles) become arcs here.

import { QUARTER_TURN } from '../math/angles.js';
import type { Vec3 } from '../math/vec3.js';
import { Arc } from './arc.js';

const WIDEST_STEP = Math.PI / 4;
const MOST_HALVINGS = 12;

function arcThrough(start: Vec3, via: Vec3, end: Vec3): Arc {
  const normal = start.normalWith(end);
  const middle = start.plus(end).unit();
  const lean = start.chordSquaredTo(middle) - via.chordSquaredTo(middle);
  if (!(lean > 0)) return Arc.between(start, end);
  // The axis lies on the chord's perpendicular bisector, as far from `via` as from the ends.
  const axis = middle.advanced(normal, Math.atan2(lean, -2 * normal.dot(via.minus(middle))));
  return new Arc(start, end, axis, axis.angleTo(start));
}

/** Arcs that stay within `tolerance` of a smooth curve. Its parameter is an angle, which runs from `from` up to `to`. */
export function fitArcs(curve: (angle: number) => Vec3, from: number, to: number, tolerance: number): Arc[] {
  const arcs: Arc[] = [];
  const fit = (low: number, high: number, start: Vec3, via: Vec3, end: Vec3, halvings: number): void => {
    const arc = arcThrough(start, via, end);
    const early = curve(0.75 * low + 0.25 * high);
    const late = curve(0.25 * low + 0.75 * high);
    const error = Math.max(arc.angleTo(early), arc.angleTo(late));
    if ((error <= tolerance / 2 && arc.sweep <= QUARTER_TURN) || halvings === MOST_HALVINGS) {
      arcs.push(arc);
    } else if (start.angleTo(end) <= tolerance) {
      arcs.push(Arc.between(start, end));
    } else {
      fit(low, (low + high) / 2, start, early, via, halvings + 1);
      fit((low + high) / 2, high, via, late, end, halvings + 1);
    }
  };
  const count = Math.max(1, Math.ceil((to - from) / WIDEST_STEP));
  const step = (to - from) / count;
  for (let i = 0, start = curve(from); i < count; i++) {
    const low = from + i * step;
    const end = curve(low + step);
    fit(low, low + step, start, curve(low + step / 2), end, 0);
    start = end;
  }
  return arcs;
}
