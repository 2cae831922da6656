import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { fromGeoJSON, validate } = s3;
const RING = [
  [-20, 10],
  [-10, 10],
  [-10, 20],
  [-20, 10],
];
const polygonOf = (...coordinates) => ({ type: 'Polygon', coordinates });
const featureOf = (geometry) => ({ type: 'Feature', properties: { name: 'Zürich' }, geometry });
const collectionOf = (...geometries) => ({ type: 'FeatureCollection', features: geometries.map(featureOf) });
const pointAt = (...coordinates) => ({ type: 'Point', coordinates });
const named = (name) => ({ ...CLEAN, crs: { type: 'name', properties: { name } } });
const nested = (levels) => (levels ? { type: 'GeometryCollection', geometries: [nested(levels - 1)] } : CLEAN);
const CLEAN = polygonOf(RING);
const TEXT = JSON.stringify(featureOf(CLEAN), null, 2);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('the result', () => {
  test('a lone line is a path, however it is wrapped', () => {
    const line = {
      type: 'LineString',
      coordinates: [
        [0, 0],
        [10, 0],
      ],
    };
    const multi = { type: 'MultiLineString', coordinates: [[], line.coordinates] };
    for (const input of [line, featureOf(line), collectionOf(null, line), multi]) {
      expect(fromGeoJSON(input)).toBeInstanceOf(s3.GeoStandardPath);
      expectNear(s3.locate(fromGeoJSON(input), [2.5, 1]).fraction, 0.25, 1e-12);
    }
  });

  test('several geometries are one flat composite', () => {
    const points = {
      type: 'MultiPoint',
      coordinates: [
        [1, 2],
        [3, 4],
      ],
    };
    const shape = fromGeoJSON(collectionOf(nested(3), points));
    expect(shape.size()).toBe(3);
    expect(
      [
        [1, 2],
        [3, 4],
        [-11, 12],
        [2, 3],
      ].map((at) => s3.contains(shape, at)),
    ).toEqual([true, true, true, false]);
    expect(fromGeoJSON(collectionOf(CLEAN, CLEAN))).toBeInstanceOf(s3.GeoCompositePolygon);
  });

  test.each([
    null,
    'null',
    collectionOf(),
    featureOf(null),
    featureOf({}),
    { type: 'Feature' },
    pointAt(),
    polygonOf(),
    polygonOf([]),
    { type: 'MultiPolygon', coordinates: [[], [[]]] },
    { type: 'LineString', coordinates: null },
  ])('%j is empty', (input) => {
    expect(fromGeoJSON(input).size()).toBe(0);
    expect(validate(input)).toEqual([]);
  });

  test('options reach every part, and are checked even where none needs them', () => {
    const planet = s3.PlanetModel.WGS84;
    for (const input of [null, pointAt(1, 2), collectionOf(CLEAN, pointAt(1, 2))])
      expect(fromGeoJSON(input, { planet }).planetModel).toBe(planet);
    expect(s3.contains(fromGeoJSON(polygonOf(RING.toReversed()), { winding: 'left' }), [100, 0])).toBe(true);
    for (const options of [{ winding: 'right' }, { strict: 1 }, { edges: 'flat' }, { tolerance: -1 }])
      expectRefusal(() => fromGeoJSON(null, options), Object.keys(options)[0]);
  });
});

test.each(
  Object.entries({
    text: TEXT,
    'a byte-order mark and CRLF': `\ufeff${TEXT.replaceAll('\n', '\r\n')}`,
    'UTF-8': Buffer.from(TEXT),
    'UTF-8 with a mark': Buffer.from(`\ufeff${TEXT}`),
    'Latin-1': Buffer.from(TEXT, 'latin1'),
    'UTF-16LE': utf16(TEXT),
    'UTF-16LE with a mark': utf16(`\ufeff${TEXT}`),
    'UTF-16BE': utf16(TEXT).swap16(),
    'UTF-16BE with a mark': utf16(`\ufeff${TEXT}`).swap16(),
    'an ArrayBuffer': new TextEncoder().encode(TEXT).buffer,
    'one feature to a line': `${JSON.stringify(featureOf(null))}\n${JSON.stringify(CLEAN)}\n`,
    'RFC 8142': `\x1e${TEXT}\n\x1e${JSON.stringify(pointAt())}\n`,
    'an array of features': [featureOf(null), featureOf(CLEAN)],
    altitudes: polygonOf(RING.map((at, i) => [...at, i ? 1e4 : null])),
    'an unclosed ring': polygonOf(RING.slice(0, -1)),
    'longitudes to 360': polygonOf(RING.map(([lon, lat]) => [lon + 360, lat])),
    'a type in lower case': { ...CLEAN, type: 'polygon' },
    'a null crs': { ...CLEAN, crs: null },
    'an EPSG code': { ...CLEAN, crs: { type: 'EPSG', properties: { code: 4326 } } },
    CRS84: named('urn:ogc:def:crs:OGC:1.3:CRS84'),
    'CRS84 as a URL': named('http://www.opengis.net/def/crs/OGC/1.3/CRS84'),
    'EPSG:4326': named('EPSG:4326'),
    'EPSG:4326 as a URN': named('urn:ogc:def:crs:EPSG::4326'),
    '64 levels': nested(64),
  }),
)('%s reads as the clean file', (_, input) => {
  expect(fromGeoJSON(input).equals(s3.polygon(RING))).toBe(true);
});

const cyclic = (make) => {
  const value = {};
  return Object.assign(value, make(value));
};

test.each([
  [
    'position',
    collectionOf(
      CLEAN,
      polygonOf(RING, [
        [0, 0],
        [500000, 4649776],
      ]),
    ),
    /Vertex 1 of ring 1 of feature 1 .*projected/,
  ],
  ['position', pointAt(500000, 12), /The point is \[500000, 12\].*projected/],
  [
    'position',
    {
      type: 'MultiPoint',
      coordinates: [
        [0, 0],
        [37.4, -122],
      ],
    },
    /point of part 1 .*swapped/,
  ],
  ['position', pointAt('1', '2'), /strings for numbers/],
  ['position', pointAt(1), /Write \[lon, lat\]/],
  ['position', pointAt(1, Number.NaN), /finite/],
  ['position', polygonOf(RING, [RING]), /ring 1 .*nested too deep/],
  ['crs', named('urn:ogc:def:crs:EPSG::3857'), /3857.*EPSG:4326/],
  ['crs', collectionOf(named('EPSG:43260')), /crs of feature 0/],
  ['crs', named('WGS 84 / UTM zone 33N'), /UTM/],
  ['structure', { type: 'Polygon', coordinates: RING }, /too shallow/],
  ['structure', polygonOf([RING]), /too deep/],
  ['structure', polygonOf(RING, null), /Ring 1 is null/],
  ['structure', { type: 'Polygon' }, /coordinates undefined/],
  ['structure', { type: 'Topology', objects: {}, arcs: [] }, /TopoJSON/],
  ['structure', { type: 'Polygon', arcs: [[0]] }, /TopoJSON/],
  ['structure', { rings: [RING], spatialReference: { wkid: 4326 } }, /Esri/],
  ['structure', { type: 'Feature', geom: CLEAN }, /no "geometry"/],
  ['structure', featureOf(JSON.stringify(CLEAN)), /text inside JSON/],
  ['structure', { type: 'FeatureCollection' }, /"features"/],
  ['structure', { type: 'Ellipse' }, /"Ellipse" is not known/],
  ['structure', RING, /bare coordinates/],
  ['structure', Promise.resolve(CLEAN), /await/],
  ['structure', undefined, /undefined/],
  ['syntax', 'SRID=4326;POINT (1 2)', /fromWKT/],
  ['syntax', '0101000000000000000000F03F0000000000000040', /hex WKB/],
  ['syntax', '<?xml version="1.0"?><kml/>', /XML/],
  ['syntax', 'data/zones.geojson', /name of a file/],
  ['syntax', Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0), /binary/],
  ['syntax', utf16(`\ufeff${TEXT}`).toString(), /UTF-16.*bytes/],
  ['syntax', Buffer.from('{"a": "\x83\x5c\x83"}', 'latin1'), /line 1.*save it as UTF-8/],
  ['syntax', '{\r\n  "type": "Point",\r\n  "coordinates": [1, 2,]\r\n}', /"]" at line 3, column 24/],
  ['syntax', '{"type": "Point"\n "coordinates": []}', /line 2, column 2. Expected ","/],
  ['syntax', TEXT.slice(0, -1), /cut short/],
  ['syntax', `${TEXT} x`, /"x" at line \d+, column 3/],
  ['syntax', ' ', /empty/],
  [
    'antipodes',
    collectionOf({
      type: 'LineString',
      coordinates: [
        [1, 1],
        [0, 0],
        [180, 0],
      ],
    }),
    /vertex 1 of the line of feature 0/,
  ],
  ['limit', nested(65), /64 levels/],
  ['limit', cyclic((self) => ({ type: 'GeometryCollection', geometries: [self, self] })), /64 levels/],
  ['limit', cyclic(featureOf), /64 levels/],
  ['limit', { type: 'MultiPolygon', coordinates: Array(5001).fill([Array(2000).fill([0, 0])]) }, /limit of 10000000/],
])('refusal %#: %s', (kind, input, message) => {
  expectRefusal(() => fromGeoJSON(input), message);
  expect(validate(input).find(({ severity }) => severity === 'error')).toMatchObject({
    kind,
    message: expect.stringMatching(message),
  });
});

test('collections that share their members do not multiply the work', () => {
  let shared = CLEAN;
  for (let i = 0; i < 60; i++) shared = { type: 'GeometryCollection', geometries: [shared, shared] };
  expectNear(s3.area(fromGeoJSON(shared)), s3.area(s3.polygon(RING)), 1);
});
