import type { XYZ } from '../engine/math/vec3.js';

/** Anything that can say whether it holds a point. The boundary is inside. */
export interface Membership {
  /**
   * Only the point's direction counts for a shape. One that was made from degrees on WGS84 takes the GPS latitude as that
   * direction, which is up to 21 km from the position's true x, y, z. To test a true point of the surface, multiply its z by
   * `(planet.a / planet.b) ** 2`.
   */
  isWithin(point: XYZ): boolean;
  /** The same, by coordinates. For a shape made from degrees on WGS84, multiply a true z by `(planet.a / planet.b) ** 2`. */
  isWithin(x: number, y: number, z: number): boolean;
}

/** What `Vector.isWithin` takes. */
export type Memberships = (Membership | null | readonly (Membership | null)[])[];

/**
 * For a vector that holds points itself, `isWithin` has two meanings. This tells whether the arguments are bounds to lie in,
 * and not a point to hold. One that is both by itself is taken as a point.
 */
export function areMemberships(first: unknown, second: unknown): boolean {
  if (typeof first !== 'object' || first === null) return false;
  const hasMethod = (value: unknown): boolean => typeof (value as Membership | null)?.isWithin === 'function';
  return Array.isArray(first) || (hasMethod(first) && (!('x' in first) || hasMethod(second) || Array.isArray(second)));
}
