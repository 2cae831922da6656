// The questions that every shape answers alike. They are functions because the point shape must extend GeoPoint instead.

import type { Vec3, XYZ } from '../engine/math/vec3.js';
import { ANGULAR } from '../engine/metric/angular.js';
import { leastChord } from '../engine/region/least-chord.js';
import type { Region } from '../engine/region/region.js';
import { outlinesMeet, type Relationship, relate } from '../engine/region/relate.js';
import { checkStyle, type DistanceStyle } from '../geom/distance-style.js';
import { Plane } from '../geom/plane.js';
import type { PlanetModel } from '../geom/planet-model.js';
import type { Membership } from '../geom/sided-plane.js';
import { checkRange } from '../util/checks.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import type { Bounds, GeoShape, PlanetObject } from './interfaces.js';
import { outlineMeetsPlane } from './meets-plane.js';
import { regionOf } from './region-of.js';

/** The arguments of either form of `intersects`. */
export type IntersectsArguments =
  [shape: GeoShape] | [plane: Plane, notablePoints: readonly XYZ[], ...bounds: Membership[]];

/** The region of a shape that must be on the planet. */
export function regionOn(planet: PlanetModel, shape: PlanetObject, name?: string): Region {
  const region = regionOf(shape, name);
  const other = shape.getPlanetModel();
  if (other !== planet && !planet.equals(other)) {
    throw new InvalidGeoException(`One shape is on ${planet} and the other on ${other}. Make both on the same planet.`);
  }
  return region;
}

export function relationshipOf(area: PlanetObject, shape: GeoShape): Relationship {
  return relate(regionOf(area), regionOn(area.getPlanetModel(), shape));
}

export function intersectsOf(self: PlanetObject, [other, notablePoints, ...bounds]: IntersectsArguments): boolean {
  const planet = self.getPlanetModel();
  if (other instanceof Plane) return outlineMeetsPlane(regionOf(self), planet, other, notablePoints ?? [], bounds);
  return outlinesMeet(regionOf(self), regionOn(planet, other));
}

export function checkBounds(bounds: Bounds): Bounds {
  // Not by class, which would bundle both with every shape.
  if (typeof bounds?.addRegion === 'function') return bounds;
  throw new InvalidGeoException(`The bounds are ${describe(bounds)}. Pass a LatLonBounds or an XYZBounds to grow.`);
}

export function checkDistance(distance: number): number {
  return checkRange(distance, 0, Infinity, 'The distance', 'a number that is not negative, or Infinity');
}

/** The distance between the surface points along two unit vectors. */
export function styledDistance(style: DistanceStyle, planet: PlanetModel, from: Vec3, to: Vec3): number {
  return checkStyle(style).fromAggregationForm(style.leg(planet, from, to));
}

/** For a point that is known to be outside. Infinity for an empty shape. */
export function outsideDistanceOf(shape: PlanetObject, style: DistanceStyle, point: Vec3): number {
  const [region, planet] = [regionOf(shape), shape.getPlanetModel()];
  const nearest = region.nearestPoint(point, ANGULAR);
  if (!nearest) return Infinity;
  const leg = style.leg(planet, nearest, point);
  return style.fromAggregationForm(style.dependsOnFigure(planet) ? leastChord(planet, region, point, leg) : leg);
}

export function thereAndBack(style: DistanceStyle, distance: number): number {
  return style.fromAggregationForm(2 * style.toAggregationForm(distance));
}
