import { Arc } from '../../engine/arc/arc.js';
import { ROUNDING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import type { EdgeOutline } from '../../engine/outline/outline.js';
import type { DistanceStyle } from '../../geom/distance-style.js';
import type { PlanetModel } from '../../geom/planet-model.js';

/** A path's polyline, with the running lengths that its distances start from. Segment `i` runs from vertex `i`. */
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
    return Arc.between(this.vertex(index), this.vertex(index + 1));
  }

  /** From the start to each vertex, in aggregation form. */
  lengths(style: DistanceStyle): Float64Array {
    if (!this.running.has(style))
      this.running.set(
        style,
        this.sumLegs((from, to) => style.leg(this.planet, from, to)),
      );
    return this.running.get(style) as Float64Array;
  }

  /** From the start to each vertex, on the ground, in mean radii. */
  get surfaceLengths(): Float64Array {
    this.knownSurfaceLengths ??= this.sumLegs((from, to) => this.planet.metric.distance(from, to));
    return this.knownSurfaceLengths;
  }

  /** The segment nearest to the point by angle; of equally near ones, the first. */
  nearestSegment(point: Vec3): number {
    const id = this.edges.nearest(point);
    // Distances cannot tell a vertex from a foot just past it, but directions can.
    const isOnNext = id + 1 < this.edges.count && this.isPast(id, id + 1, point) && this.isPast(id + 1, id + 1, point);
    return isOnNext ? id + 1 : id;
  }

  private sumLegs(measure: (from: Vec3, to: Vec3) => number): Float64Array {
    const lengths = new Float64Array(this.edges.count + 1);
    // Compensated, so that a million legs add no more error than one.
    for (let i = 1, lost = 0; i < lengths.length; i++) {
      const leg = measure(this.vertex(i - 1), this.vertex(i)) + lost;
      lengths[i] = lengths[i - 1] + leg;
      lost = leg - (lengths[i] - lengths[i - 1]);
    }
    return lengths;
  }

  /** Whether the point lies ahead of one end of a segment. */
  private isPast(segment: number, vertex: number, { x, y, z }: Vec3): boolean {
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
