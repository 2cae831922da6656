// Decides how finely strokes are divided.
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_VERTICES } from '../../util/limits.js';
import { type Drawing, GRAIN, ROUNDNESS } from './drawing.js';
import { Spacing } from './spacing.js';

/** Room for what a segment's measured error may miss. */
export const SAFETY = 0.95;
/** Vertices are spaced for this share of the tolerance, so that few segments need dividing again. */
const PLANNED_SHARE = 0.91;

/** Refuses too many vertices before any is made. Returns whether it divided anything. */
function divideAll(drawing: Drawing, partsOf: (segment: number) => number, planned?: Spacing): boolean {
  const { count } = drawing;
  const coarse: number[] = [];
  let total = count;
  for (let segment = 0; segment < count; segment++) {
    const parts = partsOf(segment);
    total += parts - 1;
    if (parts > 1) coarse.push(segment);
  }
  if (total > MAX_VERTICES) {
    throw new InvalidGeoException(
      `Writing the shape takes about ${total} vertices, which is over the limit of ${MAX_VERTICES}. Pass a larger tolerance, or write it in parts.`,
    );
  }
  drawing.reserve(total);
  for (const segment of coarse) drawing.divide(segment, partsOf(segment), planned);
  return total > count;
}

/** Divides the strokes until each is within the angle `tolerance` of its arc, and has its shape. */
export function densify(drawing: Drawing, tolerance: number): void {
  const toRound = (segment: number): number => {
    const length = drawing.length(segment);
    return length > 8 * GRAIN && drawing.error(segment) > GRAIN + ROUNDNESS * length ? 2 : 1;
  };
  // Once a segment is round, its error falls with the square of its length.
  const toFit = (segment: number): number =>
    drawing.length(segment) > tolerance ? Math.ceil(Math.sqrt(drawing.error(segment) / (SAFETY * tolerance))) || 1 : 1;
  const spacing = new Spacing(PLANNED_SHARE * tolerance);
  const toMend = (segment: number): number => (toRound(segment) > 1 ? 2 : toFit(segment));
  const toPlan = (stroke: number): number => (toMend(stroke) > 1 ? Math.max(2, drawing.plan(stroke, spacing)) : 1);
  if (divideAll(drawing, toPlan, spacing)) while (divideAll(drawing, toMend));
}
