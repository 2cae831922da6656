import { createRequire } from 'node:module';
import { feature } from 'topojson-client';
import { expect, test } from 'vitest';
import { fromGeoJSON, fromWKT, toGeoJSON, toWKT } from '../../src/index.js';
import { checkAgreement, checkRoundTrip, checkValid, membersOf } from './write-checks.js';

function countries(scale, names?) {
  const atlas = createRequire(import.meta.url)(`world-atlas/countries-${scale}.json`);
  const { geometries } = atlas.objects.countries;
  const chosen = geometries.filter(({ properties }) => !names || names.includes(properties.name));
  expect(chosen.length).toBe(names?.length ?? 177);
  return chosen.map((geometry) => feature(atlas, geometry));
}

test.each([
  ['110m', undefined],
  ['50m', ['Antarctica', 'Fiji', 'Russia', 'Kiribati']],
  ['10m', ['Antarctica', 'Fiji', 'Maldives', 'Vatican', 'Italy', 'Egypt']],
])('a flat map draws the countries at %s rightly', (scale, names) => {
  const tolerance = 50;
  for (const country of countries(scale, names)) {
    const shape = fromGeoJSON(country);
    const geometry = toGeoJSON(shape, { tolerance });
    expect(geometry.type, country.properties.name).toMatch(/Polygon$/);
    checkValid(geometry);
    checkAgreement(shape, geometry, tolerance);
    checkRoundTrip(shape, geometry, tolerance);
  }
});

test('given vertices come back to twelve places, through WKT too', () => {
  const [country] = countries('110m', ['South Africa']);
  const written = toGeoJSON(fromWKT(toWKT(fromGeoJSON(country), { tolerance: 1e5 })), { tolerance: 1e5 });
  const [before, after] = [country.geometry, written].map((geometry) => membersOf(geometry, 'Polygon').flat());
  expect(after.map((ring) => ring.length)).toEqual(before.map((ring) => ring.length));
  // The atlas winds its shells clockwise.
  for (const [i, ring] of before.entries()) {
    for (const [k, position] of [...ring].reverse().entries()) {
      expect(Math.max(...position.map((value, axis) => Math.abs(value - after[i][k][axis])))).toBeLessThan(6e-13);
    }
  }
});
