import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { expect, test } from 'vitest';
import { area, contains, containsEach, fromGeoJSON, validate } from '../../src/index.js';
import { expectNear } from '../support/assertions.js';

const RADIUS = 6371008.8;

function countriesAt(scale) {
  const atlas = createRequire(import.meta.url)(`world-atlas/countries-${scale}.json`);
  return feature(atlas, atlas.objects.countries).features;
}

const partsOf = ({ geometry }) => (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates);

const crossingsOf = (country) => validate(country).filter(({ kind }) => kind === 'crossing');

/** The smaller side, as a sum of the triangles between each edge and the South Pole. */
function ringArea(ring) {
  const tangent = (lat) => Math.tan(((90 + lat) * Math.PI) / 360);
  let sum = 0;
  for (let i = 1; i < ring.length; i++) {
    const across = ((ring[i][0] - ring[i - 1][0]) * Math.PI) / 180;
    const product = tangent(ring[i][1]) * tangent(ring[i - 1][1]);
    sum += 2 * Math.atan2(product * Math.sin(across), 1 + product * Math.cos(across));
  }
  return Math.min(Math.abs(sum), 4 * Math.PI - Math.abs(sum)) * RADIUS ** 2;
}

function countryArea(country) {
  const areas = partsOf(country).map((rings) => rings.map(ringArea));
  // The largest ring less the others.
  return areas.reduce((sum, rings) => sum + 2 * Math.max(...rings) - rings.reduce((a, b) => a + b), 0);
}

test.each([
  ['110m', 177, 1],
  ['50m', 241, 6],
  ['10m', 255, 30],
])('every country loads at %s, whole and the right way out', (scale, count, areaStride) => {
  const countries = countriesAt(scale);
  expect(countries).toHaveLength(count);
  for (const [i, country] of countries.entries()) {
    const { name } = country.properties;
    const shape = fromGeoJSON(country);
    const parts = partsOf(country);
    expect(shape.size?.() ?? 1, name).toBe(parts.length);
    expect(containsEach(shape, Float64Array.from(parts.flat(3))).every(Boolean), name).toBe(true);
    // Any part that was inside out would hold the open sea.
    for (const sea of [
      [0, 90],
      [-123, -49],
      [-40, 30],
    ])
      expect(contains(shape, sea), name).toBe(false);
    if (i % areaStride > 0) continue;
    const wanted = countryArea(country);
    // Where a ring crosses itself, the formula takes away the small lobe that even-odd filling adds: see Sudan below.
    const hasLobes = crossingsOf(country).length > 0;
    expectNear(area(shape), wanted, hasLobes ? 1e-3 * wanted : 1e3 + 1e-9 * wanted, name);
  }
});

test('Antarctica at 50m is the land between a loop round the pole and the coast', () => {
  const antarctica = countriesAt('50m').find(({ properties }) => properties.name === 'Antarctica');
  const shape = fromGeoJSON(antarctica);
  for (const inland of [
    [0, -80],
    [106.8, -78.5],
    [180, -88],
  ])
    expect(contains(shape, inland)).toBe(true);
  for (const sea of [
    [0, -60],
    [180, -70],
  ])
    expect(contains(shape, sea)).toBe(false);
  expectNear(area(shape), countryArea(antarctica), 1e6);
});

test('the Vatican at 10m has collapsed', () => {
  const vatican = countriesAt('10m').find(({ properties }) => properties.name === 'Vatican');
  expect(validate(vatican)).toMatchObject([{ kind: 'collapsed', ring: 0 }]);
});

test('Sudan at 110m keeps the two lobes where its ring crosses itself', () => {
  const sudan = countriesAt('110m').find(({ properties }) => properties.name === 'Sudan');
  const [ring] = sudan.geometry.coordinates;
  const [first, second] = crossingsOf(sudan).map(({ position }) => position);
  const lobes = ringArea([first, ...ring.slice(79), first]) + ringArea([second, ring[47], ring[48], second]);
  expectNear(area(fromGeoJSON(sudan)), ringArea(ring) + 2 * lobes, 1e3);
});
