import type { LonLat } from '../../earth/position.js';
import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { convertDegrees, toDegrees } from '../../engine/math/degrees.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { lengthened, temporaryDoubles } from '../../util/arrays.js';
import { type Drawing, onSideOf } from './drawing.js';
import type { Spacing } from './spacing.js';

/** An angle that is lost in rounding degrees to twelve places. */
export const GRAIN = 2e-14;

/** The fields of a segment: its two ends, each as a parameter on the arc, a longitude and a latitude; and then the rest. */
const PARAMETER = 0;
const LON = 1;
const LAT = 2;
const END = 3;
const ERROR = 6;
const LENGTH = 7;
const STROKE = 8;
const NEXT = 9;
const STRIDE = 10;

/** The segments of those strokes of a drawing that need a close look, in flat storage. Those of a stroke are a linked list. */
export class Segments {
  count = 0;
  /** The first segment of each stroke that was added. */
  private readonly firsts = new Map<number, number>();
  private segments = temporaryDoubles(0);
  private readonly frame = new ArcFrame();
  private framed = -1;
  private readonly scratch = Vec3.scratch();
  private readonly sides = new Float64Array(5);

  constructor(readonly drawing: Drawing) {}

  /** The first segment of a stroke. A new stroke starts as its equal parts, or as one segment. */
  firstOf(stroke: number): number {
    const known = this.firsts.get(stroke);
    if (known !== undefined) return known;
    const { drawing } = this;
    const segment = this.addSegment(stroke, -1);
    this.firsts.set(stroke, segment);
    this.setEnd(STRIDE * segment, 0, ...drawing.position(stroke, 0));
    this.setEnd(STRIDE * segment + END, this.frameOf(segment).last, ...drawing.position(stroke, 1));
    this.settle(segment, drawing.length(stroke));
    if (drawing.parts(stroke) > 1) this.divide(segment, drawing.parts(stroke));
    return segment;
  }

  /** Hands the positions of its strokes to the drawing. */
  finish(): void {
    for (const [stroke, first] of this.firsts) {
      const positions = [this.position(first, 0)];
      for (let segment = first; segment >= 0; segment = this.next(segment)) positions.push(this.position(segment, 1));
      this.drawing.setDetail(stroke, positions);
    }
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
  private position(segment: number, end: 0 | 1): LonLat {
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

  /** At least the greatest angle between the segment and the arc. */
  error(segment: number): number {
    return this.segments[STRIDE * segment + ERROR];
  }

  /** The length of the segment's stretch of the arc. */
  length(segment: number): number {
    return this.segments[STRIDE * segment + LENGTH];
  }

  curvature(segment: number): number {
    return this.drawing.curvature(this.segments[STRIDE * segment + STROKE] | 0);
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

  /** About how many parts a segment needs that is the whole of its stroke. */
  plan(segment: number, spacing: Spacing): number {
    return spacing.plan(this.frameOf(segment), this.length(segment));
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
        const stopLon = onSideOf(middle, toDegrees(point.longitude));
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

  private addSegment(stroke: number, next: number): number {
    if (STRIDE * this.count === this.segments.length) this.reserve(2 * this.count + 8);
    this.segments[STRIDE * this.count + STROKE] = stroke;
    this.segments[STRIDE * this.count + NEXT] = next;
    return this.count++;
  }

  private setEnd(at: number, parameter: number, lon: number, lat: number): void {
    this.segments[at + PARAMETER] = parameter;
    this.segments[at + LON] = lon;
    this.segments[at + LAT] = lat;
  }

  private frameOf(segment: number): ArcFrame {
    const stroke = this.segments[STRIDE * segment + STROKE] | 0;
    if (stroke !== this.framed) this.drawing.aim(this.frame, stroke);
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
    segments[at + ERROR] = this.measure(segment);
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
