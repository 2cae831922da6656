import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  DistanceStyle,
  GeoArea,
  GeoPoint,
  InvalidGeoException,
  makeGeoCircle,
  readPlanetObject,
  writePlanetObject,
  XYZBounds,
} from '../../src/index.js';
import { readFixture } from '../support/fixtures.js';

const samples = [...readFixture('lucene/serialized.jsonl'), ...readFixture('golden/lucene.jsonl')]
  .filter((line) => line.shape)
  .map((line) => Buffer.from(line.hex, 'hex'));

const DOUBLES = [Number.NaN, Infinity, -Infinity, 0, 1, -1, 5e-324, 1e-13, 1e-9, 1e300, Math.PI, -Math.PI / 2];
const COUNTS = [-1, 0, 1, 2, 3, 2 ** 31 - 1, -(2 ** 31), 9_999_999];

const overwrite = (bytes, at, patch) =>
  Buffer.concat([bytes.subarray(0, at), patch, bytes.subarray(at + patch.length)]);

const MUTATIONS = [
  (bytes, at, n) => overwrite(bytes, at, Buffer.of(bytes[at] ^ (1 << (n % 8)))),
  (bytes, at, n) => overwrite(bytes, at, Buffer.of(n % 40)),
  (bytes, _, n) => overwrite(bytes, 17, Buffer.of(n % 40)),
  (bytes, at, n) => overwrite(bytes, at, new Uint8Array(Float64Array.of(DOUBLES[n % DOUBLES.length]).buffer)),
  (bytes, at, n) => overwrite(bytes, at, new Uint8Array(Int32Array.of(COUNTS[n % COUNTS.length]).buffer)),
  // One point takes the place of another.
  (bytes, at, n) => overwrite(bytes, at, bytes.subarray(at + 40 * (1 + (n % 3))).subarray(0, 40)),
  (bytes, at, n) => Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + (n % 48))]),
];

function tryToRead(bytes) {
  try {
    return readPlanetObject(bytes);
  } catch (error) {
    if (!(error instanceof InvalidGeoException)) throw error;
    expect(Number(/^At byte (\d+): /.exec(error.message)?.[1])).toBeLessThanOrEqual(bytes.length);
    return undefined;
  }
}

function checkUsable(shape) {
  const planet = shape.getPlanetModel();
  const point = new GeoPoint(planet, 0.5, 0.6);
  const holds = shape.isWithin(point);
  const relationship = shape.getRelationship(makeGeoCircle(planet, 0.5, 0.6, 0.1));
  expect(holds ? [GeoArea.CONTAINS, GeoArea.WITHIN, GeoArea.OVERLAPS] : Object.values(GeoArea)).toContain(relationship);
  expect(readPlanetObject(writePlanetObject(shape)).isWithin(point)).toBe(holds);
  if (!shape.getBounds) return;
  expect(shape.computeOutsideDistance(DistanceStyle.ARC, point)).toBeGreaterThanOrEqual(0);
  const bounds = new XYZBounds();
  shape.getBounds(bounds);
  if (holds) expect(bounds.isWithin(point)).toBe(true);
}

test('damaged bytes give a usable shape, or a refusal that names a byte', () => {
  const number = fc.noBias(fc.nat(1e6));
  const outcomes = { read: 0, refused: 0 };
  fc.assert(
    fc.property(number, fc.array(fc.tuple(number, number, number), { minLength: 1, maxLength: 2 }), (pick, steps) => {
      const bytes = steps.reduce(
        (damaged, [kind, at, n]) => MUTATIONS[kind % MUTATIONS.length](damaged, at % (damaged.length || 1), n),
        samples[pick % samples.length],
      );
      const shape = tryToRead(bytes);
      outcomes[shape ? 'read' : 'refused']++;
      if (shape) checkUsable(shape);
    }),
    { seed: 3, numRuns: 4000 },
  );
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(500);
});
