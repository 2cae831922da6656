import { describe, expect, test } from 'vitest';
import { bbox, contains, distance, fromGeoJSON, fromWKT, PlanetModel, point, validate } from '../../src/index.js';
import { expectRefusal } from '../support/assertions.js';

const DEGREE = (6371008.8 * Math.PI) / 180;
const crsNamed = (name) => ({ type: 'name', properties: { name } });
const pointIn = (crs) => ({ type: 'Point', coordinates: [1, 2, 300], crs });
const holds = (shape, ...positions) => positions.map((position) => contains(shape, position));
const OGC = 'http://www.opengis.net/def';

describe('coordinate systems', () => {
  const spellings = (code) => [
    code,
    ` ${code} `,
    `EPSG:${code}`,
    `epsg ${code}`,
    `+init=epsg:${code}`,
    `urn:ogc:def:crs:EPSG::${code}`,
    `urn:ogc:def:crs:EPSG:6.6:${code}`,
    `urn:x-ogc:def:crs:EPSG:${code}`,
    `${OGC}/crs/EPSG/0/${code}`,
    `${OGC}/crs/EPSG/9.9.1/${code}`,
    `http://www.opengis.net/gml/srs/epsg.xml#${code}`,
    `http://spatialreference.org/ref/epsg/${code}/proj4/`,
    `https://epsg.io/${code}.wkt`,
    `EPSG:${code}+5773`,
    `EPSG:${code} + EPSG:5703`,
    `urn:ogc:def:crs,crs:EPSG::${code},crs:EPSG::5773`,
    `${OGC}/crs-compound?1=${OGC}/crs/EPSG/0/${code}&2=${OGC}/crs/EPSG/0/5773`,
  ];
  const members = (code) => [
    ...spellings(code).map(crsNamed),
    { type: 'EPSG', properties: { code } },
    { type: 'GeographicCRS', name: 'any', id: { authority: 'EPSG', code } },
  ];

  // WGS 84, NAD83 and two of its realisations, ETRS89, GDA94, GDA2020, NZGD2000, SIRGAS 2000, JGD2011, CGCS2000, ITRF2014,
  // and NAD83 and WGS 84 with heights.
  test.each([4326, 4269, 4617, 6318, 4258, 4283, 7844, 4167, 4674, 6668, 4490, 9000, 5498, 9707])(
    '%i is read',
    (code) => {
      const spot = point([1, 2]);
      for (const crs of members(code)) expect(fromGeoJSON(pointIn(crs)).equals(spot), JSON.stringify(crs)).toBe(true);
      expect(fromWKT(`SRID=${code};POINT (1 2)`).equals(spot)).toBe(true);
      expect(fromWKT(`<${OGC}/crs/EPSG/0/${code}> POINT (2 1)`).equals(spot)).toBe(true);
    },
  );

  // NAD27, OSGB36, ED50, Tokyo, GGRS87 (on GRS 80, but 300 m off), geocentric, projected, and those two with heights.
  test.each([4267, 4277, 4230, 4301, 4121, 4978, 3857, 25832, 7406, 7415, 14326])('%i is refused', (code) => {
    for (const crs of members(code)) expect(validate(pointIn(crs))[0]?.kind, JSON.stringify(crs)).toBe('crs');
    expectRefusal(() => fromWKT(`SRID=${code};POINT (1 2)`), /EPSG:4326/);
  });

  test.each([
    ['NAD83', true],
    ['NAD83(2011)', true],
    ['GCS_North_American_1983', true],
    ['urn:ogc:def:crs:OGC:1.3:CRS83', true],
    ['WGS 84 + EGM96 height', true],
    ['+proj=longlat +datum=WGS84 +no_defs', true],
    ['GEOGCS["ETRS89",DATUM["European_Terrestrial_Reference_System_1989"]]', true],
    ['COMPD_CS["x",GEOGCS["GDA94",DATUM["x"]],VERT_CS["AHD"]]', true],
    ['NAD27', false],
    ['urn:ogc:def:crs:OGC:1.3:CRS27', false],
    ['ETRS89 / UTM zone 32N', false],
    ['ETRS89 / UTM zone 32N + DHHN92 height', false],
    ['+proj=utm +zone=32 +datum=WGS84', false],
    ['PROJCS["WGS 84 / Pseudo-Mercator",GEOGCS["WGS 84",AUTHORITY["EPSG","4326"]]]', false],
    ['SR-ORG:7844', false],
  ])('%s is read: %s', (name, isRead) => {
    expect(validate(pointIn(crsNamed(name))).map(({ kind }) => kind)).toEqual(isRead ? [] : ['crs']);
  });

  test('GeoSPARQL follows the axes of the system', () => {
    for (const iri of [`${OGC}/crs/EPSG/0/7084`, `${OGC}/crs/OGC/1.3/CRS83`])
      expect(fromWKT(`<${iri}> POINT (1 2)`).equals(point([1, 2]))).toBe(true);
    expect(bbox(fromWKT(`<${OGC}/crs/EPSG/0/4326> ENVELOPE (30, 40, 20, 10)`))).toEqual([10, 30, 20, 40]);
  });

  test("MongoDB's strict winding holds for its geometry alone", () => {
    const crs = crsNamed('urn:x-mongodb:crs:strictwinding:EPSG:4326');
    const clockwise = JSON.parse('{"type":"Polygon","coordinates":[[[20,40],[20,45],[26,45],[26,40],[20,40]]]}');
    const places = [
      [-70, -10],
      [23, 42],
    ];
    const geometries = [clockwise];
    const [plain, strict] = [undefined, crs].map((crs) => ({ type: 'GeometryCollection', crs, geometries }));
    expect(holds(fromGeoJSON({ ...clockwise, crs }), ...places)).toEqual([true, false]);
    expect(holds(fromGeoJSON(strict, { edges: 'lonlat' }), ...places)).toEqual([true, false]);
    for (const both of [
      [plain, strict],
      [strict, plain],
    ])
      expect(holds(fromGeoJSON(both), ...places)).toEqual([true, true]);
  });
});

test('a MULTIPOINT may have undeclared ZM, in all its members or none', () => {
  expect(fromWKT('MULTIPOINT(1 2 3 4)').equals(point([1, 2]))).toBe(true);
  expect(fromWKT('MULTIPOINT(EMPTY,1 2 3 NaN,5 6 7 8)').equals(fromWKT('MULTIPOINT(1 2,5 6)'))).toBe(true);
  expectRefusal(() => fromWKT('MULTIPOINT(1 2,3 4 5 6)'), /Expected "," or/);
  expectRefusal(() => fromWKT('MULTIPOINT(1 2 3 4,5 6)'), /4 numbers/);
});

describe('spatial4j', () => {
  test('an ENVELOPE is west, east, north, south', () => {
    expect(bbox(fromWKT('ENVELOPE (10, 20, 40, 30)'))).toEqual([10, 30, 20, 40]);
    expect(holds(fromWKT('envelope(170,-170,10,-10)'), [180, 0], [0, 0])).toEqual([true, false]);
    expect(holds(fromWKT('ENVELOPE(-180,180,90,-90)'), [180, 0], [0, -90])).toEqual([true, true]);
  });

  test.each([
    'BUFFER (POINT (1 2), 3)',
    'BUFFER (BUFFER (POINT (1 2), 1), 2)',
    'GEOMETRYCOLLECTION (BUFFER (MULTIPOINT (1 2, 1 -50), 3), ENVELOPE (50, 60, 1, 0), BUFFER EMPTY)',
    'BUFFER (LINESTRING (1 2, 1 -9), 3)',
    'BUFFER (POLYGON ((1 2, 0 -9, 2 -9)), 3)',
    'BUFFER (ENVELOPE (0, 5, 2, -9), 3)',
    'Circle(1 2 d=3.0)',
    'Circle(2,1 d=3)',
    '{"type":"Circle","coordinates":[1,2],"radius":333.5852407,"properties":{"radius_units":"km"}}',
    '{"type":"LineString","coordinates":[[1,2],[1,-9]],"buffer":333.5852407,"properties":{"buffer_units":"km"}}',
  ])('%s reaches three degrees', (text) => {
    const read = text.startsWith('{') ? fromGeoJSON : fromWKT;
    expect(distance(read(text), [1, 6])).toBeCloseTo(DEGREE, 2);
    const options = { planet: PlanetModel.WGS84 };
    expect(distance(read(text, options), [1, 6])).toBeCloseTo(distance([1, 2], [1, 6], options) - 3 * DEGREE, 1);
  });

  test.each([
    ['ENVELOPE (10, 20, 30, 40)', /north below its south.*west, east, north, south/],
    ['ENVELOPE (10, 20, 30)', /column 21/],
    ['ENVELOPE (10, 20, 95, 0)', /beyond ±90/],
    ['BUFFER (POINT (1 2), -1)', /buffer -1/],
    ['BUFFER (POINT (1 2))', /Expected ","/],
    [
      '{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1]]],"buffer":1,"properties":{"buffer_units":"km"}}',
      /buffer\(\)/,
    ],
    ['BUFFER ('.repeat(100), /64 levels/],
    ['{"type":"Circle","coordinates":[1,2],"radius":100}', /no unit/],
    ['{"type":"Circle","coordinates":[1,2]}', /radius undefined/],
    ['{"type":"LineString","coordinates":[[1,2]],"buffer":1}', /no unit/],
    ['{"type":"LineString","coordinates":[[1,2]],"buffer":1,"properties":{"buffer_units":"ft"}}', /in "ft"/],
  ])('%s is refused', (text, message) => {
    expectRefusal(() => (text.startsWith('{') ? fromGeoJSON : fromWKT)(text), message);
  });

  test("another writer's buffer is passed over", () => {
    expect(fromGeoJSON({ type: 'Feature', buffer: 64, geometry: pointIn(null) }).equals(point([1, 2]))).toBe(true);
  });

  test('shared lists with a buffer at every level are refused, and do not hang', () => {
    let geometries = [];
    for (let level = 0; level < 40; level++) {
      const shared = { type: 'GeometryCollection', geometries };
      geometries = [shared, { ...shared, buffer: 2 ** level, properties: { buffer_units: 'm' } }];
    }
    expectRefusal(() => fromGeoJSON({ type: 'GeometryCollection', geometries }), /over the limit/);
  });
});
