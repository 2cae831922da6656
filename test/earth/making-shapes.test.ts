import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { checkValid, membersOf } from '../io/write-checks.js';
import { expectNear, expectRefusal } from '../support/assertions.js';
import { Delegate, Ring } from '../testing/user-shapes.js';

const { SPHERE, WGS84 } = s3.PlanetModel;
const R = 6371008.8;
const wkt = (text) => s3.fromWKT(text);
const shown = (shape) => s3.toWKT(shape, { tolerance: 1e5 });
const capArea = (metres) => 4 * Math.PI * (R * Math.sin(metres / R / 2)) ** 2;
const SQUARE = 'POLYGON ((0 0, 1 0, 1 1, 0 1, 0 0))';

describe('dimensions', () => {
  const touching = { touching: true };
  test.each([
    ['two lines give their crossing', 'LINESTRING (-1 0, 1 0)', 'LINESTRING (0 -1, 0 1)', undefined, 'POINT (0 0)'],
    ['and what they share', 'LINESTRING (0 0, 2 0)', 'LINESTRING (3 0, 1 0)', undefined, 'LINESTRING (1 0,2 0)'],
    [
      'a line keeps its direction',
      SQUARE,
      'LINESTRING (0.5 2, 0.5 0.5)',
      undefined,
      /^LINESTRING \(0.5 1.0000\d+,0.5 0.5\)$/,
    ],
    ['a line along a border is in', SQUARE, 'LINESTRING (-1 0, 2 0)', undefined, 'LINESTRING (0 0,1 0)'],
    ['a line that touches is dropped', SQUARE, 'LINESTRING (-1 0, 0 0)', undefined, 'GEOMETRYCOLLECTION EMPTY'],
    ['unless asked for', SQUARE, 'LINESTRING (-1 0, 0 0)', touching, 'POINT (0 0)'],
    ['neighbours share nothing', SQUARE, 'POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))', undefined, 'GEOMETRYCOLLECTION EMPTY'],
    ['but their border', SQUARE, 'POLYGON ((1 0, 2 0, 2 1, 1 1, 1 0))', touching, 'LINESTRING (1 0,1 1)'],
    [
      'which is one line, wherever a ring starts',
      SQUARE,
      'POLYGON ((0 0, 0 1, -1 -1, 1 0, 0 0))',
      touching,
      'LINESTRING (0 1,0 0,1 0)',
    ],
    ['points are kept once', SQUARE, 'MULTIPOINT (0 0, 0 0, 5 5, 0.5 0.5)', undefined, 'MULTIPOINT (0 0,0.5 0.5)'],
  ])('%s', (_, a, b, options, expected) => {
    const text = shown(s3.intersection(wkt(a), wkt(b), options)).replace(
      /\((\([^()]*\),?)+\)/,
      (all) => `(${all.replace(/[()]/g, '')})`,
    );
    if (typeof expected === 'string') expect(text).toBe(expected);
    else expect(text).toMatch(expected);
  });

  test('a union keeps the lines and points that no area covers', () => {
    const all = s3.toGeoJSON(s3.union([SQUARE, 'LINESTRING (0.5 0, 3 0)', 'MULTIPOINT (0.5 0.5, 2 0, 9 9)'].map(wkt)));
    expect(membersOf(all, 'LineString')).toEqual([
      [
        [1, 0],
        [3, 0],
      ],
    ]);
    expect(membersOf(all, 'Point')).toEqual([[9, 9]]);
    expect(s3.parts(s3.fromGeoJSON(all))).toHaveLength(2);
  });

  test('nothing and everything', () => {
    const [nothing, everything] = [s3.union([]), s3.circle([0, 0], 3e7)];
    const disc = s3.circle([5, 5], 1000);
    for (const empty of [
      s3.difference(disc, disc),
      s3.buffer(nothing, 5),
      s3.convexHull(nothing),
      s3.simplify(nothing, 1),
      s3.outline(everything),
    ]) {
      expect(s3.isEmpty(empty)).toBe(true);
    }
    for (const whole of [
      s3.union([disc, s3.difference(everything, disc)]),
      s3.buffer(disc, Infinity),
      s3.buffer(everything, -1e6),
    ]) {
      expectNear(s3.area(whole), 4 * Math.PI * R * R, 1);
    }
    expect([s3.signedDistance(nothing, [0, 0]), s3.signedDistance(everything, [0, 0])]).toEqual([Infinity, -Infinity]);
    expect([s3.parts(nothing).length, s3.parts(everything).length]).toEqual([0, 1]);
  });
});

describe('results', () => {
  test('curves stay curves', () => {
    const grown = s3.buffer(s3.buffer(s3.point([10, 80]), 1e6), 2e6);
    expectNear(s3.area(grown), capArea(3e6), 1);
    expectNear(s3.area(s3.convexHull(s3.circle([10, 80], 3e6))), capArea(3e6), 1);
    expect(JSON.stringify(grown).length).toBeLessThan(2000);
  });

  test.each([SPHERE, WGS84])('a thousand operations in a row do not move an edge, on %s', (planet) => {
    const given = s3.union([
      s3.circle([20, 50], 40_000, { planet }),
      s3.polygon(
        [
          [20, 50],
          [21, 50.1],
          [20.7, 49.2],
        ],
        { planet },
      ),
    ]);
    let shape = given;
    for (let i = 0; i < 334; i++) {
      const bite = s3.box([19.5 + ((i * 0.37) % 1.2), 49.4 + ((i * 0.23) % 0.9), 21.5, 51], { planet });
      shape = s3.union([s3.difference(shape, bite), s3.intersection(shape, bite)]);
    }
    expect(s3.isEmpty(s3.symmetricDifference(shape, given))).toBe(true);
    expect(JSON.stringify(s3.toGeoJSON(shape))).toContain('[20.7,49.2]');
  });

  test("those with only great edges have Lucene's bytes, and all have JSON", () => {
    const straight = s3.difference(wkt(SQUARE), wkt('POLYGON ((0.5 0.5, 2 0.5, 2 2, 0.5 0.5))'));
    expect(s3.readPlanetObject(s3.writePlanetObject(straight)).equals(straight)).toBe(true);
    const round = s3.buffer(straight, 1000);
    for (const curved of [round, s3.outline(round)]) {
      expectRefusal(() => s3.writePlanetObject(curved), /curved edges.*JSON\.stringify/);
      expect(s3.fromJSON(JSON.parse(JSON.stringify(curved))).equals(curved)).toBe(true);
    }
  });

  test.each([SPHERE, WGS84])('a pile of areas has the union of its pairs, on %s', (planet) => {
    const discs = Array.from({ length: 150 }, (_, i) =>
      s3.circle([Math.sin(i * i) / 10, Math.cos(i * 7) / 10], 3000 + 20 * i, { planet }),
    );
    const spokes = Array.from({ length: 60 }, (_, i) =>
      s3.corridor(
        [
          [0.3, 0],
          [0.3 + Math.cos(i), Math.sin(i)],
        ],
        100,
        { planet },
      ),
    );
    for (const shapes of [discs, spokes]) {
      const inTurn = shapes.reduce((all, shape) => s3.union([all, shape]));
      expectNear(s3.area(s3.union(shapes)) / s3.area(inTurn), 1, 1e-6);
    }
  });

  test('a subclass that gives its outline is an operand', () => {
    const ring = new Ring(s3.circle([0, 0], 2000));
    expectNear(s3.area(s3.intersection(ring, s3.box([0, -1, 1, 1]))), (capArea(2000) - capArea(1000)) / 2, 0.1);
  });

  test('the label of a hair-thin shape is in it', () => {
    const hair = s3.corridor(
      [
        [0, 0],
        [40, 30],
        [41, -20],
      ],
      0.01,
    );
    expect(s3.signedDistance(hair, s3.pointInside(hair))).toBeLessThan(-0.005);
    expect(s3.pointInside(wkt('MULTILINESTRING ((0 5, 0 6), (0 0, 4 0))'))).toEqual([2, 0]);
  });
});

describe('routes', () => {
  const flight = s3.fromGeoJSON(
    s3.toGeoJSON(
      s3.corridor(
        [
          [175, 0],
          [-172, 0],
        ],
        0,
      ),
    ),
  );
  const DEGREE = (R * Math.PI) / 180;

  test('metres run through the parts, and gaps count for nothing', () => {
    const broken = wkt('MULTILINESTRING ((0 0, 1 0, 1 0, 2 0), (10 0, 12 0))');
    expect(s3.pointAlong(broken, 3 * DEGREE)).toEqual([11, 0]);
    expect(s3.locate(broken, [11, 1])).toMatchObject({ segment: 4, side: 'left', position: [11, 0] });
    expectNear(s3.locate(broken, [11, 1]).fraction, 0.75, 1e-12);
    expect(s3.locate(broken, [5, 0]).position).toEqual([2, 0]);
    expect(shown(s3.slice(broken, 1.5 * DEGREE, 3 * DEGREE))).toBe('MULTILINESTRING ((1.5 0,2 0),(10 0,11 0))');
    expect(s3.pointAlong(flight, 8 * DEGREE)).toEqual([-177, 0]);
    expect(
      s3
        .stretches(flight, s3.box([178, -1, -178, 1]))
        .map(({ from, to }) => [from, to].map((m) => +(m / DEGREE).toFixed(9))),
    ).toEqual([[3, 7]]);
  });

  test.each([SPHERE, WGS84])('every lap counts, and a stretch picks one, on %s', (planet) => {
    const laps = s3.corridor(
      Array.from({ length: 41 }, (_, i) => [i % 2, 40]),
      25,
      { planet },
    );
    const lap = s3.length(laps) / 40;
    const found = s3.stretches(laps, s3.box([0.25, 39, 0.75, 41], { planet }));
    expect(found).toHaveLength(40);
    for (const [i, { from, to }] of found.entries()) {
      expectNear((from + to) / 2, (i + 0.5) * lap, 1e-3);
      const { along, segment } = s3.locate(laps, [0.5, 40.1], { from: i * lap });
      expect(segment).toBe(i);
      expectNear(along, (i + 0.5) * lap, 1e-3);
    }
    expectNear(s3.locate(laps, [0.5, 40.1], { from: 100, to: 200 }).along, 200, 1e-6);
    expect(s3.slice(laps, 100, 200).cutoffAngle).toBe(laps.cutoffAngle);
  });

  test('a curve is measured along itself', () => {
    const fence = s3.outline(s3.circle([0, 90], 30 * DEGREE));
    const start = s3.pointAlong(fence, 0);
    expectNear(s3.length(s3.slice(fence, 1e6, 9e6)), 8e6, 1e-6);
    expectNear(s3.locate(fence, [start[0] + 100, 70]).along, 50 * DEGREE, 1e-6);
    expect(s3.locate(fence, [33, 70]).side).toBe('left');
  });
});

describe('export for drawing', () => {
  test('uncut longitudes run on, with holes on the same turn of the map', () => {
    const frame = s3.difference(s3.box([170, -10, -160, 10]), s3.box([-170, -1, -168, 1]));
    const { type, coordinates } = s3.toGeoJSON(frame, { cut: false });
    const limits = coordinates.map((ring) => [Math.min, Math.max].map((pick) => pick(...ring.map(([lon]) => lon))));
    expect([type, limits]).toEqual([
      'Polygon',
      [
        [-190, -160],
        [-170, -168],
      ],
    ]);
    expect(
      s3.toWKT(
        s3.corridor(
          [
            [170, 0],
            [-170, 0],
          ],
          0,
        ),
        { cut: false },
      ),
    ).toBe('LINESTRING (170 0,190 0)');
  });

  test('a ring round a pole stays a plain ring', () => {
    const cap = s3.circle([20, -80], 3e6);
    const drawn = s3.toGeoJSON(cap, { cut: false });
    expect(drawn.coordinates[0].every(([, lat]) => lat > -90)).toBe(true);
    expectNear(s3.area(s3.fromGeoJSON(drawn)) / s3.area(cap), 1, 1e-5);
  });

  test('rounding that would pinch or cross a polygon leaves it valid', () => {
    const bone = s3.union([
      s3.circle([0, 0], 30_000),
      s3.circle([1, 0.3], 30_000),
      s3.corridor(
        [
          [0, 0],
          [1, 0.3],
        ],
        300,
      ),
    ]);
    const drawn = s3.toGeoJSON(bone, { precision: 1, tolerance: 100 });
    checkValid(drawn);
    expect(drawn.type).toBe('MultiPolygon');
    expect(s3.toGeoJSON(s3.point([1.23456, -7.65432]), { precision: 3 }).coordinates).toEqual([1.235, -7.654]);
  });
});

test('a step along a pole stays under half a turn when it is rounded', () => {
  const [second] = s3
    .toGeoJSON(wkt('LINESTRING (0.3 -80, 0 -90, 179.9 -80)'), { precision: 0 })
    .coordinates.filter(([, lat]) => lat === -90)
    .slice(1);
  expect(second).toEqual([120, -90]);
});

test('on WGS84, the hull of a speck holds it, and that of nearly a hemisphere is everything', () => {
  const speck = s3.union([s3.makeGeoBBox(WGS84, Math.PI / 2, Math.PI / 2 - 1e-11, -1.85, -2.28)]);
  expect(s3.distance(s3.convexHull(speck), [0, 90])).toBeLessThan(1e-4);
  const rim = s3.fromWKT('MULTIPOINT (0 0.1, 120 0.1, -120 0.1)', { planet: WGS84 });
  expect(s3.contains(s3.convexHull(rim), [0, -90])).toBe(true);
});

test('points that both reach one position are one part', () => {
  const at = (lat) => s3.makeGeoPointShape(s3.PlanetModel.SPHERE, lat, 0);
  expect([1.5e-12, 1e-11].map((lat) => s3.parts(s3.union([at(0), at(lat)])).length)).toEqual([1, 2]);
});

test('a hole that is nearer the antimeridian than its shell seems does not fill the map', () => {
  const shape = s3.difference(s3.buffer(s3.box([-135, 0, 180, 90]), -100), s3.box([0, 30, 90, 60]));
  const drawn = s3.fromGeoJSON(s3.toGeoJSON(shape, { tolerance: 10 }), { edges: 'map', tolerance: 10 });
  expect(s3.area(drawn) / s3.area(shape)).toBeCloseTo(1, 5);
});

test.each([
  [() => s3.union([s3.point([0, 0]), s3.point([0, 0], { planet: WGS84 })]), /same planet/],
  [() => s3.union(s3.point([0, 0]), s3.point([1, 1])), /union\(\[a, b\]\)/],
  [() => s3.difference(wkt(SQUARE), { type: 'Point', coordinates: [0, 0] }), /second shape.*fromGeoJSON/],
  [() => s3.intersection(wkt(SQUARE), new Delegate(s3.circle([50, 50], 5))), /second shape.*outlineShapes/],
  [() => s3.intersection(wkt(SQUARE), wkt(SQUARE), { touching: 1 }), /touching is 1/],
  [() => s3.buffer(wkt(SQUARE), Number.NaN), /distance is NaN/],
  [() => s3.buffer(wkt(SQUARE), 5, { units: 'kilometers' }), /units is "kilometers"/],
  [() => s3.simplify(wkt(SQUARE), 5, { units: 'miles' }), /units is "miles"/],
  [() => s3.signedDistance(wkt(SQUARE), [0, 0], { units: 'miles' }), /units is "miles"/],
  [() => s3.pointAlong(wkt('LINESTRING (0 0, 1 0)'), 5, { units: 'miles' }), /units is "miles"/],
  [() => s3.locateEach(wkt('LINESTRING (0 0, 1 0)'), [0, 0], { units: 'miles' }), /units is "miles"/],
  [
    () => s3.locate(wkt('LINESTRING (0 0, 1 0)'), [0, 0], { planet: s3.PlanetModel.WGS84 }),
    /planet is .*WGS84.*shape's own/,
  ],
  [() => s3.buffer(wkt(SQUARE), 5, { planet: s3.PlanetModel.WGS84 }), /planet is .*WGS84.*shape's own/],
  [() => s3.slice(wkt('LINESTRING (0 0, 1 0)'), 1, 5, { units: 'miles' }), /units is "miles"/],
  [() => s3.stretches(wkt('LINESTRING (0 0, 1 0)'), wkt(SQUARE), { units: 'miles' }), /units is "miles"/],
  [() => s3.simplify(wkt(SQUARE), -1), /tolerance is -1/],
  [() => s3.pointInside(s3.union([])), /empty/],
  [() => s3.nearestPoints([0, 0], s3.union([])), /second shape.*empty/],
  [() => s3.slice(wkt(SQUARE), 0, 1), /outline\(\)/],
  [() => s3.slice(wkt('LINESTRING (0 0, 1 0)'), 5, 1), /from 5 m back to 1 m/],
  [() => s3.locate(wkt('LINESTRING (0 0, 1 0)'), [0, 0], { form: 5 }), /from/],
  [() => s3.toGeoJSON(wkt(SQUARE), { precision: 0.001 }), /precision is 0.001/],
  [
    () =>
      s3.union([
        s3.polygon(Array.from({ length: 4001 }, (_, i) => [Math.cos(i * 3.14) + i / 1e5, Math.sin(i * 3.14)])),
      ]),
    /more than 1000000 times/,
  ],
])('bad input is refused: %#', (call, message) => expectRefusal(call, message));
