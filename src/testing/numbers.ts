// The numbers that everything is generated from. Each shrinks to a round one.

import fc, { type Arbitrary, type Random, type Stream, type Value } from 'fast-check';
import { QUARTER_TURN } from '../engine/math/angles.js';

/** One millimetre on the Earth, in radians. */
export const MILLIMETRE = 1.57e-10;

/** Picks by weight, and shrinks toward the first. */
export function weighted<T>(...choices: [weight: number, arbitrary: Arbitrary<T>][]): Arbitrary<T> {
  return fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** Evenly spread however early in a run, where fast-check would favour the ends of the range. */
export const arbInteger = (min: number, max: number): Arbitrary<number> => fc.noBias(fc.integer({ min, max }));

const DIGITS = [1, 2, 3, 6, 9, 15, 15];

/** Shrinks to fewer digits before it shrinks in size, so that a failure ends at a round number, not at its very threshold. */
class Decimal extends fc.Arbitrary<number> {
  constructor(
    private readonly min: number,
    private readonly max: number,
  ) {
    super();
  }

  generate(random: Random): Value<number> {
    const value = this.min + random.nextDouble() * (this.max - this.min);
    const round = +value.toFixed(DIGITS[random.nextInt(0, DIGITS.length - 1)]) + 0;
    return new fc.Value(Math.max(this.min, Math.min(round, this.max)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is number {
    return typeof value === 'number' && value >= this.min && value <= this.max;
  }

  shrink(value: number): Stream<Value<number>> {
    const simplest = Math.max(0, this.min);
    if (value === simplest) return fc.Stream.nil();
    const simpler = new Set([simplest]);
    for (let digits = 0; digits < 15; digits++) {
      const [round, step] = [+value.toFixed(digits), 10 ** -digits * Math.sign(value)];
      const isLast = round === value;
      const nearby = isLast
        ? [value / 2 - step / 2, ...(digits < 2 ? [value - step] : [])]
        : [round - step, round, round + step];
      for (const candidate of nearby) simpler.add(+candidate.toFixed(digits) + 0);
      if (isLast) break;
    }
    const candidates = [...simpler].filter((other) => other !== value && this.canShrinkWithoutContext(other));
    return fc.Stream.of(...candidates.map((candidate) => new fc.Value(candidate, undefined)));
  }
}

/** A decimal within the range, of few digits or many. It shrinks toward 0, or the least that the range allows. */
export const arbDecimal = (min: number, max: number): Arbitrary<number> => new Decimal(min, max);

/** One of the favourites, or else any decimal within the range. */
export function arbLeaning(favourites: readonly number[], min: number, max: number): Arbitrary<number> {
  return weighted([1, fc.constantFrom(...favourites)], [1, arbDecimal(min, max)]);
}

/** A tiny angle of either sign, from below the resolution to a few metres on the Earth. */
export const arbHair: Arbitrary<number> = fc
  .tuple(arbInteger(6, 15), fc.constantFrom(1, -1, 2, -2, 5, -5))
  .map(([exponent, digit]) => +`${digit}e-${exponent}`);

/** Most often 0, to which it shrinks. */
export const arbHairOrNone: Arbitrary<number> = weighted([2, fc.constant(0)], [1, arbHair]);

/** An angle within ± some quarter turns, often on a quarter or a hair from it. */
function arbAngle(quarter: number, quarters: number): Arbitrary<number> {
  const limit = quarter * quarters;
  const landmark = fc.constantFrom(0, limit, -limit, ...(quarters > 1 ? [limit, -limit, quarter, -quarter] : []));
  const beside = fc
    .tuple(landmark, arbHairOrNone)
    .map(([angle, hair]) => (Math.abs(angle + hair) > limit ? angle - hair : angle + hair));
  return weighted([6, arbDecimal(-limit, limit)], [5, beside]);
}

/** `[lat, lon]`, in the unit that has `quarter` to a right angle. */
export function arbLatLon(quarter = QUARTER_TURN): Arbitrary<[lat: number, lon: number]> {
  return fc.tuple(arbAngle(quarter, 1), arbAngle(quarter, 2));
}

/** Radians clockwise from north, often a point of the compass. */
export const arbHeading: Arbitrary<number> = arbLeaning([0, QUARTER_TURN, Math.PI, -QUARTER_TURN], -Math.PI, Math.PI);

/** An angle from a millimetre on the Earth to π. */
export const arbSize: Arbitrary<number> = weighted(
  [3, arbDecimal(0.1, 1)],
  [8, fc.tuple(arbInteger(1, 9), arbInteger(1, 9)).map(([exponent, digit]) => +`${digit}e-${exponent}`)],
  [2, arbDecimal(1, 3.1)],
  [1, fc.constant(MILLIMETRE)],
  [
    2,
    fc
      .tuple(fc.constantFrom(QUARTER_TURN, Math.PI), arbHairOrNone)
      .map(([size, hair]) => Math.min(size + hair, Math.PI)),
  ],
);

/** Drops the noise that multiplying leaves in the last digits. */
export const tidy = (value: number): number => +value.toPrecision(12) + 0;
