// Segments stray from their arcs, and so could cross where the arcs run close together.

import { orient2d } from 'robust-predicates';
import { bulgeOf } from '../../engine/arc/curvature.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { EdgeSearch, type PairVisitor } from '../../engine/outline/edge-search.js';
import { IntList, temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { MAX_VERTICES } from '../../util/limits.js';
import { NARROWEST_GAP } from './crowded.js';
import { liesAcross } from './planar-graph.js';
import { GRAIN, type Segments } from './segments.js';
import { SAFETY } from './spacing.js';

/** One round divides a segment that is too near a vertex into at most this many parts. */
const MOST_PARTS = 16;
/** Degrees: the last decimal place. A vertex that is nearer to a segment is on its side only by luck. */
const LEAST_ROOM = 1e-12;
/** Arcs are no longer kept apart once that has taken so many more segments. */
const SPARE_SEGMENTS = 100_000;

/** One search for the vertices that lie between a segment and its arc. Segments are known by their places in a list. */
class CrowdSearch implements PairVisitor {
  /** The parts that segments need. */
  readonly wanted = new Map<number, number>();
  /** Whether anything was found that dividing may not mend. */
  isDoubtful = false;
  /** The two ends of each segment: on the sphere, and on the map. */
  private readonly coords: Float64Array;
  private readonly map: Float64Array;
  private readonly point = Vec3.scratch();

  constructor(
    private readonly segments: Segments,
    private readonly list: Int32Array,
  ) {
    this.coords = temporaryDoubles(6 * list.length);
    this.map = temporaryDoubles(4 * list.length);
    const bulges = temporaryDoubles(list.length);
    const places = temporaryInts(list.length);
    for (let id = 0; id < list.length; id++) {
      bulges[id] = this.load(id);
      places[id] = id;
    }
    new EdgeSearch({ coords: this.coords, stride: 6, bulges }, places, NARROWEST_GAP).meetings(this, false);
  }

  visit(first: number, second: number): boolean {
    this.check(first, second);
    this.check(second, first);
    const { map } = this;
    this.isDoubtful ||=
      liesAcross(map, 2 * first, 2 * first + 1, 2 * second, 2 * second + 1) &&
      liesAcross(map, 2 * second, 2 * second + 1, 2 * first, 2 * first + 1);
    return false;
  }

  /** Stores a segment's ends, and returns how far it may be from the great arc between them. */
  private load(id: number): number {
    const { segments, point, map } = this;
    const segment = this.list[id];
    segments.writeEnds(segment, map, 4 * id);
    segments.point(segment, 0, point).store(this.coords, 2 * id);
    segments.point(segment, 1, point).store(this.coords, 2 * id + 1);
    const length = segments.length(segment);
    return bulgeOf(Math.min(length * length, 2), segments.curvature(segment)) + segments.error(segment) / SAFETY;
  }

  /** Whether a segment stays on its own side of the start of another. */
  private check(id: number, otherId: number): void {
    const { coords, map, segments } = this;
    const i = 4 * id;
    const j = 4 * otherId;
    if (map[j] === map[i] && map[j + 1] === map[i + 1]) return;
    if (map[j] === map[i + 2] && map[j + 1] === map[i + 3]) {
      // Two arcs between the same vertices must not both be drawn as one segment.
      if (map[j + 2] === map[i] && map[j + 3] === map[i + 1]) {
        const errors = [id, otherId].map((one) => segments.error(this.list[one]));
        this.want(id, 2, errors[0]);
        this.isDoubtful ||= Math.max(...errors) <= GRAIN;
      }
      return;
    }
    // Only a vertex in the ball that has the chord as a diameter can be between the segment and its arc.
    const { x, y, z } = this.point.load(coords, 2 * otherId);
    const k = 6 * id;
    const power =
      (x - coords[k]) * (x - coords[k + 3]) +
      (y - coords[k + 1]) * (y - coords[k + 4]) +
      (z - coords[k + 2]) * (z - coords[k + 5]);
    if (power > 0 || Math.abs(map[j + 1]) === 90 || Math.abs(2 * map[j] - map[i] - map[i + 2]) > 180) return;
    const error = segments.error(this.list[id]);
    const offset = segments.offsetOf(this.list[id], this.point);
    // `orient2d` is negative on the left.
    const side = orient2d(map[i], map[i + 1], map[i + 2], map[i + 3], map[j], map[j + 1]);
    const room = (-Math.sign(offset) * side) / Math.hypot(map[i + 2] - map[i], map[i + 3] - map[i + 1]);
    if (Math.abs(offset) <= NARROWEST_GAP) this.isDoubtful = true;
    else if (Math.abs(offset) < 2 * error && !(room > LEAST_ROOM)) {
      this.want(id, Math.max(2, Math.min(MOST_PARTS, Math.ceil(Math.sqrt(error / Math.abs(offset))))), error);
    }
  }

  private want(id: number, parts: number, error: number): void {
    const segment = this.list[id];
    if (error > GRAIN && parts > (this.wanted.get(segment) ?? 1)) this.wanted.set(segment, parts);
  }
}

/**
 * Divides the crowded strokes of closed rings until no vertex lies between a segment and its arc. The arcs do not cross, so then
 * neither do the segments, and each ring is still inside the same others. Returns false if that is not sure, as the rings come
 * within micrometres of each other.
 */
export function keepApart(segments: Segments, crowded: ReadonlySet<number>): boolean {
  const firsts = [...crowded].sort((a, b) => a - b).map((stroke) => segments.firstOf(stroke));
  const { evenSegments } = segments.drawing;
  for (const most = Math.min(2 * segments.count + evenSegments + SPARE_SEGMENTS, MAX_VERTICES - evenSegments); ; ) {
    const list = new IntList(firsts.length);
    for (const first of firsts)
      for (let segment = first; segment >= 0; segment = segments.next(segment)) list.push(segment);
    const { wanted, isDoubtful } = new CrowdSearch(segments, list.finish());
    if (wanted.size === 0) return !isDoubtful;
    if ([...wanted.values()].reduce((total, parts) => total + parts - 1, segments.count) > most) return false;
    for (const [segment, parts] of wanted) segments.divide(segment, parts);
  }
}
