import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  area,
  corridor,
  DistanceStyle,
  GeoArea,
  GeoBaseDistanceShape,
  GeoCompositeAreaShape,
  GeoCompositeMembershipShape,
  GeoCompositePolygon,
  GeoPoint,
  GeoStandardPath,
  length,
  makeGeoBBox,
  makeGeoCircle,
  makeGeoPolygon,
  makeXYZSolid,
  PlanetModel,
  polygon,
  readObject,
  readPlanetObject,
  writeObject,
  writePlanetObject,
} from '../../src/index.js';
import { arbPlanet, arbPointIn, arbShape, arbSolid } from '../../src/testing/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';
import { readFixture } from '../support/fixtures.js';
import { buildShape, pointOf } from '../support/lucene-specs.js';

const { SPHERE, WGS84 } = PlanetModel;
const at = (latLon) => pointOf(SPHERE, latLon);
const roundTrip = (shape) => readPlanetObject(writePlanetObject(shape));
const circle = makeGeoCircle(SPHERE, 0.1, 0.2, 0.3);

function union(Type, ...members) {
  const composite = new Type(members[0].getPlanetModel());
  for (const member of members) composite.addShape(member);
  return composite;
}

// The format, spelt out apart from the library. Each gives an array of bytes.
const doubles = (...values) => [...new Uint8Array(Float64Array.from(values).buffer)];
const int = (value) => [...new Uint8Array(Int32Array.of(value).buffer)];
const list = (items) => [...int(items.length), ...items.flat()];
const point = (latLon) => doubles(...latLon, at(latLon).x, at(latLon).y, at(latLon).z);
const object = (code, ...payload) => [1, code, ...payload.flat()];
const tile = (code, ring, holes = [], flags = []) => object(code, list(ring.map(point)), list(holes), list(flags));
const read = (bytes) => readPlanetObject(Uint8Array.from([...doubles(1, 1), ...bytes]));
const square = (half, lat = 0, lon = 0) => [
  [lat - half, lon - half],
  [lat - half, lon + half],
  [lat + half, lon + half],
  [lat + half, lon - half],
];

describe('writing and reading back', () => {
  const membersOf = (shape) => Array.from({ length: shape.size() }, (_, i) => shape.getShape(i));
  const leavesOf = (shape) => (shape.getShape ? membersOf(shape).flatMap(leavesOf) : [shape]);

  test('any shape keeps its parts and its points', () => {
    const cases = arbPlanet()
      .chain(arbShape)
      .chain((shape) => fc.tuple(fc.constant(shape), arbPointIn(shape)));
    fc.assert(
      fc.property(cases, ([shape, inside]) => {
        const again = roundTrip(shape);
        const [before, after] = [leavesOf(shape), leavesOf(again)];
        expect(after.map((leaf, i) => leaf.equals(before[i]))).toEqual(before.map(() => true));
        expectNear(again.computeOutsideDistance(DistanceStyle.ARC, inside), 0, 2e-12);
      }),
      { seed: 1, numRuns: 250 },
    );
  });

  test('any solid is equal', () => {
    fc.assert(
      fc.property(arbPlanet().chain(arbSolid), (solid) => roundTrip(solid).equals(solid)),
      { seed: 2, numRuns: 200 },
    );
  });

  test.each([
    ['a solid without limits', makeXYZSolid(SPHERE, -Infinity, Infinity, 0, 0, -1, Infinity)],
    ['a box from π to -π', makeGeoBBox(SPHERE, 1, 0, Math.PI, -Math.PI)],
    ['a box a hair from the pole', makeGeoBBox(SPHERE, Math.PI / 2 - 1e-14, 0, 1, 2)],
    ['an empty composite', new GeoCompositePolygon(WGS84)],
    ['a planet of its own', makeGeoCircle(new PlanetModel(3396190, 3376200), 1, 2, 0.5)],
    [
      'a polygon of the whole world',
      polygon([
        [
          [-180, -90],
          [180, -90],
          [180, 90],
          [-180, 90],
        ],
        [],
      ]),
    ],
    [
      'a hemisphere',
      polygon([
        [0, 0],
        [-120, 0],
        [120, 0],
      ]),
    ],
    [
      'a ring that crosses itself',
      polygon(
        [
          [0, 0],
          [10, 10],
          [10, 0],
          [0, 10],
        ],
        { planet: WGS84 },
      ),
    ],
    [
      'a ring through the usual test point',
      makeGeoPolygon(
        SPHERE,
        [
          [Math.sin(1), 1],
          [0, 1],
          [0, 2],
        ].map(at),
      ),
    ],
  ])('%s is equal', (_, shape) => {
    expect(roundTrip(shape).equals(shape)).toBe(true);
  });

  test('a ring that is one point gets an edge long enough for Lucene, and loses it again', () => {
    const shape = polygon([
      [1, 2],
      [1, 2],
      [1, 2],
    ]);
    const bytes = Buffer.from(writePlanetObject(shape));
    const [first, second] = [42, 82].map((x) => new GeoPoint(...[0, 8, 16].map((k) => bytes.readDoubleLE(x + k))));
    expectNear(first.arcDistance(second), 2e-12, 1e-15);
    expect(readPlanetObject(bytes).equals(shape)).toBe(true);
  });

  test('a composite takes the class that lets Lucene read its members', () => {
    const codeOf = (Type, member) => writePlanetObject(union(Type, member))[17];
    expect(codeOf(GeoCompositePolygon, union(GeoCompositePolygon, polygon(square(1))))).toBe(7);
    expect(codeOf(GeoCompositePolygon, union(GeoCompositePolygon, circle))).toBe(9);
    expect(codeOf(GeoCompositeAreaShape, union(GeoCompositeMembershipShape, circle))).toBe(8);
  });

  test('a box shrunk to a point is a point', () => {
    expect(writePlanetObject(makeGeoBBox(SPHERE, 1, 0, 0, 1).expand(-1))[17]).toBe(10);
  });

  test('a geodesic line of no width keeps its length', () => {
    const line = corridor(
      [
        [0, 0],
        [1, 1],
      ],
      0,
      { planet: WGS84 },
    );
    expectNear(length(roundTrip(line)), length(line), 1e-6);
  });

  test('bytes may be any view or buffer, and are neither changed nor kept', () => {
    const shape = polygon(square(1));
    const bytes = writePlanetObject(shape);
    expect(bytes.buffer.byteLength).toBe(bytes.length);
    const padded = Uint8Array.of(9, 9, 9, ...bytes, 9);
    const views = [padded.subarray(3, -1), Buffer.from(padded.buffer, 3, bytes.length), bytes.buffer];
    const shapes = [...views, new DataView(padded.buffer, 3, bytes.length)].map(readPlanetObject);
    expect([...padded]).toEqual([9, 9, 9, ...bytes, 9]);
    padded.fill(0);
    expect(shapes.map((each) => each.equals(shape))).toEqual([true, true, true, true]);
  });

  test('writeObject leaves out the planet, and takes points and planets too', () => {
    expect(writeObject(circle)).toEqual(writePlanetObject(circle).slice(16));
    expect(readObject(WGS84, writeObject(circle)).equals(makeGeoCircle(WGS84, 0.1, 0.2, 0.3))).toBe(true);
    expect([...writeObject(at([0.1, 0.2]))]).toEqual(object(0, point([0.1, 0.2])));
    expect(readObject(writeObject(at([0.1, 0.2])))).toEqual(at([0.1, 0.2]));
    expect([...writeObject(WGS84)]).toEqual(object(35, doubles(WGS84.a, WGS84.b)));
    expect(readObject(writeObject(WGS84))).toBe(WGS84);
    expectRefusal(() => readObject(writeObject(circle)), /At byte 1: .*Pass the planet/);
    expectRefusal(() => readObject(null, writeObject(circle)), /The planet is null/);
  });
});

describe("Lucene's tiles", () => {
  const [a, b, c, d] = square(0.2);
  const halves = (holes) => [tile(4, [a, b, c], holes, [0b100]), tile(4, [a, c, d], holes, [0b1])];

  test('the polygons that Lucene tiled have the area and the perimeter of the original', () => {
    const lines = readFixture('lucene/serialized.jsonl').filter(({ shape }) => /polygon/i.test(shape.kind));
    expect(lines.length).toBeGreaterThan(10);
    for (const line of lines) {
      const shapes = [readPlanetObject(Buffer.from(line.hex, 'hex')), buildShape(PlanetModel[line.planet], line.shape)];
      for (const measure of [area, length]) expectNear(measure(shapes[0]) / measure(shapes[1]), 1, 1e-9);
    }
  });

  test('no relationship sees a seam', () => {
    const shape = read(object(7, list(halves([]))));
    const onSeam = makeGeoCircle(SPHERE, 0, 0, 0.01);
    expect(onSeam.getRelationship(shape)).toBe(GeoArea.CONTAINS);
    expect(shape.intersects(onSeam)).toBe(false);
  });

  test('a hole across a seam is cut from both tiles, and distances are to its edge', () => {
    const shape = read(object(7, list(halves([tile(5, square(0.05))]))));
    expect(
      [
        [0.01, 0],
        [0, 0.01],
        [0.1, 0],
        [0, 0.1],
      ].map((p) => shape.isWithin(at(p))),
    ).toEqual([false, false, true, true]);
    expectNear(shape.computeOutsideDistance(DistanceStyle.ARC, at([0, 0])), 0.05, 1e-12);
  });

  test('a tile keeps what its holes cover, whichever side that is', () => {
    const shape = read(tile(4, square(0.2), [tile(4, square(0.1, 0, 0.2))]));
    expect(
      [
        [0, 0],
        [0, 0.15],
        [0, 0.25],
      ].map((p) => shape.isWithin(at(p))),
    ).toEqual([false, true, false]);
    expect(area(read(tile(4, square(0.2), [object(7, list([]))])))).toBe(0);
  });

  test("one tile's hole does not cut another tile", () => {
    const [cut] = halves([tile(5, square(0.05))]);
    const shape = read(object(7, list([cut, halves([])[1], tile(4, square(0.1, 1, 1))])));
    expect(
      [
        [0, 0.01],
        [0.01, 0],
        [1, 1],
      ].map((p) => shape.isWithin(at(p))),
    ).toEqual([false, true, true]);
  });

  test('tiles without seams stay members', () => {
    expect(read(object(7, list([tile(4, square(0.2)), tile(4, square(0.1))]))).size()).toBe(2);
  });
});

describe('refusals', () => {
  const ring = list(square(0.1).map(point));
  const nested = (levels) => [
    ...Array(levels)
      .fill(object(9, int(1)))
      .flat(),
    ...object(26),
  ];

  test.each([
    ['an unknown class', object(39), /byte 17: Class 39 is unknown/],
    ['a foreign class', [0, ...list([...Buffer.from('com.example.Ring')])], /byte 16: .*"com.example.Ring"/],
    ['a bad flag', [2, 26], /byte 16: Expected 0 or 1/],
    ['trailing bytes', [...object(26), 0], /byte 18: .* 1 of the bytes left over/],
    ['a huge count', object(36, int(2 ** 31 - 1)), /byte 18: The count is 2147483647/],
    ['a count one too large', object(36, int(2), point([0, 0])), /byte 18: The count is 2, which the 40 bytes/],
    ['a negative count', object(7, int(-1)), /byte 18: The count is -1/],
    ['NaN', object(2, doubles(0, Number.NaN, 1)), /byte 26: The number is NaN/],
    ['a box past the pole', object(15, doubles(2, 0)), /byte 18: The latitude is 2/],
    ['a bad member', object(9, list([object(26), object(2, doubles(0, 0, 4))])), /byte 24: The radius is 4/],
    ['a solid inside out', object(31, doubles(1, 0, 0, 0)), /byte 16: maxX is 0/],
    ['a circle among polygons', object(7, list([object(2, doubles(0, 0, 1))])), /byte 23: Expected a polygon/],
    ['a solid in a composite', object(9, list([object(27, doubles(1, 0, 0))])), /byte 23: Expected a shape/],
    ['a bare point', object(0, point([0, 0])), /byte 17: Expected a shape or a solid/],
    ['an empty path', object(36, int(0)), /byte 16: The path has no points/],
    ['an empty ring', tile(4, []), /byte 16: Ring 0 is empty/],
    ['a test point on an edge', object(6, list([ring]), point([0, 0.1]), [1]), /byte 16: The test point is on an edge/],
    ['deep nesting', nested(10_000), /byte 401: .* more than 64 levels/],
  ])('%s', (_, bytes, message) => {
    expectRefusal(() => read(bytes), message);
  });

  test('nesting up to the limit is read and written', () => {
    expect([...writeObject(read(nested(64)))]).toEqual(nested(64));
    expectRefusal(() => read(nested(65)), /more than 64 levels/);
  });

  test('holes nested past the limit', () => {
    let bytes = tile(5, square(0.1));
    for (let level = 0; level < 65; level++) bytes = tile(5, square(0.1), [bytes]);
    expectRefusal(() => read(bytes), /more than 64 levels/);
  });

  test('every truncation', () => {
    const bytes = writePlanetObject(union(GeoCompositeAreaShape, circle, polygon(square(1)), corridor(square(1), 5)));
    for (let end = 0; end < bytes.length; end++) {
      expectRefusal(() => readPlanetObject(bytes.subarray(0, end)), /At byte \d+: The (bytes are cut short|count is)/);
    }
  });

  test('a planet of no size', () => {
    expectRefusal(() => readPlanetObject(Uint8Array.from([...doubles(1, 0), 1, 26])), /byte 0: The polar radius is 0/);
  });

  test.each([[undefined], [null], ['011a'], [[1, 26]], [{}]])('%o is neither bytes nor a shape', (value) => {
    expectRefusal(() => readPlanetObject(value), /Pass a Uint8Array/);
    expectRefusal(() => writePlanetObject(value), /Pass a shape or a solid/);
  });

  test('what has no class in Lucene is not written', () => {
    class Northern extends GeoBaseDistanceShape {
      isWithin = (_x, _y, z) => z >= 0;
    }
    class Route extends GeoStandardPath {}
    const geodesic = corridor(square(1), 100, { planet: WGS84 });
    expectRefusal(() => writePlanetObject(geodesic), /geodesic width.*makeGeoPath/);
    expectRefusal(() => writePlanetObject(union(GeoCompositeAreaShape, geodesic)), /Member 0 .*geodesic width/);
    expectRefusal(() => writePlanetObject(new Northern(SPHERE)), /Northern.*Store the values/);
    expectRefusal(() => writePlanetObject(new Route(SPHERE, 0.1, [at([0, 0])])), /Route.*Store the values/);
    expectRefusal(() => writePlanetObject(at([0, 0])), /writeObject/);
    expectRefusal(() => writePlanetObject(new GeoStandardPath(SPHERE, 0.1)), /not done/);
  });

  test('shared members that multiply past the vertex limit', () => {
    let shape = circle;
    for (let level = 0; level < 60; level++) shape = union(GeoCompositeAreaShape, shape, shape);
    expectRefusal(() => writePlanetObject(shape), /over the limit/);
  });
});
