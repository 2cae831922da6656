// Which side of a ring is inside.
import { booleanPointInPolygon } from '@turf/boolean-point-in-polygon';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as L from '../../src/index.js';
import { atlasFeatures } from '../support/atlas.js';

const { SPHERE, WGS84 } = L.PlanetModel;
const EDGES = ['great-circle', 'lonlat', 'map'];
const holds = (shape, ...positions) => positions.map((position) => +L.contains(shape, position)).join('');
const polygonOf = (...coordinates) => ({ type: 'Polygon', coordinates });
const ringOf = (text) => text.split(',').map((pair) => pair.trim().split(' ').map(Number));
const closed = (ring) => [...ring, ring[0]];
const partsOf = ({ geometry }) => (geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates);

describe.each(EDGES.flatMap((edges) => [SPHERE, WGS84].map((planet) => ({ edges, planet }))))(
  'a seam to a pole, with $edges edges on $planet.a',
  (mode) => {
    const options = { ...mode, tolerance: 500 };
    const coast = '120 -66, 60 -68, 0 -71, -60 -64, -120 -74';
    const island = ringOf('10 10, 30 10, 30 30, 10 30');

    test.each([
      `-180 -70, -180 90, 180 90, 180 -70, ${coast}`,
      `-180 -70, -180 0, -180 89.95, -180 90, -90 90, 0 90, 90 90, 180 90, 180 0, 180 -70, ${coast}`,
      `-179.99999999999994 -70, -179.9999885 90.00000000000011, 180.00000000000014 90, 180.00000000000014 -70, ${coast}`,
      `-180 -70, -180 89.999, -60 89.999, 60 89.999, 180 89.999, 180 -70, ${coast}`,
      '0 -70, 0 90, 360 90, 360 -70, 300 -66, 240 -68, 180 -71, 120 -64, 60 -74',
    ])('is inside: %s', (text) => {
      for (const pole of [1, -1]) {
        const mirror = (ring) => ring.map(([lon, lat]) => [lon, pole * lat]);
        const probes = mirror(ringOf('-150 0, 5 89, 180 5, 0 -85, 20 20'));
        for (const ring of [ringOf(text), ringOf(text).reverse()]) {
          for (let start = 0; start < ring.length; start += 2) {
            const shell = closed([...ring.slice(start), ...ring.slice(0, start)]);
            expect(holds(L.polygon([shell, island].map(mirror), options), ...probes)).toBe('11100');
          }
        }
      }
    });

    test('holds both poles, Antarctica, or a hole in the world', () => {
      const notched = ringOf('-180 -90, 180 -90, 180 0, 170 5, 180 10, 180 90, -180 90, -180 10, -170 5, -180 0');
      const antarctica = ringOf(`180 -70, ${coast}, -180 -70, -180 -90, 180 -90`);
      const world = ringOf('-180 -90, 180 -90, 180 90, -180 90');
      const probes = ringOf('0 0, 0 89, 0 -89, 178 5');
      for (const turn of [(ring) => ring, (ring) => ring.toReversed()]) {
        expect(holds(L.polygon(turn(notched), options), ...probes)).toBe('1110');
        expect(holds(L.polygon(turn(antarctica), options), ...probes)).toBe('0010');
        expect(holds(L.polygon([world, turn(antarctica)], options), ...probes)).toBe('1101');
      }
    });

    test('the ocean, drawn round the land of Natural Earth, is the ocean', () => {
      const land = partsOf(atlasFeatures('world-atlas/land-110m.json', 'land')[0]).map(([shell]) => shell);
      const south = land.find((ring) => ring.some(([, lat]) => lat < -84));
      const start = south.findIndex(([lon]) => lon === -180);
      const shore = [...south.slice(start, -1), ...south.slice(0, start)].filter(([lon]) => Math.abs(lon) < 180);
      const shell = closed([[-180, -84.7], ...shore, ...ringOf('180 -84.7, 180 90, -180 90')]);
      const holes = land.filter((ring) => ring.every(([lon]) => Math.abs(lon) < 179.9));
      for (const rings of [[shell, ...holes], [shell, ...holes].map((ring) => ring.toReversed())]) {
        const ocean = L.fromGeoJSON(polygonOf(...rings), options);
        expect(holds(ocean, [-150, 0], [0, 90], [180, 0], [0, -89], [135, -25], [-100, 40])).toBe('111000');
        expect(L.validate(polygonOf(...rings), options).filter(({ kind }) => kind === 'stray-hole')).toEqual([]);
      }
    });
  },
);

test('with shortest edges, a seam needs one vertex at the pole and may lie on any meridian', () => {
  for (const text of ['-180 -70, 0 90, 180 -70, 60 -70, -60 -70', '20 -70, 20 90, 20 -70, 140 -70, -100 -70'])
    expect(holds(L.polygon(ringOf(text)), [100, 0], [0, -89])).toBe('10');
});

test('a spike to a pole, or a corner at one, is no seam', () => {
  expect(holds(L.polygon(ringOf('0 -80, 20 -80, 20 -60, 10 -60, 10 90, 10 -60, 0 -60')), [10, -70], [100, 0])).toBe(
    '10',
  );
  const wedge = ringOf('-170 -60, -60 -60, 60 -60, 170 -60, 170 90, -170 90');
  expect(holds(L.polygon(wedge), [0, 0], [180, 0])).toBe('01');
});

describe("edges: 'map'", () => {
  const between = (limit) => fc.oneof(fc.integer({ min: -limit, max: limit }), fc.constantFrom(-limit, 0, limit));
  const arbRing = fc.array(fc.tuple(between(180), between(90)), { minLength: 3, maxLength: 8 }).map(closed);
  const probes = Array.from({ length: 60 }, (_, k) => [((k * 137.508 + 0.37) % 360) - 180, -88.31 + k * 2.9873]);

  function gapOnMap(rings, [x, y]) {
    const gaps = rings.flatMap((ring) =>
      ring.slice(1).map(([bx, by], i) => {
        const [ax, ay] = ring[i];
        const share = ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0;
        const t = Math.max(0, Math.min(1, share));
        return Math.hypot(ax + t * (bx - ax) - x, ay + t * (by - ay) - y);
      }),
    );
    return Math.min(...gaps);
  }

  test('agrees with a planar point-in-polygon test, for rings of any size that may cross', () => {
    let inside = 0;
    const check = (unscaled, scale, shift, planet, winding) => {
      const rings = unscaled.map((ring) => ring.map(([lon, lat]) => [lon * scale + shift, lat * scale]));
      const shape = L.fromGeoJSON(polygonOf(...rings), { edges: 'map', tolerance: 1000 * scale, planet, winding });
      for (const [lon, lat] of probes) {
        const probe = [lon * scale + shift, lat * scale];
        if (gapOnMap(rings, probe) < 0.4 * scale) continue;
        const wanted = rings.filter((ring) => booleanPointInPolygon(probe, polygonOf(ring))).length % 2 === 1;
        if (L.contains(shape, probe) !== wanted) throw new Error(`${probe} should be ${wanted}`);
        inside += wanted;
      }
    };
    const arbitraries = [
      fc.array(arbRing, { minLength: 1, maxLength: 3 }),
      fc.constantFrom(1, 1, 0.5, 1e-3),
      fc.constantFrom(0, 180),
      fc.constantFrom(SPHERE, WGS84),
      fc.constantFrom('smaller', 'left'),
    ];
    fc.assert(fc.property(...arbitraries, check), { seed: 1, numRuns: 150 });
    expect(inside).toBeGreaterThan(1000);
  });

  test('is taken by every reader', () => {
    const text = '-170 -60, -170 70, 170 70, 170 -60, -170 -60';
    const options = { edges: 'map' };
    expect(holds(L.fromWKT(`POLYGON ((${text}))`, options), [2, 48], [180, 0])).toBe('10');
    expect(L.validate(polygonOf(ringOf(text), ringOf('0 0, 1 0, 1 1, 0 0')), options)).toEqual([]);
    expect(L.corridor(ringOf(text), 5, options).equals(L.corridor(ringOf(text), 5, { edges: 'lonlat' }))).toBe(true);
  });
});

describe("winding: 'left'", () => {
  test('a ring along a line of the map is never the planet, however it is rounded', () => {
    const step = fc.integer({ min: -1000, max: 1000 });
    const check = (lon, lat, east, north, stops, edges, planet) => {
      const ring = [0, ...stops, 9].map((t) => [lon + t * east * 1e-4, lat + t * north * 1e-4]);
      const rounded = ring.map((position) => position.map((value) => +value.toFixed(9)));
      expect(L.contains(L.polygon(rounded, { edges, planet, winding: 'left' }), [lon + 90, 0])).toBe(false);
    };
    const arbitraries = [
      fc.double({ min: -180, max: 180, noNaN: true }),
      fc.double({ min: -75, max: 75, noNaN: true }),
      step,
      step,
      fc.array(fc.nat(9), { maxLength: 4 }),
      fc.constantFrom('great-circle', 'lonlat'),
      fc.constantFrom(SPHERE, WGS84),
    ];
    fc.assert(fc.property(...arbitraries, check), { seed: 2, numRuns: 1000 });
  });

  test.each(['great-circle', 'lonlat'])('a small or narrow clockwise ring still has a left, with %s edges', (edges) => {
    for (const text of ['0 0, 0 1e-8, 1e-8 1e-8, 1e-8 0', '5 50, 5 50.001, 6 50.001, 6 50'])
      expect(holds(L.polygon(ringOf(text), { edges, winding: 'left' }), [100, 0])).toBe('1');
  });

  test('a clockwise part is read as a speck only beside a far larger one', () => {
    const read = (...texts) =>
      L.fromGeoJSON({ type: 'MultiPolygon', coordinates: texts.map((text) => [ringOf(text)]) }, { winding: 'left' });
    expect(holds(read('0 0, 9 0, 9 9', '20 0, 20 0.1, 20.1 0'), [100, 0], [20.01, 0.01])).toBe('01');
    expect(holds(read('0 0, 9 9, 9 0', '7 1, 7.1 1, 7 1.1'), [100, 0], [7.01, 1.01], [8, 4])).toBe('110');
  });

  test.each([
    ['world-atlas/countries-10m.json', 'countries'],
    ['us-atlas/counties-10m.json', 'counties'],
  ])('nothing in %s holds the open sea, in any mode', (file, layer) => {
    for (const feature of atlasFeatures(file, layer)) {
      // These files are wound clockwise.
      const coordinates = partsOf(feature).map((rings) => rings.map((ring) => ring.toReversed()));
      for (const edges of EDGES) {
        const shape = L.fromGeoJSON({ type: 'MultiPolygon', coordinates }, { edges, winding: 'left', tolerance: 1000 });
        if (L.contains(shape, [-123, -49])) throw new Error(`${feature.properties.name}, with ${edges} edges`);
      }
    }
  });
});

test('a large polygon with a clockwise shell has its inside where its holes are', () => {
  const points = (text) => ringOf(text).map(([lat, lon]) => new L.GeoPoint(SPHERE, lat, lon));
  const shell = points('0 0, 0.2 0, 0.2 0.2, 0 0.2');
  const probes = points('0.15 0.15, 0.07 0.07, 0.05 1.05, -0.5 -2');
  const profile = (...holes) => {
    const shape = L.makeLargeGeoPolygon(SPHERE, [{ points: shell, holes: holes.map((hole) => ({ points: hole })) }]);
    return probes.map((probe) => +shape.isWithin(probe)).join('');
  };
  const [far, within] = [points('0 1, 0.1 1, 0.1 1.1, 0 1.1'), points('0.05 0.05, 0.1 0.05, 0.1 0.1, 0.05 0.1')];
  expect([profile(far), profile(far.toReversed()), profile(far, points('0 0, -0.1 0, 0 -0.1'))]).toEqual([
    '0001',
    '0001',
    '0001',
  ]);
  expect([profile(within), profile(within.toReversed())]).toEqual(['1000', '1000']);
});

test('a corridor takes a LineString or a Feature of one', () => {
  const geometry = { type: 'LineString', coordinates: ringOf('0 0, 1 1') };
  for (const line of [geometry, { type: 'Feature', properties: null, geometry }])
    expect(L.corridor(line, 5).equals(L.corridor(geometry.coordinates, 5))).toBe(true);
  expect(() => L.corridor({ type: 'MultiLineString', coordinates: [] }, 5)).toThrow(/one of its lines/);
});

test('validate numbers rings as the input does, past those that have no edges', () => {
  const world = ringOf('-180 -90, 180 -90, 180 90, -180 90, -180 -90');
  const found = (text, kind) => L.validate(polygonOf(world, [], ringOf(text))).find((defect) => defect.kind === kind);
  expect(found('5 5, 5 5, 0 0, 1 1, 1 0, 0 1, 5 5', 'crossing')).toMatchObject({ ring: 2, vertex: 1 });
  expect(found('5 5, 10 10, -170 -10, 5 5', 'antipodes')).toMatchObject({ ring: 2, vertex: 1, position: [10, 10] });
});
