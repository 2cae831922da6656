import { describe, expect, test } from 'vitest';
import { bearing, destination, distance, GeoPoint, PlanetModel } from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';
import { readFixture } from '../support/fixtures.js';
import { pointOf } from '../support/lucene-specs.js';

const { WGS84, SPHERE, CLARKE_1866 } = PlanetModel;
const RAD = Math.PI / 180;

function expectAt({ x, y, z }, expected, tolerance) {
  for (const [i, value] of [x, y, z].entries()) expectNear(value, expected[i], tolerance);
}

const CHECKS = {
  constants(planet, { values, relTol }) {
    for (const [name, value] of Object.entries(values)) expectNear(planet[name], value, relTol * value, name);
  },
  point: (planet, { at, xyz, tol }) => expectAt(pointOf(planet, at), xyz, tol),
  arcDistance: (planet, { from, to, value, tol }) =>
    expectNear(pointOf(planet, from).arcDistance(pointOf(planet, to)), value, tol),
  surfaceDistance: (planet, { from, to, value, tol }) =>
    expectNear(planet.surfaceDistance(pointOf(planet, from), pointOf(planet, to)), value, tol),
  surfacePointOnBearing: (planet, line) =>
    expectAt(planet.surfacePointOnBearing(pointOf(planet, line.from), line.distance, line.bearing), line.xyz, line.tol),
  encodeValue(planet, { value, encoded, decoded, tol }) {
    expect(planet.encodeValue(value)).toBe(encoded);
    expectNear(planet.decodeValue(encoded), decoded, tol);
  },
  docValue(planet, { xyz, packed, decoded, tol }) {
    expect(planet.getDocValueEncoder().encodePoint(...xyz)).toBe(BigInt(packed));
    expectAt(planet.getDocValueEncoder().decodePoint(BigInt(packed)), decoded, tol);
  },
};

describe("Lucene's planet vectors", () => {
  for (const [i, line] of readFixture('lucene/planet.jsonl').entries()) {
    test(`line ${i + 1}: ${line.op} on ${line.planet}`, () => CHECKS[line.op](PlanetModel[line.planet], line));
  }
});

describe("GeographicLib's geodesics", () => {
  const turn = (degrees) => degrees - 360 * Math.round(degrees / 360);
  const at = (lat, lon) => new GeoPoint(WGS84, lat * RAD, turn(lon) * RAD);
  const planet = { planet: WGS84 };
  for (const [i, { fn, args, expect: wanted, tol, tag }] of readFixture('geodesic.jsonl').entries()) {
    test(`line ${i + 1}: ${fn}, ${tag}`, () => {
      const [lat1, lon1, third, fourth] = args;
      const near = (name, value) =>
        name in wanted &&
        expectNear(name === 's12' ? value - wanted[name] : turn(value - wanted[name]), 0, tol[name], name);
      if (fn === 'inverse') {
        near('s12', WGS84.surfaceDistance(at(lat1, lon1), at(third, fourth)) * WGS84.meanRadius);
        near('s12', distance([lon1, lat1], [fourth, third], planet));
        near('azi1', bearing([lon1, lat1], [fourth, third], planet));
        near('azi2', bearing([fourth, third], [lon1, lat1], planet) + 180);
      } else {
        const end = WGS84.surfacePointOnBearing(at(lat1, lon1), fourth / WGS84.meanRadius, third * RAD);
        for (const [lon, lat] of [
          [end.getLongitude() / RAD, end.getLatitude() / RAD],
          destination([lon1, lat1], fourth, third, planet),
        ]) {
          near('lat2', lat);
          near('lon2', lon);
        }
        const [here, onward] = [0, 5e6].map((more) => destination([lon1, lat1], fourth + more, third, planet));
        near('azi2', bearing(here, onward, planet));
      }
    });
  }
});

test('constants that the vectors leave out', () => {
  expect(WGS84.DECODE).toBe(4.661824259954983e-10);
  expect([WGS84.MIN_ENCODED_VALUE, WGS84.MAX_ENCODED_VALUE]).toEqual([-2147483042, 2147483041]);
  expect([SPHERE.DECODE, SPHERE.MAX_ENCODED_VALUE]).toEqual([2 ** -31, 2 ** 31 - 1]);
  // The equator is a shortest path for π times the polar radius.
  expectNear(WGS84.minimumPoleDistance * WGS84.meanRadius, Math.PI * WGS84.b, 1e-6);
  expect([CLARKE_1866.a, CLARKE_1866.b, CLARKE_1866.isSphere()]).toEqual([6378206.4, 6356583.8, false]);
});

test('points on, off and between', () => {
  const planet = new PlanetModel(2, 3);
  const point = planet.createSurfacePoint(1, 2, 3);
  expect([planet.pointOnSurface(point), planet.pointOutside(point), planet.pointOutside(1, 2, 3)]).toEqual([
    true,
    false,
    true,
  ]);
  expect(point.isParallel(1, 2, 3)).toBe(true);
  expect(planet.bisection(planet.NORTH_POLE, planet.SOUTH_POLE)).toBeNull();
  expectNear(planet.bisection(planet.MAX_X_POLE, planet.MAX_Y_POLE).getLongitude(), Math.PI / 4, 1e-15);
  expect(String(planet)).toBe('new PlanetModel(2, 3)');
});

test('every planet is a PlanetModel, and any sphere navigates like the unit one', () => {
  expect([SPHERE, WGS84, {}, 1].map((value) => value instanceof PlanetModel)).toEqual([true, true, false, false]);
  const [round, nearlyRound] = [new PlanetModel(3e6, 3e6), new PlanetModel(3e6, 3e6 - 1e-6)];
  for (const from of [
    [10, 50],
    [77, 90],
    [-180, -90],
    [179, 0],
  ]) {
    const [a, b] = [round, nearlyRound].map((planet) => [
      bearing(from, [-60, -20], { planet }),
      ...destination(from, 4e6, 130, { planet }),
    ]);
    for (const [i, value] of a.entries()) expectNear(value, b[i], 1e-9);
  }
});

test('bad input is refused', () => {
  expectRefusal(() => new PlanetModel(1, Number.NaN), /polar radius is NaN/);
  expectRefusal(() => new PlanetModel(0, 1), /equatorial radius is 0/);
  expectRefusal(() => WGS84.encodeValue(1.1), /coordinate is 1.1/);
  expectRefusal(() => WGS84.getDocValueEncoder().encodePoint(0, 0, 1), /z coordinate is 1/);
  expectRefusal(() => WGS84.getDocValueEncoder().decodePoint(5), /bigint/);
  expectRefusal(() => WGS84.createSurfacePoint(0, 0, 0), /no direction/);
});
