// The numbers that everything is generated from. Each shrinks to a round one.
import fc, { type Arbitrary } from 'fast-check';

/** One millimetre on the Earth, in radians. */
export const MILLIMETRE = 1.57e-10;

/** Picks by weight, and shrinks toward the first. */
export function weighted<T>(...choices: [weight: number, arbitrary: Arbitrary<T>][]): Arbitrary<T> {
  return fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** Evenly spread however early in a run, where fast-check would favour the ends of the range. */
export const arbInteger = (min: number, max: number): Arbitrary<number> => fc.noBias(fc.integer({ min, max }));

/** A decimal within the range. It shrinks to fewer digits, and toward 0. */
export function arbDecimal(min: number, max: number): Arbitrary<number> {
  return fc
    .tuple(fc.noBias(fc.constantFrom(0, 1, 2, 3, 6, 9, 15, 15)), arbInteger(min < 0 ? -1e9 : 0, 1e9))
    .map(([digits, share]) => {
      const value = min < 0 ? (share / 1e9) * max : min + (share / 1e9) * (max - min);
      return Math.max(min, Math.min(+value.toFixed(digits) + 0, max));
    });
}

/** One of the favourites, or else any decimal within the range. */
export function arbLeaning(favourites: readonly number[], min: number, max: number): Arbitrary<number> {
  return weighted([1, fc.constantFrom(...favourites)], [1, arbDecimal(min, max)]);
}

/** A tiny angle of either sign, from below the resolution to a few metres on the Earth. */
export const arbHair: Arbitrary<number> = fc
  .tuple(arbInteger(6, 15), fc.constantFrom(1, -1, 2, -2, 5, -5))
  .map(([exponent, digit]) => +`${digit}e-${exponent}`);

/** An angle within ± some quarter turns, often on a quarter or a hair from it. */
function arbAngle(quarter: number, quarters: number): Arbitrary<number> {
  const limit = quarter * quarters;
  const landmark = fc.constantFrom(0, limit, -limit, ...(quarters > 1 ? [limit, -limit, quarter, -quarter] : []));
  const beside = fc
    .tuple(landmark, arbHair)
    .map(([angle, hair]) => (Math.abs(angle + hair) > limit ? angle - hair : angle + hair));
  return weighted([6, arbDecimal(-limit, limit)], [3, landmark], [1, beside]);
}

/** `[lat, lon]`, in the unit that has `quarter` to a right angle. */
export function arbLatLon(quarter = Math.PI / 2): Arbitrary<[lat: number, lon: number]> {
  return fc.tuple(arbAngle(quarter, 1), arbAngle(quarter, 2));
}

/** Radians clockwise from north, often a point of the compass. */
export const arbHeading: Arbitrary<number> = arbLeaning([0, Math.PI / 2, Math.PI, -Math.PI / 2], -Math.PI, Math.PI);

/** An angle from a millimetre on the Earth to π. */
export const arbSize: Arbitrary<number> = weighted(
  [3, arbDecimal(0.1, 1)],
  [8, fc.tuple(arbInteger(1, 9), arbInteger(1, 9)).map(([exponent, digit]) => +`${digit}e-${exponent}`)],
  [2, arbDecimal(1, 3.1)],
  [1, fc.constantFrom(MILLIMETRE, Math.PI / 2, Math.PI)],
  [1, fc.tuple(fc.constantFrom(Math.PI / 2, Math.PI), arbHair).map(([size, hair]) => Math.min(size + hair, Math.PI))],
);

/** Drops the noise that multiplying leaves in the last digits. */
export const tidy = (value: number): number => +value.toPrecision(12) + 0;
