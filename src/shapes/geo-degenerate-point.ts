import { CapRegion } from '../engine/kinds/cap-region.js';
import { Vec3, type XYZ } from '../engine/math/vec3.js';
import type { Relationship } from '../engine/region/relate.js';
import { checkStyle, type DistanceStyle } from '../geom/distance-style.js';
import { GeoPoint } from '../geom/geo-point.js';
import { areMemberships, type Memberships } from '../geom/membership.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { directionOf, type PointArguments, readDirection } from '../geom/point-arguments.js';
import { checkFinite } from '../util/checks.js';
import { INSPECT } from '../util/errors.js';
import { GeoRectangle } from './geo-rectangle.js';
import type { Bounds, GeoBBox, GeoPointShape, GeoShape } from './interfaces.js';
import {
  checkBounds,
  checkDistance,
  type IntersectsArguments,
  intersectsOf,
  outsideDistanceOf,
  relationshipOf,
} from './queries.js';
import { CONTENTS, type Contents, type Recordable } from './record/record.js';
import { jsonOf } from './record/to-json.js';
import { REGION } from './region-of.js';
import { inDegrees, summary } from './summary.js';

const query = Vec3.scratch();

/**
 * A point that is also a box and a circle.
 *
 * @category Lucene's shapes
 */
export class GeoDegeneratePoint extends GeoPoint implements GeoPointShape {
  /** @internal */
  readonly [REGION]: CapRegion;

  /** Latitude and longitude in radians. */
  constructor(
    readonly planetModel: PlanetModel,
    latitude: number,
    longitude: number,
  ) {
    super(planetModel, latitude, longitude);
    this[REGION] = new CapRegion(Vec3.fromRadians(latitude, longitude), 0);
  }

  getPlanetModel(): PlanetModel {
    return this.planetModel;
  }

  /** The one point of the outline: this. */
  get edgePoints(): GeoPoint[] {
    return [this];
  }

  /** Whether the point is this one. */
  override isWithin(point: XYZ): boolean;
  override isWithin(x: number, y: number, z: number): boolean;
  /** As for any vector: whether all the shapes and half-spaces hold this point. */
  override isWithin(...bounds: Memberships): boolean;
  override isWithin(...args: PointArguments | Memberships): boolean {
    // A half-space has an x, y and z too, but is no place.
    if (areMemberships(args[0], args[1]) || (typeof args[0] === 'object' && args[0] && 'sigNum' in args[0]))
      return super.isWithin(...(args as Memberships));
    const point = args as PointArguments;
    return this[REGION].holds(readDirection(query, point[0], point[1], point[2]));
  }

  computeDistance(style: DistanceStyle, ...point: PointArguments): number {
    checkStyle(style);
    return this[REGION].holds(directionOf(point[0], point[1], point[2])) ? 0 : Infinity;
  }

  computeDeltaDistance(style: DistanceStyle, ...point: PointArguments): number {
    return this.computeDistance(style, ...point);
  }

  computeOutsideDistance(style: DistanceStyle, ...point: PointArguments): number {
    checkStyle(style);
    const direction = directionOf(point[0], point[1], point[2]);
    return this[REGION].holds(direction) ? 0 : outsideDistanceOf(this, style, direction);
  }

  getBounds(bounds: Bounds): void {
    checkBounds(bounds).addRegion(this[REGION], this.planetModel);
  }

  getDistanceBounds(bounds: Bounds, style: DistanceStyle, distance: number): void {
    checkStyle(style);
    checkDistance(distance);
    this.getBounds(bounds);
  }

  getEdgePoints(): GeoPoint[] {
    return this.edgePoints;
  }

  intersects(...args: IntersectsArguments): boolean {
    return intersectsOf(this, args);
  }

  /** CONTAINS or DISJOINT. */
  getRelationship(shape: GeoShape): Relationship {
    return relationshipOf(this, shape);
  }

  getCenter(): GeoPoint {
    return this;
  }

  getRadius(): number {
    return 0;
  }

  expand(angle: number): GeoBBox {
    if (checkFinite(angle, 'The angle') <= 0) return this;
    const [latitude, longitude] = [this.getLatitude(), this.getLongitude()];
    return new GeoRectangle(this.planetModel, latitude, latitude, longitude, longitude).expand(angle);
  }

  override equals(other: unknown): boolean {
    return other instanceof GeoDegeneratePoint && other.planetModel.equals(this.planetModel) && super.equals(other);
  }

  /** @internal Hidden from the declarations, so that a subclass may have one of any type. */
  toJSON(): object {
    return jsonOf(this);
  }

  /** @internal */
  [CONTENTS](): Contents<Recordable> | undefined {
    if (this.constructor !== GeoDegeneratePoint) return undefined;
    return { kind: 'point', numbers: [this.getLatitude(), this.getLongitude()] };
  }

  /** @internal */
  [INSPECT](): string {
    return summary('point', this.planetModel, inDegrees(this.getLongitude(), this.getLatitude()));
  }

  override toString(): string {
    return `GeoDegeneratePoint(${this.planetModel}, lat=${this.getLatitude()}, lon=${this.getLongitude()})`;
  }
}

/**
 * The shape that is one point. Latitude and longitude in radians.
 *
 * @category Lucene's shapes
 */
export function makeGeoPointShape(planet: PlanetModel, latitude: number, longitude: number): GeoPointShape {
  return new GeoDegeneratePoint(planet, latitude, longitude);
}
