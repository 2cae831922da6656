import { expect, test } from 'vitest';
import * as L from '../../src/index.js';
import { expectRefusal } from '../support/assertions.js';

const { DistanceStyle, GeoPoint, Plane, SidedPlane, Vector } = L;
const { SPHERE, WGS84 } = L.PlanetModel;
const { PI, sin, cos } = Math;
const at = (lat, lon) => new GeoPoint(SPHERE, lat, lon);

test('isIdentical allows the resolution', () => {
  expect([at(0.3, -PI), at(0.3 + 1e-11, PI)].map((other) => at(0.3, PI).isIdentical(other))).toEqual([true, false]);
});

test('planes are numerically identical when they are one set of points', () => {
  const plane = new Plane(0, 0, 1, -0.5);
  const others = [
    new Plane(0, 0, 2, -1),
    new Plane(0, 0, -1, 0.5),
    new Plane(0, 0, 1, 0),
    new Plane(0, 0, -1, -0.5),
    new Plane(0, 1e-9, 1, -0.5),
  ];
  expect(others.map((other) => plane.isNumericallyIdentical(other))).toEqual([true, true, false, false, false]);
  expect(plane.isNumericallyIdentical(0, 0, 1)).toBe(true);
});

test('a GeoPoint from sines and cosines, or from a magnitude', () => {
  const right = new GeoPoint(WGS84, 1, 2);
  const sines = [sin(1), sin(2), cos(1), cos(2)];
  const scaled = [right.magnitude(), cos(1) * cos(2), cos(1) * sin(2), sin(1)];
  for (const args of [[WGS84, ...sines], scaled]) {
    expect(new GeoPoint(...args).isIdentical(right)).toBe(true);
    const known = new GeoPoint(...args, 1, 2);
    expect([known.isIdentical(right), known.getLatitude(), known.getLongitude()]).toEqual([true, 1, 2]);
  }
  expectRefusal(() => new GeoPoint(WGS84, sin(1), cos(1), sin(2), cos(2)), /sinLat, sinLon, cosLat, cosLon/);
});

test('a planet is scaled to its mean radius, and one given in mean radii is the Earth', () => {
  expect([WGS84.scale, WGS84.inverseScale]).toEqual([1, 1]);
  const [a, b] = [WGS84.a / 6371008.7714, WGS84.b / 6371008.7714];
  expect(L.distance([0, 0], [1, 0], { planet: new L.PlanetModel(a, b) })).toBeCloseTo(111319.49, 1);
  const circle = L.circle([0, 0], 1000, { planet: WGS84 });
  const bytes = L.writePlanetObject(circle);
  for (const [i, radius] of [a, b].entries())
    new DataView(bytes.buffer, bytes.byteOffset).setFloat64(8 * i, radius, true);
  expect(L.readPlanetObject(bytes).equals(circle)).toBe(true);
});

test('a vector is within all its bounds', () => {
  const north = new SidedPlane(at(1, 0), 0, 0, 1, 0);
  const [near, far] = [0, 2].map((lon) => L.makeGeoCircle(SPHERE, 0.5, lon, 0.2));
  for (const point of [at(0.4, 0), L.makeGeoPointShape(SPHERE, 0.4, 0)]) {
    const bounds = [[north], [near], [north, near], [[north, null], near], [[]], [north, far], [new SidedPlane(north)]];
    expect(bounds.map((list) => point.isWithin(...list))).toEqual([true, true, true, true, true, false, false]);
  }
  expect(north.isWithin(L.makeGeoCircle(SPHERE, PI / 2, 0, 0.1))).toBe(true);
  expectRefusal(() => at(0, 0).isWithin(at(0, 0)), /A bound is GeoPoint|A bound is \{/);
});

test('a point shape still holds its own point, which is its edge', () => {
  const shape = L.makeGeoPointShape(SPHERE, 0.4, 0);
  expect([at(0.4, 0), shape, at(0, 0)].map(shape.isWithin, shape)).toEqual([true, true, false]);
  expect(shape.edgePoints).toEqual([shape]);
});

test("Vector's static functions", () => {
  const lies = (point) => Vector.crossProductEvaluateIsZero(at(0, 1), at(1e-7, 1), point);
  expect([at(-0.001, 1), at(0, 1 + 1e-11)].map(lies)).toEqual([true, false]);
  expectRefusal(() => Vector.crossProductEvaluateIsZero(at(0, 0), at(0, PI), at(1, 1)), /antipodal/);
  const unit = at(1, 2);
  const length = Vector.computeDesiredEllipsoidMagnitude(WGS84, unit.x, unit.y, unit.z);
  expect(WGS84.pointOnSurface(unit.x * length, unit.y * length, unit.z * length)).toBe(true);
  expect(Vector.computeDesiredEllipsoidMagnitude(WGS84, unit.z)).toBeCloseTo(length, 15);
});

test.each([DistanceStyle.NORMAL, DistanceStyle.NORMAL_SQUARED])('%s bounds hold the rim of a wide circle', (style) => {
  for (const radius of [1.6, 2, 2.5, 3, PI - 1e-6]) {
    const circle = L.makeGeoCircle(SPHERE, 0, 0, radius);
    const point = at(0, radius + 0.9e-12);
    const bounds = new L.XYZBounds();
    const distance = circle.computeDistance(style, point);
    circle.getDistanceBounds(bounds, style, distance);
    expect([distance < 1, bounds.isWithin(point)]).toEqual([true, true]);
  }
});

test('a true point of the surface converts to the direction of its GPS position', () => {
  const { a, b, meanRadius } = WGS84;
  const lat = PI / 4;
  const normal = a / Math.hypot(a * cos(lat), b * sin(lat)) / meanRadius;
  const [x, z] = [normal * a * cos(lat), ((normal * b * b) / a) * sin(lat)];
  const shape = L.circle([0, 45], 0.01, { planet: WGS84 });
  const bounds = new L.XYZBounds();
  shape.getBounds(bounds);
  expect([shape.isWithin(x, 0, z), shape.isWithin(x, 0, z * (a / b) ** 2)]).toEqual([false, true]);
  expect(bounds.isWithin(WGS84.createSurfacePoint(x, 0, z * (a / b) ** 2))).toBe(true);
});

test("spatial4j's context is passed over, and left alone", () => {
  for (const [call, args] of [
    [L.DistanceUtils.pointOnBearingRAD, [0, 0, 0.25, 0]],
    [L.DistanceUtils.calcBoxByDistFromPtDEG, [0, 0, 5]],
  ]) {
    const [context, reuse] = [Object.freeze({}), {}];
    expect(call(...args, context, reuse)).toBe(reuse);
    expect([reuse, call(...args, context, null)]).toEqual([call(...args), call(...args)]);
  }
});
