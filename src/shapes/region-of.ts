import type { Region } from '../engine/region/region.js';
import { describe, InvalidGeoException } from '../util/errors.js';

/** The key under which a shape keeps its geometry. A symbol cannot clash with a member of a user's subclass. */
export const REGION: unique symbol = Symbol('region');

interface HasRegion {
  readonly [REGION]?: Region;
  /** The same region, while it is settled: a plain field is several times quicker to read from shapes of many classes. */
  readonly $region?: Region;
}

export function isShape(value: unknown): boolean {
  return (value as HasRegion | null | undefined)?.[REGION] !== undefined;
}

/** The geometry of a shape or a solid. `name` starts the error message for anything else. */
export function regionOf(shape: unknown, name = 'The shape'): Region {
  return (shape as HasRegion | null)?.$region ?? (shape as HasRegion | null)?.[REGION] ?? refuse(shape, name);
}

function refuse(value: unknown, name: string): never {
  throw new InvalidGeoException(
    `${name} is ${describe(value)}. Pass a shape made by this library (fromGeoJSON makes one from GeoJSON), or a subclass of GeoBaseDistanceShape.`,
  );
}
