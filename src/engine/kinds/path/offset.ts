// How a path's width wraps its centre line. Every arc has the inside on its left.
import { Arc } from '../../arc/arc.js';
import { fitArcs } from '../../arc/fit.js';
import { QUARTER_TURN } from '../../math/angles.js';
import { wrapLongitude } from '../../math/degrees.js';
import type { Vec3 } from '../../math/vec3.js';
import { ANGULAR } from '../../metric/angular.js';
import { azimuthAt } from '../../metric/azimuth.js';
import type { Metric } from '../../metric/metric.js';

export interface Offset {
  readonly metric: Metric;
  /** From the centre line to the edge, by the metric. */
  readonly width: number;
  /** How far the arcs may stray from the true edge. */
  readonly fitError: number;
  /** The edge on the right of a segment. */
  side(segment: Arc): Arc[];
  /** The round edge on the right of a left turn, of at most half a turn, between two unit headings. */
  bend(vertex: Vec3, before: Vec3, after: Vec3): Arc[];
}

/** A width that is an angle. Its edge is exactly arcs. */
export class AngularOffset implements Offset {
  readonly metric: Metric = ANGULAR;
  readonly fitError: number = 0;

  constructor(readonly width: number) {}

  side({ start, end, axis, sweep }: Arc): Arc[] {
    const { width } = this;
    return Arc.chain(axis, QUARTER_TURN + width, start.advanced(axis, -width), sweep, end.advanced(axis, -width));
  }

  bend(vertex: Vec3, before: Vec3, after: Vec3): Arc[] {
    const [start, end] = [before, after].map((heading) => vertex.advanced(heading.cross(vertex), this.width));
    return Arc.chain(vertex, this.width, start, before.angleTo(after), end);
  }
}

/** A width that is a geodesic distance. Its edge is fitted to a millionth of it, and to 5 cm on the Earth. */
export class GeodesicOffset implements Offset {
  readonly fitError: number;

  constructor(
    readonly metric: Metric,
    readonly width: number,
  ) {
    this.fitError = width && Math.max(1e-13, Math.min(1e-6 * width, 8e-9));
  }

  side(segment: Arc): Arc[] {
    const edge = (turn: number): Vec3 => {
      const point = segment.pointAtTurn(turn);
      return this.rightOf(point, this.azimuthOf(point, segment.headingAt(point)));
    };
    return fitArcs(edge, 0, segment.sweep, this.fitError);
  }

  bend(vertex: Vec3, before: Vec3, after: Vec3): Arc[] {
    const azimuth = this.azimuthOf(vertex, before);
    const sweep = Math.abs(wrapLongitude(azimuth - this.azimuthOf(vertex, after)));
    return fitArcs((turn) => this.rightOf(vertex, azimuth - turn), 0, sweep, this.fitError);
  }

  /** The azimuth on the ground of a step along `heading`. */
  private azimuthOf(point: Vec3, heading: Vec3): number {
    return azimuthAt(point, this.metric.groundStep(point, heading));
  }

  private rightOf(point: Vec3, azimuth: number): Vec3 {
    return this.metric.travel(point, azimuth + QUARTER_TURN, this.width);
  }
}
