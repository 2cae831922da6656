// Inputs that Lucene 8.7 gets wrong, with the right answers.
import { describe, expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { ARC, NORMAL, LINEAR_SQUARED } = s3.DistanceStyle;
const { CONTAINS, WITHIN, DISJOINT } = s3.GeoArea;
const { SPHERE, WGS84 } = s3.PlanetModel;
const { PI } = Math;
const METRE = 1 / 6371008.77;
const BEARINGS = Array.from({ length: 24 }, (_, i) => (i * PI) / 12);

/** The point at an angle from (lat, lon), on a bearing. */
function travel(planet, lat, lon, angle, bearing) {
  const [north, east, up] = [Math.sin(angle) * Math.cos(bearing), Math.sin(angle) * Math.sin(bearing), Math.cos(angle)];
  const out = up * Math.cos(lat) - north * Math.sin(lat);
  return planet.createSurfacePoint(
    out * Math.cos(lon) - east * Math.sin(lon),
    out * Math.sin(lon) + east * Math.cos(lon),
    up * Math.sin(lat) + north * Math.cos(lat),
  );
}

describe.each([SPHERE, WGS84, s3.PlanetModel.CLARKE_1866])('on %s', (planet) => {
  const at = (lat, lon) => new s3.GeoPoint(planet, lat, lon);

  test.each([0.001, 0.005, 0.1, 1, 10, 100])('a circle of %f m is right to 1%', (metres) => {
    const radius = metres * METRE;
    const [plain, exact] = [
      s3.makeGeoCircle(planet, 0.5, 0.5, radius),
      s3.makeExactGeoCircle(planet, 0.5, 0.5, radius, 1e-12),
    ];
    for (const bearing of BEARINGS) {
      for (const share of [0.99, 1.01]) {
        expect(plain.isWithin(travel(planet, 0.5, 0.5, share * radius, bearing))).toBe(share < 1);
        expect(exact.isWithin(planet.surfacePointOnBearing(at(0.5, 0.5), share * radius, bearing))).toBe(share < 1);
      }
    }
    expect(plain.isWithin(at(-0.5, 0.5 - PI))).toBe(false);
  });

  test.each([0.001, 1, 10, 1000, 100_000])('the sides and ends of a path of %f m are right to 1%', (metres) => {
    const path = s3.makeGeoPath(planet, metres * METRE, [at(0.5, 0.5), at(0.51, 0.5)]);
    for (const bearing of BEARINGS) {
      for (const share of [0.99, 1.01]) {
        const end = Math.cos(bearing) > 0 ? 0.51 : 0.5;
        expect(path.isWithin(travel(planet, end, 0.5, share * metres * METRE, bearing))).toBe(share < 1);
        expect(path.isWithin(travel(planet, 0.505, 0.5, share * metres * METRE, PI / 2))).toBe(share < 1);
      }
    }
  });

  test('ARC is right to 1e-15 at every separation', () => {
    for (let angle = 1e-15; angle < 1.5; angle *= 1.7) {
      expectNear(ARC.computeDistance(at(0, 0), at(0, angle)), angle, 1e-15);
      expectNear(at(0, 0).arcDistance(at(0, PI - angle)), PI - angle, 1e-15);
      expectNear(at(-0.7, 2).arcDistance(at(-0.7 + angle, 2)), -0.7 + angle + 0.7, 1e-15);
    }
  });

  test('NORMAL from a point to itself is 0', () => {
    expect(NORMAL.computeDistance(at(0, 0), at(0, 0))).toBe(0);
  });

  test.each([1e-2, 1e-4, 1e-6])('joints of width %f have no gaps, U-turns included', (width) => {
    for (const turn of [0, 1e-6, 0.3, PI / 2, 3, PI - 1e-9, PI]) {
      const path = s3.makeGeoPath(planet, width, [
        travel(planet, 0.8, 1, 0.05, PI),
        at(0.8, 1),
        travel(planet, 0.8, 1, 0.05, turn),
      ]);
      for (const bearing of BEARINGS) {
        expect(path.computeDistance(ARC, travel(planet, 0.8, 1, 0.999 * width, bearing))).toBeLessThan(0.07);
      }
    }
  });

  test('an edge between antipodes is refused', () => {
    expectRefusal(
      () => s3.makeGeoPath(planet, 0.1, [at(0, 1), at(0.3, 0), at(-0.3, PI)]),
      /point 1 of the path.*antipodes/,
    );
  });

  test('distance bounds shrink', () => {
    const [alongPath, inCircle] = [new s3.LatLonBounds(), new s3.LatLonBounds()];
    s3.makeGeoPath(planet, 0.01, [at(0, 0), at(0, 1)]).getDistanceBounds(alongPath, ARC, 0.05);
    s3.makeGeoCircle(planet, 0, 0, 1).getDistanceBounds(inCircle, ARC, 0.05);
    expectNear(alongPath.getRightLongitude(), 0.055, 0.0051);
    expectNear(inCircle.getRightLongitude(), 0.05, 1e-9);
  });

  test('a small box well inside a zigzag is CONTAINS', () => {
    const corners = Array.from({ length: 101 }, (_, i) => [0.01 * (i % 2), 0.01 * i]);
    const path = s3.makeGeoPath(
      planet,
      0.015,
      corners.map(([lat, lon]) => at(lat, lon)),
    );
    for (const [lat, lon] of corners.slice(1, -1)) {
      expect(s3.makeGeoBBox(planet, lat + 0.002, lat - 0.002, lon - 0.002, lon + 0.002).getRelationship(path)).toBe(
        CONTAINS,
      );
    }
    // No one segment covers this one.
    expect(s3.makeGeoBBox(planet, 0.015, -0.005, 0.1, 0.9).getRelationship(path)).toBe(CONTAINS);
  });

  test('no needless OVERLAPS', () => {
    const cap = s3.makeGeoBBox(planet, PI / 2, 1, -2.9, 2.9);
    expect(s3.makeGeoCircle(planet, 1.3, 0.2, 0.1).getRelationship(cap)).toBe(CONTAINS);
    expect(cap.getRelationship(s3.makeGeoCircle(planet, 1.3, 0.2, 0.1))).toBe(WITHIN);
    expect(s3.makeGeoPath(planet, 0, [at(1.3, 0.2)]).getRelationship(cap)).toBe(CONTAINS);
    expect(s3.makeGeoPath(planet, 0, [at(0.3, 0.2)]).getRelationship(cap)).toBe(DISJOINT);
  });

  test('outside distances', () => {
    expectNear(
      s3.makeGeoPath(planet, 0.1, [at(0, 0), at(0, 1)]).computeOutsideDistance(ARC, at(0, 1.101)),
      0.001,
      1e-14,
    );
    const circle = s3.makeGeoCircle(planet, 0, 0, 0.1);
    expectNear(circle.computeOutsideDistance(NORMAL, at(0, 0.2)), Math.sin(0.1), 1e-14);
    expectNear(circle.computeOutsideDistance(ARC, at(0, PI)), PI - 0.1, 1e-14);
    expectNear(
      s3.makeGeoCircle(planet, 0.8, 0, 0.001).computeOutsideDistance(ARC, travel(planet, 0.8, 0, 0.002, PI / 2)),
      0.001,
      1e-14,
    );
    expectNear(
      s3.makeGeoBBox(planet, 0, -PI / 2, 0, 1).computeOutsideDistance(ARC, at(-1.5, -2.5)),
      PI / 2 - 1.5,
      1e-14,
    );
    expectNear(
      s3.makeGeoBBox(planet, 1, 0.5, -PI, PI).computeOutsideDistance(ARC, planet.NORTH_POLE),
      PI / 2 - 1,
      1e-14,
    );
    const square = (size) => [at(-size, -size), at(-size, size), at(size, size), at(size, -size)];
    const holed = s3.makeGeoPolygon(planet, square(0.5), [s3.makeGeoPolygon(planet, square(0.1).reverse())]);
    expectNear(holed.computeOutsideDistance(ARC, at(0, 0.03)), 0.07, 1e-14);
  });

  test('a whole parallel holds its points', () => {
    expect(s3.makeGeoBBox(planet, 1, 1, -PI, PI).isWithin(at(1, 0))).toBe(true);
  });

  test('expand wraps', () => {
    const grown = s3.makeGeoBBox(planet, 0.1, 0, 3, 3.1).expand(0.2);
    expect([3.29, 3.31].map((lon) => grown.isWithin(at(0, lon - 2 * PI)))).toEqual([true, false]);
  });
});

test('squared styles add their legs as roots', () => {
  const at = (lat, lon) => new s3.GeoPoint(SPHERE, lat, lon);
  const chord = (angle) => 2 * Math.sin(angle / 2);
  const path = s3.makeGeoPath(SPHERE, 0.1, [at(0, 0), at(0, 0.5), at(0, 1)]);
  expectNear(path.computeDistance(LINEAR_SQUARED, at(0.05, 0.7)), (chord(0.5) + chord(0.2) + chord(0.05)) ** 2, 1e-14);
  expectNear(path.computeNearestDistance(LINEAR_SQUARED, at(0.05, 0.7)), (chord(0.5) + chord(0.2)) ** 2, 1e-14);
  expectNear(
    s3.makeGeoCircle(SPHERE, 0, 0, 1).computeDeltaDistance(LINEAR_SQUARED, at(0, 0.3)),
    (2 * chord(0.3)) ** 2,
    1e-14,
  );
});

test('geodesics converge near the antipode', () => {
  const metres = (lat, lon) =>
    WGS84.surfaceDistance(new s3.GeoPoint(WGS84, 0, 0), new s3.GeoPoint(WGS84, lat, lon)) * WGS84.meanRadius;
  expectNear(metres(0, PI), 20003931, 1);
  expectNear(metres((0.5 * PI) / 180, (179.7 * PI) / 180), 19944127, 1);
});
