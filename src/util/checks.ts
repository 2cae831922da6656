import { describe, InvalidGeoException } from './errors.js';

/** Refuses anything but a finite number. `name` starts the message, as in "The radius". */
export function checkFinite(value: unknown, name: string): number {
  if (typeof value === 'number' && Number.isFinite(value)) return value;
  throw new InvalidGeoException(`${name} is ${describe(value)}. Pass a finite number.`);
}

/** Refuses anything but a number from `min` to `max`, both included. `cure` says what to pass instead. */
export function checkRange(value: unknown, min: number, max: number, name: string, cure: string): number {
  if (typeof value === 'number' && value >= min && value <= max) return value;
  throw new InvalidGeoException(`${name} is ${describe(value)}. Pass ${cure}.`);
}

export function checkArray(value: unknown, name: string, items: string): asserts value is readonly unknown[] {
  if (!Array.isArray(value)) throw new InvalidGeoException(`${name} is ${describe(value)}. Pass an array of ${items}.`);
}

export const checkLatitude = (value: unknown, name = 'The latitude'): number =>
  checkRange(value, -Math.PI / 2, Math.PI / 2, name, 'radians from -π/2 to π/2, latitude before longitude');

export const checkLongitude = (value: unknown, name = 'The longitude'): number =>
  checkRange(value, -Math.PI, Math.PI, name, 'radians from -π to π');
