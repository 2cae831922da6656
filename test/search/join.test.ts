import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  box,
  circle,
  distance,
  fromGeoJSON,
  intersects,
  PlanetModel,
  PointIndex,
  polygon,
  ShapeIndex,
} from '../../src/index.js';
import { ShapeMap } from '../../src/search/maps/shape-map.js';
import { join } from '../../src/search/shape-index/join.js';
import { arbPlanet, arbShapePair } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';
import { atlasFeatures } from '../support/atlas.js';

const listed = ({ left, right }) => Array.from(left, (id, i) => [id, right[i]]);
const scan = (lefts, rights, test) =>
  lefts.flatMap((a, i) => rights.flatMap((b, j) => (test(a, b, i, j) ? [[i, j]] : [])));

test('a join gives the pairs of a scan, from objects and from buffers', () => {
  const arbPairs = arbPlanet().chain((planet) => fc.array(arbShapePair(planet), { minLength: 1, maxLength: 4 }));
  fc.assert(
    fc.property(arbPairs, fc.nat(), (pairs, choice) => {
      const [lefts, rights, all] = [pairs.map(([a]) => a), pairs.map(([, b]) => b), pairs.flat()];
      const [a, b, both] = [lefts, rights, all].map((shapes) => new ShapeIndex(shapes));
      const stored = ShapeIndex.fromBuffer(b.toBuffer());
      expect(listed(join(a, stored))).toEqual(scan(lefts, rights, (x, y) => intersects(x, y)));
      expect(listed(join(both))).toEqual(scan(all, all, (x, y, i, j) => i < j && intersects(x, y)));
      // A distance that a pair has exactly, and a hair less.
      const distances = lefts.map((x) => rights.map((y) => distance(x, y)));
      const gaps = [1000, ...distances.flat().filter((gap) => gap > 0 && gap < Infinity)];
      for (const maxDistance of [1, 1 - 1e-9].map((share) => share * gaps[choice % gaps.length])) {
        expect(listed(join(a, choice % 2 ? b : stored, { maxDistance }))).toEqual(
          scan(lefts, rights, (_x, _y, i, j) => distances[i][j] <= maxDistance),
        );
      }
    }),
    { seed: 4, numRuns: 50 },
  );
});

test('the countries that touch are those of a scan', () => {
  const features = atlasFeatures('world-atlas/countries-110m.json', 'countries');
  const shapes = features.map((feature) => fromGeoJSON(feature));
  const pairs = listed(join(new ShapeIndex(shapes)));
  expect(pairs).toEqual(scan(shapes, shapes, (a, b, i, j) => i < j && intersects(a, b)));
  const names = pairs.map((pair) => pair.map((id) => features[id].properties.name).sort());
  expect(names.filter((pair) => pair.includes('Portugal'))).toEqual([['Portugal', 'Spain']]);
});

test('small polygons that cross, nest, share corners or just miss pair as in a scan', () => {
  const corner = fc.tuple(fc.nat(12), fc.nat(12));
  const arbRings = fc.array(fc.array(corner, { minLength: 3, maxLength: 4 }), { minLength: 10, maxLength: 20 });
  const arbHub = fc.constantFrom([179, 0], [45, 35], [0, 78], [-100, -90]);
  fc.assert(
    fc.property(arbRings, arbHub, fc.constantFrom(1e-7, 1e-3, 1), (rings, [lon, lat], step) => {
      const shapes = rings.map((ring) => polygon(ring.map(([x, y]) => [lon + x * step, lat + y * step])));
      const [index, map] = [new ShapeIndex(shapes), new ShapeMap(shapes.entries())];
      const touching = scan(shapes, shapes, (a, b) => intersects(a, b));
      expect(listed(join(index, index))).toEqual(touching);
      expect(shapes.flatMap((shape, i) => map.intersecting(shape).map((j) => [i, j]))).toEqual(touching);
      const maxDistance = 150_000 * step;
      expect(listed(join(index, { maxDistance }))).toEqual(
        scan(shapes, shapes, (a, b, i, j) => i < j && distance(a, b) <= maxDistance),
      );
    }),
    { seed: 2, numRuns: 40 },
  );
});

test('one index gives each pair once, and two give both orders', () => {
  const index = new ShapeIndex([box([179, 0, 180, 1]), box([-180, 0, -179, 1]), circle([0, 90], 10)]);
  expect(join(index)).toEqual({ left: Uint32Array.of(0), right: Uint32Array.of(1) });
  expect(listed(join(index, index)).join(' ')).toBe('0,0 0,1 1,0 1,1 2,2');
  expect(listed(join(index, { maxDistance: Infinity })).join(' ')).toBe('0,1 0,2 1,2');
  expect(join(index, undefined, { maxDistance: 1e7 })).toEqual(join(index, { maxDistance: 1e7 }));
  expect(listed(join(index, new ShapeIndex([]), { maxDistance: 5 }))).toEqual([]);
});

test('metres between planets need one to be named, and other arguments are checked', () => {
  const planet = PlanetModel.WGS84;
  const index = new ShapeIndex([box([0, 0, 1, 1]), box([0, 2, 1, 3], { planet })]);
  expect(listed(join(index))).toEqual([]);
  expectRefusal(() => join(index, { maxDistance: 5 }), /Name the planet/);
  // A degree of latitude there is 110,576 m on WGS84, and 111,195 m on the sphere.
  expect(listed(join(index, { maxDistance: 111_000, planet }))).toEqual([[0, 1]]);
  expect(listed(join(index, { maxDistance: 111_000, planet: PlanetModel.SPHERE }))).toEqual([]);
  expectRefusal(() => join([]), /first index.*new ShapeIndex/);
  for (const other of [[], PointIndex.from([]), 5]) expectRefusal(() => join(index, other), /second index/);
  expectRefusal(() => join(index, { maxDistance: -1 }), /maxDistance/);
  expectRefusal(() => join(index, { maxDistance: 1, units: 'km' }), /metres/);
});
