import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  area,
  circle,
  contains,
  fromGeoJSON,
  fromWKB,
  InvalidGeoException,
  PlanetModel,
  point,
  toGeoJSON,
  toWKB,
} from '../../src/index.js';
import { WkbReader } from '../../src/io/wkb/read-geometry.js';
import { arbGeometry, arbShape } from '../../src/testing/index.js';
import { expectRefusal } from '../support/assertions.js';
import { readFixture } from '../support/fixtures.js';

const geometryOf = (bytes) => new WkbReader(bytes).read();
const bytesOf = (hex) => Buffer.from(hex.replaceAll(' ', ''), 'hex');
const hexOf = (bytes) => Buffer.from(bytes).toString('hex');
const POINT = '010100000000000000000000400000000000004840';
const AT = { type: 'Point', coordinates: [2, 48] };

/** The geometry of the shape, or the fact of a refusal. Any other error fails the test. */
function outcomeOf(read) {
  try {
    return toGeoJSON(read(), { tolerance: 1e5 });
  } catch (error) {
    if (error instanceof InvalidGeoException) return 'refused';
    throw error;
  }
}

describe('what PostGIS wrote', () => {
  const vectors = readFixture('wkb.jsonl');
  const isOnOtherDatum = ({ id }) => /srid(4269|4258)/.test(id);

  it.each(vectors)('$id', ({ hex, expect: wanted }) => {
    if (wanted.error) expectRefusal(() => fromWKB(hex), /./);
    else {
      expect(geometryOf(bytesOf(hex))).toEqual(wanted);
      expect(toGeoJSON(fromWKB(hex), { tolerance: 1e5 })).toEqual(outcomeOf(() => fromGeoJSON(wanted)));
    }
  });

  it.each(vectors.filter(isOnOtherDatum))('$id is read once its SRID is named', ({ id, hex }) => {
    const srid = Number(/srid(\d+)/.exec(id)[1]);
    const bytes = bytesOf(hex);
    bytes[bytes[0] ? 'writeInt32LE' : 'writeInt32BE'](4326, 5);
    expectRefusal(() => fromWKB(hex), new RegExp(`Pass { srid: ${srid} }`));
    expectRefusal(() => fromWKB(hex, { srid: 4283 }), new RegExp(`Pass { srid: ${srid} }`));
    expect(fromWKB(hex, { srid }).equals(fromWKB(bytes))).toBe(true);
  });

  it.each([{}, { edges: 'lonlat' }, { planet: PlanetModel.WGS84 }])(
    'gives shapes that later reads leave alone (%#)',
    (options) => {
      const sound = vectors.filter((vector, i) => !vector.expect.error && i % 4 === 0);
      const shapes = sound.map(({ hex }) => fromWKB(hex, options));
      for (const [i, shape] of shapes.entries())
        expect(outcomeOf(() => shape)).toEqual(outcomeOf(() => fromGeoJSON(sound[i].expect, options)));
    },
  );

  it('is refused when cut at any byte', () => {
    for (const { hex } of vectors.filter((_, i) => i % 6 === 0)) {
      const bytes = bytesOf(hex);
      for (let length = 0; length < bytes.length; length++)
        expect(outcomeOf(() => fromWKB(bytes.subarray(0, length)))).toBe('refused');
    }
  });

  it('gives a shape or a refusal when damaged', () => {
    const arbEdits = fc.array(fc.tuple(fc.oneof(fc.nat(24), fc.nat()), fc.nat(255)), { minLength: 1, maxLength: 3 });
    let refused = 0;
    fc.assert(
      fc.property(fc.constantFrom(...vectors), arbEdits, fc.boolean(), ({ hex }, edits, isGeoPackage) => {
        const bytes = bytesOf((isGeoPackage ? '47500001e6100000' : '') + hex);
        for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
        try {
          expect(typeof contains(fromWKB(bytes), [1, 2])).toBe('boolean');
        } catch (error) {
          if (!(error instanceof InvalidGeoException)) throw error;
          refused++;
        }
      }),
      { seed: 1, numRuns: 3000 },
    );
    expect(refused).toBeGreaterThan(1000);
    expect(refused).toBeLessThan(2900);
  });
});

it('reads any geometry, with each member in its own byte order, dialect and dimensions', () => {
  const TYPES = [
    'Point',
    'LineString',
    'Polygon',
    'MultiPoint',
    'MultiLineString',
    'MultiPolygon',
    'GeometryCollection',
  ];
  function encode({ type, coordinates, geometries }, styles) {
    const style = styles.next().value;
    const [isLittle, isIso, z, m, hasSrid] = [0, 1, 2, 3, 4].map((bit) => (style >> bit) & 1);
    const field = (size, method, value) => {
      const bytes = Buffer.alloc(size);
      bytes[`write${method}${isLittle ? 'LE' : 'BE'}`](value);
      return bytes;
    };
    const uint = (value) => field(4, 'UInt32', value);
    const list = (items, write) => Buffer.concat([uint(items.length), ...items.map(write)]);
    const numbers = (items) =>
      typeof items[0] === 'number'
        ? Buffer.concat([...items, ...Array(z + m).fill(1e9)].map((value) => field(8, 'Double', value)))
        : list(items, numbers);
    const members =
      geometries ??
      (type.startsWith('Multi') && coordinates.map((each) => ({ type: type.slice(5), coordinates: each })));
    const flags = isIso ? 1000 * z + 2000 * m : 2 ** 31 * z + 2 ** 30 * m + 2 ** 29 * hasSrid;
    return Buffer.concat([
      Buffer.of(isLittle),
      uint(TYPES.indexOf(type) + 1 + flags),
      ...(hasSrid && !isIso ? [uint(4326)] : []),
      members ? list(members, (member) => encode(member, styles)) : numbers(coordinates),
    ]);
  }
  fc.assert(
    fc.property(arbGeometry(), fc.infiniteStream(fc.noBias(fc.nat(31))), (geometry, styles) => {
      expect(geometryOf(encode(geometry, styles))).toEqual(geometry);
    }),
    { seed: 2, numRuns: 200 },
  );
});

it.each([
  ['upper-case hex', POINT.toUpperCase()],
  ['bytea as text', `\\x${POINT}`],
  ['bytea from COPY', `\\\\x${POINT}\n`],
  ['0x', `0x${POINT}`],
  ["SQL's literal", `X'${POINT}'`],
  ['a quoted cell', ` "${POINT}"\r\n`],
  ['wrapped lines', `${POINT.slice(0, 20)}\n${POINT.slice(20)}`],
  ['a file of hex', Buffer.from(`${POINT}\n`)],
  ['a file of hex with a byte-order mark', Buffer.from(`\ufeff${POINT}\r\n`)],
  ['a file of hex in UTF-16', Buffer.from(`\ufeff${POINT}\r\n`, 'utf16le')],
  ['a view into a pool', bytesOf(`ffffff${POINT}ff`).subarray(3, -1)],
  ['a DataView', new DataView(Uint8Array.from(bytesOf(`ff${POINT}`)).buffer, 1)],
  ['an ArrayBuffer of another realm', runInNewContext(`Uint8Array.of(${[...bytesOf(POINT)]}).buffer`)],
  ['GeoPackage with no envelope', `47500001e6100000${POINT}`],
  ['GeoPackage, big-endian, with an envelope', bytesOf(`47500002000010e6${'00'.repeat(32)}${POINT}`)],
  ['GeoPackage with heights in its envelope and no system', bytesOf(`47500005ffffffff${'00'.repeat(48)}${POINT}`)],
  ['GeoPackage with a full envelope', bytesOf(`4750000900000000${'00'.repeat(64)}${POINT}`)],
])('reads %s', (_, input) => {
  expect(toGeoJSON(fromWKB(input))).toEqual(AT);
});

it.each([
  ['nothing', undefined, /Pass bytes, or a string of hex/],
  ['no bytes', new Uint8Array(0), /is empty/],
  ['no text', ' ', /is empty/],
  ['half a byte', `${POINT}0`, /two for each byte/],
  ['a letter that is no digit', `${POINT.slice(0, 8)}g${POINT.slice(9)}`, /column 9/],
  ['WKT', 'POINT (2 48)', /fromWKT/],
  ['a file of GeoJSON', Buffer.from(JSON.stringify(AT)), /fromGeoJSON/],
  ['two geometries', POINT + POINT, /21 more bytes after its geometry at byte 21/],
  ["MySQL's prefix", `e6100000${POINT}`, /MySQL/],
  ["MySQL's prefix for no SRID", `00000000${POINT}`, /MySQL/],
  ['a false count of positions', '0102000000ffffffff', /claims 4294967295 positions at byte 5/],
  ['a false count of rings', '0103000000ffffff7f00000000', /claims 2147483647 rings/],
  ['a false count of members', `010700000002000000${POINT.slice(0, 20)}`, /claims 2 members/],
  ['deep nesting', '010700000001000000'.repeat(100_000) + POINT, /nested more than 64/],
  ['a member of the wrong type', `010500000001000000${POINT}`, /a Point in a MultiLineString at byte 9/],
  ['a curve', '010800000000000000', /CircularString.*ST_CurveToLine/],
  ['a projected GeoPackage', `47500001110f0000${POINT}`, /srs_id is 3857/],
  ["a GeoPackage's extension", `47500021e6100000${POINT}`, /GeoPackage header/],
])('refuses %s', (_, input, message) => {
  expectRefusal(() => fromWKB(input), message);
});

it('takes the options of fromGeoJSON', () => {
  const bytes = toWKB(circle([0, 0], 1e6), { tolerance: 1e4 });
  const options = { planet: PlanetModel.WGS84, edges: 'lonlat' };
  expect(area(fromWKB(bytes, options))).toBe(area(fromGeoJSON(geometryOf(bytes), options)));
  expect(area(fromWKB(bytes, options))).not.toBe(area(fromWKB(bytes)));
  expectRefusal(() => fromWKB(bytes, { winding: 'right' }), /winding/);
});

describe('toWKB', () => {
  it('writes the geometry of toGeoJSON, to the bit', () => {
    fc.assert(
      fc.property(arbShape(), fc.constantFrom(undefined, 4326), (shape, srid) => {
        expect(geometryOf(toWKB(shape, { tolerance: 1e4, srid }))).toEqual(toGeoJSON(shape, { tolerance: 1e4 }));
      }),
      { seed: 3, numRuns: 60 },
    );
  });

  it('puts an SRID on the outermost geometry alone', () => {
    const two = fromGeoJSON({
      type: 'MultiPoint',
      coordinates: [
        [2, 48],
        [2, 0],
      ],
    });
    expect(hexOf(toWKB(point([2, 48])))).toBe(POINT);
    expect(hexOf(toWKB(two, { srid: 4326 }))).toBe(`0104000020e610000002000000${POINT}${POINT.slice(0, -4)}0000`);
    expect(hexOf(toWKB(fromGeoJSON(null)))).toBe('010700000000000000');
  });

  it.each([3857, 1.5, -2, '4326'])('refuses the srid %j', (srid) => {
    expectRefusal(() => toWKB(point([2, 48]), { srid }), /The option srid is/);
  });
});
