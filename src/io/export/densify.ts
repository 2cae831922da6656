// Decides how finely strokes are divided.
import { orient2d } from 'robust-predicates';
import type { LonLat } from '../../earth/position.js';
import { ArcTree } from '../../engine/outline/arc-tree.js';
import { allocateDoubles, sequence } from '../../util/arrays.js';
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_VERTICES } from '../../util/limits.js';
import { GRAIN, isPole, type Stroke } from './stroke.js';

/** No segment strays by more than this share of its length, which gives the smallest circle 32 sides. */
const ROUNDNESS = 1 / 32;
/** Room for what a segment's measured error may miss. */
const SAFETY = 0.95;
/** One round divides a segment that is too near a vertex into at most this many parts. */
const MOST_PARTS = 16;

type PartsOf = (stroke: Stroke, segment: number) => number;

/** Refuses too many vertices before any is made. Returns whether it divided anything. */
function divideAll(strokes: readonly Stroke[], partsOf: PartsOf): boolean {
  let total = 0;
  const coarse = strokes.filter((stroke) => {
    const before = total;
    for (let segment = 0; segment < stroke.count; segment++) total += partsOf(stroke, segment);
    return total - before > stroke.count;
  });
  if (total > MAX_VERTICES) {
    throw new InvalidGeoException(
      `Writing the shape takes about ${total} vertices, which is over the limit of ${MAX_VERTICES}. Pass a larger tolerance, or write it in parts.`,
    );
  }
  for (const stroke of coarse) stroke.divide((segment) => partsOf(stroke, segment));
  return coarse.length > 0;
}

/** Divides the strokes until each is within the angle `tolerance` of its arc, and has its shape. */
export function densify(strokes: readonly Stroke[], tolerance: number): void {
  const toRound: PartsOf = (stroke, segment) => {
    const length = stroke.length(segment);
    return length > 8 * GRAIN && stroke.error(segment) > GRAIN + ROUNDNESS * length ? 2 : 1;
  };
  // Once a segment is round, its error falls with the square of its length.
  const toFit: PartsOf = (stroke, segment) =>
    stroke.length(segment) > tolerance ? Math.ceil(Math.sqrt(stroke.error(segment) / (SAFETY * tolerance))) || 1 : 1;
  while (divideAll(strokes, toRound));
  while (divideAll(strokes, toFit));
}

const isSame = (a: LonLat, b: LonLat): boolean => a[0] === b[0] && a[1] === b[1];

/** The parts that a segment needs, to stay on its own side of the start of another. */
function partsToClear(stroke: Stroke, segment: number, other: Stroke, otherSegment: number): number {
  const error = stroke.error(segment);
  if (error <= GRAIN || stroke.length(segment) <= 8 * GRAIN) return 1;
  const [start, end, vertex] = [stroke.position(segment), stroke.position(segment + 1), other.position(otherSegment)];
  // Two arcs between the same vertices must not both be drawn as one segment.
  if (isSame(vertex, end)) return isSame(other.position(otherSegment + 1), start) ? 2 : 1;
  if (isSame(vertex, start) || isPole(vertex) || Math.abs(2 * vertex[0] - start[0] - end[0]) > 180) return 1;
  const offset = stroke.offsetOf(segment, other.point(otherSegment));
  // `orient2d` is negative on the left.
  if (!(Math.abs(offset) < 2 * error) || offset * orient2d(...start, ...end, ...vertex) < 0) return 1;
  return Math.max(2, Math.min(MOST_PARTS, Math.ceil(Math.sqrt(error / Math.abs(offset)))));
}

/**
 * Divides the strokes of closed rings until no vertex lies between a segment and its arc. The arcs do not cross, so then
 * neither do the segments, and each ring is still inside the same others.
 */
export function keepApart(strokes: readonly Stroke[]): void {
  for (let isCrowded = strokes.length > 0; isCrowded; ) {
    const owners: Stroke[] = [];
    const segments: number[] = [];
    for (const stroke of strokes) {
      for (let segment = 0; segment < stroke.count; segment++) segments[owners.push(stroke) - 1] = segment;
    }
    const coords = allocateDoubles(6 * owners.length);
    const bulges = allocateDoubles(owners.length);
    for (const [id, stroke] of owners.entries()) {
      const [start, end] = [stroke.point(segments[id]), stroke.point(segments[id] + 1)];
      start.store(coords, 2 * id);
      end.store(coords, 2 * id + 1);
      const error = stroke.error(segments[id]);
      if (error > GRAIN) bulges[id] = stroke.arc.part(start, end).bulge + error / SAFETY;
    }

    const wanted = new Map<Stroke, Uint8Array>();
    const check = (id: number, otherId: number): boolean => {
      const [stroke, segment] = [owners[id], segments[id]];
      const parts = partsToClear(stroke, segment, owners[otherId], segments[otherId]);
      if (parts > 1) {
        const row = wanted.get(stroke) ?? new Uint8Array(stroke.count);
        row[segment] = Math.max(row[segment], parts);
        wanted.set(stroke, row);
      }
      return false;
    };
    new ArcTree({ coords, stride: 6, bulges }, sequence(owners.length)).ownPairs({
      reach: GRAIN,
      visit: (i, j) => check(i, j) || check(j, i),
    });
    isCrowded = wanted.size > 0 && divideAll(strokes, (stroke, segment) => wanted.get(stroke)?.[segment] || 1);
  }
}
