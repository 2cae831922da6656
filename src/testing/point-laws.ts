// The laws that one shape keeps at sampled points. They use its public methods alone.

import { FULL_TURN } from '../engine/math/angles.js';
import { TOUCHING } from '../engine/math/resolution.js';
import { DISJOINT } from '../engine/region/relate.js';
import { DistanceStyle } from '../geom/distance-style.js';
import type { GeoPoint } from '../geom/geo-point.js';
import { LatLonBounds } from '../geom/lat-lon-bounds.js';
import { XYZBounds } from '../geom/xyz-bounds.js';
import { readPlanetObject, writePlanetObject } from '../io/lucene/index.js';
import { makeGeoCircle } from '../shapes/geo-circle.js';
import type { Bounds, GeoDistanceShape, GeoMembershipShape, GeoShape } from '../shapes/interfaces.js';
import { isShape } from '../shapes/region-of.js';
import { InvalidGeoException } from '../util/errors.js';
import { blurOf, demand, isWellOutside } from './evidence.js';
import { holds } from './probes.js';

const { ARC, LINEAR, LINEAR_SQUARED } = DistanceStyle;

/** A shape, and points that it has sorted. */
export interface Sample {
  readonly shape: GeoShape;
  readonly held: readonly GeoPoint[];
  readonly others: readonly GeoPoint[];
  readonly style: DistanceStyle;
}

const measuresOutside = (shape: GeoShape): shape is GeoMembershipShape => 'computeOutsideDistance' in shape;
const measuresInside = (shape: GeoShape): shape is GeoDistanceShape => 'computeDistance' in shape;

function boundsHold(bounds: Bounds, point: GeoPoint): boolean {
  if (bounds instanceof XYZBounds) return bounds.isWithin(point);
  if (!bounds.extent) return false;
  const { south, north, west, width } = bounds.extent;
  const latitude = point.getLatitude();
  const east = (point.getLongitude() - west + 2 * FULL_TURN) % FULL_TURN;
  const aside = Math.min(east - width, FULL_TURN - east) * Math.cos(latitude);
  return Math.max(south - latitude, latitude - north, aside) <= TOUCHING;
}

export function boundsHoldShape({ shape, held }: Sample): void {
  for (const bounds of [new LatLonBounds(), new XYZBounds()]) {
    shape.getBounds(bounds);
    for (const point of held) {
      demand(boundsHold(bounds, point), () => `The bounds miss a point of the shape: getBounds gives ${bounds}.`, {
        shape,
        point,
      });
    }
  }
}

export function edgePointsAreOnShape({ shape, held, others }: Sample): void {
  const points = shape.getEdgePoints();
  const hasOutline = held.length > 0 && others.some((point) => isWellOutside(shape, point));
  demand(points.length > 0 || !hasOutline, () => 'The shape has an outline, but no edge points.', { shape });
  for (const point of points) {
    const isOnShape = shape.getPlanetModel().pointOnSurface(point) && !isWellOutside(shape, point);
    demand(isOnShape, () => 'An edge point is not on the shape.', { shape, point });
  }
}

/** It is 0 just inside the shape, and no point of the shape is nearer than it says. */
export function outsideDistanceAgrees({ shape, held, others, style: drawn }: Sample): void {
  if (!measuresOutside(shape)) return;
  const blur = blurOf(shape) * shape.getPlanetModel().getMaximumMagnitude();
  for (const [i, point] of [...others, ...held].entries()) {
    const style = i % 3 ? ARC : drawn;
    const distance = shape.computeOutsideDistance(style, point.x, point.y, point.z);
    const finding = (place: string) => (): string =>
      `Distance and membership disagree: computeOutsideDistance(${style}, point) is ${distance}, but ${place}.`;
    if (i >= others.length) {
      demand(distance === 0, finding('the point is inside'), { shape, point });
      continue;
    }
    // NORMAL falls again beyond 90°.
    const grows = style === ARC || style === LINEAR || style === LINEAR_SQUARED;
    const mayBeZero = (): boolean => !grows || !isWellOutside(shape, point, blur);
    demand(distance > 0 || (distance === 0 && mayBeZero()), finding('the point is outside'), { shape, point });
    for (const member of grows ? held : []) {
      const apart = style.computeDistance(point, member);
      const isLeast = style.toAggregationForm(distance) <= style.toAggregationForm(apart) + blur;
      demand(isLeast, finding(`a member of the shape is only ${apart} away`), { shape, point, member });
    }
  }
}

/** A circle a tenth wider than the outside distance reaches the shape. */
export function outsideDistanceIsReached({ shape, others: [point] }: Sample): void {
  if (!(point && measuresOutside(shape) && isShape(shape))) return;
  const distance = shape.computeOutsideDistance(ARC, point.x, point.y, point.z);
  const radius = 1.1 * distance + 1000 * blurOf(shape);
  if (radius > Math.PI) return;
  const circle = makeGeoCircle(shape.getPlanetModel(), point.getLatitude(), point.getLongitude(), radius);
  demand(
    circle.getRelationship(shape) !== DISJOINT,
    () =>
      `Distance and membership disagree: computeOutsideDistance(${ARC}, point) is ${distance}, but the shape is over ${radius} away.`,
    { shape, point },
  );
}

export function insideDistancesAgree({ shape, held, others, style }: Sample): void {
  if (!measuresInside(shape)) return;
  for (const [i, point] of [...held, ...others].entries()) {
    const method = i % 2 ? 'computeDeltaDistance' : 'computeDistance';
    const distance = shape[method](style, point.x, point.y, point.z);
    const isHeld = i < held.length;
    demand(
      isHeld ? distance >= 0 && distance < Infinity : distance === Infinity,
      () =>
        `Distance and membership disagree: ${method}(${style}, point) is ${distance}, but the point is ${isHeld ? 'inside' : 'outside'}.`,
      { shape, point },
    );
  }
}

export function distanceBoundsHold({ shape, held, style }: Sample): void {
  if (!measuresInside(shape) || held.length === 0) return;
  const distances = held.map(({ x, y, z }) => shape.computeDistance(style, x, y, z));
  for (const [bounds, limit] of [
    [new LatLonBounds(), distances[0]],
    [new XYZBounds(), distances[held.length - 1]],
  ] as const) {
    shape.getDistanceBounds(bounds, style, limit);
    for (const [i, point] of held.entries()) {
      demand(
        distances[i] > limit || boundsHold(bounds, point),
        () =>
          `The distance bounds miss a point at ${distances[i]}: getDistanceBounds(bounds, ${style}, ${limit}) gives ${bounds}.`,
        { shape, point },
      );
    }
  }
}

/** Nothing for a shape that Lucene has no class for. */
function bytesOf(shape: GeoShape): Uint8Array | undefined {
  try {
    return writePlanetObject(shape);
  } catch (error) {
    if (error instanceof InvalidGeoException) return undefined;
    throw error;
  }
}

export function survivesSerialization({ shape, held, others }: Sample): void {
  const bytes = bytesOf(shape);
  if (!bytes) return;
  const copy = readPlanetObject(bytes) as GeoShape;
  const finding = (): string => `The shape does not survive serialization: it is read back as ${copy}.`;
  demand(copy.getPlanetModel().equals(shape.getPlanetModel()), finding, { shape });
  for (const point of held) demand(!isWellOutside(copy, point), finding, { shape, point });
  for (const point of others) demand(!holds(copy, point) || !isWellOutside(shape, point), finding, { shape, point });
}
