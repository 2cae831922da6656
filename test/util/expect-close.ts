import { expect } from 'vitest';

/** Compares member by member: numbers within `tol` (NaN never passes), the rest exactly. An expected null is skipped. */
export function expectClose(actual, expected, tol, label = 'result') {
  if (expected === null) return;
  if (typeof expected === 'number') {
    expect(actual, label).toBeTypeOf('number');
    expect(Math.abs(actual - expected), `${label}: ${actual} for ${expected}`).toBeLessThanOrEqual(tol);
  } else if (typeof expected === 'object') {
    expect(Object.keys(actual).sort(), label).toEqual(Object.keys(expected).sort());
    for (const key of Object.keys(expected)) expectClose(actual[key], expected[key], tol, `${label}.${key}`);
  } else {
    expect(actual, label).toBe(expected);
  }
}
