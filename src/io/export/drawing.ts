import type { LonLat } from '../../earth/position.js';
import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { limitCurvature } from '../../engine/arc/curvature.js';
import { convertDegrees, RADIANS_PER_DEGREE, toDegrees } from '../../engine/math/degrees.js';
import { angleOfChordSquared, Vec3 } from '../../engine/math/vec3.js';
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
 * latitude, known by the number of its first. No arc may cross ±180°, and all are added before any is divided.
 */
export class Drawing {
  /** The number of segments. */
  count = 0;
  private segments: Float64Array;
  strokeCount = 0;
  /** The two ends of each stroke's arc, and its curvature. */
  ends: Float64Array;
  private curvatures: Float64Array;
  /** Set by whoever finds that the rings, as drawn, may not be valid. */
  isDoubtful = false;
  private readonly frame = new ArcFrame();
  private framed = -1;
  private readonly scratch = Vec3.scratch();
  private readonly sides = new Float64Array(5);

  /** A segment whose error is surely under the angle `tolerance`, and is round enough, is not measured closely. */
  constructor(
    room: number,
    private readonly tolerance: number,
  ) {
    this.segments = temporaryDoubles(STRIDE * room);
    this.ends = temporaryDoubles(6 * room);
    this.curvatures = temporaryDoubles(room);
  }

  /** Adds the stroke of an arc whose ends are drawn at `from` and `to`. The longitude of a pole is ignored. */
  addStroke(start: Vec3, end: Vec3, curvature: number, from: LonLat, to: LonLat): number {
    const stroke = this.addSegment(this.strokeCount++, -1);
    if (stroke === this.curvatures.length) {
      this.ends = lengthened(this.ends, 12 * stroke + 48, temporaryDoubles);
      this.curvatures = lengthened(this.curvatures, 2 * stroke + 8, temporaryDoubles);
    }
    start.store(this.ends, 2 * stroke);
    end.store(this.ends, 2 * stroke + 1);
    const chordSquared = start.chordSquaredTo(end);
    this.curvatures[stroke] = limitCurvature(chordSquared, curvature);
    // Most arcs are short, and are never put in a frame.
    const tightness = Math.sqrt(1 + this.curvatures[stroke] ** 2);
    const spread = tightness * tightness * chordSquared;
    const last = spread < 2 ? Math.sqrt(chordSquared / (4 - spread)) : this.frameOf(stroke).last;
    this.setEnd(STRIDE * stroke, 0, from[0], from[1]);
    this.setEnd(STRIDE * stroke + END, last, to[0], to[1]);
    this.settle(stroke, spread < 2 ? angleOfChordSquared(spread) / tightness : this.frame.lengthTo(last));
    return stroke;
  }

  /** Aims a frame at a stroke's arc. */
  aim(frame: ArcFrame, stroke: number): ArcFrame {
    return frame.set(
      frame.start.load(this.ends, 2 * stroke),
      frame.end.load(this.ends, 2 * stroke + 1),
      this.curvatures[stroke],
    );
  }

  /** Makes room for so many segments in all. */
  reserve(count: number): void {
    if (STRIDE * count > this.segments.length)
      this.segments = lengthened(this.segments, STRIDE * (count + (count >> 4)), temporaryDoubles);
  }

  /** The segment after this one in its stroke, or −1. */
  next(segment: number): number {
    return this.segments[STRIDE * segment + NEXT] | 0;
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
    return this.curvatures[this.segments[STRIDE * segment + ARC]];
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
    for (let part = 1, last = segment, before = 0; part <= parts; part++) {
      const share = part === parts ? 1 : planned ? planned.shareOfLength(part / parts) : part / parts;
      const next = part < parts ? this.addSegment(this.framed, this.next(last)) : -1;
      if (next < 0) this.setEnd(STRIDE * last + END, parameter, lon, lat);
      else {
        const stop = frame.parameterAt(from + length * share);
        const point = frame.pointAt(stop, this.scratch);
        const exact = toDegrees(point.longitude);
        const stopLon = Math.abs(exact - middle) > 270 ? -180 * Math.sign(exact) : exact;
        const stopLat = toDegrees(point.latitude);
        this.segments[STRIDE * last + NEXT] = next;
        this.setEnd(STRIDE * last + END, stop, stopLon, stopLat);
        this.setEnd(STRIDE * next, stop, stopLon, stopLat);
      }
      this.settle(last, length * (share - before));
      last = next;
      before = share;
    }
  }

  /** Adds a stroke to the positions of those before it. At a pole, the way to its longitude runs along the map's edge. */
  appendStroke(positions: LonLat[], stroke: number): void {
    const last = positions.length > 0 ? positions[positions.length - 1] : undefined;
    const followsOn =
      last && last[0] === this.segments[STRIDE * stroke + LON] && last[1] === this.segments[STRIDE * stroke + LAT];
    if (!followsOn) appendPosition(positions, this.position(stroke, 0));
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
    const stroke = this.segments[STRIDE * segment + ARC] | 0;
    if (stroke !== this.framed) this.aim(this.frame, stroke);
    this.framed = stroke;
    return this.frame;
  }

  /** The segment's arc must be in the frame. */
  private sideAt(segment: number, share: number): number {
    return this.frame.sideOf(this.point(segment, share, this.scratch));
  }

  /** Makes a segment that ends at a pole a meridian, and measures it. */
  private settle(segment: number, length: number): void {
    const { segments } = this;
    const at = STRIDE * segment;
    if (Math.abs(segments[at + LAT]) === 90) segments[at + LON] = segments[at + END + LON];
    if (Math.abs(segments[at + END + LAT]) === 90) segments[at + END + LON] = segments[at + LON];
    segments[at + LENGTH] = length;
    // A line on the map curves by at most 1.1 times the tangent of the latitude, which is less than this.
    const toPole = (90 - Math.abs(segments[at + LAT])) * RADIANS_PER_DEGREE - length;
    const bound = (length * length * (Math.abs(this.curvature(segment)) + 1.1 / toPole)) / 7;
    const isFine = toPole > 0 && bound < Math.min(this.tolerance / 2, (ROUNDNESS * length) / 16);
    segments[at + ERROR] = isFine ? bound : this.measure(segment);
  }

  private measure(segment: number): number {
    const { sides } = this;
    this.frameOf(segment);
    for (let k = 0; k <= 4; k++) sides[k] = this.sideAt(segment, k / 4);
    // Each sample is scaled to the top of the parabola through it. That bounds an S-shaped error too.
    const early = sides[1] - 0.75 * sides[0] - 0.25 * sides[4];
    const late = sides[3] - 0.25 * sides[0] - 0.75 * sides[4];
    return Math.max(Math.abs(sides[2] - (sides[0] + sides[4]) / 2), Math.abs(early) / 0.75, Math.abs(late) / 0.75);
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
