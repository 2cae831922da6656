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

/** Either kind of bounds. */
export type Bounds = LatLonBounds | XYZBounds;

/** Something that belongs to one planet. */
export interface PlanetObject {
  getPlanetModel(): PlanetModel;
}

/** Something that has bounds. */
export interface Bounded {
  /** Grows `bounds` to hold this, so that one object can collect many shapes. */
  getBounds(bounds: Bounds): void;
}

/** A closed set of directions from the planet's centre. */
export interface GeoShape extends Membership, Bounded, PlanetObject {
  /** A point on each separate piece of the outline. */
  getEdgePoints(): GeoPoint[];
  /** Whether the two outlines meet. */
  intersects(shape: GeoShape): boolean;
  /** Whether the outline meets the plane at a point that all the bounds hold. The notable points are also tried. */
  intersects(plane: Plane, notablePoints: readonly XYZ[], ...bounds: Membership[]): boolean;
  /** Whether the other is the same kind of shape, made from the same values. */
  equals(other: unknown): boolean;
  toString(): string;
}

/** Something that can measure to a point outside it. */
export interface GeoOutsideDistance extends Membership {
  /** 0 inside; otherwise the distance to the nearest point of the shape. For NORMAL, that is the nearest by angle. */
  computeOutsideDistance(style: DistanceStyle, point: XYZ): number;
  computeOutsideDistance(style: DistanceStyle, x: number, y: number, z: number): number;
}

/** A shape that can measure to a point outside it. */
export interface GeoMembershipShape extends GeoShape, GeoOutsideDistance {}

/** Something that can be related to a shape. */
export interface GeoArea extends Membership {
  /**
   * What the shape does to this area. CONTAINS, WITHIN and DISJOINT are always true. OVERLAPS stands in for one of them
   * only where the outlines touch, or where it takes several parts of a union to cover something.
   */
  getRelationship(shape: GeoShape): Relationship;
}

/** The answers of `getRelationship`, with Lucene's integers. */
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

/** A shape that is also an area. Every shape that this library makes is one. */
export interface GeoAreaShape extends GeoMembershipShape, GeoArea {}

/** A shape bounded by great-circle edges. */
export interface GeoPolygon extends GeoAreaShape {}

/** Something that can measure to a point inside it. */
export interface GeoDistance extends Membership {
  /** From the centre, or along and then across a path. Infinity outside. */
  computeDistance(style: DistanceStyle, point: XYZ): number;
  computeDistance(style: DistanceStyle, x: number, y: number, z: number): number;
  /** The detour from the centre or the path to the point and back. Infinity outside. */
  computeDeltaDistance(style: DistanceStyle, point: XYZ): number;
  computeDeltaDistance(style: DistanceStyle, x: number, y: number, z: number): number;
}

/** A shape that ranks the points inside it by distance. */
export interface GeoDistanceShape extends GeoAreaShape, GeoDistance {
  /** Grows `bounds` to hold every point whose `computeDistance` is at most `distance`. */
  getDistanceBounds(bounds: Bounds, style: DistanceStyle, distance: number): void;
}

/** Something that knows a circle round itself. */
export interface GeoSizeable {
  getCenter(): GeoPoint;
  /** In radians. */
  getRadius(): number;
}

/** The points within a radius of a centre. */
export interface GeoCircle extends GeoDistanceShape, GeoSizeable {}

/** The points between two parallels and two meridians. */
export interface GeoBBox extends GeoAreaShape, GeoSizeable {
  /** Moves each side out by `angle` radians of latitude or longitude; in, for a negative angle, as far as the middle. */
  expand(angle: number): GeoBBox;
}

/** A single point. */
export interface GeoPointShape extends GeoCircle, GeoBBox {
  /** What `getEdgePoints` gives. */
  readonly edgePoints: GeoPoint[];
}

/** The points within an angle of a polyline. */
export interface GeoPath extends GeoDistanceShape {
  /** Along the polyline, from its start to its point nearest to any point. Of equally near places, the first. */
  computeNearestDistance(style: DistanceStyle, point: XYZ): number;
  computeNearestDistance(style: DistanceStyle, x: number, y: number, z: number): number;
  /** From any point to the polyline. */
  computePathCenterDistance(style: DistanceStyle, point: XYZ): number;
  computePathCenterDistance(style: DistanceStyle, x: number, y: number, z: number): number;
}
