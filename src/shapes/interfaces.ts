// What a shape can do, one capability at a time. Angles are radians, and lengths are in the planet's mean radius.

import type { XYZ } from '../engine/math/vec3.js';
import { CONTAINS, DISJOINT, OVERLAPS, type Relationship, WITHIN } from '../engine/region/relate.js';
import type { DistanceStyle } from '../geom/distance-style.js';
import type { GeoPoint } from '../geom/geo-point.js';
import type { LatLonBounds } from '../geom/lat-lon-bounds.js';
import type { Plane } from '../geom/plane.js';
import type { PlanetModel } from '../geom/planet-model.js';
import type { Membership } from '../geom/sided-plane.js';
import type { XYZBounds } from '../geom/xyz-bounds.js';

/**
 * Either kind of bounds.
 *
 * @category Lucene's shapes
 */
export type Bounds = LatLonBounds | XYZBounds;

/**
 * Something that belongs to one planet.
 *
 * @category Lucene's shapes
 */
export interface PlanetObject {
  getPlanetModel(): PlanetModel;
}

/**
 * Something that has bounds.
 *
 * @category Lucene's shapes
 */
export interface Bounded {
  /** Grows `bounds` to hold this, so that one object can collect many shapes. */
  getBounds(bounds: Bounds): void;
}

/**
 * A closed set of directions from the planet's centre.
 *
 * @category Lucene's shapes
 */
export interface GeoShape extends Membership, Bounded, PlanetObject {
  /** A point on each separate piece of the outline. */
  getEdgePoints(): GeoPoint[];
  /**
   * Whether the two outlines meet, so it is false for a shape that lies wholly inside the other. To ask whether two shapes
   * share any point, use the function `intersects(a, b)`.
   */
  intersects(shape: GeoShape): boolean;
  /** Whether the outline meets the plane at a point that all the bounds hold. The notable points are also tried. */
  intersects(plane: Plane, notablePoints: readonly XYZ[], ...bounds: Membership[]): boolean;
  /** Whether the other is the same kind of shape, made from the same values. */
  equals(other: unknown): boolean;
  toString(): string;
}

/**
 * Something that can measure to a point outside it.
 *
 * @category Lucene's shapes
 */
export interface GeoOutsideDistance extends Membership {
  /** 0 inside; otherwise the distance to the nearest point of the shape. For NORMAL, that is the nearest by angle. */
  computeOutsideDistance(style: DistanceStyle, point: XYZ): number;
  computeOutsideDistance(style: DistanceStyle, x: number, y: number, z: number): number;
}

/**
 * A shape that can measure to a point outside it.
 *
 * @category Lucene's shapes
 */
export interface GeoMembershipShape extends GeoShape, GeoOutsideDistance {}

/**
 * Something that can be related to a shape.
 *
 * @category Lucene's shapes
 */
export interface GeoArea extends Membership {
  /**
   * What the shape does to this area. CONTAINS, WITHIN and DISJOINT are always true. OVERLAPS stands in for one of them
   * only where the outlines touch, or where it takes several parts of a union to cover something.
   */
  getRelationship(shape: GeoShape): Relationship;
}

/**
 * The answers of `getRelationship`, with Lucene's integers.
 *
 * @category Lucene's shapes
 */
export const GeoArea = {
  /** The shape covers the area. */
  CONTAINS,
  /** The shape lies in the area. */
  WITHIN,
  /** They share a point, or their outlines touch. */
  OVERLAPS,
  /** They share no point. */
  DISJOINT,
} as const;

/**
 * A shape that is also an area. Every shape that this library makes is one.
 *
 * @category Lucene's shapes
 */
export interface GeoAreaShape extends GeoMembershipShape, GeoArea {}

/**
 * A shape bounded by great-circle edges.
 *
 * @category Lucene's shapes
 */
export interface GeoPolygon extends GeoAreaShape {}

/**
 * Something that can measure to a point inside it.
 *
 * @category Lucene's shapes
 */
export interface GeoDistance extends Membership {
  /** From the centre, or along and then across a path. Infinity outside. */
  computeDistance(style: DistanceStyle, point: XYZ): number;
  computeDistance(style: DistanceStyle, x: number, y: number, z: number): number;
  /** The detour from the centre or the path to the point and back. Infinity outside. */
  computeDeltaDistance(style: DistanceStyle, point: XYZ): number;
  computeDeltaDistance(style: DistanceStyle, x: number, y: number, z: number): number;
}

/**
 * A shape that ranks the points inside it by distance.
 *
 * @category Lucene's shapes
 */
export interface GeoDistanceShape extends GeoAreaShape, GeoDistance {
  /** Grows `bounds` to hold every point whose `computeDistance` is at most `distance`. */
  getDistanceBounds(bounds: Bounds, style: DistanceStyle, distance: number): void;
}

/**
 * Something that knows a circle round itself.
 *
 * @category Lucene's shapes
 */
export interface GeoSizeable {
  getCenter(): GeoPoint;
  /** In radians. */
  getRadius(): number;
}

/**
 * The points within a radius of a centre.
 *
 * @category Lucene's shapes
 */
export interface GeoCircle extends GeoDistanceShape, GeoSizeable {}

/**
 * The points between two parallels and two meridians.
 *
 * @category Lucene's shapes
 */
export interface GeoBBox extends GeoAreaShape, GeoSizeable {
  /** Moves each side out by `angle` radians of latitude or longitude; in, for a negative angle, as far as the middle. */
  expand(angle: number): GeoBBox;
}

/**
 * A single point.
 *
 * @category Lucene's shapes
 */
export interface GeoPointShape extends GeoCircle, GeoBBox {
  /** What `getEdgePoints` gives. */
  readonly edgePoints: GeoPoint[];
}

/**
 * The points within an angle of a polyline.
 *
 * @category Lucene's shapes
 */
export interface GeoPath extends GeoDistanceShape {
  /** Along the polyline, from its start to its point nearest to any point. Of equally near places, the first. */
  computeNearestDistance(style: DistanceStyle, point: XYZ): number;
  computeNearestDistance(style: DistanceStyle, x: number, y: number, z: number): number;
  /** From any point to the polyline. */
  computePathCenterDistance(style: DistanceStyle, point: XYZ): number;
  computePathCenterDistance(style: DistanceStyle, x: number, y: number, z: number): number;
}
