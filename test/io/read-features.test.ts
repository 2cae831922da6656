import { expect, test } from 'vitest';
import { contains, fromGeoJSON, PlanetModel, ShapeIndex } from '../../src/index.js';
import { readFeatures } from '../../src/io/geojson/read-features.js';
import { ShapeMap } from '../../src/search/maps/shape-map.js';
import { expectRefusal } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';

const triangle = (x) => JSON.parse(`{"type":"Polygon","coordinates":[[[${x},0],[${x},9],[${x + 9},0],[${x},0]]]}`);
const feature = (id, geometry) => ({ type: 'Feature', id, properties: { name: `n${id}` }, geometry });
const features = [feature(0, triangle(0)), feature(1, null), feature(2, triangle(20))];
const collection = { type: 'FeatureCollection', features };
const text = JSON.stringify(collection);

test.each([
  ['a collection', collection],
  ['an array', [null, ...features]],
  ['collections in an array', features.map((one) => ({ type: 'featurecollection', features: [one] }))],
  ['text', text],
  ['lines', features.map((one) => JSON.stringify(one)).join('\r\n')],
  ['UTF-16 bytes', Buffer.from(`\ufeff${text}`, 'utf16le')],
])('each feature of %s gets its own shape', (_, input) => {
  const pairs = readFeatures(input, { planet: PlanetModel.WGS84 });
  expect(pairs.map(([one]) => one)).toEqual(features);
  for (const [one, shape] of pairs) expect(shape.equals(fromGeoJSON(one, { planet: PlanetModel.WGS84 }))).toBe(true);
});

test('features are the very objects, and a bare geometry gets one', () => {
  expect(readFeatures(collection)[2][0]).toBe(features[2]);
  expect(readFeatures(features[0])[0][0]).toBe(features[0]);
  expect(readFeatures(triangle(0))[0][0]).toEqual({ type: 'Feature', properties: {}, geometry: triangle(0) });
  expect([null, [], { type: 'FeatureCollection', features: null }].map((none) => readFeatures(none))).toEqual([
    [],
    [],
    [],
  ]);
});

test('features that share their geometries each get them', () => {
  const shared = { type: 'GeometryCollection', geometries: [triangle(0)] };
  expect(new ShapeMap(readFeatures([feature(0, shared), feature(1, shared)])).findAll([1, 1])).toHaveLength(2);
});

test("a collection's crs holds for its features", () => {
  const named = (name) => ({ ...collection, crs: { type: 'name', properties: { name } } });
  const [[, outside]] = readFeatures(named('urn:x-mongodb:crs:strictwinding:EPSG:4326'));
  expect([contains(outside, [1, 1]), contains(outside, [100, 50])]).toEqual([false, true]);
  expectRefusal(() => readFeatures(named('EPSG:3857')), /crs/);
  expectRefusal(() => readFeatures({ ...named('EPSG:3857'), features: [] }), /crs/);
});

test('a fault is refused with its feature', () => {
  expectRefusal(
    () => readFeatures([...features, feature(3, { type: 'Point', coordinates: [1, 99] })]),
    /feature 3.*swapped/,
  );
  expectRefusal(() => readFeatures([features[0], text]), /feature 1.*text inside JSON/);
  expectRefusal(() => readFeatures(undefined), /undefined/);
  expectRefusal(() => readFeatures({ type: 'FeatureCollection' }), /features/);
  expectRefusal(() => readFeatures([], { edges: 'straight' }), /edges/);
  const cycle = { type: 'FeatureCollection', features: [] };
  cycle.features.push(cycle);
  expectRefusal(() => readFeatures(cycle), /nested/);
});

test('a map of the countries gives the feature that an index numbers', () => {
  const pairs = readFeatures(atlasFeatures('world-atlas/countries-110m.json', 'countries'));
  const [map, index] = [new ShapeMap(pairs), new ShapeIndex(pairs.map(([, shape]) => shape))];
  expect(map.find([178, -17.8]).properties.name).toBe('Fiji');
  for (let lon = -180; lon <= 180; lon += 5) {
    for (let lat = -90; lat <= 90; lat += 5) expect(map.find([lon, lat])).toBe(pairs[index.find([lon, lat])]?.[0]);
  }
});
