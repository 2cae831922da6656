import { lonLatOf, type Position } from '../../earth/position.js';
import { fromDegrees, RADIANS_PER_DEGREE } from '../../engine/math/degrees.js';
import { ROUNDING } from '../../engine/math/resolution.js';
import type { Vec3 } from '../../engine/math/vec3.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { MICRO_DEGREES_PER_DEGREE, microDegreesToDegrees, roundToMicroDegrees } from '../../util/micro-degrees.js';
import { parsePosition } from '../../util/position-text/index.js';

/** Whole micro-degrees: x is the longitude and y the latitude. */
export interface MicroPosition {
  x: number;
  y: number;
}

/** Position text, `{ x, y }` in micro-degrees, or a position in degrees. */
export type SearchPosition = string | Readonly<MicroPosition> | Position;

export const RADIANS_PER_MICRO_DEGREE: number = RADIANS_PER_DEGREE / MICRO_DEGREES_PER_DEGREE;

/** The distance that stands for none: no centre, no path or no position. */
export const FAR = 6_400_000_000;

/** `name` starts the error message. */
export function readMicroPosition(value: unknown, name: string): MicroPosition {
  if (typeof value === 'string') return readMicroPosition(naming(name, parsePosition, value), name);
  const { x, y, z, length, lat, latitude } = Object(value) as Record<string, number>;
  if (x === undefined || lat !== undefined || latitude !== undefined) {
    if (length > 3 && 3 in (value as object)) refuse(name, value, 'one [lon, lat], or an array of them');
    const [lon, lat] = lonLatOf(value as Position, name);
    return { x: roundToMicroDegrees(lon), y: roundToMicroDegrees(lat) };
  }
  if (!(Number.isInteger(x) && Number.isInteger(y) && Math.abs(x) <= 180e6 && Math.abs(y) <= 90e6 && z === undefined)) {
    refuse(name, value, 'whole micro-degrees: x, the longitude, within ±180000000 and y within ±90000000');
  }
  return { x: x + 0, y: y + 0 };
}

export const directionAt = ({ x, y }: MicroPosition): Vec3 =>
  fromDegrees(microDegreesToDegrees(x), microDegreesToDegrees(y));

/** An angle in µ°. One that is whole but for rounding is made whole, so that it floors and meets a radius as it should. */
export function toMicroDegrees(radians: number): number {
  const microDegrees = radians / RADIANS_PER_MICRO_DEGREE;
  const whole = Math.round(microDegrees);
  return whole > 0 && Math.abs(microDegrees - whole) * RADIANS_PER_MICRO_DEGREE < ROUNDING ? whole : microDegrees;
}

export function refuse(name: string, value: unknown, cure: string): never {
  throw new InvalidGeoException(`${name} is ${describe(value)}. Pass ${cure}.`);
}

/** Parses text, and says where it came from if it is refused. */
export function naming<T>(name: string, parse: (text: string) => T, text: unknown): T {
  try {
    return parse(text as string);
  } catch (error) {
    throw new InvalidGeoException(`${name}: ${(error as Error).message}`);
  }
}
