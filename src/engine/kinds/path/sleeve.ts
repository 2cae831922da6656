// How a path's width wraps its centre line. Every arc has the inside on its left.
import { Arc } from '../../arc/arc.js';
import { fitArcs } from '../../arc/fit.js';
import { wrapLongitude } from '../../math/degrees.js';
import type { Vec3 } from '../../math/vec3.js';
import type { GeodesicRuler } from '../../metric/geodesic-ruler.js';
import { ANGULAR, type Ruler } from '../../metric/ruler.js';

export interface Sleeve {
  readonly ruler: Ruler;
  /** From the centre line to the edge, by the ruler. */
  readonly width: number;
  /** How far the arcs may stray from the true edge. */
  readonly slack: number;
  /** The edge on the right of a segment. */
  side(segment: Arc): Arc[];
  /** The round edge on the right of a left turn, of at most half a turn, between two unit headings. */
  bend(vertex: Vec3, before: Vec3, after: Vec3): Arc[];
}

/** A width that is an angle. Its edge is exactly arcs. */
export class AngularSleeve implements Sleeve {
  readonly ruler: Ruler = ANGULAR;
  readonly slack: number = 0;

  constructor(readonly width: number) {}

  side({ start, end, axis, sweep }: Arc): Arc[] {
    const { width } = this;
    return Arc.chain(axis, Math.PI / 2 + width, start.advanced(axis, -width), sweep, end.advanced(axis, -width));
  }

  bend(vertex: Vec3, before: Vec3, after: Vec3): Arc[] {
    const [start, end] = [before, after].map((heading) => vertex.advanced(heading.cross(vertex), this.width));
    return Arc.chain(vertex, this.width, start, before.angleTo(after), end);
  }
}

/** A width that is a geodesic distance. Its edge is fitted to a millionth of it, and to 5 cm on the Earth. */
export class GeodesicSleeve implements Sleeve {
  readonly slack: number;

  constructor(
    readonly ruler: GeodesicRuler,
    readonly width: number,
  ) {
    this.slack = width && Math.max(1e-13, Math.min(1e-6 * width, 8e-9));
  }

  side(segment: Arc): Arc[] {
    const edge = (turn: number): Vec3 => {
      const point = segment.pointAtTurn(turn);
      return this.rightOf(point, this.ruler.azimuthOf(point, segment.headingAt(point)));
    };
    return fitArcs(edge, 0, segment.sweep, this.slack);
  }

  bend(vertex: Vec3, before: Vec3, after: Vec3): Arc[] {
    const azimuth = this.ruler.azimuthOf(vertex, before);
    const sweep = Math.abs(wrapLongitude(azimuth - this.ruler.azimuthOf(vertex, after)));
    return fitArcs((turn) => this.rightOf(vertex, azimuth - turn), 0, sweep, this.slack);
  }

  private rightOf(point: Vec3, azimuth: number): Vec3 {
    return this.ruler.travel(point, azimuth + Math.PI / 2, this.width);
  }
}
