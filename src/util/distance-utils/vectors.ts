import { deliver, type Output } from './arguments.js';

/** Java's sin(π/4), one ulp below `Math.SQRT1_2`. A literal, because JavaScript engines may round a sine either way. */
export const SIN_45_AS_RADS: number = 0.7071067811865475;

/** Java callers pass it as the power to mean infinity. */
const JAVA_MAX_INT = 2147483647;

/** Folds `step` over the absolute differences of two vectors, starting from 0. */
function reduceGaps(
  vec1: ArrayLike<number>,
  vec2: ArrayLike<number>,
  step: (total: number, gap: number) => number,
): number {
  if (vec1.length !== vec2.length) {
    throw new RangeError(`The vectors have lengths ${vec1.length} and ${vec2.length}. Give two of one length.`);
  }
  let total = 0;
  for (let i = 0; i < vec1.length; i++) total = step(total, Math.abs(vec1[i] - vec2[i]));
  return total;
}

/**
 * The square of the Euclidean distance between two flat vectors.
 * @throws RangeError if their lengths differ.
 */
export function distSquaredCartesian(vec1: ArrayLike<number>, vec2: ArrayLike<number>): number {
  return reduceGaps(vec1, vec2, (sum, gap) => sum + gap * gap);
}

/**
 * The p-norm distance between two flat vectors. Power 0 counts the coordinates that differ, 1 is Manhattan, 2 Euclidean,
 * and `Infinity` (or 2147483647) the largest difference. Only other powers use `oneOverPower`, by default 1 / `power`.
 * @throws RangeError if the lengths differ, or `power` is negative or NaN.
 */
export function vectorDistance(
  vec1: ArrayLike<number>,
  vec2: ArrayLike<number>,
  power: number,
  oneOverPower?: number,
): number {
  if (!(power >= 0)) throw new RangeError(`The power ${power} gives no distance. Give 0 or more.`);
  if (power === 0) return reduceGaps(vec1, vec2, (count, gap) => count + Math.sign(gap));
  if (power === 1) return reduceGaps(vec1, vec2, (sum, gap) => sum + gap);
  if (power === 2) return Math.sqrt(distSquaredCartesian(vec1, vec2));
  const largest = reduceGaps(vec1, vec2, Math.max);
  if (power === Infinity || power === JAVA_MAX_INT || largest === 0 || largest === Infinity) return largest;
  // In units of the largest difference, high powers neither overflow nor vanish.
  const scaledSum = reduceGaps(vec1, vec2, (sum, gap) => sum + (gap / largest) ** power);
  const root = oneOverPower ?? 1 / power;
  return largest ** (power * root) * scaledSum ** root;
}

/**
 * `center` with `distance` × sin 45° added to every coordinate if `upperRight`, else subtracted. That corner is `distance`
 * away in two dimensions only. A `result` as long as `center` is filled and returned.
 */
export function vectorBoxCorner(
  center: ArrayLike<number>,
  result: Output<number>,
  distance: number,
  upperRight: boolean,
): number[] {
  const offset = (upperRight ? distance : -distance) * SIN_45_AS_RADS;
  const corner = Array.from(center, (coordinate) => coordinate + offset);
  return deliver(result, corner);
}
