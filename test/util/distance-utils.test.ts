import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DistanceUtils as D } from '../../src/util/distance-utils/index.js';
import { InvalidGeoException } from '../../src/util/errors.js';
import { readFixture } from '../support/fixtures.js';
import { expectClose } from './expect-close.js';

const { PI } = Math;
const runs = { seed: 3, numRuns: 1000 };
const between = (min, max) => fc.double({ min, max, noNaN: true });
/** Evenly spread, where `fc.double` crowds round zero. */
const spread = (min, max) => fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((n) => min + ((max - min) * n) / 1e9);
const anyIn = (min, max) => fc.oneof(between(min, max), spread(min, max));

describe('the conformance vectors', () => {
  const vectors = readFixture('distance-utils.jsonl');
  const names = [...new Set(vectors.map((vector) => vector.fn))];

  it('cover exactly the members', () => expect(Object.keys(D).sort()).toEqual([...names].sort()));

  it.each(names)('%s', (name) => {
    for (const { args, expect: expected, tol } of vectors.filter((vector) => vector.fn === name)) {
      const label = `${name}(${JSON.stringify(args)})`;
      if (expected.error) {
        expect(() => D[name](...args), label).toThrow(name.startsWith('parse') ? InvalidGeoException : RangeError);
        continue;
      }
      const returned = args === null ? D[name] : D[name](...args);
      expectClose(name === 'normLat' || name === 'normLng' ? args[0] : returned, expected, tol, label);
    }
  });
});

describe('output arrays', () => {
  describe.each([
    ['pointOnBearing', (out) => D.pointOnBearing(0.1, 0.2, 300, 1, out, 6371)],
    ['latLonCorner', (out) => D.latLonCorner(0.1, 0.2, 300, out, true, 6371)],
    ['latLonCornerDegs', (out) => D.latLonCornerDegs(10, 20, 300, out, false, 6371)],
    ['vectorBoxCorner', (out) => D.vectorBoxCorner([1, 2], out, 3, true)],
    ['parsePoint', (out) => D.parsePoint(out, 'a,b', 2)],
    ['parsePointDouble', (out) => D.parsePointDouble(out, '1,2', 2)],
    ['parseLatitudeLongitude', (out) => D.parseLatitudeLongitude(out, '1,2')],
  ])('%s', (_, call) => {
    it('fills and returns one of the right length', () => {
      const out = [7, 7];
      expect(call(out)).toBe(out);
      expect(out).toEqual(call(null));
    });

    it('leaves any other alone', () => {
      for (const out of [undefined, [], [7], [7, 7, 7]]) expect(call(Object.freeze(out))).toEqual(call(null));
    });
  });

  it('may be the input', () => {
    const center = [1, 2, 3];
    const expected = D.vectorBoxCorner(Float64Array.from(center), null, 5, false);
    expect(D.vectorBoxCorner(center, center, 5, false)).toBe(center);
    expect(center).toEqual(expected);
  });

  it('are untouched by a refusal', () => {
    const out = [7, 7];
    expect(() => D.parsePointDouble(out, '1,x', 2)).toThrow(InvalidGeoException);
    expect(() => D.parseLatitudeLongitude(out, '1,181')).toThrow(InvalidGeoException);
    expect(out).toEqual([7, 7]);
  });
});

it.each([
  ['pointOnBearingRAD', { x: 9, y: 9 }, (reuse) => D.pointOnBearingRAD(0.1, 0.2, 0.3, 0.4, reuse)],
  [
    'calcBoxByDistFromPtDEG',
    { minX: 9, maxX: 9, minY: 9, maxY: 9 },
    (reuse) => D.calcBoxByDistFromPtDEG(1, 2, 3, reuse),
  ],
])('%s overwrites and returns `reuse`', (_, reuse, call) => {
  expect(call(reuse)).toBe(reuse);
  expect(reuse).toEqual(call(null));
});

describe('errors', () => {
  it.each([
    ['calcBoxByDistFromPtDEG', [NaN, 0, 1], /NaN/],
    ['calcBoxByDistFromPtDEG', [0, NaN, 1], /NaN/],
    ['calcBoxByDistFromPtDEG', [0, 0, NaN], /NaN/],
    ['calcBoxByDistFromPtDEG', [0, Infinity, 1], /Infinity/],
    ['getBoundary', [0, 0, -1], /distance -1/],
    ['getBoundary', [-90.5, 0, 1], /latitude -90.5/],
    ['vectorDistance', [[1], [2], NaN], /power NaN/],
    ['vectorDistance', [[], [2], Infinity], /lengths 0 and 1/],
    ['distSquaredCartesian', [[1, 2], [2]], /lengths 2 and 1/],
  ])('%s(%j) is a RangeError that names the value', (name, args, message) => {
    expect(() => D[name](...args)).toThrow(RangeError);
    expect(() => D[name](...args)).toThrow(message);
  });

  it('are not raised elsewhere: NaN in, NaN out', () => {
    const results = [
      ...['distVincentyRAD', 'distHaversineRAD', 'distLawOfCosinesRAD', 'getDistanceMi'].map((f) => D[f](NaN, 0, 0, 0)),
      ...[0, 1, 2, 3, Infinity].map((power) => D.vectorDistance([NaN, 1], [0, 0], power)),
      D.calcBoxByDistFromPt_deltaLonDEG(NaN, 0, 1),
      D.calcBoxByDistFromPt_latHorizAxisDEG(0, 0, NaN),
      D.getBoundary(0, 0, NaN).maxY,
      D.pointOnBearingRAD(0, 0, 1, NaN).x,
      D.normLonDEG(Infinity),
      D.normLatDEG(-Infinity),
    ];
    expect(results).toEqual(results.map(() => NaN));
  });

  it.each(['1,2,3', '1, ', '1,x', '91,0', '0,181'])('of the parsers quote the text %j', (text) => {
    expect(() => D.parseLatitudeLongitude(text)).toThrow(`"${text}"`);
  });

  it.each([[undefined], [null], [12], [[1, 2]]])('of the parsers cover %j, which is not text', (value) => {
    expect(() => D.parsePoint(null, value, 2)).toThrow(InvalidGeoException);
    expect(() => D.parseLatitudeLongitude(value)).toThrow(/give a string/);
    expect(() => D.parseLatitudeLongitude([0, 0], value)).toThrow(/give a string/);
  });
});

describe('normalising', () => {
  it('returns a value in range bit for bit', () => {
    fc.assert(
      fc.property(anyIn(-1, 1), (share) => {
        expect(D.normLonDEG(180 * share)).toBe(180 * share);
        expect(D.normLatDEG(90 * share)).toBe(90 * share);
        const latLng = [(PI / 2) * share, PI * share];
        D.normLng(latLng);
        D.normLat(latLng);
        expect(latLng).toEqual([(PI / 2) * share, PI * share]);
      }),
      { ...runs, examples: [[-0], [1], [-1]] },
    );
  });

  it('is exact for huge values', () => {
    expect(D.normLonDEG(1e300)).toBe(Number((BigInt(1e300) + 180n) % 360n) - 180);
    expect(D.normLatDEG(360 * 2 ** 40 + 91)).toBe(89);
  });
});

describe('on the sphere', () => {
  const lat = anyIn(-PI / 2, PI / 2);
  const angle = anyIn(-10, 10);
  const toVector = (y, x) => [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
  /** The angle between two points, from the chords to the second and to its antipode. */
  function oracle(lat1, lon1, lat2, lon2) {
    const [a, b] = [toVector(lat1, lon1), toVector(lat2, lon2)];
    const chord = (sign) => Math.hypot(...a.map((value, i) => value + sign * b[i]));
    return 2 * Math.atan2(chord(-1), chord(1));
  }

  it.each([
    ['distVincentyRAD', 4e-15],
    ['distHaversineRAD', 4e-15],
    ['distLawOfCosinesRAD', 3e-8],
  ])('%s agrees with 3-D vectors, and is exactly 0 for one point', (name, tol) => {
    fc.assert(
      fc.property(lat, angle, lat, angle, (...pair) => {
        expectClose(D[name](...pair), oracle(...pair), tol);
        expect(D[name](pair[0], pair[1], pair[0], pair[1])).toBe(0);
      }),
      runs,
    );
  });

  it('a point on a bearing is in range and at the distance', () => {
    fc.assert(
      fc.property(lat, angle, anyIn(0, PI), angle, (startLat, startLon, distance, bearing) => {
        const { x, y } = D.pointOnBearingRAD(startLat, startLon, distance, bearing);
        expect(Math.abs(x) <= PI && Math.abs(y) <= PI / 2).toBe(true);
        expectClose(oracle(startLat, startLon, y, x), distance, 1e-14);
      }),
      runs,
    );
  });

  it('the box of a circle holds its rim', () => {
    fc.assert(
      fc.property(spread(-90, 90), spread(-400, 400), spread(0, 100), angle, (y, x, radius, bearing) => {
        const box = D.calcBoxByDistFromPtDEG(y, x, radius);
        const rim = D.pointOnBearingRAD(...[y, x, radius].map(D.toRadians), bearing);
        const width = box.maxX - box.minX + (box.minX > box.maxX ? 360 : 0);
        expect((D.toDegrees(rim.x) - box.minX + 360 + 1e-9) % 360).toBeLessThanOrEqual(width + 2e-9);
        expectClose(D.toDegrees(rim.y), (box.minY + box.maxY) / 2, (box.maxY - box.minY) / 2 + 1e-9);
      }),
      runs,
    );
  });

  it('a box that ends on the antimeridian does not cross it', () => {
    expect(D.calcBoxByDistFromPtDEG(45, -90, 45)).toMatchObject({ minX: -180, maxX: 0 });
    expect(D.calcBoxByDistFromPtDEG(45, 450, 45)).toMatchObject({ minX: 0, maxX: 180 });
    for (const lon of [180, -180]) expect(D.calcBoxByDistFromPtDEG(0, lon, 0)).toMatchObject({ minX: lon, maxX: lon });
  });
});

describe('vectorDistance', () => {
  it('is 0 for empty or equal vectors', () => {
    for (const power of [0, 0.5, 1, 2, 3, Infinity]) {
      expect([D.vectorDistance([], [], power), D.vectorDistance([1, 2], [1, 2], power)]).toEqual([0, 0]);
    }
  });

  it('takes the largest difference at an infinite power', () => {
    expect(D.vectorDistance([1, 2], [4, 6], Infinity)).toBe(4);
  });

  it('uses oneOverPower for general powers only', () => {
    expect([0, 1, 2, 3, Infinity].map((power) => D.vectorDistance([1, 2], [4, 6], power, 1))).toEqual([2, 7, 5, 91, 4]);
  });

  it('survives high powers', () => {
    expectClose(D.vectorDistance([0, 0], [3, 4], 1000), 4, 1e-14);
    expectClose(D.vectorDistance([0, 0], [0.03, 0.04], 1000), 0.04, 1e-16);
  });
});
