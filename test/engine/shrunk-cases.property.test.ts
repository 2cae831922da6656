// Counter-examples from the soak run.
import { expect, it } from 'vitest';
import {
  DistanceStyle,
  GeoArea,
  GeoPoint,
  makeGeoBBox,
  makeGeoCircle,
  makeGeoPath,
  makeGeoPointShape,
  makeGeoPolygon,
  PlanetModel,
  XYZBounds,
} from '../../src/index.js';
import { relationshipsAgree } from '../../src/testing/relationship-laws.js';
import { FullDelegate, Ring } from '../testing/user-shapes.js';

const { SPHERE, WGS84 } = PlanetModel;

it.each([
  ['NORMAL_SQUARED', makeGeoCircle(SPHERE, 0, 0, Math.PI / 2), new GeoPoint(SPHERE, -1.28, Math.PI / 2)],
  [
    'NORMAL',
    makeGeoCircle(WGS84, -Math.PI / 2, 0, Math.PI / 2),
    new GeoPoint(WGS84, -1.337494143735208e-7, 1.570795845015804),
  ],
])('distance bounds in %s hold a point near 90°, where sines are coarse', (name, circle, point) => {
  const bounds = new XYZBounds();
  circle.getDistanceBounds(bounds, DistanceStyle[name], circle.computeDistance(DistanceStyle[name], point));
  expect(bounds.isWithin(point)).toBe(true);
});

it('bounds a subclass whose hole is as small as the resolution, and on an axis', () => {
  const bounds = new XYZBounds();
  new Ring(makeGeoCircle(SPHERE, 0, 0, Math.PI - 2e-12)).getBounds(bounds);
  expect(bounds.getMinimumX()).toBeLessThanOrEqual(-1);
});

const points = (...pairs) => pairs.map(([lat, lon]) => new GeoPoint(SPHERE, lat, lon));

it("does not take a segment's width to be convex", () => {
  const widest = makeGeoPath(SPHERE, Math.PI / 2, points([0, 0], [-0.14, -Math.PI], [0, 0]));
  expect(widest.getRelationship(makeGeoPolygon(SPHERE, points([1, 0.8], [0.768, 3.025], [0.768, -1.425])))).toBe(
    GeoArea.OVERLAPS,
  );
  // The corners are inside the band, and the edge between two of them bows out of it.
  const band = makeGeoPath(SPHERE, 0.5, points([0, -1], [0, 1]));
  expect(band.getRelationship(makeGeoPolygon(SPHERE, points([0.49, 0.3], [0.49, -0.3], [0.3, 0])))).toBe(
    GeoArea.OVERLAPS,
  );
});

it('finds that a subclass touches a shape which is between one and two resolutions away', () => {
  const shape = new FullDelegate(makeGeoBBox(SPHERE, 0.1, -0.1, -0.1, 0.1));
  expect(shape.getRelationship(makeGeoCircle(SPHERE, 0.04164991739239104, -0.11000868014247972, 0.01))).toBe(
    GeoArea.OVERLAPS,
  );
});

it('says the same both ways about outlines at the very edge of touching', () => {
  const band = makeGeoBBox(SPHERE, 1.000000000251, 0.999999999749, -Math.PI, Math.PI);
  const dot = makeGeoPath(SPHERE, 1.57e-10, points([0.999999999909, -1.39e-10]));
  expect(band.intersects(dot)).toBe(dot.intersects(band));
});

it('relates a point shape as its very point, whatever it holds beside that', () => {
  const disc = makeGeoCircle(SPHERE, 0, 0, 1);
  const dot = makeGeoPointShape(SPHERE, 0, 1 + 1.5e-12);
  const [between] = points([0, 1 + 0.8e-12]);
  expect([dot.getRelationship(disc), disc.isWithin(dot), disc.isWithin(between), dot.isWithin(between)]).toEqual([
    GeoArea.DISJOINT,
    false,
    true,
    true,
  ]);
  expect(() => relationshipsAgree(disc, dot, () => [between])).not.toThrow();
});

it('tells apart vertices whose chords from near the antipode are equal', () => {
  const line = makeGeoPath(SPHERE, 0, points([0, 0], [0, 1e-4], [0, -1.6e-12]));
  const [far] = points([0, -Math.PI + 1.2e-3]);
  expect(Math.abs(line.computeOutsideDistance(DistanceStyle.ARC, far) - (Math.PI - 1.2e-3 - 1.6e-12))).toBeLessThan(
    2e-15,
  );
});
