import { lensArea } from '../arc/curvature.js';
import { fanTriangle } from '../arc/fan.js';
import { Vec3 } from '../math/vec3.js';
import type { Chains } from './chains.js';

/** The area on the left of one closed chain, less 4π if the left of its chords holds the antipode of `apex`. */
export function fanArea({ coords, curvatures }: Chains, apex: Vec3): number {
  const [start, end] = [Vec3.scratch(), Vec3.at(coords, 0)];
  let area = 0;
  for (let i = 1; 3 * i < coords.length; i++) {
    area += fanTriangle(apex, start.copy(end), end.load(coords, i));
    if (curvatures) area += lensArea(start.chordSquaredTo(end), curvatures[i - 1]);
  }
  return area;
}
