import { QUARTER_TURN } from '../engine/math/angles.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import type { LatLonBounds } from '../geom/lat-lon-bounds.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { checkLatitude, checkLongitude } from '../util/checks.js';
import { InvalidGeoException } from '../util/errors.js';
import { GeoDegeneratePoint } from './geo-degenerate-point.js';
import { GeoRectangle, widthBetween } from './geo-rectangle.js';
import type { GeoBBox } from './interfaces.js';

/**
 * The box between two parallels, eastward from `leftLon` to `rightLon`, in radians. A left side greater than the right
 * crosses the antimeridian, and equal limits give a line or a point. Limits that overshoot outward are clamped.
 *
 * @category Lucene's shapes
 */
export function makeGeoBBox(
  planet: PlanetModel,
  topLat: number,
  bottomLat: number,
  leftLon: number,
  rightLon: number,
): GeoBBox;
/** The box that covers the bounds. */
export function makeGeoBBox(planet: PlanetModel, bounds: LatLonBounds): GeoBBox;
export function makeGeoBBox(
  planet: PlanetModel,
  topLat: number | LatLonBounds,
  bottomLat?: number,
  leftLon?: number,
  rightLon?: number,
): GeoBBox {
  if (typeof topLat === 'object' && topLat !== null && 'extent' in topLat) {
    if (!topLat.extent) throw new InvalidGeoException("The bounds are empty. Pass them to a shape's getBounds first.");
    const { north, south } = topLat.extent;
    return makeGeoBBox(
      planet,
      north,
      south,
      topLat.getLeftLongitude() ?? -Math.PI,
      topLat.getRightLongitude() ?? Math.PI,
    );
  }
  const top = checkLatitude(topLat > QUARTER_TURN ? QUARTER_TURN : topLat, 'The top latitude');
  const bottom = checkLatitude(
    (bottomLat as number) < -QUARTER_TURN ? -QUARTER_TURN : bottomLat,
    'The bottom latitude',
  );
  const left = checkLongitude((leftLon as number) < -Math.PI ? -Math.PI : leftLon, 'The left longitude');
  const right = checkLongitude((rightLon as number) > Math.PI ? Math.PI : rightLon, 'The right longitude');
  if (top < bottom) {
    throw new InvalidGeoException(
      `The top latitude ${top} is below the bottom latitude ${bottom}. Pass the top first.`,
    );
  }
  const isPoint = top - bottom < MINIMUM_RESOLUTION && widthBetween(left, right) * Math.cos(top) < MINIMUM_RESOLUTION;
  return isPoint ? new GeoDegeneratePoint(planet, top, left) : new GeoRectangle(planet, top, bottom, left, right);
}
