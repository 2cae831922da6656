// Inputs that random shapes seldom give: cusps, buffers of buffers, and hulls of nearly a hemisphere.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fromDegrees } from '../../src/engine/math/degrees.js';
import { ChordLimit } from '../../src/engine/outline/outline.js';
import { Gaps } from '../../src/engine/overlay/gaps.js';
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

  test('a line of a few tolerances stays a line', () => {
    const hook = s3.makeGeoBBox(SPHERE, 1.5707963267938965, 1.5707963267938965, 0, Math.PI);
    expectNear(s3.length(s3.intersection(hook, s3.circle([0, 90], 1))), 1.9e-5, 2e-6);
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

  test('two corridors a hair apart, with edges of nearly half a turn, have outlines without a gap', () => {
    const a = s3.corridor(
      [
        [-143.49118289352674, -52.04420484615064],
        [-84.19123526176227, -57.17641353097833],
        [76.55577643303725, 52.11666353275268],
        [-100.06243520082192, -53.33573961839207],
        [71.41125406035742, 49.92396307134027],
        [-105.5093714066509, -51.28824104265486],
      ],
      20015.114442037244,
    );
    const track = [
      [-143.49118289352674, -52.0442048462085],
      [-84.19123526176227, -57.1764135310362],
      [76.55577643303725, 52.11666353269481],
      [-100.06243520082194, -53.335739618449935],
      [71.41125406035742, 49.9239630712824],
      [-105.5093714066509, -51.28824104271273],
    ];
    const b = s3.corridor(track, 20015.114442037244);
    const position = [-84.09830747805555, -57.00363963654993];

    expectNear(s3.area(s3.intersection(a, b)) / s3.area(a), 1, 1e-7);
    // The position is on the rim of b, as its distance from the middle line shows.
    expectNear(s3.distance(s3.corridor(track, 0), position), 20015.114442037244, 1e-6);
    expectNear(s3.distance(s3.outline(b), position), 0, 1e-5);
    expect(regionOf(b).outline.anyWithin(fromDegrees(...position), ChordLimit.of(1e-12))).toBeGreaterThanOrEqual(0);
  });

  test('faces of a millimetre that meet at a tangent stay apart', () => {
    const a = s3.corridor(
      [
        [-169.78108837458637, 57.295779518009766],
        [-169.78108836553363, 57.295779510446714],
        [-169.78108837458637, 57.295779518009766],
        [-169.78108836553363, 57.295779510446714],
        [-169.78108837458637, 57.295779518009766],
        [-169.7810883607781, 57.295779523051785],
        [-169.78108835149618, 57.29577951560333],
        [-169.7810883607781, 57.295779523051785],
        [-169.78108835149618, 57.29577951560333],
        [-169.7810883607781, 57.295779523051785],
        [-169.7810883471417, 57.295779528208406],
      ],
      0.0010002483815999999,
    );
    const b = s3.corridor(
      [
        [-169.78108838856656, 57.29577951308232],
        [-169.78108837951382, 57.29577950551928],
        [-169.78108836553363, 57.295779510446714],
        [-169.78108837269562, 57.295779502310715],
        [-169.78108837980028, 57.29577949417471],
        [-169.78108838696227, 57.29577948603871],
        [-169.78108840357802, 57.29577948655438],
      ],
      0.0010002483815999999,
    );

    const exported = s3.toGeoJSON(s3.symmetricDifference(a, b), { tolerance: 1e-4 });
    checkValid(exported);
    expect(exported.coordinates).toHaveLength(2);
  });

  test('a line is clipped rightly where a line of the other shape carries it on', () => {
    const line = s3.fromWKT('LINESTRING (0 0, 0.1 0)');
    const ring = Array.from({ length: 200 }, (_, i) => s3.destination([0, 0], 100_000, 1.8 * i + 0.5));
    const other = new s3.GeoCompositeMembershipShape(SPHERE);
    for (const part of [s3.fromWKT('LINESTRING (-9 0, 0 0)'), s3.polygon(ring)]) other.addShape(part);
    expectNear(s3.length(s3.intersection(line, other)), s3.length(line), 1e-5);
  });

  test('a narrow buffer of a sliver that snapping turned inside out holds the sliver', () => {
    const shape = s3.difference(
      s3.polygon([
        [
          [90.00001244493572, -0.000023663156938902998],
          [90.00005719293951, -0.0000021772396214971284],
          [90.00001118442856, 0.0000226891286871806],
        ],
        [
          [90.00002769707223, 2.807493196141034e-7],
          [90.00002817835677, 0.0000010943493886998723],
          [90.00002817835677, 0.0000010943493886998723],
          [90.00002999463298, 0.0000011802930579694958],
          [90.00003035559638, -0.000001014135297381557],
          [90.00002752518489, -0.0000016386592940741546],
        ],
      ]),
      s3.polygon([
        [
          [90.00001244487785, -0.000023663156938902995],
          [90.0000571929822, -0.000002177200533295772],
          [90.0000111844235, 0.000022689071040392535],
        ],
        [
          [90.00002769703703, 2.8079524817122643e-7],
          [90.00002817841376, 0.0000010943393006291639],
          [90.00002817830794, 0.0000010943183379026339],
          [90.00002999464802, 0.0000011803489393656966],
          [90.00003035562305, -0.0000010141866597650668],
          [90.00002752513053, -0.0000016386394268727247],
        ],
      ]),
    );
    const metres = 0.000107;
    const position = [90.0000276960982, 2.743321923086381e-7];
    expect(s3.signedDistance(shape, position)).toBeLessThan(metres / 2);
    expect(s3.contains(s3.buffer(shape, metres), position)).toBe(true);
  });

  test('a gap whose loose start is taken waits for the narrower ones', () => {
    // Node 0 is a dead end twice over. Nodes 1, 3 and 4 are loose starts, and node 2 is a dead end beside node 3.
    const coords = Float64Array.from(
      [0, 1e-10, 10, 10 + 3e-10, 80].flatMap((lon) => {
        const { x, y, z } = fromDegrees(lon, 0);
        return [x, y, z];
      }),
    );
    const closed = [];
    for (const gaps = new Gaps(coords, Int32Array.of(1, 3, 4), Int32Array.of(0, 0, 2)); gaps.remain; ) {
      const { deadEnd, looseStart } = gaps.next();
      gaps.take(looseStart);
      closed.push([deadEnd, looseStart]);
    }
    expect(closed).toEqual([
      [0, 1],
      [2, 3],
      [0, 4],
    ]);
  });

  test('two holes of 0.1 mm that differ by the tolerance leave a hole', () => {
    const [a, b] = [1e-11, 1.099e-11].map((gap) =>
      s3.makeGeoBBox(SPHERE, Math.PI / 2, gap - Math.PI / 2, -Math.PI, Math.PI),
    );
    expect(s3.contains(s3.intersection(a, b), [0, -90])).toBe(false);
  });
});

test('a buffer of a ragged speck that nearly covers WGS84 is a plain ring round the antipode', () => {
  const options = { planet: s3.PlanetModel.WGS84 };
  const ring = Array.from({ length: 200 }, (_, i) => s3.destination([20, 40], 0.01 + 0.01 * (i % 3), 1.8 * i, options));
  const speck = s3.polygon(ring, options);
  const grown = s3.buffer(speck, 19_900_000);
  expect(edgeCount(grown)).toBeLessThan(1000);
  for (const position of s3.toGeoJSON(s3.outline(grown), { tolerance: 1e4 }).coordinates)
    expectNear(s3.distance(speck, position, options), 19_900_000, 1);
  expect(s3.isEmpty(s3.buffer(s3.difference(s3.box([-180, -90, 180, 90], options), speck), -3e7))).toBe(true);
});

test('on WGS84, the distance from near the centre of an edge is that of its deepest dip', () => {
  const { WGS84 } = s3.PlanetModel;
  const shape = s3.difference(
    s3.makeGeoPolygon(
      WGS84,
      [
        [-0.9003049369999995, 0.21627055944630533],
        [-0.931, 1.979],
        [-0.618, -2.137],
      ].map(([lat, lon]) => new s3.GeoPoint(WGS84, lat, lon)),
    ),
    s3.makeGeoPolygon(WGS84, {
      points: [
        [-0.900304937, 0.216270559446304],
        [0.48, -1.18],
        [0.743104854095602, -1.0930501076675843],
        [1, -0.95],
        [-0.07, 0.83],
        [-0.07, 0.83],
        [-0.3, 1.19],
        [-0.63, 2],
        [-1.06, 0.67],
      ].map(([lat, lon]) => new s3.GeoPoint(WGS84, lat, lon)),
      holes: [],
    }),
  );
  const position = [-163.87996532404858, 12.243326317948924];
  const samples = s3.toGeoJSON(s3.outline(shape), { tolerance: 0.01 }).coordinates.flat(Infinity);
  let least = Infinity;
  for (let i = 0; i < samples.length; i += 2)
    least = Math.min(least, s3.distance(samples.slice(i, i + 2), position, { planet: WGS84 }));
  expectNear(s3.distance(shape, position), least, 0.1);
});
