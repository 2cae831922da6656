import { expect, test } from 'vitest';
import { contains, corridor, fromGeoJSON, fromWKT, point, polygon } from '../../src/index.js';
import { expectRefusal } from '../support/assertions.js';

const TRIANGLE = polygon([
  [-20, 10],
  [-10, 10],
  [-10, 20.5],
]);
const RING = '(-20 10, -10 10, -10 20.5, -20 10)';
const withMore = (numbers) => RING.replace(/[,)]/g, ` ${numbers}$&`);

test.each([
  `POLYGON (${RING})`,
  `\ufeff polygon\t(\r\n${RING.replaceAll(' ', '\u00a0\n ')} )\r\n`,
  'Polygon((-2e1 +10,-10. 1E+1,350 .205e2))',
  `POLYGON Z (${withMore(5)})`,
  `POLYGONM(${withMore('NaN')})`,
  `POLYGON zm(${withMore('5 6')})`,
  `POLYGON (${withMore(5)})`,
  `POLYGON (${withMore('5 6')})`,
  `srid = 4326 ; POLYGON (${RING});`,
  `SRID=0;POLYGON (${RING})`,
  `"POLYGON (${RING})"`,
  `MULTIPOLYGON (EMPTY, (${RING}, EMPTY))`,
  `GEOMETRYCOLLECTION (POINT Z EMPTY, GEOMETRYCOLLECTION EMPTY, MULTIPOINT (EMPTY), POLYGON (${RING}))`,
  `<http://www.opengis.net/def/crs/OGC/1.3/CRS84> POLYGON (${RING})`,
  '<http://www.opengis.net/def/crs/EPSG/0/4326> GEOMETRYCOLLECTION (POLYGON ((10 -20, 10 -10, 20.5 -10)))',
  Buffer.from(`\ufeffPOLYGON (${RING})`, 'utf16le'),
])('%j is the triangle', (text) => {
  expect(fromWKT(text).equals(TRIANGLE)).toBe(true);
});

test('points and lines', () => {
  const pairs = [
    [1, 2],
    [3, 4],
  ];
  for (const text of ['POINT (1 2)', 'POINT (1 2 3 4)']) expect(fromWKT(text).equals(point([1, 2]))).toBe(true);
  for (const text of ['LINESTRING (1 2, 3 4)', 'MULTILINESTRING ((1 2, 3 4))'])
    expect(fromWKT(text).equals(corridor(pairs, 0))).toBe(true);
  for (const text of ['MULTIPOINT (1 2, 3 4)', 'MULTIPOINT ((1 2), EMPTY, (3 4))'])
    expect(fromWKT(text).equals(fromGeoJSON({ type: 'MultiPoint', coordinates: pairs }))).toBe(true);
  expect(fromWKT('point empty').size()).toBe(0);
});

test.each([
  ['POINT (1 2) junk', /"junk" at line 1, column 13/],
  ['POINT (1 2)\nPOINT (3 4)', /line 2, column 1.*GEOMETRYCOLLECTION/],
  ['POINT (1x 2)', /"1x 2\)" at line 1, column 8/],
  ['POINT (1 2.3.4)', /column 10/],
  ['POINT (1-2)', /column 8/],
  ['POINT (NaN 2)', /Expected a number/],
  ['POINT (1e999 2)', /Infinity/],
  ['POINT (1,5 2,5)', /decimal points/],
  ['POINT (1 2, 3 4)', /Expected "\)"/],
  ['POINT Z (1 2)', /3 numbers/],
  ['LINESTRING (1 2 3 4)', /Expected "," or/],
  ['LINESTRING (0 0, 1 2 3 4, 5 6)', /Expected "," or/],
  ['LINESTRING (1 2 3 4, 5 6)', /4 numbers/],
  [`POLYGON ${RING}`, /column 10. Expected "\("/],
  [`POLYGON (${RING}`, /cut short/],
  ['CIRCULARSTRING (0 0, 1 1, 2 0)', /CIRCULARSTRING.*Expected POINT/],
  ['SRID=3857;POINT (1 2)', /SRID is 3857.*EPSG:4326/],
  ['GEOMETRYCOLLECTION (SRID=27700;POINT (1 2))', /27700/],
  ['<http://www.opengis.net/def/crs/EPSG/0/3857> POINT (1 2)', /3857/],
  ['POINT (500000 4649776)', /projected/],
  [`MULTIPOLYGON (EMPTY, (${RING}, (0 0, 37 -122)))`, /Vertex 1 of ring 1 of part 1 .*swapped/],
  ['{"type": "Point", "coordinates": [1, 2]}', /fromGeoJSON/],
  [{ type: 'Point', coordinates: [1, 2] }, /fromGeoJSON/],
  ['\\x0101000020E6100000000000000000F03F0000000000000040', /hex WKB/],
  ['', /empty/],
])('%j is refused', (text, message) => {
  expectRefusal(() => fromWKT(text), message);
});

test('options and limits apply', () => {
  expectRefusal(() => fromWKT('POLYGON ((0 0, 2 2, 2 0, 0 2))', { strict: true }), /crosses/);
  expectRefusal(() => fromWKT('GEOMETRYCOLLECTION('.repeat(100_000)), /64 levels/);
  expectRefusal(() => fromWKT(`LINESTRING (${'0 0,'.repeat(10_000_000)}0 0)`), /limit of 10000000/);
});

test('a ring longer than the call stack allows for arguments', () => {
  const count = 150_000;
  const angles = Array.from({ length: count }, (_, i) => (2 * Math.PI * i) / count);
  const shape = fromWKT(`MULTIPOLYGON (((${angles.map((angle) => `${Math.cos(angle)} ${Math.sin(angle)}`)})))`);
  expect([contains(shape, [0, -0.999]), contains(shape, [0, -1.001])]).toEqual([true, false]);
});
