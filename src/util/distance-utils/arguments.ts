/** An array for a result, or nothing. It is filled and returned if its length is right, and left alone otherwise. */
export type Output<T> = T[] | null | undefined;

/** An object to overwrite with the result, perhaps after spatial4j's context, which is ignored. */
export type Reuse<T> = [reuse?: T | null] | [context: unknown, reuse: T | null | undefined];

export const reusedOf = <T>(args: Reuse<T>): T | null | undefined => (args.length === 2 ? args[1] : args[0]);

/** `values`, copied into `out` if it has their length. They are computed first, so `out` may also be an input. */
export function deliver<T>(out: Output<T>, values: T[]): T[] {
  if (out?.length !== values.length) return values;
  for (let i = 0; i < values.length; i++) out[i] = values[i];
  return out;
}

/** Refuses a latitude, in degrees, beyond a pole. NaN passes. */
export function checkLatitude(lat: number): void {
  if (Math.abs(lat) > 90) throw new RangeError(`The latitude ${lat} is outside [-90, 90]. Latitude comes first.`);
}

/** Refuses a negative distance. NaN passes. */
export function checkDistance(distance: number): void {
  if (distance < 0) throw new RangeError(`The distance ${distance} is negative. Give 0 or more.`);
}
