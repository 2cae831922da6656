import fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { area, box, centroid, circle, contains, corridor, distance, length, locate, polygon } = s3;
const { PI } = Math;
const R = 6371008.8;
const DEGREE = (R * PI) / 180;
const expectShare = (actual, expected, share) => expectNear(actual, expected, share * expected);
const expectPlace = (actual, expected, metres) => expectNear(distance(actual, expected), 0, metres, `${actual}`);

describe('on the sphere', () => {
  test.each([0.001, 1, 1e3, 1e6, 1.5e7])('a circle of %f m', (radius) => {
    const shape = circle([140, -63], radius);
    expectShare(area(shape), 4 * PI * R * R * Math.sin(radius / R / 2) ** 2, 1e-12 + 1e-8 / radius);
    expectShare(length(shape), 2 * PI * R * Math.sin(radius / R), 1e-12 + 1e-8 / radius);
    expectPlace(centroid(shape), [140, -63], 1e-6);
  });

  test('overlaps count once', () => {
    const once = corridor(
      [
        [0, 0],
        [1, 0],
      ],
      500,
    );
    const thrice = corridor(
      [
        [0, 0],
        [1, 0],
        [0.2, 0],
        [0.7, 0],
      ],
      500,
    );
    expectShare(area(once), 2 * R * Math.sin(500 / R) * DEGREE + area(circle([0, 0], 500)), 1e-10);
    expectShare(area(thrice), area(once), 1e-10);
    expectPlace(centroid(thrice), [0.5, 0], 1e-5);
    expectShare(length(thrice), 2.3 * DEGREE, 1e-12);

    const bowTie = polygon([
      [-1, -1],
      [1, 1],
      [1, -1],
      [-1, 1],
    ]);
    const lobe = polygon([
      [0, 0],
      [1, 1],
      [1, -1],
    ]);
    expectShare(area(bowTie), 2 * area(lobe), 1e-12);
    expectShare(length(bowTie), 2 * length(lobe), 1e-12);

    const pair = new s3.GeoCompositeAreaShape(s3.PlanetModel.SPHERE);
    for (const west of [0, 1]) pair.addShape(box([west, 40, west + 2, 41]));
    expectShare(length(pair), length(box([0, 40, 3, 41])), 1e-12);
    expectPlace(centroid(pair), centroid(box([0, 40, 3, 41])), 1e-6);
    expectPlace(s3.nearestPoint(pair, [1.01, 40.4]), [1.01, 40], 1e-6);
  });

  test('centroids of lines, points and the world', () => {
    expectPlace(
      centroid(
        corridor(
          [
            [170, 0],
            [-150, 0],
          ],
          0,
        ),
      ),
      [-170, 0],
      1e-6,
    );
    expect(centroid(s3.point([3, 4]))).toEqual([3, 4]);
    expectPlace(
      centroid(
        polygon([
          [0, 0],
          [90, 0],
          [0, 90],
        ]),
      ),
      [45, (Math.asin(Math.sqrt(1 / 3)) * 180) / PI],
      1e-5,
    );
    expectRefusal(() => centroid(box([-180, -90, 180, 90])), /no centroid/);
    expectRefusal(() => centroid(box([-180, -10, 180, 10])), /no centroid/);
  });

  test('a mask of the world has holes', () => {
    const hole = [
      [10, 10],
      [20, 10],
      [15, 20],
    ];
    for (const top of [90, 85]) {
      const mask = polygon([
        [
          [-180, -top],
          [180, -top],
          [180, top],
          [-180, top],
        ],
        hole,
      ]);
      expect(
        [
          [15, 12],
          [100, 0],
          [180, 5],
          [0, 88],
        ].map((position) => contains(mask, position)),
      ).toEqual([false, true, true, top === 90]);
      expectShare(area(mask), area(box([-180, -top, 180, top])) - area(polygon(hole)), 1e-7);
    }
  });

  test('with edges and winding as on the map, the inside may be nearly everything', () => {
    const options = { edges: 'lonlat', winding: 'left' };
    const rectangle = (w, s, e, n) => [
      [w, s],
      [e, s],
      [e, n],
      [w, n],
    ];
    const world = area(box([-180, -90, 180, 90]));
    expectShare(
      area(polygon([rectangle(-180, -90, 180, 90), rectangle(-170, -80, 170, 80).reverse()], options)),
      world - area(box([-170, -80, 170, 80])),
      1e-5,
    );
    expectShare(
      area(
        polygon(
          [
            [-180, -90],
            [180, -90],
            [180, 89.999999],
            [0, 89.9999991],
            [-180, 89.999999],
          ],
          options,
        ),
      ),
      world,
      1e-12,
    );
    expectShare(area(polygon(rectangle(0, 0, 1e-7, 1e-7).reverse(), options)), world, 1e-12);
  });

  test('locate numbers segments as they were given', () => {
    const path = corridor(
      [
        [0, 0],
        [0, 0],
        [2, 0],
        [2, 0],
        [2, 1],
      ],
      100,
    );
    expect(locate(path, [1, 0.5])).toMatchObject({ position: [1, 0], segment: 1, side: 'left' });
    expect(locate(path, [2, 0.5])).toMatchObject({ position: [2, 0.5], segment: 3, side: 'on' });
    expectNear(locate(path, [2, 0.5]).fraction, 2.5 / 3, 1e-15);
    expect(s3.pointAlong(path, 2.5 * DEGREE)).toEqual([2, 0.5]);
    expect([-5, 1e9].map((metres) => s3.pointAlong(path, metres))).toEqual([
      [0, 0],
      [2, 1],
    ]);
    // Beyond a hairpin to the left, everything is on the right.
    const hairpin = corridor(
      [
        [0, 0],
        [2, 0],
        [0, 0.1],
      ],
      0,
    );
    expect(
      [
        [3, 0.5],
        [3, -0.5],
      ].map((position) => locate(hairpin, position).side),
    ).toEqual(['right', 'right']);
    expect(locate(corridor([[5, 5]], 10), [5, 6])).toMatchObject({
      along: 0,
      fraction: 0,
      position: [5, 5],
      segment: 0,
    });
  });

  test('distances between shapes', () => {
    const shapes = [
      circle([-1, 0], DEGREE),
      box([-5, -1, 0, 1]),
      corridor(
        [
          [-9, 0],
          [-1, 0],
        ],
        DEGREE,
      ),
      polygon([
        [0, 0],
        [-3, 1],
        [-3, -1],
      ]),
      s3.point([0, 0]),
    ];
    for (const shape of shapes) {
      for (const other of [
        circle([12, 0], 2 * DEGREE),
        corridor(
          [
            [11, -5],
            [11, 5],
          ],
          DEGREE,
        ),
        box([10, -3, 20, 3]),
      ]) {
        // The box's corners are nearer than the middle of its side, as meridians converge.
        expectShare(distance(shape, other), 10 * DEGREE, shape === shapes[1] ? 2e-3 : 1e-12);
        expectNear(distance(other, shape), distance(shape, other), 1e-6);
      }
    }
    expect(distance(circle([0, 0], 1e6), s3.point([1, 1]))).toBe(0);
  });
});

describe('on WGS84, beside GeographicLib', () => {
  const planet = s3.PlanetModel.WGS84;
  const options = { planet };
  const { WGS84 } = geographiclib.Geodesic;
  const travel = ([lon, lat], metres, bearing) => {
    const { lon2, lat2, azi2 } = WGS84.Direct(lat, lon, bearing, metres);
    return { to: [lon2, lat2], bearing: azi2 };
  };
  const planimeter = (ring) => {
    const meter = WGS84.Polygon(false);
    for (const [lon, lat] of ring) meter.AddPoint(lat, lon);
    const { area, perimeter } = meter.Compute(false, true);
    return { area: Math.abs(area), perimeter };
  };
  // The planimeter is good to 0.1 m², so below this size the flat formula is the better judge.
  const FLAT = 1000;
  const place = fc.tuple(fc.integer({ min: -180, max: 180 }), fc.integer({ min: -90, max: 90 }));
  const size = fc.integer({ min: 0, max: 64 }).map((power) => 10 ** (power / 10));
  const heading = fc.integer({ min: 0, max: 359 });
  const check = (...args) => fc.assert(fc.property(...args), { seed: 84, numRuns: 60 });

  test('polygons', () =>
    check(place, size, heading, (center, metres, bearing) => {
      const ring = [0, 100, 170, 260].map((turn, i) => travel(center, metres * (1 - i / 8), bearing + turn).to);
      const wedges = [
        [1, 0.875, 100],
        [0.875, 0.75, 70],
        [0.75, 0.625, 90],
        [0.625, 1, 100],
      ];
      const flat = wedges.reduce(
        (sum, [a, b, turn]) => sum + (a * b * metres ** 2 * Math.sin((turn * PI) / 180)) / 2,
        0,
      );
      expectShare(area(polygon(ring, options)), metres < FLAT ? flat : planimeter(ring).area, 1e-4);
      expectShare(length(polygon(ring, options)), planimeter(ring).perimeter, 1e-7);
    }));

  test('circles', () =>
    check(place, size, heading, (center, radius, bearing) => {
      const shape = circle(center, radius, options);
      expect([0.9999, 1.0001].map((share) => contains(shape, travel(center, share * radius, bearing).to))).toEqual([
        true,
        false,
      ]);
      expectShare(distance(shape, travel(center, 3 * radius, bearing).to), 2 * radius, 1e-7);
      const rim = planimeter(Array.from({ length: 720 }, (_, i) => travel(center, radius, i / 2).to));
      expectShare(area(shape), radius < FLAT ? PI * radius ** 2 : rim.area, 1e-4);
      expectShare(length(shape), rim.perimeter, 1e-5);
    }));

  test('corridors', () =>
    check(place, size, size, heading, (start, metres, width, bearing) => {
      const end = travel(start, metres, bearing);
      const path = corridor([start, end.to], width, options);
      const foot = travel(start, 0.37 * metres, bearing);
      const aside = (share) => travel(foot.to, share * width, foot.bearing + 90).to;
      const beyond = (share) => travel(end.to, share * width, end.bearing - 40).to;
      expect(
        [aside(0.9999), aside(1.0001), beyond(0.9999), beyond(1.0001)].map((position) => contains(path, position)),
      ).toEqual([true, false, true, false]);
      const found = locate(path, aside(2));
      expectShare(found.distance, 2 * width, 1e-4);
      expectNear(found.along, 0.37 * metres, 1e-5 * (metres + width));
      expect([found.side, found.segment]).toEqual(['right', 0]);
      expectShare(distance(path, aside(2)), width, 1e-4);
      expectShare(length(path), metres, 1e-7);
      expectPlace(s3.pointAlong(path, 0.37 * metres), foot.to, 0.002);
    }));

  test('a small part keeps its area beside a large one whose outline is fitted', () => {
    const both = new s3.GeoCompositeAreaShape(planet);
    for (const part of [
      corridor(
        [
          [0, 0],
          [0.1, 0.1],
        ],
        1e5,
        options,
      ),
      circle([100, 0], 0.5, options),
    ])
      both.addShape(part);
    expectNear(area(both) - area(both.getShape(0)), PI / 4, 1e-3);
  });

  test("a corridor's area, the whole planet's and a box's", () => {
    expectShare(
      area(
        corridor(
          [
            [10, 50],
            [10.1, 50.05],
            [10, 50],
          ],
          100,
          options,
        ),
      ),
      200 * distance([10, 50], [10.1, 50.05], options) + PI * 1e4,
      1e-5,
    );
    expectShare(area(box([-180, -90, 180, 90], options)), 510065621724088, 1e-12);
    expectShare(area(box([0, 0, 90, 90], options)), 510065621724088 / 8, 1e-10);
    expectShare(
      distance(box([0, 0, 10, 10], options), box([0, 20, 10, 30], options)),
      distance([5, 10], [5, 20], options),
      1e-9,
    );
  });
});
