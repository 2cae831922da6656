import { InvalidGeoException } from './errors.js';

export const MAX_VERTICES = 10_000_000;
export const MAX_NESTING = 64;
export const MAX_POSITION_TEXT = 1000;
export const MAX_COVERING_CELLS = 1_000_000;
export const MAX_INDEX_POINTS = 100_000_000;
/** In one overlay, where each takes about a kilobyte. */
export const MAX_CROSSINGS = 1_000_000;

/** Call before allocating anything for the vertices. */
export function checkVertexCount(count: number): void {
  if (count > MAX_VERTICES) {
    throw new InvalidGeoException(
      `A shape of ${count} vertices is over the limit of ${MAX_VERTICES}. Simplify it, or split it into several shapes.`,
    );
  }
}

/** `place` names what is nested, as in "The geometry collection". */
export function checkNesting(depth: number, place: string): void {
  if (depth > MAX_NESTING) {
    throw new InvalidGeoException(`${place} is nested more than ${MAX_NESTING} levels deep. Flatten it.`);
  }
}
