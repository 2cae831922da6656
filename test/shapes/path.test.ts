import { expect, test } from 'vitest';
import * as s3 from '../../src/index.js';
import { expectNear, expectRefusal } from '../support/assertions.js';

const { SPHERE, WGS84 } = s3.PlanetModel;
const { ARC } = s3.DistanceStyle;
const at = (lat, lon) => new s3.GeoPoint(SPHERE, lat, lon);
// East along the equator, and then north.
const corner = s3.makeGeoPath(SPHERE, 0.1, [at(0, 0), at(0, 1), at(0, 1), at(0.5, 1)]);

test('a path can be filled point by point, once', () => {
  const path = new s3.GeoStandardPath(SPHERE, 0.1);
  expectRefusal(() => path.isWithin(at(0, 0)), /not done/);
  expectRefusal(() => path.done(), /no points/);
  for (const [lat, lon] of [
    [0, 0],
    [0, 1],
    [0.5, 1],
  ])
    path.addPoint(lat, lon);
  expectRefusal(() => path.addPoint(2, 0), /latitude is 2/);
  path.done();
  expect(path.equals(corner)).toBe(true);
  expectRefusal(() => path.addPoint(0, 0), /already done/);
  expectRefusal(() => path.done(), /already done/);
});

test('its lists are read-only, and drop repeats', () => {
  expect([corner.points.length, corner.segments.length, corner.endPoints.length]).toEqual([3, 2, 3]);
  expect(corner.points.map((point) => point.getLatitude())).toEqual([0, 0, 0.5]);
  expect(() => corner.points.push(at(0, 0))).toThrow(TypeError);
  expect(corner.segments[1].previous).toBe(corner.segments[0]);
  expect(corner.segments[0].previous).toBeNull();
  expect(corner.segments[1].start).toBe(corner.endPoints[1].point);
});

test("a segment's planes and corners bound it", () => {
  const [first] = corner.segments;
  const planes = [first.upperConnectingPlane, first.lowerConnectingPlane, first.startCutoffPlane, first.endCutoffPlane];
  const beyondEach = [at(0.11, 0.5), at(-0.11, 0.5), at(0, -0.01), at(0, 1.01)];
  for (const [i, point] of beyondEach.entries()) {
    expect(planes.map((plane) => plane.isWithin(point))).toEqual(planes.map((_, k) => k !== i));
    expect(first.isWithin(point)).toBe(false);
  }
  const corners = [
    [first.ULHC, 0.1, 0],
    [first.URHC, 0.1, 1],
    [first.LLHC, -0.1, 0],
    [first.LRHC, -0.1, 1],
  ];
  for (const [point, lat, lon] of corners) expect(point.isNumericallyIdentical(at(lat, lon))).toBe(true);
  expectNear(first.normalizedConnectingPlane.evaluate(SPHERE.NORTH_POLE), 1, 1e-15);
});

test("a segment's distances", () => {
  const second = corner.segments[1];
  const [held, faced, behind] = [at(0, 1.05), at(0, 1.3), at(-0.05, 1)];
  expectNear(second.fullPathDistance(ARC), 0.5, 1e-15);
  expectNear(second.getStartingDistance(ARC), 1, 1e-15);
  expectNear(second.distance(ARC, at(0.2, 1)), 1.2, 1e-15);
  expectNear(second.pathDistance(ARC, held), 0.05, 1e-15);
  expectNear(second.pathDeltaDistance(ARC, held), 0.1, 1e-15);
  expectNear(second.pathCenterDistance(ARC, faced), 0.3, 1e-15);
  expectNear(second.nearestPathDistance(ARC, at(0.2, 1)), 0.2, 1e-15);
  expectNear(second.nearestDistance(ARC, faced).distanceAlongPath, 1, 1e-15);
  expectNear(second.outsideDistance(ARC, faced), 0.2, 1e-15);
  expect([second.isWithinSection(faced), second.isWithinSection(behind)]).toEqual([true, false]);
  expect([
    second.distance(ARC, faced),
    second.pathCenterDistance(ARC, behind),
    second.nearestDistance(ARC, behind),
  ]).toEqual([Infinity, Infinity, null]);
});

test('a joint faces the outside of its corner only', () => {
  const joint = corner.endPoints[1];
  expect([at(-0.05, 1.05), at(0.05, 0.95), at(-0.5, 1.5)].map((point) => joint.isWithin(point))).toEqual([
    true,
    false,
    false,
  ]);
  expect(joint.isWithinSection(at(-0.5, 1.5))).toBe(true);
  expectNear(joint.distance(ARC, at(-0.05, 1)), 1.05, 1e-15);
  expect(joint.fullPathDistance(ARC)).toBe(0);
});

test('parts have bounds, and meet planes along their own stretch of edge', () => {
  const bounds = new s3.LatLonBounds();
  corner.segments[1].getBounds(bounds);
  expectNear(bounds.getMaxLatitude(), 0.6, 1e-9);
  const meridian = (lon) => new s3.Plane(Math.cos(lon), Math.sin(lon));
  expect([0.5, -0.05].map((lon) => corner.segments[0].intersects(meridian(lon), []))).toEqual([true, false]);
  expect([0.5, -0.05].map((lon) => corner.endPoints[0].intersects(meridian(lon), []))).toEqual([false, true]);
});

test('one point is a circle, and zero width a line', () => {
  const dot = s3.makeGeoPath(SPHERE, 0.1, [at(0, 0), at(0, 0)]);
  expect([dot.segments.length, dot.endPoints.length, dot.getEdgePoints().length]).toEqual([0, 1, 1]);
  expectNear(dot.computeDistance(ARC, at(0.05, 0)), 0.05, 1e-15);
  expectNear(s3.area(dot), s3.area(s3.makeGeoCircle(SPHERE, 0, 0, 0.1)), 1);
  const line = s3.makeGeoPath(SPHERE, 0, [at(0, 0), at(0, 1)]);
  expect([at(0, 0.5), at(1e-11, 0.5)].map((point) => line.isWithin(point))).toEqual([true, false]);
});

test('of equally near places, the first counts', () => {
  const outAndBack = s3.makeGeoPath(SPHERE, 0.1, [at(0, 0), at(0, 0.4), at(0, 1), at(0, 0.7), at(0, 0.1)]);
  for (let lon = 0.11; lon < 1; lon += 0.037)
    expectNear(outAndBack.computeNearestDistance(ARC, at(0.03, lon)), lon, 1e-14);
});

test('a loop has an edge point on its hole too', () => {
  const loop = s3.makeGeoPath(SPHERE, 0.01, [at(0, 0), at(0, 0.3), at(0.3, 0.3), at(0.3, 0), at(-0.1, 0.1)]);
  expect(loop.getEdgePoints()).toHaveLength(2);
  for (const point of loop.getEdgePoints()) expectNear(loop.computePathCenterDistance(ARC, point), 0.01, 1e-12);
  expect(s3.makeGeoCircle(SPHERE, 0.15, 0.17, 0.02).getRelationship(loop)).toBe(s3.GeoArea.DISJOINT);
  expect(s3.makeGeoCircle(SPHERE, 0.15, 0.17, 0.02).intersects(loop)).toBe(false);
});

test('bad input is refused', () => {
  expectRefusal(() => s3.makeGeoPath(SPHERE, 0.1, []), /no points/);
  expectRefusal(() => s3.makeGeoPath(SPHERE, 0.1), /points of the path is null/);
  expectRefusal(() => s3.makeGeoPath(SPHERE, Number.NaN, [at(0, 0)]), /cutoff angle is NaN/);
  expectRefusal(() => s3.makeGeoPath(SPHERE, 1.6, [at(0, 0)]), /cutoff angle is 1.6/);
  expectRefusal(() => s3.makeGeoPath(SPHERE, 0.1, [at(0, 0), [1, 2]]), /Point 1 of the path is \[1, 2\]/);
  expectRefusal(() => corner.isWithin(Number.NaN, 0, 0), /NaN/);
  expectRefusal(() => corner.computeDistance(at(0, 0)), /distance style/);
  expectRefusal(() => corner.getRelationship(s3.makeGeoCircle(WGS84, 0, 0, 1)), /same planet/);
});
