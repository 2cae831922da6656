import { Arc, splitArc } from '../../engine/arc/arc.js';
import { Offset } from '../../engine/kinds/path/offset.js';
import { PathRegion } from '../../engine/kinds/path/path-region.js';
import { MINIMUM_RESOLUTION, ROUNDING, TOUCHING } from '../../engine/math/resolution.js';
import type { Vec3, XYZ } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import { type Chains, chainsOfArcs, lineThrough } from '../../engine/outline/chains.js';
import type { Region } from '../../engine/region/region.js';
import { outlinesMeet } from '../../engine/region/relate.js';
import { unionOf } from '../../engine/region/union-region.js';
import { checkStyle, type DistanceStyle } from '../../geom/distance-style.js';
import { Plane } from '../../geom/plane.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { directionOf, type PointArguments } from '../../geom/point-arguments.js';
import type { Membership } from '../../geom/sided-plane.js';
import type { XYZBounds } from '../../geom/xyz-bounds.js';
import { INSPECT } from '../../util/errors.js';
import type { Bounds, GeoShape } from '../interfaces.js';
import { outlineMeetsPlane } from '../meets-plane.js';
import { checkBounds, regionOn } from '../queries.js';
import { firstVertices, inMetres, summary } from '../summary.js';
import type { CentreLine } from './centre-line.js';

/**
 * The two legs from a path's start to a point, in aggregation form.
 *
 * @category Lucene's shapes
 */
export interface DistancePair {
  /** Across, from the centre line to the point. */
  readonly pathCenterDistance: number;
  /** Along the centre line, from the path's start. */
  readonly distanceAlongPath: number;
}

type PartBounds = (Membership | readonly Membership[])[];

const toward = (point: PointArguments): Vec3 => directionOf(point[0], point[1], point[2]);

/**
 * A segment or a vertex of a path. It *faces* the points whose nearest place on the path could lie on it, and *holds*
 * those of them that are within the path's width. Every distance is in aggregation form.
 */
export abstract class PathPart {
  /** The number of the vertex that the part starts at. */
  readonly index: number;
  /** @internal */
  protected readonly line: CentreLine;
  /** @internal */
  protected readonly offset: Offset;
  private knownRegion: Region | undefined = undefined;
  private knownEdge: Region | undefined = undefined;

  /** @internal */
  constructor(line: CentreLine, offset: Offset, index: number) {
    this.line = line;
    this.offset = offset;
    this.index = index;
  }

  getPlanetModel(): PlanetModel {
    return this.line.planet;
  }

  /** Whether the other is the same kind of part, in the same place and as wide, of whatever path. */
  equals(other: unknown): boolean {
    return (
      other instanceof PathPart &&
      other.line.planet.equals(this.line.planet) &&
      other.offset.width === this.offset.width &&
      (this.offset.width === 0 || other.offset.metric.mostStretch === this.offset.metric.mostStretch) &&
      other.constructor === this.constructor &&
      other.centre.equals(this.centre)
    );
  }

  /** Whether the part holds the point. */
  isWithin(...point: PointArguments): boolean {
    return this.holds(toward(point));
  }

  /** Whether the part faces the point, at any distance. */
  isWithinSection(...point: PointArguments): boolean {
    return this.faces(toward(point));
  }

  /** Along the path, from its start to the part's. */
  getStartingDistance(style: DistanceStyle): number {
    return this.line.lengths(checkStyle(style))[this.index];
  }

  /** The part's own length. */
  abstract fullPathDistance(style: DistanceStyle): number;

  /** Along from the path's start, and then across. Infinity unless the part holds the point. */
  distance(style: DistanceStyle, ...point: PointArguments): number {
    return this.getStartingDistance(style) + this.pathDistance(style, ...point);
  }

  /** Along from the part's start, and then across. Infinity unless the part holds the point. */
  pathDistance(style: DistanceStyle, ...point: PointArguments): number {
    const direction = toward(point);
    return this.holds(direction) ? this.along(style, direction) + this.across(style, direction) : Infinity;
  }

  /** Across and back. Infinity unless the part holds the point. */
  pathDeltaDistance(style: DistanceStyle, ...point: PointArguments): number {
    const direction = toward(point);
    return this.holds(direction) ? 2 * this.across(style, direction) : Infinity;
  }

  /** Across. Infinity unless the part faces the point. */
  pathCenterDistance(style: DistanceStyle, ...point: PointArguments): number {
    const direction = toward(point);
    return this.faces(direction) ? this.across(style, direction) : Infinity;
  }

  /** Along from the part's start. Infinity unless the part faces the point. */
  nearestPathDistance(style: DistanceStyle, ...point: PointArguments): number {
    const direction = toward(point);
    return this.faces(direction) ? this.along(style, direction) : Infinity;
  }

  /** Across, and along from the path's start. Null unless the part faces the point. */
  nearestDistance(style: DistanceStyle, ...point: PointArguments): DistancePair | null {
    const direction = toward(point);
    if (!this.faces(direction)) return null;
    return {
      pathCenterDistance: this.across(style, direction),
      distanceAlongPath: this.getStartingDistance(style) + this.along(style, direction),
    };
  }

  /** To the nearest point within the path's width of this part; 0 for such a point. */
  outsideDistance(style: DistanceStyle, ...point: PointArguments): number {
    const direction = toward(point);
    const { metric, width } = this.offset;
    const foot = this.footOf(direction);
    if (metric.distance(foot, direction) <= width + MINIMUM_RESOLUTION) return 0;
    return checkStyle(style).leg(this.line.planet, metric.toward(foot, direction, width), direction);
  }

  /** Whether the part's stretch of the path's edge (a segment's two sides, a vertex's round) meets the shape's outline. */
  intersects(shape: GeoShape): boolean;
  /** Whether that stretch meets the plane inside all the bounds, which may come in arrays. */
  intersects(plane: Plane, notablePoints: readonly XYZ[], ...bounds: PartBounds): boolean;
  /** The same. `planeBounds` only saves Lucene work, and is not needed here. */
  intersects(
    plane: Plane,
    planeBounds: XYZBounds | null,
    notablePoints: readonly XYZ[],
    ...bounds: PartBounds
  ): boolean;
  intersects(other: GeoShape | Plane, ...rest: unknown[]): boolean {
    const { planet } = this.line;
    if (!(other instanceof Plane)) return outlinesMeet(this.edge, regionOn(planet, other));
    // Not by class, which would bundle it with every path.
    const hasPlaneBounds = rest[0] ? 'addRegion' in Object(rest[0]) : Array.isArray(rest[1]);
    const [notablePoints, ...bounds] = rest.slice(hasPlaneBounds ? 1 : 0) as [XYZ[] | undefined, ...PartBounds];
    const faced: Membership = { isWithin: (...point: PointArguments): boolean => this.isWithinSection(...point) };
    return outlineMeetsPlane(this.region, planet, other, notablePoints ?? [], [...bounds.flat(), faced]);
  }

  /** Grows `bounds` to hold every point within the path's width of this part. */
  getBounds(bounds: Bounds): void {
    checkBounds(bounds).addRegion(this.region, this.line.planet);
  }

  /** @internal */
  [INSPECT](): string {
    const { planet } = this.line;
    const count = this.lastIndex - this.index + 1;
    const details = `${firstVertices(this.centre, count)}, half-width ${inMetres(planet, this.offset.width)}`;
    return summary(count > 1 ? 'PathSegment' : 'SegmentEndpoint', planet, details);
  }

  /** @internal */
  along(style: DistanceStyle, point: Vec3): number {
    return this.lastIndex > this.index ? this.line.styledLength(checkStyle(style), this.index, this.footOf(point)) : 0;
  }

  /** @internal */
  across(style: DistanceStyle, point: Vec3): number {
    return checkStyle(style).leg(this.line.planet, this.footOf(point), point);
  }

  /** @internal */
  protected abstract faces(point: Vec3): boolean;

  /** @internal The nearest point of the part's centre line. */
  protected abstract footOf(point: Vec3): Vec3;

  /** @internal The last vertex of the part. */
  protected abstract get lastIndex(): number;

  /** @internal The points at the path's width to the left and right of the part's ends, where its stretch of the edge may end. */
  protected abstract get corners(): Vec3[];

  /** @internal The point at the path's width from one end of an arc, square to it: on the left (1) or the right (−1). */
  protected cornerOf(arc: Arc, end: Vec3, side: number): Vec3 {
    const { metric, width } = this.offset;
    return metric.advance(
      end,
      end
        .cross(metric.groundStep(end, arc.headingAt(end)))
        .unit()
        .times(side),
      width,
    );
  }

  private get centre(): Chains {
    return this.lastIndex > this.index
      ? chainsOfArcs([this.line.segment(this.index)])
      : lineThrough([this.line.vertex(this.index)]);
  }

  private get region(): Region {
    this.knownRegion ??= new PathRegion(this.centre, this.offset);
    return this.knownRegion;
  }

  /** The part's stretch of the path's edge, as lines. */
  private get edge(): Region {
    if (this.offset.width === 0) return this.region;
    if (this.knownEdge) return this.knownEdge;
    const { corners, offset } = this;
    const slack = TOUCHING + 10 * offset.fitError;
    const isOnEdge = (point: Vec3): boolean =>
      this.faces(point) && offset.metric.distance(this.footOf(point), point) >= offset.width - slack;
    const pieces = [...this.region.outline.arcs()].flatMap((arc) => {
      const isInner = (point: Vec3): boolean => Math.min(point.angleTo(arc.start), point.angleTo(arc.end)) > slack;
      const stops = corners.filter((corner) => arc.angleTo(corner) <= slack && isInner(corner));
      return stops.length > 0
        ? splitArc(
            arc,
            stops.map((stop) => arc.nearestPoint(stop)),
          )
        : [arc];
    });
    const kept = [...pieces.filter((arc) => isOnEdge(arc.midpoint)), ...corners.filter(isOnEdge).map(Arc.point)];
    this.knownEdge = unionOf(kept.map((arc) => new PathRegion(chainsOfArcs([arc]), new Offset(ANGULAR, 0))));
    return this.knownEdge;
  }

  private holds(point: Vec3): boolean {
    const { metric, width } = this.offset;
    const tolerance = MINIMUM_RESOLUTION * metric.mostStretch + ROUNDING;
    return this.faces(point) && metric.distance(this.footOf(point), point) <= width + tolerance;
  }
}
