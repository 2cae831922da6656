import type { Region } from '../geom/region/region.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/** The key under which a shape keeps its geometry. A symbol cannot clash with a member of a user's subclass. */
export const REGION: unique symbol = Symbol('region');

export interface HasRegion {
  readonly [REGION]: Region;
}

export function isShape(value: unknown): boolean {
  return (value as Partial<HasRegion> | null | undefined)?.[REGION] !== undefined;
}

/** The geometry of a shape or a solid. `name` starts the error message for anything else. */
export function regionOf(shape: unknown, name = 'The shape'): Region {
  return (shape as Partial<HasRegion> | null | undefined)?.[REGION] ?? refuse(shape, name);
}

function refuse(value: unknown, name: string): never {
  throw new InvalidGeoException(
    `${name} is ${describe(value)}. Pass a shape made by this library (fromGeoJSON makes one from GeoJSON), or a subclass of GeoBaseDistanceShape.`,
  );
}
