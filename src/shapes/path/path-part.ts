import type { Offset } from '../../engine/kinds/path/offset.js';
import { PathRegion } from '../../engine/kinds/path/path-region.js';
import { MINIMUM_RESOLUTION, ROUNDING } from '../../engine/math/resolution.js';
import type { Vec3, XYZ } from '../../engine/math/vec3.js';
import { chainsOfArcs, lineThrough } from '../../engine/outline/chains.js';
import type { Region } from '../../engine/region/region.js';
import { checkStyle, type DistanceStyle } from '../../geom/distance-style.js';
import type { Plane } from '../../geom/plane.js';
import { directionOf, type PointArguments } from '../../geom/point-arguments.js';
import type { Membership } from '../../geom/sided-plane.js';
import type { Bounds } from '../interfaces.js';
import { outlineMeetsPlane } from '../meets-plane.js';
import { checkBounds } from '../queries.js';
import type { CentreLine } from './centre-line.js';

/** The two legs from a path's start to a point, in aggregation form. */
export interface DistancePair {
  /** Across, from the centre line to the point. */
  readonly pathCenterDistance: number;
  /** Along the centre line, from the path's start. */
  readonly distanceAlongPath: number;
}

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

  /** @internal */
  constructor(line: CentreLine, offset: Offset, index: number) {
    this.line = line;
    this.offset = offset;
    this.index = index;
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

  /** Whether the part's stretch of the path's edge (a segment's two sides, a vertex's round) meets the plane inside all the bounds. */
  intersects(plane: Plane, notablePoints: readonly XYZ[], ...bounds: Membership[]): boolean {
    const faced: Membership = { isWithin: (...point: PointArguments): boolean => this.isWithinSection(...point) };
    return outlineMeetsPlane(this.region, this.line.planet, plane, notablePoints ?? [], [...bounds, faced]);
  }

  /** Grows `bounds` to hold every point within the path's width of this part. */
  getBounds(bounds: Bounds): void {
    checkBounds(bounds).addRegion(this.region, this.line.planet);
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

  private get region(): Region {
    this.knownRegion ??= new PathRegion(
      this.lastIndex > this.index
        ? chainsOfArcs([this.line.segment(this.index)])
        : lineThrough([this.line.vertex(this.index)]),
      this.offset,
    );
    return this.knownRegion;
  }

  private holds(point: Vec3): boolean {
    const { metric, width } = this.offset;
    const tolerance = MINIMUM_RESOLUTION * metric.mostStretch + ROUNDING;
    return this.faces(point) && metric.distance(this.footOf(point), point) <= width + tolerance;
  }
}
