import type { Arc } from '../../engine/arc/arc.js';
import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { ROUNDING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import { arcLength, parameterAtLength } from '../../engine/metric/arc-length.js';
import type { Metric } from '../../engine/metric/metric.js';
import type { EdgeOutline } from '../../engine/outline/outline.js';
import { DistanceStyle } from '../../geom/distance-style.js';
import type { PlanetModel } from '../../geom/planet-model.js';

const frame = new ArcFrame();

/** A path's line, with the running lengths that its distances start from. Segment `i` runs from vertex `i`. */
export class CentreLine {
  private readonly running = new Map<DistanceStyle, Float64Array>();
  private knownSurfaceLengths: Float64Array | undefined = undefined;

  constructor(
    readonly planet: PlanetModel,
    readonly edges: EdgeOutline,
  ) {}

  /** A path of one point has no segment, though it has an edge of no length. */
  get segmentCount(): number {
    return this.edges.count === 1 && this.vertex(0).equals(this.vertex(1)) ? 0 : this.edges.count;
  }

  vertex(index: number): Vec3 {
    return Vec3.at(this.edges.chains.coords, index);
  }

  segment(index: number): Arc {
    return this.edges.arc(index);
  }

  /** From the start to each vertex, in aggregation form. */
  lengths(style: DistanceStyle): Float64Array {
    if (!this.running.has(style))
      this.running.set(
        style,
        this.sumLegs((i) => this.styledLength(style, i, this.vertex(i + 1))),
      );
    return this.running.get(style) as Float64Array;
  }

  /** From the start to each vertex, on the ground, in mean radii. */
  get surfaceLengths(): Float64Array {
    this.knownSurfaceLengths ??= this.sumLegs((i) => this.surfaceLength(i, this.vertex(i + 1)));
    return this.knownSurfaceLengths;
  }

  isCurved(segment: number): boolean {
    const { curvatures } = this.edges.chains;
    return curvatures !== undefined && curvatures[segment] !== 0;
  }

  /** From a segment's start to a point of it, in aggregation form. The styles that measure straight do so on a curve too. */
  styledLength(style: DistanceStyle, segment: number, to: Vec3): number {
    if (style === DistanceStyle.ARC && this.isCurved(segment)) return this.curveLength(ANGULAR, segment, to);
    return style.leg(this.planet, this.vertex(segment), to);
  }

  /** From a segment's start to a point of it, on the ground, in mean radii. */
  surfaceLength(segment: number, to: Vec3): number {
    const { metric } = this.planet;
    return this.isCurved(segment) ? this.curveLength(metric, segment, to) : metric.distance(this.vertex(segment), to);
  }

  /** The inverse of `surfaceLength`. */
  pointAt(segment: number, length: number): Vec3 {
    const { metric } = this.planet;
    if (this.isCurved(segment))
      return this.frameOf(segment).pointAt(parameterAtLength(metric, frame, length), Vec3.scratch());
    const arc = this.segment(segment);
    return arc.nearestPoint(metric.toward(arc.start, arc.end, length));
  }

  /** The segment nearest to the point by angle; of equally near ones, the first. */
  nearestSegment(point: Vec3): number {
    const id = this.edges.nearest(point);
    // Distances cannot tell a vertex from a foot just past it, but directions can.
    const isOnNext = id + 1 < this.edges.count && this.isPast(id, id + 1, point) && this.isPast(id + 1, id + 1, point);
    return isOnNext ? id + 1 : id;
  }

  private frameOf(segment: number): ArcFrame {
    return frame.load(this.edges.chains.coords, this.edges.chains.curvatures, segment);
  }

  private curveLength(metric: Metric, segment: number, to: Vec3): number {
    return arcLength(metric, frame, this.frameOf(segment).project(to).foot);
  }

  private sumLegs(measure: (segment: number) => number): Float64Array {
    const lengths = new Float64Array(this.edges.count + 1);
    // Compensated, so that a million legs add no more error than one.
    for (let i = 1, lost = 0; i < lengths.length; i++) {
      const leg = measure(i - 1) + lost;
      lengths[i] = lengths[i - 1] + leg;
      lost = leg - (lengths[i] - lengths[i - 1]);
    }
    return lengths;
  }

  /** Whether the point lies ahead of one end of a segment. */
  private isPast(segment: number, vertex: number, point: Vec3): boolean {
    if (this.isCurved(segment)) {
      const { foot, last } = this.frameOf(segment).project(point);
      return vertex > segment ? foot === last : foot > ROUNDING;
    }
    const { x, y, z } = point;
    const { coords } = this.edges.chains;
    const i = 3 * segment;
    const v = 3 * vertex;
    const dx = coords[i + 3] - coords[i];
    const dy = coords[i + 4] - coords[i + 1];
    const dz = coords[i + 5] - coords[i + 2];
    const rise = dx * coords[v] + dy * coords[v + 1] + dz * coords[v + 2];
    const ahead = x * dx + y * dy + z * dz - rise * (x * coords[v] + y * coords[v + 1] + z * coords[v + 2]);
    // From the far side of the planet, a point is ahead of the end and yet nearer to the start.
    if (vertex > segment && x * dx + y * dy + z * dz < -ROUNDING) return false;
    return ahead > ROUNDING * (Math.abs(dx) + Math.abs(dy) + Math.abs(dz));
  }
}
