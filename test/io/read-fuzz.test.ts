import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  box,
  circle,
  contains,
  corridor,
  fromGeoJSON,
  fromWKT,
  InvalidGeoException,
  validate,
} from '../../src/index.js';
import { arbGeometry } from '../../src/testing/index.js';

const check = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 7946, numRuns });

/** The shape, or our own refusal. Any other error fails the test. */
function outcomeOf(read) {
  try {
    return { shape: read() };
  } catch (error) {
    if (!(error instanceof InvalidGeoException)) throw error;
    return { message: error.message };
  }
}

const arbEdits = (pieces) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...pieces)), { minLength: 1, maxLength: 2 });
const edited = (text, edits) =>
  edits.reduce((result, [seed, cut, piece]) => {
    const at = seed % (result.length + 1);
    return result.slice(0, at) + piece + result.slice(at + cut);
  }, text);

/** `more` follows each position, undeclared. */
function wktOf({ type, coordinates, geometries }, more = '') {
  const write = (list) => (typeof list[0] === 'number' ? `${list[0]} ${list[1]}${more}` : `(${list.map(write)})`);
  if (geometries)
    return `${type} ${geometries.length ? `(${geometries.map((member) => wktOf(member, more))})` : 'EMPTY'}`;
  return `${type} ${write(type === 'Point' ? [coordinates] : coordinates)}`;
}

const SAMPLE = {
  type: 'GeometryCollection',
  geometries: [
    {
      type: 'MultiPoint',
      coordinates: [
        [1.5, -2],
        [3, 4],
      ],
    },
    {
      type: 'LineString',
      coordinates: [
        [0, 0],
        [10, 20],
      ],
    },
    {
      type: 'MultiPolygon',
      coordinates: [
        [
          [
            [0, 0],
            [9, 0],
            [9, 9],
            [0, 0],
          ],
        ],
      ],
    },
  ],
};

const EXTENDED =
  JSON.parse(`{"type": "GeometryCollection", "crs": {"id": {"authority": "EPSG", "code": 4258}}, "geometries": [
  {"type": "Circle", "coordinates": [1, 2], "radius": 3, "properties": {"radius_units": "km"}},
  {"type": "LineString", "coordinates": [[1, 2], [3, 4]], "buffer": 3, "properties": {"buffer_units": "km"}},
  {"type": "Envelope", "coordinates": [[1, 4], [3, 2]]},
  {"type": "Polygon", "coordinates": [[[0, 0], [0, 1], [1, 1]]], "crs": "urn:x-mongodb:crs:strictwinding:EPSG:4326"}]}`);

test('an object, its JSON and its WKT give one shape, and valid geometry has no errors or crossings', () => {
  check(100, arbGeometry(), (geometry) => {
    const before = structuredClone(geometry);
    const shape = fromGeoJSON(geometry);
    expect(fromGeoJSON(JSON.stringify(geometry)).equals(shape)).toBe(true);
    expect(fromWKT(wktOf(geometry)).equals(shape)).toBe(true);
    expect(fromWKT(`SRID=4269;${wktOf(geometry, ' 300 17')}`).equals(shape)).toBe(true);
    expect(validate(geometry, { strict: true }).filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(geometry).toEqual(before);
  });
});

test('damaged JSON is called broken exactly when JSON.parse says so', () => {
  const text = JSON.stringify({ type: 'Feature', properties: { 'a"\n': true }, geometry: SAMPLE });
  check(700, arbEdits([...'[]{},:"\\-.e019 \n', 'null']), (edits) => {
    const damaged = edited(text, edits);
    const { message } = outcomeOf(() => fromGeoJSON(damaged));
    const errors = validate(damaged).filter(({ severity }) => severity === 'error');
    expect(errors[0]?.message).toBe(message);
    let isBroken = false;
    try {
      JSON.parse(damaged);
    } catch {
      isBroken = true;
    }
    expect(/at line \d+, column \d+/.test(message ?? '')).toBe(isBroken);
  });
});

test('with any value in any place, validate finds an error exactly when the reader refuses', () => {
  const placesIn = (value) =>
    typeof value === 'object' ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])]) : [];
  const anything = fc.anything({
    maxDepth: 2,
    withBigInt: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  const values = fc.oneof(anything, fc.constantFrom('Circle', 'Envelope', 'Polygon', 'deg', 0, -1, 95, 20_000));
  check(2000, fc.nat(), values, fc.constantFrom(SAMPLE, EXTENDED), (seed, value, sample) => {
    const input = { type: 'Feature', crs: { properties: { name: 'EPSG:4326' } }, geometry: structuredClone(sample) };
    const places = placesIn(input);
    const [parent, key] = places[seed % places.length];
    parent[key] = value;
    expect(validate(input).find(({ severity }) => severity === 'error')?.message).toBe(
      outcomeOf(() => fromGeoJSON(input)).message,
    );
  });
});

test('damaged WKT is refused, or gives the numbers that are written', () => {
  const text = 'MULTILINESTRING ((1.5 -2, 3 4), (10 20, 30 40, 5 6))';
  check(1500, arbEdits([...'(),-+.eE019 \n\tx;', ' Z']), (edits) => {
    const damaged = edited(text, edits);
    const { shape } = outcomeOf(() => fromWKT(damaged));
    if (!shape) return;
    const coordinates = [...damaged.matchAll(/\(([^()]*)\)/g)].map(([, line]) =>
      line.split(',').map((position) => position.trim().split(/\s+/).map(Number)),
    );
    expect(shape.equals(fromGeoJSON({ type: 'MultiLineString', coordinates }))).toBe(true);
  });
});

const DEGREE = (6371008.8 * Math.PI) / 180;

test.each([
  ['ENVELOPE (10, 20.5, 40, -30)', ([w, e, n, s]) => box([w, s, e, n])],
  ['BUFFER (POINT (1.5 2), 3)', (numbers) => circle(numbers, numbers.at(-1) * DEGREE)],
  ['Circle(1.5 2 d=3)', ([x, y, d], text) => circle(text.includes(',') ? [y, x] : [x, y], d * DEGREE)],
  [
    'MULTIPOINT(1 2 3 4,5 6 7 8)',
    (_, text) => fromWKT(text.replace(/[^(),]+(?=[,)])/g, (p) => p.trim().split(/\s+/, 2).join(' '))),
  ],
])('damaged %s is refused, or gives the numbers that are written', (text, make) => {
  let accepted = 0;
  check(700, arbEdits([...'(),-+.e019 \nx']), (edits) => {
    const damaged = edited(text, edits);
    const { shape } = outcomeOf(() => fromWKT(damaged));
    if (!shape) return;
    accepted++;
    const right = make(damaged.match(/[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/g).map(Number), damaged);
    expect(contains(shape, right) && contains(right, shape)).toBe(true);
  });
  expect(accepted).toBeGreaterThan(20);
});

test("spatial4j's two ways to write a buffered line give its corridor", () => {
  const position = fc.tuple(fc.integer({ min: -80, max: 80 }), fc.integer({ min: -80, max: 80 }));
  check(50, fc.array(position, { minLength: 2, maxLength: 4 }), fc.nat(500), (coordinates, km) => {
    const line = { type: 'LineString', coordinates };
    const right = corridor(coordinates, km * 1000);
    expect(fromGeoJSON({ ...line, buffer: km, properties: { buffer_units: 'km' } }).equals(right)).toBe(true);
    expect(fromWKT(`BUFFER(${wktOf(line)},${(km * 1000) / DEGREE})`).cutoffAngle).toBeCloseTo(right.cutoffAngle, 14);
  });
});
