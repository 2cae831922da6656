import type { LonLat } from '../../earth/position.js';
import type { Arc } from '../../engine/arc/arc.js';
import { fromDegrees, toLonLat } from '../../engine/math/degrees.js';
import type { Vec3 } from '../../engine/math/vec3.js';

/** An angle that is lost in rounding degrees to twelve places. */
export const GRAIN = 2e-14;

/** Each stop holds its turn along the arc, its longitude and latitude, and the error of the segment that it starts. */
const TURN = 0;
const LON = 1;
const LAT = 2;
const ERROR = 3;
const STRIDE = 4;

export const isPole = (position: LonLat): boolean => Math.abs(position[1]) === 90;

/** An arc as a flat map draws it: segments that are straight in longitude and latitude. It must not cross ±180°. */
export class Stroke {
  private stops: number[];

  /** `start` and `end` stand for the arc's ends, which snapping may have moved. The longitude of a pole is ignored. */
  constructor(
    readonly arc: Arc,
    start: LonLat,
    end: LonLat,
  ) {
    this.stops = [0, start[0], start[1], Number.NaN, arc.sweep, end[0], end[1], 0];
    this.settle();
  }

  /** The number of segments. Segment `i` runs from stop `i` to the next. */
  get count(): number {
    return this.stops.length / STRIDE - 1;
  }

  position(stop: number): LonLat {
    return [this.stops[STRIDE * stop + LON], this.stops[STRIDE * stop + LAT]];
  }

  /** The point that the map shows at a stop, or at a share of the way from there to the next. */
  point(stop: number, share = 0): Vec3 {
    return fromDegrees(this.between(stop, LON, share), this.between(stop, LAT, share));
  }

  /** The greatest angle between the segment and the arc. */
  error(segment: number): number {
    return this.stops[STRIDE * segment + ERROR];
  }

  /** The length of the segment's stretch of the arc. */
  length(segment: number): number {
    return (this.between(segment, TURN, 1) - this.between(segment, TURN, 0)) * Math.sin(this.arc.radius);
  }

  /** The angle from the segment's stretch of the arc to a point, positive on the left. NaN unless the point is abreast. */
  offsetOf(segment: number, point: Vec3): number {
    const { arc } = this;
    const [start, end] = [this.point(segment), this.point(segment + 1)];
    const from = arc.turnTo(start);
    const share = (arc.turnTo(point) - from) / (arc.turnTo(end) - from);
    if (!(share >= 0 && share <= 1)) return Number.NaN;
    return arc.offsetOf(point) - (1 - share) * arc.offsetOf(start) - share * arc.offsetOf(end);
  }

  /** Divides each segment into so many equal parts. */
  divide(partsOf: (segment: number) => number): void {
    const { arc, count, stops: old } = this;
    // What snapping did to the ends is spread along the arc.
    const startShift = this.point(0).minus(arc.pointAtTurn(0));
    const endShift = this.point(count).minus(arc.pointAtTurn(arc.sweep));
    const stops: number[] = [];
    for (let segment = 0; segment < count; segment++) {
      const at = STRIDE * segment;
      const parts = partsOf(segment);
      stops.push(old[at], old[at + LON], old[at + LAT], parts > 1 ? Number.NaN : old[at + ERROR]);
      for (let part = 1; part < parts; part++) {
        const turn = this.between(segment, TURN, part / parts);
        const share = turn / arc.sweep;
        const [lon, lat] = toLonLat(
          arc
            .pointAtTurn(turn)
            .plus(startShift, 1 - share)
            .plus(endShift, share),
        );
        const hasSlippedOver = Math.abs(lon - this.between(segment, LON, 0.5)) > 270;
        stops.push(turn, hasSlippedOver ? -180 * Math.sign(lon) : lon, lat, Number.NaN);
      }
    }
    stops.push(...old.slice(-STRIDE));
    this.stops = stops;
    this.settle();
  }

  private between(stop: number, field: number, share: number): number {
    const from = this.stops[STRIDE * stop + field];
    return share === 0 ? from : from + share * (this.stops[STRIDE * (stop + 1) + field] - from);
  }

  /** Makes a segment that ends at a pole a meridian, and measures the new segments. */
  private settle(): void {
    const { stops, count, arc } = this;
    if (isPole(this.position(0))) stops[LON] = stops[STRIDE + LON];
    if (isPole(this.position(count))) stops[STRIDE * count + LON] = stops[STRIDE * (count - 1) + LON];
    for (let segment = 0; segment < count; segment++) {
      if (!Number.isNaN(this.error(segment))) continue;
      const [first, last] = [arc.offsetOf(this.point(segment)), arc.offsetOf(this.point(segment + 1))];
      let error = 0;
      // Each sample is scaled to the top of the parabola through it. That bounds an S-shaped error too.
      for (let share = 0.25; share < 1; share += 0.25) {
        const offset = arc.offsetOf(this.point(segment, share)) - (1 - share) * first - share * last;
        error = Math.max(error, Math.abs(offset) / (4 * share * (1 - share)));
      }
      stops[STRIDE * segment + ERROR] = error;
    }
  }
}

/** Adds a stroke to the positions of those before it. At a pole, the way to its longitude runs along the map's edge. */
export function appendStroke(positions: LonLat[], stroke: Stroke): void {
  for (let stop = 0; stop <= stroke.count; stop++) appendPosition(positions, stroke.position(stop));
}

/** Drops a repeat, and keeps every step under 180° of longitude. */
export function appendPosition(positions: LonLat[], position: LonLat): void {
  const last = positions.at(-1);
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
