// Lengths on the ground along arcs, and the quadrature that every integral along them uses.

import type { ArcFrame } from '../arc/arc-frame.js';
import { ROUNDING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { ANGULAR } from './angular.js';
import type { Metric } from './metric.js';

/** Gauss–Legendre rules on 0…1, as places and weights in turn. */
const TWO_POINTS = [0.21132486540518713, 0.5, 0.7886751345948129, 0.5];
const FOUR_POINTS = [
  0.06943184420297371, 0.17392742256872692, 0.33000947820757187, 0.32607257743127305, 0.6699905217924281,
  0.32607257743127305, 0.9305681557970263, 0.17392742256872692,
];
/** Turns about an arc's axis: the most for one rule, and the most for the short rule. */
const WIDEST_STEP = 0.2;
const SHORT_STEP = 2e-3;

/** Takes a point of a quadrature rule, the unit tangent there, and the angle that it stands for. It must not keep the vectors. */
export type Integrand = (point: Vec3, heading: Vec3, length: number) => void;

const [point, heading] = [Vec3.scratch(), Vec3.scratch()];

/** Samples an arc up to a parameter. */
export function integrateArc(frame: ArcFrame, last: number, sample: Integrand): void {
  const length = frame.lengthTo(last);
  const sweep = length * frame.tightness;
  const rule = sweep < SHORT_STEP ? TWO_POINTS : FOUR_POINTS;
  for (let step = 0, steps = Math.ceil(sweep / WIDEST_STEP); step < steps; step++) {
    for (let k = 0; k < rule.length; k += 2) {
      const parameter = frame.parameterAt(((step + rule[k]) * length) / steps);
      sample(frame.pointAt(parameter, point), frame.headingAt(parameter, heading), (rule[k + 1] * length) / steps);
    }
  }
}

/** The length of an arc up to a parameter, in mean radii. */
export function arcLength(metric: Metric, frame: ArcFrame, last: number): number {
  if (metric === ANGULAR) return frame.lengthTo(last);
  let total = 0;
  integrateArc(frame, last, (at, along, length) => {
    total += metric.groundStep(at, along).length * length;
  });
  return total;
}

const MOST_REFINEMENTS = 20;

/** The inverse of `arcLength`, within the arc. */
export function parameterAtLength(metric: Metric, frame: ArcFrame, length: number): number {
  const whole = frame.lengthTo(frame.last);
  let angle = 0;
  for (let round = 0, step = Infinity; round < MOST_REFINEMENTS && Math.abs(step) > ROUNDING; round++) {
    const parameter = frame.parameterAt(angle);
    const missing = length - arcLength(metric, frame, parameter);
    step =
      missing / (metric.groundStep(frame.pointAt(parameter, point), frame.headingAt(parameter, heading)).length || 1);
    angle = Math.max(0, Math.min(angle + step, whole));
  }
  return frame.parameterAt(angle);
}
