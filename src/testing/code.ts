// Generated values print as the code that makes them.
import fc from 'fast-check';
import { GeoPoint } from '../geom/geo-point.js';
import { PlanetModel } from '../geom/planet-model.js';
import { isShape } from '../shapes/region-of.js';
import { describe } from '../util/errors.js';

const QUARTER_TURNS = ['-Math.PI', '-Math.PI / 2', '0', 'Math.PI / 2', 'Math.PI'];

/** The expression for a value. Numbers keep every digit. */
export function codeOf(value: unknown): string {
  if (typeof value === 'number') {
    return QUARTER_TURNS.find((_, i) => Object.is(value, ((i - 2) * Math.PI) / 2)) ?? fc.stringify(value);
  }
  if (typeof value !== 'object' || value === null || fc.hasToStringMethod(value)) return fc.stringify(value);
  if (Array.isArray(value)) return `[${value.map(codeOf).join(', ')}]`;
  if (value instanceof PlanetModel) return String(value);
  if (value.constructor === GeoPoint) {
    const { x, y, z } = value as GeoPoint;
    return `new GeoPoint(${x}, ${y}, ${z})`;
  }
  if (isShape(value)) return describe(value);
  if (value.toString !== Object.prototype.toString) return String(value);
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${codeOf(field)}`);
  return `{ ${fields.join(', ')} }`;
}

/** Tells fast-check how to print the value. */
export function printsAs<T extends object>(value: T, code: () => string): T {
  return Object.defineProperty(value, fc.toStringMethod, { value: code, configurable: true });
}

/** Calls a factory, and has the result print as that call. The name is spelt out, as a minifier would change the factory's own. */
export function call<Args extends unknown[], T extends object>(
  name: string,
  factory: (...args: Args) => T,
  ...args: Args
): T {
  return printsAs(factory(...args), () => `${name}(${args.map(codeOf).join(', ')})`);
}
