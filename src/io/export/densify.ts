// Decides how finely strokes are divided.
import { orient2d } from 'robust-predicates';
import type { LonLat } from '../../earth/position.js';
import { bulgeOf } from '../../engine/arc/curvature.js';
import { chordOf, Vec3 } from '../../engine/math/vec3.js';
import { EdgeSearch, type PairVisitor } from '../../engine/outline/edge-search.js';
import { IntList, temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_VERTICES } from '../../util/limits.js';
import { type Drawing, GRAIN, isPole, ROUNDNESS } from './drawing.js';
import { Spacing } from './spacing.js';

/** Room for what a segment's measured error may miss. */
const SAFETY = 0.95;
/** Vertices are spaced for this share of the tolerance, so that few segments need dividing again. */
const PLANNED_SHARE = 0.91;
/** One round divides a segment that is too near a vertex into at most this many parts. */
const MOST_PARTS = 16;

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

const isSame = (a: LonLat, b: LonLat): boolean => a[0] === b[0] && a[1] === b[1];

/** One search for the vertices that lie between a segment and its arc. Segments are known by their places in a list. */
class CrowdSearch implements PairVisitor {
  /** The parts that segments need. */
  readonly wanted = new Map<number, number>();
  private readonly coords: Float64Array;
  private readonly point = Vec3.scratch();

  constructor(
    private readonly drawing: Drawing,
    private readonly segments: Int32Array,
  ) {
    const { point } = this;
    this.coords = temporaryDoubles(6 * segments.length);
    const bulges = temporaryDoubles(segments.length);
    const places = temporaryInts(segments.length);
    for (let id = 0; id < segments.length; id++) {
      const segment = segments[id];
      drawing.point(segment, 0, point).store(this.coords, 2 * id);
      drawing.point(segment, 1, point).store(this.coords, 2 * id + 1);
      const error = drawing.error(segment);
      if (error > GRAIN)
        bulges[id] = bulgeOf(chordOf(drawing.length(segment)) ** 2, drawing.curvature(segment)) + error / SAFETY;
      places[id] = id;
    }
    new EdgeSearch({ coords: this.coords, stride: 6, bulges }, places, GRAIN).pairs(this);
  }

  visit(first: number, second: number): boolean {
    this.check(first, second);
    this.check(second, first);
    return false;
  }

  /** Whether a segment stays on its own side of the start of another. */
  private check(id: number, otherId: number): void {
    const { coords, drawing } = this;
    const { x, y, z } = this.point.load(coords, 2 * otherId);
    const i = 6 * id;
    // Only a vertex in the ball that has the chord as a diameter can be between the segment and its arc.
    const power =
      (x - coords[i]) * (x - coords[i + 3]) +
      (y - coords[i + 1]) * (y - coords[i + 4]) +
      (z - coords[i + 2]) * (z - coords[i + 5]);
    if (power > 0 || (power === 0 && coords[6 * otherId + 3] !== coords[i])) return;
    const segment = this.segments[id];
    const parts = partsToClear(drawing, segment, this.segments[otherId], this.point);
    if (parts > (this.wanted.get(segment) ?? 1)) this.wanted.set(segment, parts);
  }
}

/** The parts that a segment needs, to stay on its own side of `point`, which is the start of another. */
function partsToClear(drawing: Drawing, segment: number, other: number, point: Vec3): number {
  const error = drawing.error(segment);
  if (error <= GRAIN || drawing.length(segment) <= 8 * GRAIN) return 1;
  const [start, end, vertex] = [drawing.position(segment, 0), drawing.position(segment, 1), drawing.position(other, 0)];
  // Two arcs between the same vertices must not both be drawn as one segment.
  if (isSame(vertex, end)) return isSame(drawing.position(other, 1), start) ? 2 : 1;
  if (isSame(vertex, start) || isPole(vertex) || Math.abs(2 * vertex[0] - start[0] - end[0]) > 180) return 1;
  const offset = drawing.offsetOf(segment, point);
  // `orient2d` is negative on the left.
  if (!(Math.abs(offset) < 2 * error) || offset * orient2d(...start, ...end, ...vertex) < 0) return 1;
  return Math.max(2, Math.min(MOST_PARTS, Math.ceil(Math.sqrt(error / Math.abs(offset)))));
}

/** The segments of some strokes, in order. */
function segmentsOf(drawing: Drawing, strokes: readonly number[]): Int32Array {
  const segments = new IntList(drawing.count);
  for (const stroke of strokes)
    for (let segment = stroke; segment >= 0; segment = drawing.next(segment)) segments.push(segment);
  return segments.finish();
}

/**
 * Divides the strokes of closed rings until no vertex lies between a segment and its arc. The arcs do not cross, so then
 * neither do the segments, and each ring is still inside the same others.
 */
export function keepApart(drawing: Drawing, strokes: readonly number[]): void {
  for (let isCrowded = strokes.length > 0; isCrowded; ) {
    const { wanted } = new CrowdSearch(drawing, segmentsOf(drawing, strokes));
    isCrowded = wanted.size > 0 && divideAll(drawing, (segment) => wanted.get(segment) ?? 1);
  }
}
