import type { LonLat } from '../../earth/position.js';
import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { bulgeOf, limitCurvature } from '../../engine/arc/curvature.js';
import { RADIANS_PER_DEGREE, toDegrees } from '../../engine/math/degrees.js';
import { angleOfChordSquared, chordSquaredAt, Vec3 } from '../../engine/math/vec3.js';
import type { Chains } from '../../engine/outline/chains.js';
import { lengthened, temporaryDoubles } from '../../util/arrays.js';
import { curvatureOnMap, SAFETY, SEGMENTS_IN_A_RADIAN } from './spacing.js';

/** The fields of a vertex, and of the stroke that starts there. It ends at the next vertex. */
const LON = 0;
const LAT = 1;
const CURVATURE = 2;
const LENGTH = 3;
const ERROR = 4;
const PARTS = 5;
const STRIDE = 6;
const END = STRIDE;

/** A stroke is cut into equal parts if it is shorter than this share of its distance from a pole, and longer than a speck. */
const LONGEST_EVEN = 0.1;
const SHORTEST_EVEN = 1e-11;
/** A line that is straight on the map curves by at most this many times the tangent of the latitude. */
const MOST_MAP_CURVATURE = 1.1;
/** An arc that curves this many times as much as such a line gains nothing from a closer look at that. */
const FAR_TIGHTER = 100;

// No user code runs while these are in use.
const frame = new ArcFrame();
const [point, heading] = [Vec3.scratch(), Vec3.scratch()];

export const isPole = (position: LonLat): boolean => Math.abs(position[1]) === 90;

/**
 * Arcs as a flat map draws them, in flat storage. Each arc is a _stroke_: segments that are straight in longitude and latitude.
 * It has the number of its first vertex. Most strokes are cut into equal parts, which need no storing. The others go through `Segments`. No arc may cross ±180°.
 */
export class Drawing {
  /** The number of vertices, and that of the segments in the strokes of equal parts. */
  size = 0;
  evenSegments = 0;
  /** The vertices on the sphere. */
  coords: Float64Array;
  /** For each stroke, how far its segments may be from the great arc between its ends. */
  bulges: Float64Array;
  /** Whether a stroke ends where the antimeridian meets the equator. */
  meetsEquatorOnSeam = false;
  /** The strokes that equal parts would not suit. */
  readonly uneven: number[] = [];
  /** Set by whoever finds that the rings, as drawn, may not be valid. */
  isDoubtful = false;
  private fields: Float64Array;
  /** The positions of the strokes that went through `Segments`. */
  private details: Map<number, readonly LonLat[]> | undefined = undefined;

  /** `tolerance` is the angle by which a segment may stray from its arc. */
  constructor(
    room: number,
    readonly tolerance: number,
  ) {
    // Cutting at the antimeridian adds a few.
    const roomy = room + (room >> 5) + 8;
    this.fields = temporaryDoubles(STRIDE * roomy);
    this.coords = temporaryDoubles(3 * roomy);
    this.bulges = temporaryDoubles(roomy);
  }

  /** Adds the stroke of an arc whose ends are drawn at `from` and `to`, and returns its number. The longitude of a pole is ignored. */
  addStroke(first: Vec3, last: Vec3, curvature: number, from: LonLat, to: LonLat): number {
    const stroke = this.addVertices(2);
    first.store(this.coords, stroke);
    last.store(this.coords, stroke + 1);
    const { fields } = this;
    const at = STRIDE * stroke;
    fields[at + LON] = isPole(from) ? to[0] : from[0];
    fields[at + LAT] = from[1];
    fields[at + END + LON] = isPole(to) ? fields[at + LON] : to[0];
    fields[at + END + LAT] = to[1];
    this.meetsEquatorOnSeam ||= Math.abs(to[0]) === 180 && to[1] === 0;
    this.plan(stroke, limitCurvature(first.chordSquaredTo(last), curvature));
    return stroke;
  }

  /** Adds the strokes of the edges `from…to`, which keep clear of ±180° and the poles, and puts their numbers on a list. */
  addEdges({ coords, curvatures }: Chains, from: number, to: number, strokes: number[]): number[] {
    const first = this.addVertices(to - from + 1);
    this.coords.set(coords.subarray(3 * from, 3 * to + 3), 3 * first);
    this.place(first);
    for (let edge = from, stroke = first; edge < to; edge++, stroke++) {
      this.place(stroke + 1);
      this.plan(stroke, curvatures ? curvatures[edge] : 0);
      strokes.push(stroke);
    }
    return strokes;
  }

  /** Takes back the strokes that `draw` adds if it returns nothing. */
  attempt<T>(draw: () => T | undefined): T | undefined {
    const { size, evenSegments, uneven } = this;
    const { length } = uneven;
    const result = draw();
    if (result === undefined) [this.size, this.evenSegments, uneven.length] = [size, evenSegments, length];
    return result;
  }

  /** Aims a frame at a stroke's arc. */
  aim(at: ArcFrame, stroke: number): ArcFrame {
    return at.set(at.start.load(this.coords, stroke), at.end.load(this.coords, stroke + 1), this.curvature(stroke));
  }

  /** Where the stroke starts (0) or ends (1). */
  position(stroke: number, which: 0 | 1): LonLat {
    const at = STRIDE * (stroke + which);
    return [this.fields[at + LON], this.fields[at + LAT]];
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
    this.bulges[stroke] += (error - this.error(stroke)) / SAFETY;
    this.fields[STRIDE * stroke + ERROR] = error;
  }

  /** Adds a stroke to the positions of those before it. At a pole, the way to its longitude runs along the map's edge. */
  appendStroke(positions: LonLat[], stroke: number): void {
    const detail = this.details?.get(stroke);
    if (detail) for (const position of detail) appendPosition(positions, position);
    else {
      appendPosition(positions, this.position(stroke, 0));
      this.appendParts(positions, stroke);
    }
  }

  /** As `appendStroke`, for several. */
  positionsAlong(strokes: readonly number[]): LonLat[] {
    const positions: LonLat[] = [];
    for (let k = 0; k < strokes.length; ) {
      const count = this.countFollowing(strokes, k);
      this.appendStroke(positions, strokes[k]);
      this.appendFollowing(positions, strokes[k], count);
      k += count + 1;
    }
    return positions;
  }

  /** Says that a stroke is no longer drawn in equal parts, but through these positions. */
  setDetail(stroke: number, positions: readonly LonLat[]): void {
    this.details ??= new Map();
    this.details.set(stroke, positions);
    this.fields[STRIDE * stroke + PARTS] = 0;
  }

  /** How many strokes of equal parts come after the one at `k`, each starting at the vertex where the last ends. */
  private countFollowing(strokes: readonly number[], k: number): number {
    const first = strokes[k];
    let count = 1;
    while (k + count < strokes.length && strokes[k + count] === first + count && this.parts(first + count) > 0) count++;
    return count - 1;
  }

  private appendFollowing(positions: LonLat[], first: number, count: number): void {
    for (let k = 1; k <= count; k++) this.appendParts(positions, first + k);
  }

  /** Adds the end of each of a stroke's equal parts. */
  private appendParts(positions: LonLat[], stroke: number): void {
    const { fields } = this;
    const at = STRIDE * stroke;
    const parts = fields[at + PARTS];
    if (parts > 1) {
      const middle = (fields[at + LON] + fields[at + END + LON]) / 2;
      const { tightness } = this.aim(frame, stroke);
      const turn = (tightness * fields[at + LENGTH]) / parts / 2;
      for (let part = 1; part < parts; part++) {
        const { x, y, z } = frame.pointAt(Math.tan(part * turn) / tightness, point);
        positions.push([
          onSideOf(middle, toDegrees(Math.atan2(y, x))),
          toDegrees(Math.atan2(z, Math.sqrt(x * x + y * y))),
        ]);
      }
    }
    positions.push([fields[at + END + LON], fields[at + END + LAT]]);
  }

  /** Returns the number of the first. */
  private addVertices(count: number): number {
    if (this.size + count > this.bulges.length) {
      const room = Math.ceil(1.25 * (this.size + count));
      this.coords = lengthened(this.coords, 3 * room, temporaryDoubles);
      this.fields = lengthened(this.fields, STRIDE * room, temporaryDoubles);
      this.bulges = lengthened(this.bulges, room, temporaryDoubles);
    }
    this.size += count;
    return this.size - count;
  }

  /** Puts a vertex on the map. */
  private place(vertex: number): void {
    const { coords, fields } = this;
    const x = coords[3 * vertex];
    const y = coords[3 * vertex + 1];
    fields[STRIDE * vertex + LON] = toDegrees(Math.atan2(y, x));
    fields[STRIDE * vertex + LAT] = toDegrees(Math.atan2(coords[3 * vertex + 2], Math.sqrt(x * x + y * y)));
  }

  /** Sets a stroke's curvature, length and bulge, and if it can be cut evenly, its parts and their error. */
  private plan(stroke: number, signedCurvature: number): void {
    const { fields, coords } = this;
    const at = STRIDE * stroke;
    const curvature = Math.abs(signedCurvature);
    const tightness = Math.sqrt(1 + curvature * curvature);
    const chordSquared = chordSquaredAt(coords, stroke, stroke + 1);
    const spread = tightness * tightness * chordSquared;
    const length =
      spread < 2.2
        ? angleOfChordSquared(spread) / tightness
        : Vec3.at(coords, stroke).angleTo(Vec3.at(coords, stroke + 1));
    const toPole =
      (90 - Math.max(Math.abs(fields[at + LAT]), Math.abs(fields[at + END + LAT]))) * RADIANS_PER_DEGREE - length;
    fields[at + CURVATURE] = signedCurvature;
    fields[at + LENGTH] = length;
    // A segment strays by an eighth of the square of its length, times its bend: how far its curvature is from the arc's.
    const reach = (length * length) / 8;
    const allowed = SAFETY * this.tolerance;
    let bend =
      length < LONGEST_EVEN * toPole && length > SHORTEST_EVEN ? curvature + MOST_MAP_CURVATURE / toPole : Infinity;
    // How far the bend can rise above that at the worse end. It follows from the second derivative of `curvatureOnMap`.
    const turn = length * (curvature + 1 / toPole);
    const change = (2 * turn * turn) / toPole;
    if (bend < Infinity && reach * bend > allowed / 4 && curvature * toPole < FAR_TIGHTER)
      bend = Math.min(bend, this.bendAtEnds(stroke) + change);
    const needed = Math.max(Math.sqrt((reach * bend) / allowed), SEGMENTS_IN_A_RADIAN * length * bend, 1);
    // Where the room for change is much of the bend, as along a parallel, measuring takes fewer parts.
    const isEven = needed <= 1 || (needed < Infinity && bend > 10 * change);
    const parts = isEven ? Math.ceil(needed) : 0;
    const error = isEven ? (reach * bend) / parts / parts : 0;
    fields[at + PARTS] = parts;
    fields[at + ERROR] = error;
    this.bulges[stroke] = bulgeOf(Math.min(chordSquared, 2.1), curvature) + error / SAFETY;
    if (isEven) this.evenSegments += parts;
    else this.uneven.push(stroke);
  }

  private bendAtEnds(stroke: number): number {
    const { curvature, last } = this.aim(frame, stroke);
    const atStart = curvature - curvatureOnMap(frame.start, frame.heading);
    const atEnd = curvature - curvatureOnMap(frame.end, frame.headingAt(last, heading));
    return Math.max(Math.abs(atStart), Math.abs(atEnd));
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
