// Decides how finely the strokes are divided that equal parts would not suit.

import { InvalidGeoException } from '../../util/errors.js';
import { MAX_VERTICES } from '../../util/limits.js';
import type { Drawing } from './drawing.js';
import { GRAIN, Segments } from './segments.js';
import { SAFETY, Spacing } from './spacing.js';

/** No segment strays by more than this share of its length. */
const ROUNDNESS = 1 / 32;
/** Vertices are spaced for this share of the tolerance, so that few segments need dividing again. */
const PLANNED_SHARE = 0.91;

export function checkSegmentCount(count: number): void {
  if (count <= MAX_VERTICES) return;
  throw new InvalidGeoException(
    `Writing the shape takes about ${count} vertices, which is over the limit of ${MAX_VERTICES}. Pass a larger tolerance, or write it in parts.`,
  );
}

/** Refuses too many vertices before any is made. Returns whether it divided anything. */
function divideAll(segments: Segments, partsOf: (segment: number) => number, planned?: Spacing): boolean {
  const { count } = segments;
  const coarse: number[] = [];
  let total = count;
  for (let segment = 0; segment < count; segment++) {
    const parts = partsOf(segment);
    total += parts - 1;
    if (parts > 1) coarse.push(segment);
  }
  checkSegmentCount(total + segments.drawing.evenSegments);
  segments.reserve(total);
  for (const segment of coarse) segments.divide(segment, partsOf(segment), planned);
  return total > count;
}

/** Divides the uneven strokes until each is within the tolerance of its arc, and has its shape. */
export function densify(drawing: Drawing): Segments {
  const { tolerance, uneven } = drawing;
  const segments = new Segments(drawing);
  for (const stroke of uneven) segments.firstOf(stroke);
  const toRound = (segment: number): number => {
    const length = segments.length(segment);
    return length > 8 * GRAIN && segments.error(segment) > GRAIN + ROUNDNESS * length ? 2 : 1;
  };
  // Once a segment is round, its error falls with the square of its length.
  const toFit = (segment: number): number =>
    segments.length(segment) > tolerance
      ? Math.ceil(Math.sqrt(segments.error(segment) / (SAFETY * tolerance))) || 1
      : 1;
  const spacing = new Spacing(PLANNED_SHARE * tolerance);
  const toMend = (segment: number): number => (toRound(segment) > 1 ? 2 : toFit(segment));
  const toPlan = (segment: number): number => (toMend(segment) > 1 ? Math.max(2, segments.plan(segment, spacing)) : 1);
  if (divideAll(segments, toPlan, spacing)) while (divideAll(segments, toMend));
  for (const stroke of uneven) {
    for (let segment = segments.firstOf(stroke); segment >= 0; segment = segments.next(segment))
      drawing.setError(stroke, Math.max(drawing.error(stroke), segments.error(segment)));
  }
  return segments;
}
