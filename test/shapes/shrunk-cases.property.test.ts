// Counter-examples from the soak run.
import { expect, it } from 'vitest';
import { DistanceStyle, GeoPoint, makeGeoCircle, PlanetModel, XYZBounds } from '../../src/index.js';
import { Ring } from '../testing/user-shapes.js';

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
