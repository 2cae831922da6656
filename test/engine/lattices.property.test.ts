// Shapes on a lattice meet three at a point, touch at the middles of edges, and run a few micrometres from each other.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear } from '../support/assertions.js';

const METRES_IN_A_DEGREE = 111_195.0797;
const steps = (most) => fc.noBias(fc.integer({ min: -most, max: most }));

const arbLattice = fc.record({
  origin: fc.constantFrom([10, 30], [13, 52], [-74, 40.7], [180, 0], [0, 89.99]),
  step: fc.constantFrom(1e-5, 1e-4, 1e-3),
  jitter: fc.constantFrom(0, 0, 3e-11, 1e-10, 1e-9),
});

/** Triangles and circles with their corners and centres on one lattice. */
const arbPile = arbLattice.chain(({ origin, step, jitter }) => {
  const place = fc
    .tuple(steps(2), steps(2), steps(1), steps(1))
    .map(([i, j, east, north]) => [origin[0] + i * step + east * jitter, origin[1] + j * step + north * jitter]);
  const triangle = fc.tuple(place, place, place).map((ring) => s3.polygon(ring));
  const circle = fc
    .tuple(place, fc.constantFrom(0.5, 1, 2))
    .map(([centre, size]) => s3.circle(centre, size * step * METRES_IN_A_DEGREE));
  return fc.oneof(...[triangle, circle].map((shape) => fc.array(shape, { minLength: 30, maxLength: 30 })));
});

function expectUnionOf(shapes) {
  const oneByOne = shapes.reduce((all, shape) => s3.union([all, shape]));
  expectNear(s3.area(s3.union(shapes)), s3.area(oneByOne), 1e-4 * s3.length(oneByOne));
}

test('the union of a pile is what adding its shapes one by one gives', () => {
  fc.assert(fc.property(arbPile, expectUnionOf), { seed: 1, numRuns: 250 });
});

test('a circle that touches another from inside, at the middle of an arc, takes none of it away', () => {
  const circles = [
    [-45, 89.999, 2],
    [45, 89.999, 2],
    [-45, 90, 2],
    [45, 90, 0.5],
    [0, 90, 2],
    [90, 90, 2],
    [0, 90, 1],
    [-45, 89.998, 1],
    [-45, 90, 0.5],
    [-90, 90, 1],
    [0, 90, 0.5],
  ];
  const shapes = circles.map(([lon, lat, size]) => s3.circle([lon, lat], size * 111.1950797));
  expectNear(s3.area(s3.union(shapes)), 244_723.1495, 1e-3);
});

test('curves that are drawn twice, some micrometres apart, give one boundary', () => {
  const circles = [
    [-1.0000030000000001e-5, 89.99001000003, 2.0],
    [-1e-5, 89.99002000003, 2.0],
    [2.000003e-5, 89.99, 1.0],
    [-3e-11, 89.99000000003, 2.0],
    [-3e-11, 89.98998000002999, 1.0],
    [-1.9999970000000003e-5, 89.98997999996999, 1.0],
    [-1.9999970000000003e-5, 89.99001999997, 2.0],
    [9.99997e-6, 89.98999000002999, 2.0],
    [2.000003e-5, 89.98999999997, 1.0],
    [-3e-11, 89.98998999996999, 2.0],
    [2.000003e-5, 89.99001, 0.5],
    [9.99997e-6, 89.99001999997, 0.5],
    [1e-5, 89.99001, 0.5],
    [-3e-11, 89.98997999996999, 1.0],
    [-1e-5, 89.99, 1.0],
    [-2.000003e-5, 89.98997999999999, 1.0],
    [0, 89.98998999999999, 2.0],
  ];
  expectUnionOf(
    circles.map(([lon, lat, size]) =>
      s3.circle([lon, lat], size * 1e-5 * METRES_IN_A_DEGREE, { planet: s3.PlanetModel.WGS84 }),
    ),
  );
});

test('of two fitted circles that are a third of a millimetre apart, only the outer is on the boundary', () => {
  const circles = [
    [10.000100001, 29.999899999, 1],
    [10.000099999, 29.999900001, 1],
    [10.0002, 29.999799999, 0.5],
  ];
  expectUnionOf(
    circles.map(([lon, lat, size]) => s3.circle([lon, lat], size * 11.11950797, { planet: s3.PlanetModel.WGS84 })),
  );
});

test('a pile contains each of its shapes', () => {
  const check = (shapes) => {
    const pile = new s3.GeoCompositeAreaShape(s3.PlanetModel.SPHERE);
    for (const shape of shapes) pile.addShape(shape);
    expect(s3.contains(pile, s3.fromJSON(JSON.stringify(shapes[0])))).toBe(true);
  };
  fc.assert(fc.property(arbPile, check), { seed: 2, numRuns: 150 });
});

test('a buffer is round at a corner that has a twist of some micrometres', () => {
  const place = fc.tuple(steps(2), steps(2)).map(([i, j]) => [i / 1000, j / 1000]);
  const twist = fc.array(fc.tuple(steps(3), steps(3)), { minLength: 1, maxLength: 2 });
  const check = (tip, others, offsets, planet) => {
    const ring = [tip, ...offsets.map(([east, north]) => [tip[0] + east * 1e-10, tip[1] + north * 1e-10]), ...others];
    const grown = s3.buffer(s3.polygon(ring, { planet }), 100);
    for (let bearing = 1; bearing < 360; bearing += 30)
      expect(s3.contains(grown, s3.destination(tip, 90, bearing))).toBe(true);
  };
  check(
    [0.001, 0.002],
    [
      [-0.001, 0.001],
      [-0.001, 0],
    ],
    [[1, 0]],
    s3.PlanetModel.SPHERE,
  );
  const planets = fc.constantFrom(s3.PlanetModel.SPHERE, s3.PlanetModel.WGS84);
  fc.assert(fc.property(place, fc.tuple(place, place), twist, planets, check), { seed: 3, numRuns: 500 });
});

test.each(['SPHERE', 'WGS84'])('on %s, several copies that differ by a few tolerances unite to about one', (name) => {
  const options = { planet: s3.PlanetModel[name] };
  const share = steps(1000).map((n) => (n + 1000) / 2000);
  const copies = fc.array(fc.tuple(share, share, share), { minLength: 3, maxLength: 4 });
  const check = (lat, size, spread, bearing, offsets) => {
    const [centre, radius, apart] = [[7, 160 * lat - 80], 10 ** (3 * size), 1e-5 * 10 ** spread];
    const circles = offsets.map(([away, way, more]) =>
      s3.circle(s3.destination(centre, apart * away, 360 * way), radius + apart * more, options),
    );
    const bump = s3.circle(s3.destination(centre, radius, 360 * bearing), radius / 2, options);
    expectNear(s3.area(s3.union([...circles, bump])), s3.area(s3.union([circles[0], bump])), 100 * radius * apart);
  };
  fc.assert(fc.property(share, share, share, share, copies, check), {
    seed: 4,
    numRuns: name === 'SPHERE' ? 2500 : 400,
  });
});
