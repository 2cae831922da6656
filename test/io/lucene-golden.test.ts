// golden/lucene.jsonl is what the first release wrote. Users have stored such bytes: add lines, but never change one.
import { expect, test } from 'vitest';
import { PlanetModel, polygon, readObject, readPlanetObject } from '../../src/index.js';
import { readFixture } from '../support/fixtures.js';
import { buildShape, pointOf } from '../support/lucene-specs.js';

const lines = readFixture('golden/lucene.jsonl');

test('the golden file has every class but the two kinds of tile, which only Lucene writes', () => {
  const found = new Set(lines.map((line) => line.class));
  expect([...Array(39).keys()].filter((code) => !found.has(code))).toEqual([4, 5]);
});

test.each(lines)('class $class on $planet still opens', (line) => {
  const planet = PlanetModel[line.planet];
  const bytes = Buffer.from(line.hex, 'hex');
  expect(bytes[line.shape ? 17 : 1]).toBe(line.class);
  if (!line.shape) {
    expect(readObject(bytes).equals(line.point ? pointOf(planet, line.point) : planet)).toBe(true);
    return;
  }
  const shape = readPlanetObject(bytes);
  expect(shape.equals(line.shape.rings ? polygon(line.shape.rings) : buildShape(planet, line.shape))).toBe(true);
  expect([...line.inside, ...line.outside].filter((at) => shape.isWithin(pointOf(planet, at)))).toEqual(line.inside);
});
