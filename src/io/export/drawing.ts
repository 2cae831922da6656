import type { LonLat } from '../../earth/position.js';
import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { limitCurvature } from '../../engine/arc/curvature.js';
import { convertDegrees, RADIANS_PER_DEGREE, toDegrees } from '../../engine/math/degrees.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { lengthened, temporaryDoubles } from '../../util/arrays.js';
import type { Spacing } from './spacing.js';

/** An angle that is lost in rounding degrees to twelve places. */
export const GRAIN = 2e-14;
/** No segment strays by more than this share of its length. */
export const ROUNDNESS = 1 / 32;

/** The fields of a segment: its two ends, each as a parameter on the arc, a longitude and a latitude; and then the rest. */
const PARAMETER = 0;
const LON = 1;
const LAT = 2;
const END = 3;
const ERROR = 6;
const LENGTH = 7;
const ARC = 8;
const NEXT = 9;
const STRIDE = 10;

export const isPole = (position: LonLat): boolean => Math.abs(position[1]) === 90;

/**
 * Arcs as a flat map draws them, in flat storage. Each arc is a _stroke_: a list of segments that are straight in longitude and
 * latitude, known by the number of its first. No arc may cross ±180°.
 */
export class Drawing {
  /** The number of segments. */
  count = 0;
  private segments: Float64Array;
  /** The two ends and the curvature of each arc. */
  private readonly arcs: number[] = [];
  private readonly frame = new ArcFrame();
  private framed = -1;
  private readonly scratch = Vec3.scratch();

  /** A segment whose error is surely under the angle `tolerance`, and is round enough, is not measured closely. */
  constructor(
    room: number,
    private readonly tolerance: number,
  ) {
    this.segments = temporaryDoubles(STRIDE * room);
  }

  /** Adds the stroke of an arc whose ends are drawn at `from` and `to`. The longitude of a pole is ignored. */
  addStroke(start: Vec3, end: Vec3, curvature: number, from: LonLat, to: LonLat): number {
    this.framed = this.arcs.length;
    this.arcs.push(
      start.x,
      start.y,
      start.z,
      end.x,
      end.y,
      end.z,
      limitCurvature(start.chordSquaredTo(end), curvature),
    );
    const { last } = this.frame.set(start, end, this.arcs[this.framed + 6]);
    const stroke = this.addSegment(this.framed, -1);
    this.setEnd(STRIDE * stroke, 0, from[0], from[1]);
    this.setEnd(STRIDE * stroke + END, last, to[0], to[1]);
    this.settle(stroke);
    return stroke;
  }

  /** Makes room for so many segments in all. */
  reserve(count: number): void {
    if (STRIDE * count > this.segments.length)
      this.segments = lengthened(this.segments, STRIDE * (count + (count >> 4)), temporaryDoubles);
  }

  /** The segment after this one in its stroke, or −1. */
  next(segment: number): number {
    return this.segments[STRIDE * segment + NEXT];
  }

  /** Where the segment starts (0) or ends (1). */
  position(segment: number, end: 0 | 1): LonLat {
    const at = STRIDE * segment + END * end;
    return [this.segments[at + LON], this.segments[at + LAT]];
  }

  /** Writes the longitude and latitude of each end. */
  writeEnds(segment: number, out: Float64Array, to: number): void {
    for (let k = 0; k < 4; k++) out[to + k] = this.segments[STRIDE * segment + (k >> 1) * END + LON + (k & 1)];
  }

  /** Writes the point that the map shows at a share of the way along the segment. */
  point(segment: number, share: number, out: Vec3): Vec3 {
    const { segments } = this;
    const at = STRIDE * segment;
    out.x = (1 - share) * segments[at + LON] + share * segments[at + END + LON];
    out.y = (1 - share) * segments[at + LAT] + share * segments[at + END + LAT];
    return convertDegrees(out);
  }

  /** Writes the point of a stroke's arc at a share of its length. */
  pointOnArc(stroke: number, share: number, out: Vec3): Vec3 {
    const frame = this.frameOf(stroke);
    return frame.pointAt(frame.parameterAt(share * frame.lengthTo(frame.last)), out);
  }

  /** At least the greatest angle between the segment and the arc. */
  error(segment: number): number {
    return this.segments[STRIDE * segment + ERROR];
  }

  /** The length of the segment's stretch of the arc. */
  length(segment: number): number {
    return this.segments[STRIDE * segment + LENGTH];
  }

  curvature(segment: number): number {
    return this.arcs[this.segments[STRIDE * segment + ARC] + 6];
  }

  /** The angle from the segment's stretch of the arc to a point, positive on the left. NaN unless the point is abreast. */
  offsetOf(segment: number, point: Vec3): number {
    const frame = this.frameOf(segment);
    const [from, to] = [this.segments[STRIDE * segment + PARAMETER], this.segments[STRIDE * segment + END + PARAMETER]];
    const { foot } = frame.project(point);
    if (!(foot > 0 && foot < frame.last && foot >= from && foot <= to)) return Number.NaN;
    const share = (foot - from) / (to - from);
    return frame.sideOf(point) - (1 - share) * this.sideAt(segment, 0) - share * this.sideAt(segment, 1);
  }

  /** About how many segments a stroke that is not yet divided needs. */
  plan(stroke: number, spacing: Spacing): number {
    return spacing.plan(this.frameOf(stroke), this.length(stroke));
  }

  /** Divides a segment into equal parts, or as just planned. It keeps its number as the first of them. */
  divide(segment: number, parts: number, planned?: Spacing): void {
    const frame = this.frameOf(segment);
    const at = STRIDE * segment;
    const parameter = this.segments[at + END + PARAMETER];
    const lon = this.segments[at + END + LON];
    const lat = this.segments[at + END + LAT];
    const middle = (this.segments[at + LON] + lon) / 2;
    const from = frame.lengthTo(this.segments[at + PARAMETER]);
    const length = this.length(segment);
    let last = segment;
    for (let part = 1; part < parts; part++) {
      const stop = frame.parameterAt(from + length * (planned ? planned.shareOfLength(part / parts) : part / parts));
      const point = frame.pointAt(stop, this.scratch);
      const exact = toDegrees(point.longitude);
      const stopLat = toDegrees(point.latitude);
      const stopLon = Math.abs(exact - middle) > 270 ? -180 * Math.sign(exact) : exact;
      const next = this.addSegment(this.framed, this.next(last));
      this.segments[STRIDE * last + NEXT] = next;
      this.setEnd(STRIDE * last + END, stop, stopLon, stopLat);
      this.setEnd(STRIDE * next, stop, stopLon, stopLat);
      this.settle(last);
      last = next;
    }
    this.setEnd(STRIDE * last + END, parameter, lon, lat);
    this.settle(last);
  }

  /** Adds a stroke to the positions of those before it. At a pole, the way to its longitude runs along the map's edge. */
  appendStroke(positions: LonLat[], stroke: number): void {
    appendPosition(positions, this.position(stroke, 0));
    for (let segment = stroke; segment >= 0; segment = this.next(segment))
      appendPosition(positions, this.position(segment, 1));
  }

  private addSegment(arc: number, next: number): number {
    if (STRIDE * this.count === this.segments.length) this.reserve(2 * this.count + 8);
    this.segments[STRIDE * this.count + ARC] = arc;
    this.segments[STRIDE * this.count + NEXT] = next;
    return this.count++;
  }

  private setEnd(at: number, parameter: number, lon: number, lat: number): void {
    this.segments[at + PARAMETER] = parameter;
    this.segments[at + LON] = lon;
    this.segments[at + LAT] = lat;
  }

  private frameOf(segment: number): ArcFrame {
    const { arcs, frame } = this;
    const i = this.segments[STRIDE * segment + ARC];
    if (i === this.framed) return frame;
    this.framed = i;
    return frame.set(
      frame.start.set(arcs[i], arcs[i + 1], arcs[i + 2]),
      frame.end.set(arcs[i + 3], arcs[i + 4], arcs[i + 5]),
      arcs[i + 6],
    );
  }

  /** The segment's arc must be in the frame. */
  private sideAt(segment: number, share: number): number {
    return this.frame.sideOf(this.point(segment, share, this.scratch));
  }

  /** Makes a segment that ends at a pole a meridian, and measures it. Its arc must be in the frame. */
  private settle(segment: number): void {
    const { segments, frame } = this;
    const at = STRIDE * segment;
    if (Math.abs(segments[at + LAT]) === 90) segments[at + LON] = segments[at + END + LON];
    if (Math.abs(segments[at + END + LAT]) === 90) segments[at + END + LON] = segments[at + LON];
    const length = frame.lengthTo(segments[at + END + PARAMETER]) - frame.lengthTo(segments[at + PARAMETER]);
    segments[at + LENGTH] = length;
    // A line on the map curves by at most 1.1 times the tangent of the latitude, which is less than this.
    const toPole = (90 - Math.abs(segments[at + LAT])) * RADIANS_PER_DEGREE - length;
    const bound = (length * length * (Math.abs(frame.curvature) + 1.1 / toPole)) / 7;
    if (toPole > 0 && bound < Math.min(this.tolerance / 2, (ROUNDNESS * length) / 16)) {
      segments[at + ERROR] = bound;
      return;
    }
    const first = this.sideAt(segment, 0);
    const last = this.sideAt(segment, 1);
    let error = 0;
    // Each sample is scaled to the top of the parabola through it. That bounds an S-shaped error too.
    for (let share = 0.25; share < 1; share += 0.25) {
      const offset = this.sideAt(segment, share) - (1 - share) * first - share * last;
      error = Math.max(error, Math.abs(offset) / (4 * share * (1 - share)));
    }
    segments[at + ERROR] = error;
  }
}

/** Drops a repeat, and keeps every step under 180° of longitude. */
export function appendPosition(positions: LonLat[], position: LonLat): void {
  const last = positions.length > 0 ? positions[positions.length - 1] : undefined;
  if (last && last[1] === position[1]) {
    if (last[0] === position[0]) return;
    const way = Math.sign(position[0] - last[0]);
    for (let lon = last[0]; Math.abs(position[0] - lon) >= 180; ) {
      lon = Math.round(lon) + 120 * way;
      positions.push([lon, last[1]]);
    }
  }
  positions.push(position);
}
