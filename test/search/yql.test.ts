import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GeoSearch, InvalidGeoException } from '../../src/index.js';
import { expectRefusal } from '../support/assertions.js';

const FRAME = 'select * from sources * where ';
const people = new GeoSearch(
  [{ home: ['0, 50', '0, 1'], work: '0, 20' }, { home: '0, 10.5', work: '0, 0.25' }, { home: '0, 179.5' }, {}],
  { fields: ['home', 'work'] },
);
const hitsOf = (where, more = {}) => people.search({ yql: FRAME + where, ...more }).hits;
const idsOf = (...args) => hitsOf(...args).map(({ id }) => id);

test('terms match, and the nearest centre of any field ranks', () => {
  expect(idsOf('geoLocation(home, 0, 0, "200 km")')).toEqual([0]);
  expect(idsOf(`geoLocation("home", 0, 0, '-1 m');`)).toEqual([0, 1, 2]);
  expect(idsOf('geoLocation(home, 0, 0, "2 deg") OR geoLocation(home, 0, 10, "2d")')).toEqual([1, 0]);
  expect(idsOf('geoLocation(home, 0, 0, "2 deg") or geoLocation(work, 0, 0, "2 deg")')).toEqual([1, 0]);
  expect(idsOf('geoLocation(home, 0, 0, "2 deg") and geoLocation(home, 0, 50, "1 mi")')).toEqual([0]);
  expect(idsOf('geoBoundingBox(home, -1, 170, 1, -170)')).toEqual([2]);
  expect(idsOf('geoBoundingBox(home, 0, 1, 0, 10.5)', { 'pos.ll': '0, 0', 'pos.attribute': 'work' })).toEqual([1]);
  const url = `/search/?yql=${encodeURIComponent('SELECT * FROM people WHERE geoLocation(home,0,11,"-1km")')}&hits=1`;
  expect(people.search(url)).toMatchObject({ totalCount: 3, hits: [{ id: 1 }] });
});

test('the outputs of distance', () => {
  const [{ features, summary }] = hitsOf('geoLocation(home, 0, 0, "200 km")');
  expect(features.home).toMatchObject({ distance: 1e6, index: 1, latitude: 0, longitude: 1 });
  expect(features.home.km).toBeCloseTo(110.946252133, 8);
  expect(summary['home.distance']).toBe(1e6);
  expect(features.work).toMatchObject({ distance: 6400000000, index: -1, latitude: Number.NaN });
});

test.each([
  [`${FRAME}title contains "x"`, /"title contains .* column 31/],
  [`${FRAME}true`, /column 31/],
  [`${FRAME}!geoLocation(home, 0, 0, "1 km")`, /column 31/],
  [`${FRAME}geoLocation(home, 0, 0, "1 km")\nlimit 5`, /line 2, column 1.*hits/],
  [`${FRAME}geoLocation(hom, 0, 0, "1 km")`, /column 43.*"hom".*home, work/],
  [`${FRAME}geoLocation(home, 91, 0, "1 km")`, /column 49.*latitude/],
  [`${FRAME}geoLocation(home, 0, 0, "1 ft")`, /column 55.*"ft"/],
  [`${FRAME}geoLocation(home, 0, 0, 5)`, /in quotes/],
  [`${FRAME}geoBoundingBox(home, 5, 0, 4, 1)`, /north, in degrees from 5 to 90/],
  [`${FRAME}(geoLocation(home, 0, 0, "1 km")`, /cut short/],
  [FRAME + '('.repeat(10_000), /64 levels/],
  ['select id from people where true', /column 8/],
  ['select * from where true', /a source/],
  ['', /cut short/],
  [5, /Pass text/],
])('case %# is refused with its place', (yql, message) => expectRefusal(() => people.search({ yql }), message));

const degrees = (limit) => fc.integer({ min: -limit, max: limit });
const RAD = Math.PI / 180;
/** A term or an expression, as its text, its test of a document, and whether it is an `or` with no brackets. */
const { expression } = fc.letrec((tie) => ({
  expression: fc.oneof(
    { maxDepth: 3 },
    fc.tuple(degrees(90), degrees(180), fc.nat(120)).map(([y, x, radius]) => ({
      text: `geoLocation(at, ${y}, ${x}, "${radius}.123 deg")`,
      test: (positions) =>
        positions.some(
          ([lon, lat]) =>
            Math.sin(lat * RAD) * Math.sin(y * RAD) +
              Math.cos(lat * RAD) * Math.cos(y * RAD) * Math.cos((lon - x) * RAD) >
            Math.cos((radius + 0.123) * RAD),
        ),
    })),
    fc.tuple(degrees(90), degrees(90), degrees(180), degrees(180)).map(([a, b, west, east]) => ({
      text: `geoBoundingBox(at, ${Math.min(a, b)}, ${west}, ${Math.max(a, b)}, ${east})`,
      test: (positions) =>
        positions.some(
          ([lon, lat]) => (lat - a) * (lat - b) <= 0 && (lon >= west) + (lon <= east) > Number(west <= east),
        ),
    })),
    fc.tuple(tie('expression'), tie('expression'), fc.boolean()).map(([a, b, isOr]) => ({
      isOr,
      text: [a, b].map((side) => (side.isOr && !isOr ? `(${side.text})` : side.text)).join(isOr ? ' or ' : ' and '),
      test: (positions) => (isOr ? a.test(positions) || b.test(positions) : a.test(positions) && b.test(positions)),
    })),
  ),
}));
const documents = fc.sample(fc.array(fc.tuple(degrees(180), degrees(90)), { maxLength: 3 }), { seed: 1, numRuns: 100 });
const search = new GeoSearch(documents, { fields: { at: (positions) => positions } });

test('any expression matches what a scan does', () => {
  const property = fc.property(expression, ({ text, test }) => {
    const ids = search.search({ yql: FRAME + text }).hits.map(({ id }) => id);
    expect(ids.sort((a, b) => a - b)).toEqual([...documents.keys()].filter((id) => test(documents[id])));
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});

test('damaged text is answered, or refused with its place', () => {
  const piece = fc.constantFrom('', ...'()",*-.e9 \n\\', 'or', 'e999');
  const property = fc.property(expression, fc.nat(), fc.nat(3), piece, ({ text }, seed, cut, inserted) => {
    const whole = FRAME + text;
    const at = seed % whole.length;
    try {
      search.search({ yql: whole.slice(0, at) + inserted + whole.slice(at + cut), hits: 0 });
    } catch (error) {
      expect(error).toBeInstanceOf(InvalidGeoException);
      expect(error.message).toMatch(/line \d+, column \d+/);
    }
  });
  fc.assert(property, { seed: 9, numRuns: 700 });
});
