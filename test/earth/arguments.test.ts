import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { positionsOfLine } from '../../src/earth/line.js';
import { checkOptions } from '../../src/earth/planet.js';
import * as L from '../../src/index.js';
import { expectRefusal } from '../support/assertions.js';

const { WGS84, SPHERE } = L.PlanetModel;
const featureOf = (geometry) => ({ type: 'Feature', properties: {}, geometry });
const pairs = [
  [0, 0],
  [9, 1],
  [4, 8],
];
const road = L.corridor(pairs, 10);
const zone = L.circle([3, 2], 1000);

describe('positions', () => {
  /** Like the browser's GeolocationCoordinates, it has only getters. */
  const fix = ([lon, lat]) =>
    Object.create(Object.defineProperties({}, { latitude: { get: () => lat }, longitude: { get: () => lon } }));
  const answers = (form) => {
    const at = form([3, 2]);
    return [
      L.distance(at, form([5, 7])),
      L.distance(road, at),
      L.bearing(form([5, 7]), at),
      L.destination(at, 1000, 30),
      L.contains(zone, at),
      L.intersects(at, zone),
      L.bbox(L.circle(at, 50)),
      L.bbox(L.point(at)),
      L.area(L.polygon(pairs.map(form))),
      L.area(L.polygon([pairs.map(form)], { edges: 'lonlat' })),
      L.length(L.corridor(pairs.map(form), 1)),
      L.locate(road, at),
      L.nearestPoint(road, at),
      L.PointIndex.from(pairs.map(form)).nearest(at),
      new L.ShapeIndex([road, zone]).find(at),
      L.s2Grid.key(at),
      L.formatPosition(at),
      new L.GeoSearch([{ at }, { at: pairs.map(form) }], { fields: ['at'] })
        .search({ 'pos.ll': at, 'pos.radius': -1 })
        .hits.map(({ summary }) => summary),
    ];
  };

  test.each(
    Object.entries({
      'a Point': (coordinates) => ({ type: 'Point', coordinates: [...coordinates, 300] }),
      'a Feature': (coordinates) => featureOf({ type: 'Point', coordinates }),
      'latitude and longitude': ([longitude, latitude]) => ({ latitude, longitude, length: 12 }),
      getters: fix,
      'lat and lng': ([lng, lat]) => ({ lat, lng }),
    }),
  )('%s answers as the pair does', (_, form) => {
    expect(answers(form)).toEqual(answers((pair) => pair));
  });

  test.each([
    [new L.GeoPoint(SPHERE, 0.5, 0.5)],
    [L.point([30, 30])],
    [zone],
    [featureOf(null)],
    [{ type: 'Point', coordinates: [] }],
    [{ type: 'Point', coordinates: null }],
    [{ type: 'MultiPoint', coordinates: [1, 2] }],
    [{ latitude: '1', longitude: '2' }],
    [{ latitude: 1 }],
  ])('%s is no position', (value) => {
    expectRefusal(() => L.bearing(value, [0, 0]), /first position .* GeoJSON Point/);
    expectRefusal(() => L.formatPosition(value), /finite numbers/);
  });

  test('a swapped Point is called that', () => {
    expectRefusal(() => L.point({ type: 'Point', coordinates: [37, -122] }), /swapped/);
  });
});

test('a line is an array, a LineString or a Feature of one', () => {
  const line = { type: 'LineString', coordinates: pairs };
  for (const form of [pairs, line, featureOf(line)]) expect(positionsOfLine(form)).toBe(pairs);
  expectRefusal(() => positionsOfLine({ type: 'MultiLineString', coordinates: [pairs] }), /fromGeoJSON/);
  for (const value of [null, featureOf(null), { type: 'MultiPoint', coordinates: pairs }])
    expectRefusal(() => positionsOfLine(value), /LineString/);
});

describe('options', () => {
  const calls = [
    (options) => L.circle([0, 0], 5, options),
    (options) => L.distance([0, 0], [1, 1], options),
    (options) => L.polygon(pairs, options),
    (options) => L.length(road, options),
    (options) => L.fromWKT('POINT EMPTY', options),
    (options) => L.toWKT(zone, options),
    (options) => L.cover(zone, L.s2Grid, options),
    (options) => L.PointIndex.from(pairs).nearest([0, 0], options),
  ];

  test.each([
    [{ units: 'kilometers' }, /units is "kilometers".*metres/],
    [{ unit: 'mi' }, /unit is "mi".*metres/],
    [{ edge: 'lonlat' }, /"edge".*edges/],
    [{ Planet: WGS84 }, /Write planet/],
    [{ plnaet: WGS84 }, /Write planet/],
    [{ tolerence: 5 }, /Write tolerance/],
    [{ windings: 'left' }, /Write winding/],
    [{ max_distance: 5 }, /Write maxDistance/],
    [{ maxcell: 5 }, /Write maxCells/],
  ])('case %# is refused, every time', (options, message) => {
    // A key that was harmless once must not be remembered as that.
    for (const key of Object.keys(options)) L.circle([0, 0], 5, { [key]: undefined });
    for (const call of calls) expectRefusal(() => call(options), message);
  });

  test("other calls' options and the caller's own keys are harmless", () => {
    const own = 'touching from to srid minLevel mode verify table name id code label form steps binding _edges';
    const options = {
      ...Object.fromEntries(own.split(' ').map((key) => [key, 0])),
      precision: 12,
      cut: true,
      units: 'meters',
      edges: 'great-circle',
      edge: 'beside the right name',
      k: 1,
    };
    for (const call of calls) expect(String(call(options))).toBe(String(call(undefined)));
  });

  test('a short name is guarded in the calls that take it', () => {
    expectRefusal(() => L.PointIndex.from(pairs).nearest([0, 0], { K: 2 }), /Write k/);
    expectRefusal(() => checkOptions({ form: 2 }, '', ['from', 'to']), /Write from/);
    expect(() => checkOptions({ from: 2, top: 1 }, '', ['from', 'to'])).not.toThrow();
  });
});

test.each([
  (lonLats) => new L.ShapeIndex([zone]).findEach(lonLats),
  (lonLats) => L.containsEach(zone, lonLats),
  (lonLats) => L.distanceEach(zone, lonLats),
  (lonLats) => L.locateEach(road, lonLats),
])('an Each function tells how to flatten positions: %#', (call) => {
  for (const list of [pairs, pairs.slice(1), [{ lat: 1, lon: 2 }]]) expectRefusal(() => call(list), /\.flat\(\)/);
});

test('bytes and outputs may be shared, or of another realm', () => {
  const forms = (bytes) =>
    ['ArrayBuffer', 'SharedArrayBuffer'].flatMap((name) => {
      const [whole, padded] = [0, 3].map((more) =>
        runInNewContext(`new Uint8Array(new ${name}(${bytes.length + more}))`),
      );
      whole.set(bytes);
      padded.set(bytes, 2);
      return [whole.buffer, padded.subarray(2, -1), new DataView(padded.buffer, 2, bytes.length)];
    });
  const spot = L.point([1, 2]);
  for (const [read, bytes] of [
    [L.fromWKT, Buffer.from('POINT (1 2)')],
    [L.fromGeoJSON, Buffer.from('{"type":"Point","coordinates":[1,2]}')],
    [L.readPlanetObject, L.writePlanetObject(spot)],
  ]) {
    for (const form of forms(bytes)) expect(read(form).equals(spot)).toBe(true);
  }
  expect([...L.containsEach(zone, [3, 2], runInNewContext('new Uint8Array(1)'))]).toEqual([1]);
});
