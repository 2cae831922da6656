import { expect, test } from 'vitest';
import { validate } from '../../src/index.js';
import { expectNear } from '../support/assertions.js';

/** Positions, as in WKT. */
const list = (text) =>
  text
    .split(',')
    .filter(Boolean)
    .map((pair) => pair.trim().split(' ').map(Number));
const polygonOf = (...rings) => ({ type: 'Polygon', coordinates: rings.map(list) });
const lineOf = (text) => ({ type: 'LineString', coordinates: list(text) });
const SQUARE = '0 0, 9 0, 9 9, 0 9, 0 0';
const BOW_TIE = '-1 -1, 1 1, 1 -1, -1 1, -1 -1';

test.each([
  ['either winding', polygonOf('0 0, 0 9, 9 9, 0 0')],
  ['a hole', polygonOf(SQUARE, '1 1, 2 1, 2 2, 1 1')],
  ['a hole that touches the shell', polygonOf(SQUARE, '0 0, 2 1, 1 2, 0 0')],
  ['a vertex in a straight edge', polygonOf('0 0, 1 0, 2 0, 1 1, 0 0')],
  ['a seam to the pole', polygonOf('-180 -70, -60 -70, 60 -70, 180 -70, 180 -90, 0 -90, -180 -90, -180 -70')],
  ['the world with a hole', polygonOf('-180 -90, 180 -90, 180 90, -180 90, -180 -90', SQUARE)],
  ['a line that crosses itself and goes back', lineOf(`${BOW_TIE}, -1 1`)],
])('%s is no defect', (_, geometry) => {
  expect(validate(geometry)).toEqual([]);
});

test.each([
  [polygonOf('0 0, 9 0, 9 9'), { kind: 'unclosed', ring: 0, vertex: 2, position: [9, 9] }],
  [polygonOf('0 0, 9 0, 9 0, 9 9, 0 0'), { kind: 'repeat', ring: 0, vertex: 2, position: [9, 0] }],
  [polygonOf('0 0, 9 0, 12 -3, 9 0, 9 9, 0 0'), { kind: 'spike', vertex: 2, position: [12, -3] }],
  [polygonOf('12 0, 9 0, 9 9, 0 0, 12 0'), { kind: 'spike', vertex: 0 }],
  [polygonOf(SQUARE, '1 1, 2 2, 1 1'), { kind: 'short', ring: 1 }],
  [polygonOf('1 1, 2 2, 2 2, 1 1'), { kind: 'collapsed', ring: 0 }],
  [polygonOf(SQUARE, '20 1, 21 1, 21 2, 20 1'), { kind: 'stray-hole', ring: 1, vertex: 0 }],
  [polygonOf('-1 -1, 0 0, 1 1, 1 -1, 0 0, -1 1, -1 -1'), { kind: 'crossing', ring: 0, position: [0, 0] }],
  [lineOf('1 1'), { kind: 'short' }],
  [lineOf('1 1, 1 1'), { kind: 'collapsed' }],
])('defect %#', (geometry, defect) => {
  expect(validate(geometry)).toMatchObject([{ ...defect, severity: 'warning' }]);
});

test('a crossing has its whole place, and is an error under strict', () => {
  const parts = { type: 'MultiPolygon', coordinates: [[list(SQUARE)], polygonOf('', BOW_TIE).coordinates] };
  const geometry = { type: 'GeometryCollection', geometries: [parts] };
  const input = {
    type: 'FeatureCollection',
    features: [null, geometry].map((geometry) => ({ type: 'Feature', geometry })),
  };
  const [empty, crossing] = validate(input, { strict: true });
  expect(empty).toMatchObject({ kind: 'short', part: 1, ring: 0 });
  expect(crossing).toMatchObject({
    kind: 'crossing',
    severity: 'error',
    feature: 1,
    geometry: [0],
    part: 1,
    ring: 1,
    vertex: 0,
  });
  expectNear(Math.hypot(...crossing.position), 0, 1e-9);
});

test('it goes on after an error', () => {
  const defects = validate([
    { type: 'Blob' },
    lineOf('0 0, 0 100'),
    polygonOf('5 5, 0 1, 180 -1, 5 5'),
    polygonOf(BOW_TIE),
  ]);
  expect(defects).toMatchObject([
    { kind: 'structure', feature: 0 },
    { kind: 'position', feature: 1, vertex: 1 },
    { kind: 'antipodes', feature: 2, ring: 0, vertex: 1, position: [0, 1] },
    { kind: 'crossing', feature: 3 },
  ]);
});

test('rings that meet themselves millions of times give short lists', () => {
  const kindsOf = (count, vertex) =>
    validate({ type: 'Polygon', coordinates: [Array.from({ length: count + 1 }, (_, i) => vertex(i % count))] }).map(
      ({ kind }) => kind,
    );
  const turn = (Math.PI * 5000) / 5001;
  expect(kindsOf(5001, (i) => [Math.cos(i * turn), Math.sin(i * turn)])).toEqual(Array(100).fill('crossing'));
  const lap = list('0 0, 1 0, 1 1');
  expect(kindsOf(6000, (i) => lap[i % 3])).toEqual(['tangle']);
});
