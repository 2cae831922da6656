import { isQuarterOrLess } from '../../engine/arc/curvature.js';
import { MINIMUM_RESOLUTION, MINIMUM_RESOLUTION_SQUARED } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import type { Chains } from '../../engine/outline/chains.js';
import { describe } from '../../util/errors.js';
import { checkVertexCount } from '../../util/limits.js';
import { refuseDamage } from './shape-of-record.js';

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0 && value < 2 ** 31;

/** Refuses chains from outside that break what the engine relies on. It takes one pass. */
export function checkChains(chains: Chains, areRings: boolean): void {
  const { coords, starts, curvatures, flatTolerance, renumbering } = chains;
  const vertices = coords.length / 3;
  const isInOrder = starts.every((start, i) => isCount(start) && (i === 0 ? start === 0 : start >= starts[i - 1] + 2));
  if (!isInOrder || starts.at(-1) !== vertices)
    refuseDamage(`The starts ${describe(starts)} do not divide ${coords.length} coordinates into chains`);
  // Closing a ring adds a vertex.
  checkVertexCount(chains.edgeCount);
  if (curvatures && (curvatures.length !== vertices || !curvatures.every(Number.isFinite)))
    refuseDamage(`The curvatures are not ${vertices} finite numbers`);
  if (flatTolerance !== undefined && !(flatTolerance >= MINIMUM_RESOLUTION && flatTolerance < Infinity))
    refuseDamage(`The flatTolerance is ${describe(flatTolerance)}`);
  if (renumbering) {
    const { marks, sources } = renumbering;
    const areMarksSound = marks.every((mark, i) => isCount(mark) && mark < vertices && mark >= (marks[i - 1] ?? 0));
    if (marks[0] !== 0 || !areMarksSound || sources.length !== marks.length || !sources.every(isCount))
      refuseDamage(`The marks ${describe(marks)} and sources ${describe(sources)} do not number the vertices`);
  }
  for (let chain = 0; chain < chains.count; chain++) checkChain(chains, chain, areRings);
}

const [START, END] = [Vec3.scratch(), Vec3.scratch()];

function checkChain({ coords, starts, curvatures }: Chains, chain: number, isRing: boolean): void {
  const first = starts[chain];
  const last = starts[chain + 1] - 1;
  for (let i = first; i <= last; i++) {
    const end = END.load(coords, i);
    if (!(Math.abs(end.dot(end) - 1) <= MINIMUM_RESOLUTION / 10)) refuseDamage(`Vertex ${i} is not a unit vector`);
    if (i === first) continue;
    const start = START.load(coords, i - 1);
    const chordSquared = start.chordSquaredTo(end);
    const curvature = curvatures ? curvatures[i - 1] : 0;
    if (chordSquared === 0 && (last > first + 1 || curvature !== 0)) refuseDamage(`Vertex ${i} repeats the one before`);
    if (chordSquared > 3 && start.plus(end).length ** 2 < MINIMUM_RESOLUTION_SQUARED / 4)
      refuseDamage(`Vertex ${i} is the antipode of the one before`);
    if (curvature !== 0 && !isQuarterOrLess(chordSquared, curvature))
      refuseDamage(`The edge to vertex ${i} turns through more than a quarter of its circle`);
  }
  if (isRing && !START.load(coords, first).equals(END.load(coords, last))) refuseDamage(`Ring ${chain} is not closed`);
}
