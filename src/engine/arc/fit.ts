// Curves that are not circles (ellipses, geodesic circles) become arcs here.
import type { Vec3 } from '../math/vec3.js';
import { ArcFrame } from './arc-frame.js';
import { curvatureThrough, limitCurvature } from './curvature.js';

/** Takes arcs one by one. Only `fitArcs` gives it vectors that it may keep. */
export interface ArcSink {
  addArc(start: Vec3, end: Vec3, curvature: number): void;
}

/** A smooth curve. Its parameter is an angle. */
export type Curve = (angle: number) => Vec3;

const WIDEST_STEP = Math.PI / 4;
/** Near a cusp, a step is not divided below this share of the first ones. */
const FINEST_SHARE = 2 ** -13;
/** An estimate from a long stretch is not trusted for more arcs than this. */
const MOST_PARTS = 8;

const frame = new ArcFrame();

/** Gives the sink arcs that stay within `tolerance` of the curve between two angles. */
export function fitArcs(curve: Curve, from: number, to: number, tolerance: number, sink: ArcSink): void {
  const divide = (low: number, high: number, first: Vec3, last: Vec3, count: number): void => {
    const step = (high - low) / count;
    for (let i = 1, start = first; i <= count; i++) {
      const end = i === count ? last : curve(low + i * step);
      fit(low + (i - 1) * step, step, start, end);
      start = end;
    }
  };
  const fit = (low: number, step: number, start: Vec3, end: Vec3): void => {
    const chordSquared = start.chordSquaredTo(end);
    const curvature = limitCurvature(chordSquared, curvatureThrough(start, curve(low + step / 2), end));
    const early = curve(low + 0.25 * step);
    const late = curve(low + 0.75 * step);
    frame.set(start, end, curvature);
    const excess =
      Math.sqrt(Math.max(frame.project(early).footChordSquared, frame.project(late).footChordSquared)) /
      (tolerance / 2);
    if (excess <= 1 || step <= FINEST_SHARE * Math.min(to - from, WIDEST_STEP)) sink.addArc(start, end, curvature);
    // The error falls with the cube of the step.
    else divide(low, low + step, start, end, Math.min(MOST_PARTS, Math.ceil(1.1 * Math.cbrt(excess))));
  };
  divide(from, to, curve(from), curve(to), Math.max(1, Math.ceil((to - from) / WIDEST_STEP)));
}
