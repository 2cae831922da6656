import { describe, expect, test } from 'vitest';
import { AWKWARD_RINGS } from '../../bench/awkward.mjs';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { SPHERE } = s3.PlanetModel;
const at = (lat, lon) => new s3.GeoPoint(SPHERE, lat, lon);
const ring = (...pairs) => pairs.map(([lat, lon]) => at(lat, lon));
const square = (size, lon = 0) =>
  ring([-size, lon - size], [-size, lon + size], [size, lon + size], [size, lon - size]);
const wound = (points, clockwise) => (clockwise ? points.toReversed() : points);
/** Membership along the equator. */
const profile = (shape, ...lons) => lons.map((lon) => +shape.isWithin(at(0, lon))).join('');

test('the inside is on the left', () => {
  expect(profile(s3.makeGeoPolygon(SPHERE, square(0.5)), 0, 0.5, 1, Math.PI)).toBe('1100');
  expect(profile(s3.makeGeoPolygon(SPHERE, square(0.5).reverse()), 0, 0.5, 1, Math.PI)).toBe('0111');
  const north = s3.makeGeoPolygon(SPHERE, ring([0, 0], [0, 2], [0, -2]));
  const south = s3.makeGeoPolygon(SPHERE, ring([0, 0], [0, -2], [0, 2]));
  expect([north, south].map((half) => half.isWithin(SPHERE.NORTH_POLE))).toEqual([true, false]);
});

describe.each([false, true])('clockwise: %s', (clockwise) => {
  test('convex and concave ignore winding', () => {
    expect(profile(s3.makeGeoConvexPolygon(SPHERE, wound(square(0.5), clockwise)), 0, 1)).toBe('10');
    expect(profile(s3.makeGeoConcavePolygon(SPHERE, wound(square(0.5), clockwise)), 0, 1)).toBe('01');
  });

  test('a hole may wind either way, in every factory', () => {
    const hole = wound(square(0.2), clockwise);
    const description = new s3.PolygonDescription(square(0.5), [{ points: hole, holes: [{ points: square(0.1) }] }]);
    expect(profile(s3.makeGeoPolygon(SPHERE, square(0.5), [s3.makeGeoPolygon(SPHERE, hole)]), 0, 0.2, 0.3, 0.6)).toBe(
      '0110',
    );
    expect(profile(s3.makeGeoConvexPolygon(SPHERE, square(0.5), [s3.makeGeoPolygon(SPHERE, hole)]), 0, 0.3, 0.6)).toBe(
      '010',
    );
    expect(profile(s3.makeGeoConcavePolygon(SPHERE, square(0.5, 2), [s3.makeGeoPolygon(SPHERE, hole)]), 0, 1, 2)).toBe(
      '010',
    );
    expect(profile(s3.makeGeoPolygon(SPHERE, description), 0, 0.15, 0.3, 0.6)).toBe('1010');
    expect(profile(s3.makeLargeGeoPolygon(SPHERE, [description]), 0, 0.15, 0.3, 0.6)).toBe('1010');
  });

  test('a large polygon follows the winding of a lone ring, and fills a bow-tie even-odd', () => {
    expect(profile(s3.makeLargeGeoPolygon(SPHERE, [{ points: wound(square(0.5), clockwise) }]), 0, 1)).toBe(
      clockwise ? '01' : '10',
    );
    const bowTie = wound(ring([-0.1, -0.2], [0.2, 0.3], [-0.2, 0.3], [0.1, -0.2]), clockwise);
    expect(profile(s3.makeLargeGeoPolygon(SPHERE, [{ points: bowTie }]), -0.3, -0.15, 0.2, 0.4, 3)).toBe('01100');
  });
});

test('holes may overlap, nest, touch the shell and reach outside it', () => {
  const holes = (...list) =>
    s3.makeGeoPolygon(
      SPHERE,
      square(0.5),
      list.map((points) => s3.makeGeoPolygon(SPHERE, points)),
    );
  expect(profile(holes(square(0.2), square(0.2, 0.1)), -0.3, -0.15, 0, 0.25, 0.4)).toBe('10001');
  expect(profile(holes(square(0.2), square(0.1)), 0, 0.15, 0.3)).toBe('001');
  expect(profile(holes(square(0.1, 0.5)), 0.3, 0.45, 0.5, 0.55)).toBe('1000');
  expect(profile(holes(square(0.1, 0.4)), 0.2, 0.4, 0.55)).toBe('100');
  expect(profile(holes(square(0.1, 2)), 0, 2)).toBe('10');
  expectRefusal(() => holes(square(0.7)), /Hole 0 surrounds its shell/);
});

test('repeats, collinear points, spikes and touches are accepted', () => {
  const points = ring([0, 0], [0, 0], [0, 0.1], [0, 0.4], [0, 0.2], [0.2, 0.2], [0, 0.1], [0.2, 0], [0, 0]);
  const shape = s3.makeGeoPolygon(SPHERE, points);
  expect([at(0.05, 0.02), at(0.05, 0.18), at(0.15, 0.1), at(0, 0.3)].map((point) => shape.isWithin(point))).toEqual([
    true,
    true,
    false,
    true,
  ]);
});

test('bad rings are refused, with the place', () => {
  const make =
    (...pairs) =>
    () =>
      s3.makeGeoPolygon(SPHERE, ring(...pairs));
  expectRefusal(
    make([-0.1, -0.1], [0.1, 0.1], [-0.1, 0.1], [0.1, -0.1]),
    /crosses itself at latitude 0°, longitude 0°.*point 0 and point 2/,
  );
  expectRefusal(
    make([-0.1, -0.1], [0, 0], [0.2, 0.2], [-0.2, 0.2], [0, 0], [0.1, -0.1]),
    /crosses itself at latitude 0°, longitude 0°/,
  );
  expectRefusal(make([0, 0], [0, 0.1], [0, 0.2]), /no area/);
  expectRefusal(make([0, 0], [0, 0], [0, 0]), /no area/);
  expectRefusal(make(), /no points/);
  expectRefusal(make([0, 0], [0, Math.PI], [1, 1]), /point 0 of the ring.*antipodes/);
  expectRefusal(
    () => s3.makeGeoPolygon(SPHERE, square(1), [s3.makeGeoCircle(SPHERE, 0, 0, 0.1)]),
    /Hole 0.*Pass a polygon/,
  );
  const endless = { points: square(0.1), holes: [] };
  endless.holes.push(endless);
  expectRefusal(() => s3.makeLargeGeoPolygon(SPHERE, [endless]), /64 levels/);
});

test('a ring that goes round and round an odd number of times is filled once', () => {
  const laps = Array.from({ length: 30_003 }, (_, i) => [i % 3 ? 1 : 0, i % 3 === 2 ? 1 : 0]);
  expectNear(s3.area(s3.polygon(laps, { strict: true })), s3.area(s3.polygon(laps.slice(0, 3))), 1e-3);
});

test('a large ring that crosses itself still encloses its smaller side', () => {
  const lap = (lat) => [
    [0, lat],
    [120, lat],
    [-120, lat],
  ];
  const share = (ring) => s3.area(s3.polygon(ring)) / (4 * Math.PI * 6371008.8 ** 2);
  expect(share([...lap(10), ...lap(10)])).toBe(0);
  expectNear(share([...lap(10), ...lap(11)]), 0.01, 0.002);
  expectNear(
    share([
      [-135, -90],
      [180, 89],
      [10, 0],
      [180, 0],
      [10, 45],
    ]),
    0.255,
    0.001,
  );
});

test('rays through vertices and along edges count rightly', () => {
  // A staircase on meridians and the equator, asked about on its own lattice.
  const steps = Array.from({ length: 20 }, (_, i) => [
    [i, i % 2 ? 0 : 3],
    [i + 1, i % 2 ? 0 : 3],
  ]).flat();
  const shape = s3.polygon([[...steps, [20, -3], [0, -3]]]);
  for (let lon = -1; lon <= 21; lon += 0.5) {
    expect(s3.contains(shape, [lon, 0])).toBe(lon >= 0 && lon <= 20);
    expect(s3.contains(shape, [lon, 1])).toBe(lon >= 0 && lon <= 19 && lon % 2 <= 1);
  }
});

test.each(Object.keys(AWKWARD_RINGS))('a %s of 20,000 vertices agrees with a scan of its edges', (name) => {
  const positions = AWKWARD_RINGS[name](20_000);
  const points = positions.map(([lon, lat]) => at((lat * Math.PI) / 180, (lon * Math.PI) / 180));
  const shape = s3.makeGeoPolygon(SPHERE, points);
  // On the plane x = 1, great circles are straight.
  const flat = points.map(({ x, y, z }) => [y / x, z / x]);
  let [inside, shoelace] = [0, 0];
  for (let k = 0; k < 300; k++) {
    const [a, b] = [flat[(k * 7919) % flat.length], flat[(k * 104_729 + 13) % flat.length]];
    const [u, v] = [0.37 * a[0] + 0.63 * b[0] + 1e-7, 0.37 * a[1] + 0.63 * b[1] - 3e-7];
    let odd = false;
    for (let i = 0, j = flat.length - 1; i < flat.length; j = i++) {
      const [p, q] = [flat[i], flat[j]];
      if (p[1] > v !== q[1] > v && u < p[0] + ((q[0] - p[0]) * (v - p[1])) / (q[1] - p[1])) odd = !odd;
      if (k === 0) shoelace += (q[0] * p[1] - p[0] * q[1]) / 2;
    }
    expect(shape.isWithin(1, u, v)).toBe(odd);
    inside += odd;
  }
  expect(inside).toBeGreaterThan(30);
  expectNear(s3.area(shape) / 6371008.8 ** 2 / shoelace, 1, 0.05);
});
