import { checkPlanet } from '../engine/math/ellipsoid.js';
import { Vec3, type XYZ } from '../engine/math/vec3.js';
import type { Region } from '../engine/region/region.js';
import type { Relationship } from '../engine/region/relate.js';
import { checkStyle, type DistanceStyle } from '../geom/distance-style.js';
import { type GeoPoint, surfacePoint } from '../geom/geo-point.js';
import type { Plane } from '../geom/plane.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { coordinatesOf, directionOf, readDirection } from '../geom/point-arguments.js';
import type { Membership } from '../geom/sided-plane.js';
import { INSPECT } from '../util/errors.js';
import { Spare } from '../util/spare.js';
import type { Bounds, GeoAreaShape, GeoShape } from './interfaces.js';
import { checkBounds, type IntersectsArguments, intersectsOf, outsideDistanceOf, relationshipOf } from './queries.js';
import { jsonOf } from './record/to-json.js';
import { REGION, regionOf } from './region-of.js';

const queries = new Spare(Vec3.scratch);

/** Gives a region a planet and Lucene's methods. */
export abstract class GeoBaseShape implements GeoAreaShape {
  /** @internal What answers for positions in degrees, once one is asked about. */
  $locator: unknown = undefined;

  /** @internal */
  abstract get [REGION](): Region;

  constructor(readonly planetModel: PlanetModel) {
    checkPlanet(planetModel);
  }

  getPlanetModel(): PlanetModel {
    return this.planetModel;
  }

  isWithin(point: XYZ): boolean;
  isWithin(x: number, y: number, z: number): boolean;
  isWithin(x: XYZ | number, y?: number, z?: number): boolean {
    const query = queries.borrow();
    const holds = regionOf(this).holds(readDirection(query, x, y, z));
    queries.giveBack(query);
    return holds;
  }

  computeOutsideDistance(style: DistanceStyle, point: XYZ): number;
  computeOutsideDistance(style: DistanceStyle, x: number, y: number, z: number): number;
  computeOutsideDistance(style: DistanceStyle, px: XYZ | number, py?: number, pz?: number): number {
    checkStyle(style);
    const { x, y, z } = coordinatesOf(px, py, pz);
    return this.isWithin(x, y, z) ? 0 : this.outsideDistance(style, x, y, z);
  }

  getBounds(bounds: Bounds): void {
    const region = this[REGION];
    if (region.hasOutline) checkBounds(bounds).addRegion(region, this.planetModel);
    else checkBounds(bounds).noBound(this.planetModel);
  }

  getEdgePoints(): GeoPoint[] {
    return this[REGION].edgePoints().map((point) => surfacePoint(this.planetModel, point));
  }

  intersects(shape: GeoShape): boolean;
  intersects(plane: Plane, notablePoints: readonly XYZ[], ...bounds: Membership[]): boolean;
  intersects(...args: IntersectsArguments): boolean {
    return intersectsOf(this, args);
  }

  getRelationship(shape: GeoShape): Relationship {
    return relationshipOf(this, shape);
  }

  equals(other: unknown): boolean {
    return other === this;
  }

  toString(): string {
    return `${this.constructor.name}(${this.planetModel})`;
  }

  /** @internal Hidden from the declarations, so that a subclass may have one of any type. */
  toJSON(): object {
    return jsonOf(this);
  }

  /** @internal */
  [INSPECT](): string {
    return this.toString();
  }

  /** The distance to a point that is known to be outside. */
  protected outsideDistance(style: DistanceStyle, x: number, y: number, z: number): number {
    return outsideDistanceOf(this, style, directionOf(x, y, z));
  }
}
