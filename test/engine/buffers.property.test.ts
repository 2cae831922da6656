// Inputs that random shapes seldom give: cusps, buffers of buffers, and hulls of nearly a hemisphere.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { regionOf } from '../../src/shapes/region-of.js';
import { checkValid } from '../io/write-checks.js';
import { expectNear } from '../support/assertions.js';

const between = (min, max) => fc.noBias(fc.integer({ min: 0, max: 1e6 })).map((i) => min + ((max - min) * i) / 1e6);
const powerOfTen = (min, max) => between(min, max).map((exponent) => 10 ** exponent);
const edgeCount = (shape) => regionOf(shape).outline.count;

describe.each(['SPHERE', 'WGS84'])('on %s', (name) => {
  const options = { planet: s3.PlanetModel[name] };
  const triangle = s3.fromWKT('POLYGON ((0 0, 1 0, 0 1, 0 0))', options);

  test('a buffer is round at a cusp', () => {
    const property = fc.property(between(-70, 70), powerOfTen(-4, 0), powerOfTen(3, 5), (lat, size, scale) => {
      const tip = [0, lat];
      const width = size * scale;
      const circleAt = (north) => s3.circle([0, lat + north], s3.distance(tip, [0, lat + north], options), options);
      const thorn = s3.difference(s3.polygon([tip, [size, lat], [size, lat + size]], options), circleAt(size));
      const horn = s3.intersection(
        s3.box([0, -89, 90, 89], options),
        s3.difference(circleAt(2 * size), circleAt(size)),
      );
      for (const shape of [thorn, horn]) {
        const grown = s3.buffer(shape, width);
        const shrunk = s3.buffer(s3.difference(s3.box([-180, -90, 180, 90], options), shape), -width);
        for (let bearing = 0; bearing < 360; bearing += 45) {
          const position = s3.destination(tip, 0.9 * width, bearing, options);
          if (s3.distance(shape, position) > 0.99 * width) continue;
          expect([s3.contains(grown, position), s3.contains(shrunk, position)]).toEqual([true, false]);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });

  test('a thousand buffers in a row gain no edges, and end where one would', () => {
    let shape = triangle;
    for (let i = 0; i < 1000; i++) shape = s3.buffer(shape, 100);
    expect(edgeCount(shape)).toBeLessThanOrEqual(1.5 * edgeCount(s3.buffer(triangle, 100_000)));
    const rim = s3.outline(shape);
    for (let k = 0; k < 50; k++) {
      const position = s3.pointAlong(rim, (k * s3.length(rim)) / 50);
      expectNear(s3.distance(triangle, position), 100_000, name === 'SPHERE' ? 1e-5 : 0.15);
    }
  });

  test('growing and shrinking in turn keeps a convex shape', () => {
    let shape = triangle;
    for (let i = 0; i < 20; i++) {
      shape = s3.buffer(s3.buffer(shape, 1000), -1000);
      expectNear(s3.area(shape), s3.area(triangle), s3.length(triangle) * (name === 'SPHERE' ? 6e-6 : 6e-3));
    }
  });
});

test('the hull of a wide circle and a point holds both', () => {
  const holdsItself = (...shapes) => s3.contains(s3.convexHull(s3.union(shapes)), s3.union(shapes));
  expect(holdsItself(s3.circle([0, 0], 7_470_000), s3.point([112.6, 0]))).toBe(true);
  expect(holdsItself(s3.box([-180, -90, 180, -5]), s3.point([13, 4]))).toBe(true);
  const property = fc.property(between(3e6, 1e7), between(0, 1), between(0, 360), (radius, share, bearing) =>
    holdsItself(
      s3.circle([0, 0], radius),
      s3.point(s3.destination([0, 0], radius + share * (2e7 - 2 * radius), bearing)),
    ),
  );
  fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('counter-examples from the soak run', () => {
  const { SPHERE } = s3.PlanetModel;

  test('a sliver that snapping has turned inside out has a buffer on both sides', () => {
    const sliver = s3.difference(
      s3.polygon([
        [91.7942067381896, -51.56620156177409],
        [92.50996015902093, -49.37120748213875],
        [90.25544423133987, -49.83708544608254],
      ]),
      s3.polygon([
        [91.7942067381896, -51.56620156171623],
        [92.50996015908096, -49.37120748218142],
        [90.2554442312505, -49.837085446077474],
      ]),
    );
    const line = s3.corridor(
      [
        [92.50996015902093, -49.37120748213875],
        [90.25544423133987, -49.83708544608254],
      ],
      120_000,
    );
    expectNear(s3.area(s3.buffer(sliver, 120_000)) / s3.area(line), 1, 1e-9);
  });

  test('the least buffer keeps an area that has collapsed', () => {
    const hair = s3.makeGeoBBox(SPHERE, Math.PI / 2, 1.5707963266378466, 1.5707963266378966, 1.5707963269518965);
    expect(s3.contains(s3.buffer(hair, 2e-5), [90, 89.999999995])).toBe(true);
  });

  test('a speck has an outline, and a line that is as short as the tolerance stays as a point', () => {
    const speck = s3.makeGeoBBox(SPHERE, -1.5707963267938965, -Math.PI / 2, 0.5, 3.1);
    expectNear(s3.signedDistance(speck, [0, -90]), 0, 1e-5);
    for (const west of [0, -Math.PI]) {
      const dash = s3.makeGeoBBox(SPHERE, -1.5707963267943965, -1.5707963267943965, west, Math.PI);
      expect(s3.isEmpty(s3.intersection(dash, s3.circle([0, -90], 1)))).toBe(false);
    }
  });

  test('an area keeps its digits when one vertex is nearly opposite another', () => {
    const band = s3.makeGeoBBox(SPHERE, 2.38098e-8, -2.38098e-8, -Math.PI, Math.PI);
    const disc = s3.circle([-179.99999885408442, 0], 16.56462288);
    expectNear(s3.area(s3.union([band, disc])), s3.area(band) + s3.area(s3.difference(disc, band)), 1);
  });

  test('a hole that touches its shell, and is half its size, is exported inside it', () => {
    const hole = s3.makeGeoCircle(SPHERE, 9.976126989806967e-7, -1.5633224738145501, 4.5e-9);
    const shell = s3.makeGeoCircle(SPHERE, 0.000001, -1.56332247, 9e-9);
    checkValid(s3.toGeoJSON(s3.symmetricDifference(hole, shell), { tolerance: 0.0007413333215959565 }));
  });

  test('a speck at a pole is exported with no step of half a turn', () => {
    const [a, b] = [
      [-Math.PI / 2, Math.PI],
      [-1.5707963267938965, 3.141592653588793],
    ].map(([south, east]) => s3.makeGeoBBox(SPHERE, 0, south, -0.3656213464102067, east));
    checkValid(s3.toGeoJSON(s3.difference(a, b), { tolerance: 50_037 }));
  });
});
