import { ArcFrame } from '../arc/arc-frame.js';
import { Vec3 } from '../math/vec3.js';
import { Chains } from './chains.js';

/**
 * The same chains in great edges alone, which stray by at most `tolerance`. Edges that two chains share still match.
 * With `bend`, every edge is divided as if it curved that much more.
 */
export function flatten(curved: Chains, tolerance: number, bend = 0): Chains {
  const { coords, starts, count, curvatures } = curved;
  if (!curvatures && bend === 0) return curved;
  const flat = new Chains(starts[count] - count, count, curved.placeOf);
  const [frame, point] = [new ArcFrame(), Vec3.scratch()];
  for (let chain = 0; chain < count; chain++) {
    flat.add(point.load(coords, starts[chain]), curved.sourceOf(starts[chain]));
    for (let edge = starts[chain]; edge + 1 < starts[chain + 1]; edge++) {
      const length = frame.load(coords, curvatures, edge).lengthTo(frame.last);
      // A curve strays from its chord by an eighth of its curvature times the square of its length, or a little more.
      const steps = Math.ceil(length * Math.sqrt((Math.abs(frame.curvature) + bend) / (7 * tolerance)));
      flat.reserve(steps);
      for (let step = 1; step < steps; step++) {
        flat.add(frame.pointAt(frame.parameterAt((length * step) / steps), point), curved.sourceOf(edge));
      }
      flat.add(frame.end, curved.sourceOf(edge + 1));
    }
    flat.endLine();
  }
  return flat.finish();
}

/** Whether two sets of chains are equal; or one is what the other becomes in a format that has no curves. */
export function areSameEdges(a: Chains, b: Chains): boolean {
  if (b.curvatures && !a.curvatures) return areSameEdges(b, a);
  return (a.flatTolerance && !b.curvatures ? flatten(a, a.flatTolerance) : a).equals(b);
}
