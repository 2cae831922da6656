import { FULL_TURN, QUARTER_TURN } from '../math/angles.js';
import type { Nearest } from '../math/nearest.js';
import type { Vec3 } from '../math/vec3.js';
import { ArcFrame } from './arc-frame.js';
import { bulgeOf } from './curvature.js';

/** The plane of an arc's circle: the unit vectors out to its start, and along it there. */
interface Frame {
  readonly outward: Vec3;
  readonly heading: Vec3;
  readonly sinRadius: number;
  readonly cosRadius: number;
  readonly sweep: number;
}

const scratchFrame = new ArcFrame();

/**
 * The one primitive of every outline: part of the circle of angular `radius` about `axis`, run counter-clockwise from
 * `start` to `end`. A great arc is under half a turn, any other at most a quarter. An arc may be a single point.
 * Positions computed on it are right to a few 1e-16, however small the circle or short the arc.
 */
export class Arc {
  private knownFrame: Frame | undefined = undefined;
  private knownSweep = Number.NaN;

  constructor(
    readonly start: Vec3,
    readonly end: Vec3,
    readonly axis: Vec3,
    readonly radius: number,
  ) {}

  /** The shorter great-circle arc. */
  static between(start: Vec3, end: Vec3): Arc {
    return new Arc(start, end, start.normalWith(end), QUARTER_TURN);
  }

  /** The arc between two points that has a curvature, which is positive to the left. */
  static curved(start: Vec3, end: Vec3, curvature: number): Arc {
    if (curvature === 0) return Arc.between(start, end);
    const { normal, tightness, last } = scratchFrame.set(start, end, curvature);
    if (last === 0) return Arc.between(start, end);
    return new Arc(start, end, normal.plus(start, curvature).times(1 / tightness), Math.atan2(1, curvature));
  }

  static point(point: Vec3): Arc {
    return Arc.between(point, point);
  }

  /** Arcs that follow a circle from `start` through any `sweep`, to `end`. */
  static chain(axis: Vec3, radius: number, start: Vec3, sweep: number, end: Vec3): Arc[] {
    const whole = new Arc(start, end, axis, radius);
    if (sweep <= QUARTER_TURN) return [whole];
    const count = Math.ceil(sweep / QUARTER_TURN);
    const arcs: Arc[] = [];
    for (let i = 1, from = start; i <= count; i++) {
      arcs.push(whole.part(from, i === count ? end : whole.pointAtTurn((sweep * i) / count)));
      from = arcs[i - 1].end;
    }
    return arcs;
  }

  get isGreat(): boolean {
    return this.radius === QUARTER_TURN;
  }

  get curvature(): number {
    return this.isGreat ? 0 : 1 / Math.tan(this.radius);
  }

  /** The angle that the arc turns through about its axis. */
  get sweep(): number {
    if (Number.isNaN(this.knownSweep)) {
      const halfChord = Math.sqrt(this.start.chordSquaredTo(this.end)) / 2;
      if (this.isGreat) this.knownSweep = this.start.angleTo(this.end);
      else this.knownSweep = halfChord && 2 * Math.asin(Math.min(1, halfChord / Math.sin(this.radius)));
    }
    return this.knownSweep;
  }

  get length(): number {
    return this.sweep * Math.sin(this.radius);
  }

  get midpoint(): Vec3 {
    return this.pointAtTurn(this.sweep / 2);
  }

  /** At least the arc's greatest distance from the great arc between its ends. */
  get bulge(): number {
    return bulgeOf(this.start.chordSquaredTo(this.end), this.curvature);
  }

  /** The unit tangent, in the direction of travel, at a point of the circle. */
  headingAt(point: Vec3): Vec3 {
    return this.axis.normalWith(point);
  }

  /** The point of the circle that lies `turn` radians about the axis from the start. */
  pointAtTurn(turn: number): Vec3 {
    const { outward, heading, sinRadius, cosRadius } = this.frame;
    const way = outward.advanced(heading, turn);
    return this.isGreat ? way : way.times(sinRadius).plus(this.axis, cosRadius);
  }

  /** How far about the axis `point` lies from the start, counted within half a turn of the arc's middle. */
  turnTo(point: Vec3): number {
    const { outward, heading } = this.frame;
    const turn = Math.atan2(point.dot(heading), point.dot(outward));
    return turn < this.sweep / 2 - Math.PI ? turn + FULL_TURN : turn;
  }

  /** Whether the nearest point of the whole circle is on the arc. */
  faces(point: Vec3): boolean {
    const turn = this.turnTo(point);
    return turn >= 0 && turn <= this.sweep;
  }

  /** The nearest point of the whole circle. */
  project(point: Vec3): Vec3 {
    return this.axis.toward(point, this.radius);
  }

  /** The signed angle from the whole circle to the point: positive on the left. */
  offsetOf(point: Vec3): number {
    return this.radius - this.axis.angleTo(point);
  }

  nearestPoint(point: Vec3): Vec3 {
    const turn = this.turnTo(point);
    if (turn > 0 && turn < this.sweep) return this.pointAtTurn(turn);
    return point.angleTo(this.start) <= point.angleTo(this.end) ? this.start : this.end;
  }

  angleTo(point: Vec3): number {
    if (this.faces(point)) return Math.abs(this.offsetOf(point));
    return Math.min(point.angleTo(this.start), point.angleTo(this.end));
  }

  /** Sets `nearest.offered` to the squared chord from the point to the arc, without allocating. */
  measure(point: Vec3, nearest: Nearest): void {
    const { outward, heading, sinRadius, cosRadius, sweep } = this.frame;
    const { x, y, z } = point;
    const out = x * outward.x + y * outward.y + z * outward.z;
    const ahead = x * heading.x + y * heading.y + z * heading.z;
    const turn = Math.atan2(ahead, out);
    if (turn > 0 && turn < sweep) {
      const height = x * this.axis.x + y * this.axis.y + z * this.axis.z;
      nearest.offered = (Math.sqrt(out * out + ahead * ahead) - sinRadius) ** 2 + (height - cosRadius) ** 2;
    } else {
      const end = turn > 0 || turn < sweep / 2 - Math.PI ? this.end : this.start;
      nearest.offered = (x - end.x) ** 2 + (y - end.y) ** 2 + (z - end.z) ** 2;
    }
  }

  /** The arc of the same circle between two of its points. */
  part(start: Vec3, end: Vec3): Arc {
    return new Arc(start, end, this.axis, this.radius);
  }

  reversed(): Arc {
    return new Arc(this.end, this.start, this.axis.times(-1), Math.PI - this.radius);
  }

  private get frame(): Frame {
    return this.knownFrame ?? this.makeFrame();
  }

  private makeFrame(): Frame {
    const heading = this.headingAt(this.start);
    const [sinRadius, cosRadius] = this.isGreat ? [1, 0] : [Math.sin(this.radius), Math.cos(this.radius)];
    this.knownFrame = { outward: heading.cross(this.axis), heading, sinRadius, cosRadius, sweep: this.sweep };
    return this.knownFrame;
  }
}

/** The pieces between the points, which lie on the arc, in order of travel. */
export function splitArc(arc: Arc, points: readonly Vec3[]): Arc[] {
  const cuts = points
    .map((point) => ({ point, turn: arc.turnTo(point) }))
    .filter(({ turn }) => turn > 0 && turn < arc.sweep)
    .sort((a, b) => a.turn - b.turn);
  const stops = [arc.start, ...cuts.map(({ point }) => point), arc.end];
  return stops.slice(1).map((end, i) => arc.part(stops[i], end));
}

/** A whole circle, with its centre on the left. */
export function circleArcs(center: Vec3, radius: number): Arc[] {
  const start = center.advanced(center.perpendicular(), radius);
  return Arc.chain(center, radius, start, FULL_TURN, start);
}
