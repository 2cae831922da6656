// Inputs that random shapes seldom give: cusps, buffers of buffers, and hulls of nearly a hemisphere.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { regionOf } from '../../src/shapes/region-of.js';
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
