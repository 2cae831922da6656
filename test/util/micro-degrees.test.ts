import fc from 'fast-check';
import { expect, it } from 'vitest';
import { metersToMicroDegrees, microDegreesToMeters, roundToMicroDegrees } from '../../src/util/micro-degrees.js';

it('converts lengths through the polar radius', () => {
  expect(metersToMicroDegrees(50_000)).toBeCloseTo(450668.67099, 5);
  expect(microDegreesToMeters(1)).toBeCloseTo(0.110946252133, 11);
});

it('rounds as the decimal digits say, halves away from zero', () => {
  const tail = fc.constantFrom('', '4999', '5', '5001', '9999');
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 180e6 }), tail, fc.constantFrom(1, -1), (whole, digits, sign) => {
      expect(roundToMicroDegrees(sign * Number(`${whole}.${digits}e-6`))).toBe(
        sign * (digits >= '5' ? whole + 1 : whole),
      );
    }),
    { seed: 1, numRuns: 5000 },
  );
});

it('never rounds to −0', () => {
  expect([-0, -4e-7].map(roundToMicroDegrees)).toEqual([0, 0]);
});
