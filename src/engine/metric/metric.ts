import type { Arc } from '../arc/arc.js';
import type { Vec3 } from '../math/vec3.js';
import type { ArcTree, PairSearch } from '../outline/arc-tree.js';
import type { Chains } from '../outline/chains.js';

/** On an ellipsoid, edges follow geodesics to within this angle: 1 mm on the Earth. */
export const GEODESIC_TOLERANCE = 1.5e-10;

/** A shortest path: its length, and the azimuth that it sets off on, in radians clockwise from north. */
export interface Course {
  length: number;
  azimuth: number;
}

/** A search whose `bound` is the distance beyond which arcs no longer matter. */
export type BoundedSearch = PairSearch & { readonly bound: number };

/** A way to measure on the surface, in mean radii: by angle, or along the geodesics of an ellipsoid. */
export interface Metric {
  /** A distance lies between these two multiples of the angle that it spans. */
  readonly leastStretch: number;
  readonly mostStretch: number;
  distance(from: Vec3, to: Vec3): number;
  /** The point of the arc that is nearest to `point`. */
  foot(arc: Arc, point: Vec3): Vec3;
  /** Visits at least the arcs of a tree that are within the search's bound of the point. */
  searchFrom(point: Vec3, tree: ArcTree, search: BoundedSearch): void;
  /** The point at `distance` from `from`, on the shortest way to `to`. */
  toward(from: Vec3, to: Vec3, distance: number): Vec3;
  /** The end of the shortest way that sets off along `heading`, a unit tangent on the ground. */
  advance(from: Vec3, heading: Vec3, length: number): Vec3;
  /** The curvature of the arc that best follows the shortest way between two points that are not far apart. */
  geodesicCurvature(from: Vec3, to: Vec3): number;
  /** The chains with each edge curved to follow the shortest way between its ends, within an angle. */
  follow(chains: Chains, tolerance: number): Chains;
  /** The point of the surface that a direction stands for. */
  groundPoint(direction: Vec3): Vec3;
  /** The inverse: turns a point on the ground into its direction, in place. */
  toDirection(point: Vec3): Vec3;
  /** How the point on the ground moves for each radian that its direction moves along the unit tangent `heading`. */
  groundStep(point: Vec3, heading: Vec3): Vec3;
  /** The shortest path between two positions. They are in degrees, which keeps the meridian of an azimuth at a pole. */
  inverse(lat1: number, lon1: number, lat2: number, lon2: number): Course;
  /** The end of the shortest way that sets off on an azimuth. */
  direct(lat: number, lon: number, azimuth: number, length: number): { lat: number; lon: number };
}
