import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as L from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { SPHERE, WGS84 } = L.PlanetModel;
const RAD = Math.PI / 180;
const at = (lat, lon) => new L.GeoPoint(SPHERE, lat, lon);
const lonLat = (point) => [point.getLongitude() / RAD, point.getLatitude() / RAD];
const bend = (width = 0.1) => L.makeGeoPath(SPHERE, width, [at(0, 0), at(0, 1), at(0.5, 1)]);

test("a path's own members", () => {
  const path = new L.GeoStandardPath(SPHERE, 0.1);
  path.addPoint(0, 0);
  expect([path.isDone, path.sinAngle, path.cosAngle]).toEqual([false, Math.sin(0.1), Math.cos(0.1)]);
  path.done();
  expect(path.isDone).toBe(true);
  expect(path.edgePoints).toHaveLength(1);
  expectNear(path.edgePoints[0].arcDistance(at(0, 0)), 0.1, 1e-12);
});

test('parts are equal by kind, place and width', () => {
  const [first] = bend().segments;
  const others = [bend().segments[0], bend().segments[1], bend(0.2).segments[0], bend().endPoints[0], null];
  expect(others.map((other) => first.equals(other))).toEqual([true, false, false, false, false]);
  expect(bend().endPoints.map((part) => part.equals(bend().endPoints[1]))).toEqual([false, true, false]);
  expect(first.getPlanetModel()).toBe(SPHERE);
  const along = (edges) =>
    L.corridor(
      [
        [0, 50],
        [9, 50],
      ],
      5,
      { edges },
    ).segments[0];
  expect(along('lonlat').equals(along('great-circle'))).toBe(false);
});

test("a part meets a shape along its own stretch of the path's edge", () => {
  const { segments, endPoints } = bend();
  const met = (shape) => [segments[0], endPoints[0], endPoints[1]].map((part) => +part.intersects(shape)).join('');
  const disc = (lat, lon, radius = 0.02) => L.makeGeoCircle(SPHERE, lat, lon, radius);
  const shapes = [
    disc(0.1, 0.5),
    disc(0, 0.5),
    disc(0, -0.1),
    disc(0, 0.1),
    disc(-0.07, 1.07),
    disc(0, 0.5, 1),
    disc(0, 1, 0.1),
  ];
  expect(shapes.map(met)).toEqual(['100', '000', '010', '000', '001', '000', '101']);
  expect(bend(0).segments.map((part) => part.intersects(disc(0, 0.5)))).toEqual([true, false]);
  expectRefusal(() => segments[0].intersects(L.circle([0, 0], 5, { planet: WGS84 })), /same planet/);
});

test("a part takes a plane with or without the plane's bounds", () => {
  const [part] = bend().segments;
  const [meridian, north] = [new L.Plane(Math.cos(0.5), Math.sin(0.5)), new L.SidedPlane(at(1, 0), 0, 0, 1, -0.5)];
  for (const start of [[[]], [new L.XYZBounds(), []], [null, []]]) {
    expect([[], [[]], [north], [[north]]].map((bounds) => part.intersects(meridian, ...start, ...bounds))).toEqual([
      true,
      true,
      false,
      false,
    ]);
  }
});

test.each([SPHERE, WGS84])('along a parallel, the sides are parallels: a = $a', (planet) => {
  const [part] = L.corridor(
    [
      [0, 60],
      [20, 60],
    ],
    50_000,
    { edges: 'lonlat', planet, tolerance: 1e6 },
  ).segments;
  const sides = [0, 180].map((bearing) => L.destination([0, 60], 50_000, bearing, { planet })[1]);
  for (const [side, corners] of [part.upperConnectingPlanePoints, part.lowerConnectingPlanePoints].entries()) {
    for (const [end, corner] of corners.entries())
      expect(L.distance(lonLat(corner), [20 * end, sides[side]])).toBeLessThan(1e-4);
  }
  const check = (lon, side, north, radius) => {
    const disc = L.circle(L.destination([lon, sides[side]], Math.abs(north), north < 0 ? 180 : 0, { planet }), radius, {
      planet,
    });
    expect(part.intersects(disc)).toBe(lon > 0 && lon < 20 && Math.abs(north) < radius);
  };
  const lons = fc.constantFrom(-0.3, 0.3, 4, 10, 19.7, 20.3);
  const north = fc.integer({ min: -20, max: 20 }).map((n) => 100 * n + 1);
  fc.assert(fc.property(lons, fc.nat(1), north, fc.constantFrom(2, 500, 1000), check), { seed: 1, numRuns: 200 });
});

test('the corners of a geodesic segment are square to it, at the width on the ground', () => {
  const options = { planet: WGS84 };
  const part = L.corridor(
    [
      [0, 30],
      [20, 50],
    ],
    80_000,
    options,
  ).segments[0];
  const left = L.destination([0, 30], 80_000, L.bearing([0, 30], [20, 50], options) - 90, options);
  expect(L.distance(lonLat(part.ULHC), left)).toBeLessThan(0.01);
});

test('shapes, parts and planets show themselves in a line, in errors too', () => {
  const zone = L.circle([2.35, 48.85], 5000);
  expect(inspect({ zone, planet: WGS84 })).toBe('{ zone: circle([2.35, 48.85], 5000 m), planet: PlanetModel.WGS84 }');
  expect(
    inspect(
      L.corridor(
        [
          [0, 0],
          [1, 2],
        ],
        5,
      ).segments[0],
    ),
  ).toBe('PathSegment([0, 0], [1, 2], half-width 5 m)');
  expect(inspect(L.fromWKT('MULTIPOINT (1 2, 3 4)', { planet: WGS84 }))).toBe(
    'composite(2 shapes: point([1, 2]), …) on PlanetModel.WGS84',
  );
  expectRefusal(() => L.circle(zone, 5), /is circle\(\[2.35, 48.85\], 5000 m\)/);
});

test('a subclass with an inspector of its own can still be named in an error', () => {
  class Spot extends L.GeoDegeneratePoint {
    [inspect.custom](_, options) {
      return options.stylize('spot', 'special');
    }
  }
  expectRefusal(() => L.circle([0, 0], new Spot(SPHERE, 0, 0)), /radius is GeoDegeneratePoint/);
});
