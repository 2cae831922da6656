import { describe, expect, test } from 'vitest';
import { PlanetModel, readPlanetObject, writePlanetObject } from '../../src/index.js';
import { expectNear } from '../support/assertions.js';
import { readFixture } from '../support/fixtures.js';
import { buildShape, pointOf } from '../support/lucene-specs.js';

/** The fields of each class that is written as Lucene writes it: a count of doubles, or a list. */
const DOUBLES = [
  5, 4, 3, 1, 0, 0, 0, 0, 0, 0, 5, 3, 1, 1, 3, 2, 2, 1, 3, 1, 3, 3, 2, 3, 4, 3, 0, 3, 4, 4, 5, 4, 5, 5, 6, 2, 0, 4, 0,
];

/** Splits bytes into their classes and counts, and their doubles, without the library's help. */
function fieldsOf(bytes) {
  const buffer = Buffer.from(bytes);
  const [structure, doubles] = [[], []];
  let at = 0;
  const take = (length) => {
    at += length;
    return at - length;
  };
  const int = (length) => structure[structure.push(buffer.readUIntLE(take(length), length)) - 1];
  const numbers = (count) => {
    for (let i = 0; i < count; i++) doubles.push(buffer.readDoubleLE(take(8)));
  };
  const object = () => {
    int(1);
    const code = int(1);
    numbers(DOUBLES[code]);
    if (code === 3 || code === 36) numbers(5 * int(4));
    for (let count = code === 38 ? 4 : code === 8 || code === 9 ? int(4) : 0; count > 0; count--) object();
  };
  numbers(2);
  object();
  expect(at).toBe(buffer.length);
  return { structure, doubles };
}

describe('what Lucene wrote', () => {
  for (const [i, line] of readFixture('lucene/serialized.jsonl').entries()) {
    test(`line ${i + 1}: ${line.class} on ${line.planet}`, () => {
      const planet = PlanetModel[line.planet];
      const bytes = Buffer.from(line.hex, 'hex');
      const [read, built] = [readPlanetObject(bytes), buildShape(planet, line.shape)];
      expect(read.getPlanetModel()).toBe(planet);
      for (const shape of [read, built]) {
        const written = writePlanetObject(shape);
        const again = readPlanetObject(written);
        expect(again.equals(shape)).toBe(true);
        for (const { at, within } of line.probes) {
          expect([shape, again].map((each) => each.isWithin(pointOf(planet, at)))).toEqual([within, within]);
        }
        if (!line.sameBytes) continue;
        const [ours, theirs] = [fieldsOf(written), fieldsOf(bytes)];
        expect(ours.structure).toEqual(theirs.structure);
        for (const [k, value] of theirs.doubles.entries()) expectNear(ours.doubles[k], value, 1e-14, `double ${k}`);
      }
    });
  }
});
