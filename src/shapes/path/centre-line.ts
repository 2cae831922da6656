import { Arc } from '../../engine/arc/arc.js';
import { ArcFrame } from '../../engine/arc/arc-frame.js';
import { ROUNDING } from '../../engine/math/resolution.js';
import { chordOf, Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import { arcLength, parameterAtLength } from '../../engine/metric/arc-length.js';
import type { Metric } from '../../engine/metric/metric.js';
import type { PairSearch } from '../../engine/outline/arc-tree.js';
import type { Chains } from '../../engine/outline/chains.js';
import type { EdgeOutline } from '../../engine/outline/outline.js';
import { DistanceStyle } from '../../geom/distance-style.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { lastAtMost } from '../../util/arrays.js';

/** So many segments of a stretch are simply gone through. */
const SCANNED = 8;

const frame = new ArcFrame();

/** A path's line, with the running lengths that its distances start from. Segment `i` runs from vertex `i`. */
export class CentreLine {
  private readonly running = new Map<DistanceStyle, Float64Array>();
  private knownSurfaceLengths: Float64Array | undefined = undefined;

  /** For a line of several parts: the last vertex of each, from which no segment runs. */
  private readonly gaps: ReadonlySet<number> | undefined;
  /** How many vertices were given before each part. */
  private readonly givenBefore: number[] = [0];

  /** `parts` are the chains that were joined into the edges, if there are several. */
  constructor(
    readonly planet: PlanetModel,
    readonly edges: EdgeOutline,
    private readonly parts?: readonly Chains[],
  ) {
    const { starts, count } = edges.chains;
    this.gaps = count > 1 ? new Set(starts.map((start) => start - 1)) : undefined;
    for (const [i, part] of parts?.entries() ?? []) {
      const isPoint = part.edgeCount === 1 && part.arc(0).sweep === 0;
      this.givenBefore.push(this.givenBefore[i] + part.sourceOf(isPoint ? 0 : part.edgeCount) + 1);
    }
  }

  /** On the ground, in mean radii. */
  get totalLength(): number {
    const lengths = this.surfaceLengths;
    return lengths[lengths.length - 1];
  }

  isGap(vertex: number): boolean {
    return this.gaps ? this.gaps.has(vertex) : vertex === this.edges.count;
  }

  /** The number of a stored vertex among those that were given, counted through all the parts. */
  sourceOf(vertex: number): number {
    const { chains } = this.edges;
    if (!this.parts) return chains.sourceOf(vertex);
    const part = chains.chainOf(vertex);
    return this.givenBefore[part] + this.parts[part].sourceOf(vertex - chains.starts[part]);
  }

  /** From the start to a point of a segment, on the ground. */
  lengthTo(segment: number, point: Vec3): number {
    const lengths = this.surfaceLengths;
    if (point.equals(this.vertex(segment + 1))) return lengths[segment + 1];
    return Math.min(lengths[segment] + this.surfaceLength(segment, point), lengths[segment + 1]);
  }

  /** The point that is a length from the start, which is within the line. At a gap, it is the end of the earlier part. */
  pointAlong(length: number): Vec3 {
    return this.pointOn(this.segmentEndingBy(length), length);
  }

  /** The first and last segments of the stretch between two lengths, and its ends on them. */
  cut(from: number, to: number): { first: number; start: Vec3; last: number; end: Vec3 } {
    const last = this.segmentEndingBy(to);
    const first = Math.min(lastAtMost(this.surfaceLengths, from), last);
    return { first, start: this.pointOn(first, from), last, end: this.pointOn(last, to) };
  }

  /** The nearest point of the stretch between two lengths, and its segment; of equally near ones, the first. */
  nearestWithin(point: Vec3, from: number, to: number): { segment: number; foot: Vec3 } {
    const { metric } = this.planet;
    const { first, start, last, end } = this.cut(from, to);
    let best = { segment: first, foot: start, distance: Infinity };
    const search: PairSearch = {
      reach: Infinity,
      visit: (segment) => {
        if (segment < first || segment > last || this.isGap(segment)) return false;
        const whole = this.segment(segment);
        const foot = metric.foot(
          whole.part(segment === first ? start : whole.start, segment === last ? end : whole.end),
          point,
        );
        const distance = metric.distance(foot, point);
        if (distance < best.distance + (segment < best.segment ? ROUNDING : -ROUNDING))
          best = { segment, foot, distance };
        search.reach = chordOf(best.distance / metric.leastStretch) + 2 * ROUNDING;
        return false;
      },
    };
    for (let segment = first; segment <= Math.min(last, first + SCANNED); segment++) search.visit(segment, 0);
    if (last > first + SCANNED) this.edges.near(Arc.point(point), search);
    return best;
  }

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

  /** The first segment that ends at least a length from the start. */
  private segmentEndingBy(length: number): number {
    const lengths = this.surfaceLengths;
    let vertex = lastAtMost(lengths, length);
    while (vertex > 0 && lengths[vertex] === length) vertex--;
    return vertex;
  }

  /** The point of a segment that is a length from the line's start. */
  private pointOn(segment: number, along: number): Vec3 {
    const lengths = this.surfaceLengths;
    if (along <= lengths[segment] || along >= lengths[segment + 1])
      return this.vertex(along <= lengths[segment] ? segment : segment + 1);
    const length = along - lengths[segment];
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
    const isOnNext = !this.isGap(id + 1) && this.isPast(id, id + 1, point) && this.isPast(id + 1, id + 1, point);
    return isOnNext ? id + 1 : id;
  }

  private frameOf(segment: number): ArcFrame {
    return frame.load(this.edges.chains.coords, this.edges.chains.curvatures, segment);
  }

  private curveLength(metric: Metric, segment: number, to: Vec3): number {
    return arcLength(metric, frame, this.frameOf(segment).project(to).foot);
  }

  private sumLegs(measure: (segment: number) => number): Float64Array {
    const lengths = new Float64Array(this.edges.chains.coords.length / 3);
    // Compensated, so that a million legs add no more error than one.
    for (let i = 1, lost = 0; i < lengths.length; i++) {
      const leg = this.isGap(i - 1) ? 0 : measure(i - 1) + lost;
      lengths[i] = lengths[i - 1] + Math.max(0, leg);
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
