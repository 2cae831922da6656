import type { XYZ } from '../engine/math/vec3.js';
import type { Region } from '../engine/region/region.js';
import { checkStyle, type DistanceStyle } from '../geom/distance-style.js';
import { GeoPoint } from '../geom/geo-point.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { coordinatesOf } from '../geom/point-arguments.js';
import type { Membership } from '../geom/sided-plane.js';
import { customRegion } from './custom-region.js';
import { GeoBaseShape } from './geo-base-shape.js';
import type { Bounds, GeoDistanceShape, GeoShape } from './interfaces.js';
import { checkBounds, checkDistance, thereAndBack } from './queries.js';
import { REGION } from './region-of.js';

const customRegions = new WeakMap<GeoBaseShape, Region>();

/** Lets a subclass write `isWithin` for a point or for x, y and z, and be called either way. */
function acceptBothForms(shape: Membership): void {
  const own = shape.isWithin;
  const value = (px: XYZ | number, py?: number, pz?: number): boolean => {
    const { x, y, z } = coordinatesOf(px, py, pz);
    return Reflect.apply(own, shape, own.length === 1 ? [new GeoPoint(x, y, z)] : [x, y, z]);
  };
  Object.defineProperty(shape, 'isWithin', { value, writable: true, configurable: true });
}

function countInside(points: readonly XYZ[], shape: Membership): number {
  const inside = points.filter(({ x, y, z }) => shape.isWithin(x, y, z)).length;
  if (inside === 0) return GeoBaseDistanceShape.NONE_INSIDE;
  return inside === points.length ? GeoBaseDistanceShape.ALL_INSIDE : GeoBaseDistanceShape.SOME_INSIDE;
}

/**
 * The base of circles and paths, and of your own shapes, which then relate and index like any other.
 *
 * Override `isWithin`, for a point or for x, y and z, and `distance`, and give the outline in one of two ways:
 * - `outlineShapes`, if it lies on the outlines of other shapes. Everything else then works, areas and export included.
 * - As in Lucene: `getEdgePoints`, `getBounds`, `outsideDistance` and `intersects(plane, notablePoints, ...bounds)`.
 *   Without that last one, an area inside your shape is OVERLAPS rather than CONTAINS.
 *
 * A shape must not change once it has been asked anything.
 *
 * @category Lucene's shapes
 */
export abstract class GeoBaseDistanceShape extends GeoBaseShape implements GeoDistanceShape {
  static readonly ALL_INSIDE: number = 0;
  static readonly SOME_INSIDE: number = 1;
  static readonly NONE_INSIDE: number = 2;

  constructor(planetModel: PlanetModel) {
    super(planetModel);
    if (this.isWithin !== GeoBaseShape.prototype.isWithin) acceptBothForms(this);
  }

  /** @internal */
  get [REGION](): Region {
    let region = customRegions.get(this);
    if (!region) {
      region = customRegion(this, this.outlineShapes());
      customRegions.set(this, region);
    }
    return region;
  }

  computeDistance(style: DistanceStyle, point: XYZ): number;
  computeDistance(style: DistanceStyle, x: number, y: number, z: number): number;
  computeDistance(style: DistanceStyle, px: XYZ | number, py?: number, pz?: number): number {
    checkStyle(style);
    const { x, y, z } = coordinatesOf(px, py, pz);
    return this.isWithin(x, y, z) ? this.distance(style, x, y, z) : Infinity;
  }

  computeDeltaDistance(style: DistanceStyle, point: XYZ): number;
  computeDeltaDistance(style: DistanceStyle, x: number, y: number, z: number): number;
  computeDeltaDistance(style: DistanceStyle, px: XYZ | number, py?: number, pz?: number): number {
    checkStyle(style);
    const { x, y, z } = coordinatesOf(px, py, pz);
    return this.isWithin(x, y, z) ? this.deltaDistance(style, x, y, z) : Infinity;
  }

  getDistanceBounds(bounds: Bounds, style: DistanceStyle, distance: number): void {
    checkStyle(style);
    if (checkDistance(distance) === Infinity) this.getBounds(bounds);
    else this.distanceBounds(checkBounds(bounds), style, distance);
  }

  /** The distance to a point that is known to be inside. */
  protected abstract distance(style: DistanceStyle, x: number, y: number, z: number): number;

  /** The detour to a point that is known to be inside. By default, `distance` there and back. */
  protected deltaDistance(style: DistanceStyle, x: number, y: number, z: number): number {
    return thereAndBack(style, this.distance(style, x, y, z));
  }

  /** Grows `bounds` to hold the points within a finite distance. By default, the whole shape. */
  protected distanceBounds(bounds: Bounds, _style: DistanceStyle, _distance: number): void {
    this.getBounds(bounds);
  }

  /** Shapes whose outlines together cover this one's: for a ring, its two circles. Stretches to spare do no harm. */
  protected outlineShapes(): readonly GeoShape[] | undefined {
    return undefined;
  }

  /** How many of the other shape's edge points this one holds: ALL_INSIDE, SOME_INSIDE or NONE_INSIDE. */
  protected isShapeInsideGeoAreaShape(shape: GeoShape): number {
    return countInside(shape.getEdgePoints(), this);
  }

  /** How many of this shape's edge points the other one holds. */
  protected isGeoAreaShapeInsideShape(shape: GeoShape): number {
    return countInside(this.getEdgePoints(), shape);
  }
}
