import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { regionOf } from '../../src/shapes/region-of.js';
import { expectNear } from '../support/assertions.js';

const { SPHERE, WGS84 } = s3.PlanetModel;
const solver = geographiclib.Geodesic.WGS84;
const decimal = (min, max) => fc.noBias(fc.integer({ min: min * 1000, max: max * 1000 })).map((n) => n / 1000);
const arbPlace = fc.tuple(decimal(-180, 180), decimal(-89, 89));
const travel = ([lon, lat], azimuth, metres) => {
  const { lon2, lat2 } = solver.Direct(lat, lon, azimuth, metres);
  return [lon2, lat2];
};
const rectangle = (w, s, e, n) => [
  [w, s],
  [e, s],
  [e, n],
  [w, n],
];

describe.each([SPHERE, WGS84])("under edges: 'lonlat' on %s", (planet) => {
  const options = { planet, edges: 'lonlat' };

  test('a staircase answers as its degrees say, cold and hot', () => {
    const arbSteps = fc.array(decimal(0.1, 4), { minLength: 1, maxLength: 30 });
    fc.assert(
      fc.property(
        decimal(-180, 0),
        decimal(-88, 40),
        fc.constantFrom(0.001, 1, 11),
        arbSteps,
        (west, south, width, heights) => {
          const top = heights.flatMap((height, i) => [0, 1].map((side) => [west + (i + side) * width, south + height]));
          const shape = s3.polygon([[west + heights.length * width, south], [west, south], ...top], options);
          for (let k = 0; k < 400; k++) {
            const i = k % heights.length;
            const lon = west + (i + 0.01 + 0.98 * ((k * 0.618) % 1)) * width;
            const [edge, hair] = [k & 1 ? south : south + heights[i], [0, 1e-9, -1e-9, 0.01, -0.01][k % 5]];
            expect(s3.contains(shape, [lon, edge + hair])).toBe(k & 1 ? hair >= 0 : hair <= 0);
          }
        },
      ),
      { seed: 11, numRuns: 40 },
    );
  });

  test('a state holds its border counties, and is their union', () => {
    const state = s3.polygon(rectangle(-109, 37, -102, 41), options);
    const counties = [-109, -107.3, -104].flatMap((west, i, all) =>
      [
        [37, 38.9],
        [38.9, 41],
      ].map(([south, north]) => s3.polygon(rectangle(west, south, all[i + 1] ?? -102, north), options)),
    );
    expect(counties.every((county) => s3.contains(state, county))).toBe(true);
    expect(s3.isEmpty(s3.symmetricDifference(state, s3.union(counties)))).toBe(true);
    expect(
      s3.contains(
        state,
        s3.corridor(
          [
            [-108, 41],
            [-103, 41],
          ],
          0,
          options,
        ),
      ),
    ).toBe(true);
    expectNear(s3.area(state) / s3.area(s3.box([-109, 37, -102, 41], { planet })), 1, 1e-12);
    expect(regionOf(state).outline.count).toBe(4);
  });

  test("Lucene's bytes keep a parallel to the tolerance", () => {
    const back = s3.readPlanetObject(
      s3.writePlanetObject(s3.polygon(rectangle(0, 50, 40, 60), { ...options, tolerance: 5 })),
    );
    for (let lon = 0.3; lon < 40; lon += 0.77) expect(Math.abs(s3.signedDistance(back, [lon, 50]))).toBeLessThan(5);
  });
});

describe('on WGS84', () => {
  const options = { planet: WGS84 };

  test('an edge is within a millimetre of the geodesic, in pieces of tens of kilometres', () => {
    fc.assert(
      fc.property(
        arbPlace,
        decimal(0, 360),
        fc.constantFrom(2e3, 1e4, 7e4, 2e5, 5e6, 1.9e7),
        (start, azimuth, metres) => {
          const line = s3.corridor([start, travel(start, azimuth, metres)], 0, options);
          for (let share = 0.03; share < 1; share += 0.09)
            expect(s3.distance(line, travel(start, azimuth, share * metres))).toBeLessThan(1e-3);
          expect(line.segments.length).toBeLessThanOrEqual(Math.ceil(metres / 50_000));
        },
      ),
      { seed: 3, numRuns: 100 },
    );
  });

  test('the outline of a circle is at its radius', () => {
    fc.assert(
      fc.property(arbPlace, fc.constantFrom(1, 500, 31_000, 33_000, 2e6), (center, radius) => {
        const fence = s3.outline(s3.circle(center, radius, options));
        for (let azimuth = 1; azimuth < 360; azimuth += 41)
          expect(s3.distance(fence, travel(center, azimuth, radius))).toBeLessThan(1e-8 * radius + 6e-6);
      }),
      { seed: 4, numRuns: 30 },
    );
  });

  test('the outline of a tangled corridor is at its width from the line, and has no gap', () => {
    const arbTurns = fc.array(decimal(-180, 180), { minLength: 2, maxLength: 25 });
    fc.assert(
      fc.property(
        arbPlace,
        fc.constantFrom(10, 3000, 2e5),
        fc.constantFrom(0.01, 0.4, 3),
        arbTurns,
        (start, width, stride, turns) => {
          const line = [start];
          for (const turn of turns) line.push(travel(line.at(-1), turn, stride * width));
          const [wide, centre] = [width, 0].map((half) => s3.corridor(line, half, options));
          const [drawn, fence] = [s3.union([wide]), s3.outline(wide)];
          const allowed = 0.002 + Math.min(3e-6 * width, 0.15);
          for (let k = 0; k < 30; k++) {
            expectNear(s3.distance(centre, s3.pointAlong(fence, (s3.length(fence) * k) / 30)), width, allowed);
            const position = travel(line[k % line.length], k * 77, width * (1 + (k % 2 ? 1e-4 : -1e-4)));
            if (Math.abs(s3.distance(centre, position) - width) > allowed)
              expect(s3.contains(drawn, position)).toBe(s3.contains(wide, position));
          }
        },
      ),
      { seed: 5, numRuns: 20 },
    );
  });

  test.each([
    [
      'corridor',
      s3.corridor(
        [
          [0, 40],
          [1, 40],
        ],
        100_000,
        options,
      ),
      0.15,
    ],
    ['circle', s3.circle([0, 40], 100_000, options), 1e-3],
  ])('a %s holds only what sticks out by less than its error', (_, outer, error) => {
    const reaching = (beyond) => [
      s3.corridor([[0, 40], travel([0, 40], 250, 100_000 + beyond)], 0, options),
      s3.circle(travel([0, 40], 250, 90_000 + beyond), 10_000, options),
    ];
    expect(reaching(0).map((inner) => s3.contains(outer, inner))).toEqual([true, true]);
    expect(reaching(1.05 * error).map((inner) => s3.contains(outer, inner))).toEqual([false, false]);
  });

  test('the distance to a long arc is right from a quarter of the way round', () => {
    const disc = s3.makeGeoCircle(WGS84, -0.6637766380633578, 3.1415925535898186, Math.PI / 2 - 1e-16);
    // The least of 40,000 geodesics to points round the outline.
    expectNear(s3.distance(disc, [0.08296147956153276, 38.31874290538834]), 9_999_999.99993, 1e-3);
  });
});
