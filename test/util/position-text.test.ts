import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InvalidGeoException } from '../../src/util/errors.js';
import { formatPosition, parseBBox, parsePosition, parseRadius } from '../../src/util/position-text/index.js';
import { readFixture } from '../support/fixtures.js';
import { expectClose } from './expect-close.js';

const vectors = readFixture('positions.jsonl');
const inRange = (lat, lon) => Math.abs(lat) <= 90 && Math.abs(lon) <= 180;

function expectRefusal(call, message) {
  expect(call).toThrow(InvalidGeoException);
  expect(call).toThrow(message);
}

describe.each([
  ['position', parsePosition, ({ lat, lon }) => inRange(lat, lon)],
  ['radius', parseRadius, (r) => r.unlimited || (r.meters >= 0 && Number.isFinite(r.microDegrees))],
  [
    'bbox',
    parseBBox,
    (b) => inRange(b.north, b.east) && inRange(b.south, b.west) && b.north >= b.south && b.east >= b.west,
  ],
])('%s text', (kind, parse, isValid) => {
  const cases = vectors.filter((vector) => vector.kind === kind);
  const accepted = cases.filter((vector) => !vector.expect.error);

  it.each(cases)('vector $text', ({ text, expect: expected, tol }) => {
    if (expected.error) expectRefusal(() => parse(text), JSON.stringify(text).slice(0, 50));
    else expectClose(parse(text), expected, tol);
  });

  it('may be 1,000 characters long and no more', () => {
    const { text } = accepted[0];
    expect(parse(text.padEnd(1000))).toEqual(parse(text));
    expectRefusal(() => parse(text.padEnd(1001)), /1001 characters are over the limit of 1000/);
  });

  it('must be a string', () => {
    for (const value of [undefined, null, 50, 5n, ['1,2'], { lat: 1, lon: 2 }, Symbol(), Object.create(null)]) {
      expectRefusal(() => parse(value), /give a string/);
    }
  });

  it('gives a valid result or an InvalidGeoException, however it is mutated', () => {
    const tokens = [
      ...'0159.,;:=+-− \n°º\'"′″NSEWnsewoOMdm()[]?&\0😀',
      'geo:',
      'e999',
      'deg',
      '00',
      '9'.repeat(400),
      '1 '.repeat(400),
      '',
    ];
    const edit = fc.tuple(fc.nat(), fc.nat(2), fc.constantFrom(...tokens));
    const edits = fc.array(edit, { minLength: 1, maxLength: 3 });
    const outcomes = { accepted: 0, refused: 0 };
    fc.assert(
      fc.property(fc.constantFrom(...accepted), edits, ({ text }, changes) => {
        const mutant = changes.reduce((current, [place, removed, token]) => {
          const at = place % (current.length + 1);
          return current.slice(0, at) + token + current.slice(at + removed);
        }, text);
        try {
          const result = parse(mutant);
          outcomes.accepted++;
          return isValid(result) && !Object.values(result).some((value) => Object.is(value, -0));
        } catch (error) {
          outcomes.refused++;
          return error instanceof InvalidGeoException;
        }
      }),
      { seed: 4, numRuns: 10_000 },
    );
    expect(Math.min(outcomes.accepted, outcomes.refused)).toBeGreaterThan(200);
  });
});

describe('parsePosition', () => {
  it('reads back any angle in every notation', () => {
    const angle = (limit, letters) =>
      fc.record({
        d: fc.nat(limit - 1),
        m: fc.nat(59),
        s: fc.nat(5999).map((hundredths) => hundredths / 100),
        letter: fc.constantFrom(...letters),
      });
    const sign = (letter) => ('SW'.includes(letter) ? '-' : '');
    const degreesOf = ({ d, m, s, letter }) => ((sign(letter) ? -1 : 1) * (3600 * d + 60 * m + s)) / 3600;
    const notation = fc.constantFrom(
      ({ d, m, s, letter }) => `${d}°${m}'${s}"${letter}`,
      ({ d, m, s, letter }) => `${letter} ${d} º ${m} ′ ${s} ′′`,
      ({ d, m, s, letter }) => `${d}${letter}${m}'${s}`,
      ({ d, m, s, letter }) => `${d}o${m}‘${letter.toLowerCase()}${s}“`,
      ({ d, m, s, letter }) => `${d} ${m} ${s} ${letter}`,
      ({ d, m, s, letter }) => `${d}-${m}-${s}${letter}`,
      ({ d, m, s, letter }) => `${d} deg ${m}' ${s}" ${letter}`,
      ({ d, m, s, letter }) => `${d}d${m}'${s.toFixed(2).replace('.', '".')}${letter}`,
      ({ d, m, s, letter }) => `${d}°${m}'${s.toFixed(2).replace('.', ',')}"${letter}`,
      ({ d, m, s, letter }) =>
        `${d}`.padStart('NS'.includes(letter) ? 2 : 3, '0') +
        `${m}`.padStart(2, '0') +
        s.toFixed(2).padStart(5, '0') +
        letter,
      ({ d, m, s, letter }) => `${sign(letter)}${d}:${m}:${s}`,
      ({ d, m, s, letter }) => `${sign(letter)}${d} ° ${m}’ ${s}”`,
    );
    const separator = fc.constantFrom(' ', '\u202f\t', ',', ' , ', ';', '; ');
    fc.assert(
      fc.property(angle(90, 'NS'), angle(180, 'EW'), notation, separator, (lat, lon, write, between) => {
        expectClose(
          parsePosition(write(lat) + between + write(lon)),
          { lat: degreesOf(lat), lon: degreesOf(lon) },
          1e-13,
        );
      }),
      { seed: 5, numRuns: 3000 },
    );
  });

  it.each(['( 1.5 , 2 )', '(1.5,2);', '(1,5;2;)', 'e2n1.5', '1°30\x85 2°', '\ufeff1.5 2', 'geo:1.5,2?q=a;b?c'])(
    'reads %j',
    (text) => expect(parsePosition(text)).toEqual({ lat: 1.5, lon: 2 }),
  );

  it.each([
    ['52.2,-4e-7', 52.2, -4e-7],
    ['(5.22E+1, 4E-7)', 52.2, 4e-7],
    ["49°12'.80N 004°36'.90W", 49 + 12.8 / 60, -4.615],
    ['34°.75S 18°.5E', -34.75, 18.5],
    [`1°30'36".9, -2°0'0".36`, 1.51025, -2.0001],
    ["49°12',6N 4°36',9W", 49.21, -4.615],
    ['41,38250° N, 2,17694° E', 41.3825, 2.17694],
    ['N48,5 E2', 48.5, 2],
    ['48N 2,5E', 48, 2.5],
    ['48,5N,2,5W', 48.5, -2.5],
    ['N37;W0122', 37, -122],
    ['N37,122W', 37, -122],
    ['37N30,122W15', 37.5, -122.25],
    ['35-54.6N 014-31.2E', 35.91, 14.52],
    ['S35-54-36, W14-31-12', -35.91, -14.52],
    [`59 deg 19' 48.00" N, 18 deg 4' 12.00" E`, 59.33, 18.07],
    [`1d17'24"S 36d49'12"E`, -1.29, 36.82],
    ['43 39.6, -79 22.8', 43.66, -79.38],
    ['-0 30 0, 1 0 36', -0.5, 1.01],
    ['0045N 00115E', 0.75, 1.25],
    ['513036N0000736W', 51.51, -(7.6 / 60)],
    ['W00115.6 N4530.6', 45.51, -1.26],
    ['geo:48.2,16.3;flag;u=3', 48.2, 16.3],
  ])('reads %j as people mean it', (text, lat, lon) => expectClose(parsePosition(text), { lat, lon }, 1e-13));

  it.each(['-0,-0', 'S0;W0', 'geo:-0,-0?z=3&seq=1'])('reads %j as 0, not −0', (text) => {
    expect(parsePosition(text)).toEqual({ lat: 0, lon: 0 });
  });

  it.each([
    ['122, 37', /latitude 122 .* swapped/],
    ['[2, 1]', /GeoJSON/],
    ['1 N 2 O', /east in German/],
    ['48,8566, 2,3522', /decimal commas/],
    ['1,', /missing/],
    ['-37S, 1E', /sign and a hemisphere letter/],
    ['- 1, 2', /before the degrees/],
    ['1°60, 2°', /minutes must be below 60/],
    ['1:2:60, 2', /seconds must be below 60/],
    ['1:2:3:4, 2', /at most minutes and seconds/],
    ['37N 24;1E', /degrees are followed by "N "/],
    ['37 N24;1E', /degrees are followed by " N"/],
    ['1°, 2', /single angle/],
    ['1ſ 2E', /character "ſ"/],
    ['１,2', /character "１"/],
    ['((1,2))', /before the degrees/],
    ['1;2;;', /3 parts/],
    ['0045N 0115E', /packed/],
    ['004500N 00115E', /packed/],
    ['0045N 115E', /packed/],
    ['4560N 00115E', /minutes must be below 60/],
    ['43 39.6, -79', /followed by " "/],
    ['43 39.6; -79 22.8', /followed by " "/],
    ['35-54.6, 14-31.2', /followed by "-"/],
    ["49°12.5'.8N 4°W", /not a finite decimal/],
    ['1e2,2', /latitude 100/],
    ['geo:1e1,2', /plain decimal/],
    ['geo:1,2,3,4', /plain decimal/],
    ['geo:1,2,x', /plain decimal/],
    ['geo:1,2;3', /name=value/],
    ['geo:1,2;u=3;CRS=nad27', /crs/],
    ['geo:0.0,0?z=1&Q=Paris', /q= query/],
  ])('says what is wrong with %j', (text, message) => expectRefusal(() => parsePosition(text), message));
});

describe('parseRadius', () => {
  it('keeps the unit that it was given exact', () => {
    expect(parseRadius('2 D').microDegrees).toBe(2e6);
    expect(parseRadius('1e3').microDegrees).toBe(1000);
    expect(parseRadius('+5.\u00a0km').meters).toBe(5000);
  });

  it('reads −0 as 0, not as no limit', () => expect(parseRadius('-0m')).toEqual({ meters: 0, microDegrees: 0 }));

  it.each([
    ['-5M', /nautical/],
    ['-1.5', /whole micro-degrees/],
    ['1,500km', /comma/],
    ['5 constructor', /unit "constructor"/],
    ['1e308km', /too large/],
  ])('says what is wrong with %j', (text, message) => expectRefusal(() => parseRadius(text), message));
});

describe('parseBBox', () => {
  it('rounds to micro-degrees', () => {
    const box = parseBBox('n=1.0000005 s=-1.0000005 e=2.0000004 w=-0.0000004');
    expect(box).toEqual({ north: 1.000001, south: -1.000001, east: 2, west: 0 });
  });

  it.each([
    ['n=1,s=0,e=-170,w=170', /two boxes/],
    ['n=1,s=0,e=1', /west is missing/],
    ['n=1,s=0,e=1,w=0,North=1', /north is given twice/],
    ['no=1,s=0,e=1,w=0', /key "no"/],
    ['n=1,s=-91,e=1,w=0', /latitude -91/],
    ['n=1,s=0,e=181,w=0', /longitude 181/],
    ['0,0,1,1', /key=value/],
  ])('says what is wrong with %j', (text, message) => expectRefusal(() => parseBBox(text), message));
});

describe('formatPosition', () => {
  it.each([
    [{ lat: 37.374821, lon: -122.057174 }, 'N37.374821;W122.057174'],
    [{ lat: -1.0000005, lng: 179.9999996 }, 'S1.000001;E180.000000'],
    [[190, 90 + 1e-13], 'N90.000000;W170.000000'],
    [{ lat: -4e-7, lon: -0 }, 'N0.000000;E0.000000'],
  ])('writes %j', (position, text) => expect(formatPosition(position)).toBe(text));

  it('writes what parsePosition reads back, to half a micro-degree', () => {
    const degrees = (limit) =>
      fc.oneof(
        fc.double({ min: -limit, max: limit, noNaN: true }),
        fc.integer({ min: -limit * 1e7, max: limit * 1e7 }).map((n) => n / 1e7),
      );
    fc.assert(
      fc.property(degrees(90), degrees(180), (lat, lon) => {
        const text = formatPosition({ lat, lon });
        expectClose(parsePosition(text), { lat, lon }, 5e-7 + 1e-13);
        expect(formatPosition(parsePosition(text))).toBe(text);
      }),
      { seed: 6, numRuns: 3000 },
    );
  });

  it('refuses what is not a position', () => {
    for (const value of [undefined, null, '12', [1], { lat: 1 }, { lat: '1', lon: 2 }, { lat: 1, lon: NaN }]) {
      expectRefusal(() => formatPosition(value), /finite numbers/);
    }
    expectRefusal(() => formatPosition({ lat: 122, lon: 37 }), /latitude 122 .* swapped/);
  });
});
