import { Arc } from '../../engine/arc/arc.js';
import type { Offset } from '../../engine/kinds/path/offset.js';
import { QUARTER_TURN } from '../../engine/math/angles.js';
import { MINIMUM_RESOLUTION } from '../../engine/math/resolution.js';
import type { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import { checkStyle, type DistanceStyle } from '../../geom/distance-style.js';
import { GeoPoint, surfacePoint } from '../../geom/geo-point.js';
import { Plane } from '../../geom/plane.js';
import { SidedPlane } from '../../geom/sided-plane.js';
import type { CentreLine } from './centre-line.js';
import { PathPart } from './path-part.js';

/** Makes each part of a path on first need, and only once. */
export class PathParts {
  private readonly segments = new Map<number, PathSegment>();
  private readonly endPoints = new Map<number, SegmentEndpoint>();

  constructor(
    readonly line: CentreLine,
    readonly offset: Offset,
    /** The points as the user gave them, which remember their latitude and longitude exactly. */
    readonly givenPoints: readonly GeoPoint[],
  ) {}

  pointAt(index: number): GeoPoint {
    const { planet, edges } = this.line;
    const given = this.givenPoints[edges.chains.sourceOf(index)];
    return given instanceof GeoPoint && planet.pointOnSurface(given)
      ? given
      : surfacePoint(planet, this.line.vertex(index));
  }

  segment(index: number): PathSegment {
    if (!this.segments.has(index)) this.segments.set(index, new PathSegment(this, index));
    return this.segments.get(index) as PathSegment;
  }

  endPoint(index: number): SegmentEndpoint {
    if (!this.endPoints.has(index)) this.endPoints.set(index, new SegmentEndpoint(this, index));
    return this.endPoints.get(index) as SegmentEndpoint;
  }

  /** Visits at least the parts within a chord of the point, some more than once. */
  visitNear(point: Vec3, chord: number, visit: (part: PathPart) => void): void {
    this.line.edges.near(Arc.point(point), {
      reach: chord,
      visit: (id) => {
        visit(this.endPoint(id));
        if (id < this.line.segmentCount) for (const part of [this.segment(id), this.endPoint(id + 1)]) visit(part);
        return false;
      },
    });
  }
}

const isAhead = (arc: Arc, end: Vec3, point: Vec3): boolean => point.dot(arc.headingAt(end)) >= -MINIMUM_RESOLUTION;
const isBehind = (arc: Arc, end: Vec3, point: Vec3): boolean => point.dot(arc.headingAt(end)) <= MINIMUM_RESOLUTION;

/**
 * The stretch of a path between two vertices: a great arc, or one that curves to follow a parallel or a geodesic.
 * "Upper" is the left of travel.
 * On an ellipsoid, the upper and lower planes are to be tested with unit vectors. The sides of a geodesic width lie in no plane,
 * so for those the planes take the width as an angle.
 *
 * @category Lucene's shapes
 */
export class PathSegment extends PathPart {
  private readonly arc: Arc;

  /** @internal */
  constructor(
    private readonly parts: PathParts,
    index: number,
  ) {
    super(parts.line, parts.offset, index);
    this.arc = parts.line.segment(index);
  }

  get start(): GeoPoint {
    return this.parts.endPoint(this.index).point;
  }

  get end(): GeoPoint {
    return this.parts.endPoint(this.index + 1).point;
  }

  /** The segment before this one, or null for the first. */
  get previous(): PathSegment | null {
    return this.index > 0 ? this.parts.segment(this.index - 1) : null;
  }

  /** The plane of the centre line. Its unit normal points to the left. */
  get normalizedConnectingPlane(): Plane {
    return new Plane(this.arc.axis, this.planeOffset(0));
  }

  /** Holds everything up to the left side. */
  get upperConnectingPlane(): SidedPlane {
    return new SidedPlane(this.arc.axis.times(-1), this.arc.axis, this.planeOffset(this.offset.width));
  }

  /** Holds everything up to the right side. */
  get lowerConnectingPlane(): SidedPlane {
    return new SidedPlane(this.arc.axis, this.arc.axis, this.planeOffset(-this.offset.width));
  }

  /** Holds everything ahead of the start. */
  get startCutoffPlane(): SidedPlane {
    const heading = this.arc.headingAt(this.arc.start);
    return new SidedPlane(heading, heading, 0);
  }

  /** Holds everything behind the end. */
  get endCutoffPlane(): SidedPlane {
    const heading = this.arc.headingAt(this.arc.end);
    return new SidedPlane(heading.times(-1), heading, 0);
  }

  /** The corner on the left of the start. */
  get ULHC(): GeoPoint {
    return this.corner(this.arc.start, 1);
  }

  /** The corner on the left of the end. */
  get URHC(): GeoPoint {
    return this.corner(this.arc.end, 1);
  }

  /** The corner on the right of the start. */
  get LLHC(): GeoPoint {
    return this.corner(this.arc.start, -1);
  }

  /** The corner on the right of the end. */
  get LRHC(): GeoPoint {
    return this.corner(this.arc.end, -1);
  }

  /** The two corners of the left side: `ULHC` and `URHC`. */
  get upperConnectingPlanePoints(): GeoPoint[] {
    return [this.ULHC, this.URHC];
  }

  /** The two corners of the right side: `LLHC` and `LRHC`. */
  get lowerConnectingPlanePoints(): GeoPoint[] {
    return [this.LLHC, this.LRHC];
  }

  fullPathDistance(style: DistanceStyle): number {
    return this.line.styledLength(checkStyle(style), this.index, this.arc.end);
  }

  override toString(): string {
    return `PathSegment(${this.start}, ${this.end})`;
  }

  /** @internal */
  protected faces(point: Vec3): boolean {
    const { arc } = this;
    if (this.offset.metric === ANGULAR) {
      return (
        isAhead(arc, arc.start, point) &&
        isBehind(arc, arc.end, point) &&
        point.dot(arc.isGreat ? arc.midpoint : arc.headingAt(arc.midpoint).cross(arc.axis)) >= -MINIMUM_RESOLUTION
      );
    }
    const foot = this.footOf(point);
    return foot !== arc.start && foot !== arc.end;
  }

  /** @internal */
  protected footOf(point: Vec3): Vec3 {
    return this.offset.metric.foot(this.arc, point);
  }

  /** @internal */
  protected get lastIndex(): number {
    return this.index + 1;
  }

  /** @internal */
  protected get corners(): Vec3[] {
    const { arc } = this;
    return [1, -1].flatMap((side) => [this.cornerOf(arc, arc.start, side), this.cornerOf(arc, arc.end, side)]);
  }

  private corner(vertex: Vec3, side: number): GeoPoint {
    return surfacePoint(this.line.planet, this.cornerOf(this.arc, vertex, side));
  }

  /** The D of the plane through the points that lie an angle to the left. */
  private planeOffset(leftward: number): number {
    return 0 - Math.sin(QUARTER_TURN - this.arc.radius + leftward);
  }
}

/**
 * The round end or joint of a path at one vertex.
 *
 * @category Lucene's shapes
 */
export class SegmentEndpoint extends PathPart {
  readonly point: GeoPoint;
  private readonly vertex: Vec3;
  private readonly before: Arc | undefined;
  private readonly after: Arc | undefined;

  /** @internal */
  constructor(
    private readonly parts: PathParts,
    index: number,
  ) {
    const { line } = parts;
    super(line, parts.offset, index);
    this.vertex = line.vertex(index);
    this.point = parts.pointAt(index);
    this.before = index > 0 ? line.segment(index - 1) : undefined;
    this.after = index < line.segmentCount ? line.segment(index) : undefined;
  }

  /** The segment that ends here, or null at the path's start. */
  get previous(): PathSegment | null {
    return this.index > 0 ? this.parts.segment(this.index - 1) : null;
  }

  fullPathDistance(_style: DistanceStyle): number {
    return 0;
  }

  override toString(): string {
    return `SegmentEndpoint(${this.point})`;
  }

  /** @internal */
  protected faces(point: Vec3): boolean {
    const { before, after, vertex } = this;
    const { metric } = this.offset;
    if (metric === ANGULAR) {
      return (!before || isAhead(before, vertex, point)) && (!after || isBehind(after, vertex, point));
    }
    return (
      (!before || metric.foot(before, point) === before.end) && (!after || metric.foot(after, point) === after.start)
    );
  }

  /** @internal */
  protected footOf(): Vec3 {
    return this.vertex;
  }

  /** @internal */
  protected get lastIndex(): number {
    return this.index;
  }

  /** @internal */
  protected get corners(): Vec3[] {
    const { before, after, vertex } = this;
    return [before, after].flatMap((arc) => (arc ? [1, -1].map((side) => this.cornerOf(arc, vertex, side)) : []));
  }
}
