import type { LonLat } from '../../earth/position.js';
import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { limitCurvature } from '../../engine/arc/curvature.js';
import { RADIANS_PER_DEGREE, toDegrees } from '../../engine/math/degrees.js';
import { angleOfChordSquared, Vec3 } from '../../engine/math/vec3.js';
import type { Chains } from '../../engine/outline/chains.js';
import { lengthened, temporaryDoubles } from '../../util/arrays.js';
import { curvatureOnMap, SAFETY, SEGMENTS_IN_A_RADIAN } from './spacing.js';

/** The fields of a stroke. Its start and its end are each a longitude and then a latitude. */
const START = 0;
const END = 2;
const CURVATURE = 4;
const LENGTH = 5;
const ERROR = 6;
const PARTS = 7;
const STRIDE = 8;

/** A stroke is cut into equal parts if it is shorter than this share of its distance from a pole, and longer than a speck. */
const LONGEST_EVEN = 0.1;
const SHORTEST_EVEN = 1e-11;
/** A line that is straight on the map curves by at most this many times the tangent of the latitude. */
const MOST_MAP_CURVATURE = 1.1;

// No user code runs while these are in use.
const frame = new ArcFrame();
const [start, end, heading] = [Vec3.scratch(), Vec3.scratch(), Vec3.scratch()];

export const isPole = (position: LonLat): boolean => Math.abs(position[1]) === 90;

/**
 * Arcs as a flat map draws them, in flat storage. Each arc is a _stroke_: segments that are straight in longitude and latitude.
 * Most strokes are cut into equal parts, which need no storing. The others go through `Segments`. No arc may cross ±180°.
 */
export class Drawing {
  /** The number of strokes, and that of the segments in those of equal parts. */
  count = 0;
  evenSegments = 0;
  /** The two ends of each stroke's arc. */
  ends: Float64Array;
  /** The strokes that equal parts would not suit. */
  readonly uneven: number[] = [];
  /** The positions of the strokes that went through `Segments`. */
  details: Map<number, readonly LonLat[]> | undefined = undefined;
  /** Set by whoever finds that the rings, as drawn, may not be valid. */
  isDoubtful = false;
  private fields: Float64Array;

  /** `tolerance` is the angle by which a segment may stray from its arc. */
  constructor(
    room: number,
    readonly tolerance: number,
  ) {
    // Cutting at the antimeridian adds a few.
    const roomy = room + (room >> 6);
    this.fields = temporaryDoubles(STRIDE * roomy);
    this.ends = temporaryDoubles(6 * roomy);
  }

  /** Adds the stroke of an arc whose ends are drawn at `from` and `to`, and returns its number. The longitude of a pole is ignored. */
  addStroke(first: Vec3, last: Vec3, curvature: number, from: LonLat, to: LonLat): number {
    this.reserve(1);
    first.store(this.ends, 2 * this.count);
    last.store(this.ends, 2 * this.count + 1);
    const { fields } = this;
    const at = STRIDE * this.count;
    fields[at + START] = isPole(from) ? to[0] : from[0];
    fields[at + START + 1] = from[1];
    fields[at + END] = isPole(to) ? fields[at + START] : to[0];
    fields[at + END + 1] = to[1];
    fields[at + CURVATURE] = limitCurvature(first.chordSquaredTo(last), curvature);
    this.plan(this.count);
    return this.count++;
  }

  /** Adds the strokes of a chain that keeps clear of ±180° and the poles, and returns their numbers. */
  addChain({ coords, starts, curvatures }: Chains, chain: number): number[] {
    this.reserve(starts[chain + 1] - starts[chain] - 1);
    const { fields, ends } = this;
    const strokes: number[] = [];
    const first = this.count;
    this.count += starts[chain + 1] - starts[chain] - 1;
    for (let vertex = starts[chain], last = starts[chain + 1] - 1, stroke = first; vertex <= last; vertex++, stroke++) {
      const x = coords[3 * vertex];
      const y = coords[3 * vertex + 1];
      const z = coords[3 * vertex + 2];
      const lon = toDegrees(Math.atan2(y, x));
      const lat = toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y)));
      if (stroke > first) {
        fields[STRIDE * (stroke - 1) + END] = lon;
        fields[STRIDE * (stroke - 1) + END + 1] = lat;
        this.plan(stroke - 1);
      }
      if (vertex === last) break;
      for (let k = 0; k < 6; k++) ends[6 * stroke + k] = coords[3 * vertex + k];
      fields[STRIDE * stroke + START] = lon;
      fields[STRIDE * stroke + START + 1] = lat;
      fields[STRIDE * stroke + CURVATURE] = curvatures ? curvatures[vertex] : 0;
      strokes.push(stroke);
    }
    return strokes;
  }

  /** Aims a frame at a stroke's arc. */
  aim(at: ArcFrame, stroke: number): ArcFrame {
    return at.set(at.start.load(this.ends, 2 * stroke), at.end.load(this.ends, 2 * stroke + 1), this.curvature(stroke));
  }

  /** Where the stroke starts (0) or ends (1). */
  position(stroke: number, which: 0 | 1): LonLat {
    const at = STRIDE * stroke + END * which;
    return [this.fields[at], this.fields[at + 1]];
  }

  meetsSeam(strokes: readonly number[]): boolean {
    return strokes.some((stroke) => Math.abs(this.fields[STRIDE * stroke + END]) === 180);
  }

  /** Writes the point of a stroke's arc at a share of its length. */
  pointOnArc(stroke: number, share: number, out: Vec3): Vec3 {
    return this.aim(frame, stroke).pointAt(frame.parameterAt(share * this.length(stroke)), out);
  }

  curvature(stroke: number): number {
    return this.fields[STRIDE * stroke + CURVATURE];
  }

  length(stroke: number): number {
    return this.fields[STRIDE * stroke + LENGTH];
  }

  /** The number of its equal parts, or 0 if it is uneven. */
  parts(stroke: number): number {
    return this.fields[STRIDE * stroke + PARTS];
  }

  /** At least the greatest angle between the stroke and its arc. An uneven stroke must have been told it. */
  error(stroke: number): number {
    return this.fields[STRIDE * stroke + ERROR];
  }

  setError(stroke: number, error: number): void {
    this.fields[STRIDE * stroke + ERROR] = error;
  }

  /** Adds a stroke to the positions of those before it. At a pole, the way to its longitude runs along the map's edge. */
  appendStroke(positions: LonLat[], stroke: number): void {
    const detail = this.details?.get(stroke);
    if (detail) {
      for (const position of detail) appendPosition(positions, position);
      return;
    }
    const { fields } = this;
    const at = STRIDE * stroke;
    const last = positions.length > 0 ? positions[positions.length - 1] : undefined;
    if (!last || last[0] !== fields[at + START] || last[1] !== fields[at + START + 1])
      appendPosition(positions, this.position(stroke, 0));
    if (fields[at + PARTS] > 1) this.appendBetween(positions, stroke);
    positions.push([fields[at + END], fields[at + END + 1]]);
  }

  private appendBetween(positions: LonLat[], stroke: number): void {
    const parts = this.parts(stroke);
    const middle = (this.fields[STRIDE * stroke + START] + this.fields[STRIDE * stroke + END]) / 2;
    const { tightness } = this.aim(frame, stroke);
    const turn = (tightness * this.length(stroke)) / parts / 2;
    for (let part = 1; part < parts; part++) {
      const { x, y, z } = frame.pointAt(Math.tan(part * turn) / tightness, start);
      positions.push([
        onSideOf(middle, toDegrees(Math.atan2(y, x))),
        toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y))),
      ]);
    }
  }

  private reserve(more: number): void {
    if (6 * (this.count + more) <= this.ends.length) return;
    const room = Math.ceil(1.25 * (this.count + more)) + 8;
    this.ends = lengthened(this.ends, 6 * room, temporaryDoubles);
    this.fields = lengthened(this.fields, STRIDE * room, temporaryDoubles);
  }

  /** Sets a stroke's length, and if it can be cut evenly, its parts and their error. */
  private plan(stroke: number): void {
    const { fields } = this;
    const at = STRIDE * stroke;
    const curvature = Math.abs(fields[at + CURVATURE]);
    const tightness = Math.sqrt(1 + curvature * curvature);
    const spread =
      tightness * tightness * start.load(this.ends, 2 * stroke).chordSquaredTo(end.load(this.ends, 2 * stroke + 1));
    const length = spread < 2.2 ? angleOfChordSquared(spread) / tightness : start.angleTo(end);
    const toPole =
      (90 - Math.max(Math.abs(fields[at + START + 1]), Math.abs(fields[at + END + 1]))) * RADIANS_PER_DEGREE - length;
    fields[at + LENGTH] = length;
    // A segment strays by an eighth of the square of its length, times its bend: how far its curvature is from the arc's.
    const reach = (length * length) / 8;
    const allowed = SAFETY * this.tolerance;
    let bend =
      length < LONGEST_EVEN * toPole && length > SHORTEST_EVEN ? curvature + MOST_MAP_CURVATURE / toPole : Infinity;
    if (bend < Infinity && reach * bend > allowed / 4) bend = Math.min(bend, this.greatestBend(stroke, toPole));
    const parts = Math.ceil(Math.max(Math.sqrt((reach * bend) / allowed), SEGMENTS_IN_A_RADIAN * length * bend, 1));
    // Where the room for change is much of the bend, as along a parallel, measuring takes fewer parts.
    if (!(parts === 1 || (parts < Infinity && bend > 10 * this.bendChange(stroke, toPole)))) {
      this.uneven.push(stroke);
      return;
    }
    fields[at + PARTS] = parts;
    fields[at + ERROR] = (reach * bend) / (parts * parts);
    this.evenSegments += parts;
  }

  private greatestBend(stroke: number, toPole: number): number {
    const { curvature, last } = this.aim(frame, stroke);
    const atStart = curvature - curvatureOnMap(frame.start, frame.heading);
    const atEnd = curvature - curvatureOnMap(frame.end, frame.headingAt(last, heading));
    return Math.max(Math.abs(atStart), Math.abs(atEnd)) + this.bendChange(stroke, toPole);
  }

  /** How far the bend can rise above that at the worse end. It follows from the second derivative of `curvatureOnMap`. */
  private bendChange(stroke: number, toPole: number): number {
    return (2 * (this.length(stroke) * (Math.abs(this.curvature(stroke)) + 1 / toPole)) ** 2) / toPole;
  }
}

/** A longitude that rounding has put across the map from the `middle` of its stroke goes back to that edge. */
export const onSideOf = (middle: number, lon: number): number =>
  Math.abs(lon - middle) > 270 ? -180 * Math.sign(lon) : lon;

/** Degrees. Any longer, and a reader may take the other way round, once the ends are rounded. */
export const LONGEST_STEP = 179;

/** Drops a repeat, and keeps every step under the longest. */
export function appendPosition(positions: LonLat[], position: LonLat): void {
  const last = positions.length > 0 ? positions[positions.length - 1] : undefined;
  if (last) {
    if (last[0] === position[0] && last[1] === position[1]) return;
    const slope = (position[1] - last[1]) / (position[0] - last[0]);
    for (let lon = last[0]; Math.abs(position[0] - lon) >= LONGEST_STEP; ) {
      lon = Math.round(lon) + 120 * Math.sign(position[0] - last[0]);
      positions.push([lon, last[1] + slope * (lon - last[0])]);
    }
  }
  positions.push(position);
}
