import { expect } from 'vitest';
import { InvalidGeoException } from '../../src/index.js';

export function expectNear(actual, expected, tolerance, label = '') {
  if (!(actual === expected || Math.abs(actual - expected) <= tolerance)) {
    expect.fail(`${label} expected ${expected} ± ${tolerance}, got ${actual}`);
  }
}

/** The call must throw our own error, with a message that matches. */
export function expectRefusal(call, message) {
  expect(call).toThrow(InvalidGeoException);
  expect(call).toThrow(message);
}
