// A recipe is the raw numbers of a shape, in radians.
import { GeoPoint } from '../geom/geo-point.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { makeExactGeoCircle, makeGeoCircle } from '../shapes/geo-circle.js';
import { GeoCompositeAreaShape, GeoCompositeMembershipShape, GeoCompositePolygon } from '../shapes/geo-composite.js';
import { makeGeoPointShape } from '../shapes/geo-degenerate-point.js';
import type { GeoAreaShape, GeoPolygon } from '../shapes/interfaces.js';
import { makeGeoBBox } from '../shapes/make-geo-bbox.js';
import { makeGeoPath } from '../shapes/path/geo-standard-path.js';
import {
  makeGeoConcavePolygon,
  makeGeoConvexPolygon,
  makeGeoPolygon,
  makeGeoS2Shape,
  makeLargeGeoPolygon,
} from '../shapes/polygon/make-geo-polygon.js';
import { makeXYZSolid, type SolidLimits, type XYZSolid } from '../shapes/xyz-solid.js';
import { call, codeOf, printsAs } from './code.js';
import type { LatLon } from './site.js';

const COMPOSITES = { GeoCompositeAreaShape, GeoCompositeMembershipShape, GeoCompositePolygon };

export interface PolygonRecipe {
  readonly kind: 'polygon';
  readonly factory: 'plain' | 'described' | 'large' | 'convex' | 'concave' | 's2';
  /** The inside is on its left. */
  readonly shell: readonly LatLon[];
  /** Counter-clockwise or clockwise. */
  readonly holes: readonly (readonly LatLon[])[];
}

export interface PathRecipe {
  readonly kind: 'path';
  readonly width: number;
  readonly points: readonly LatLon[];
}

export type Recipe =
  | { readonly kind: 'point'; readonly center: LatLon }
  | { readonly kind: 'circle'; readonly center: LatLon; readonly radius: number }
  | { readonly kind: 'exactCircle'; readonly center: LatLon; readonly radius: number; readonly accuracy: number }
  | { readonly kind: 'box'; readonly limits: readonly [top: number, bottom: number, left: number, right: number] }
  | PathRecipe
  | PolygonRecipe
  | { readonly kind: 'composite'; readonly type: keyof typeof COMPOSITES; readonly members: readonly Recipe[] };

export interface SolidRecipe {
  readonly kind: 'solid';
  readonly limits: SolidLimits;
}

export function buildPoint(planet: PlanetModel, [lat, lon]: LatLon): GeoPoint {
  return call('new GeoPoint', (...args) => new GeoPoint(...args), planet, lat, lon);
}

function buildPoints(planet: PlanetModel, points: readonly LatLon[]): GeoPoint[] {
  return printsAs(
    points.map(([lat, lon]) => new GeoPoint(planet, lat, lon)),
    () => `${codeOf(points)}.map(([lat, lon]) => new GeoPoint(${planet}, lat, lon))`,
  );
}

function buildPolygon(planet: PlanetModel, { factory, shell, holes }: PolygonRecipe): GeoPolygon {
  if (factory === 's2') {
    const [a, b, c, d] = shell.map((corner) => buildPoint(planet, corner));
    return call('makeGeoS2Shape', makeGeoS2Shape, planet, a, b, c, d);
  }
  const points = buildPoints(planet, shell);
  if (factory === 'described' || factory === 'large') {
    const description = { points, holes: holes.map((hole) => ({ points: buildPoints(planet, hole) })) };
    return factory === 'large'
      ? call('makeLargeGeoPolygon', makeLargeGeoPolygon, planet, [description])
      : call('makeGeoPolygon', makeGeoPolygon, planet, description);
  }
  const [name, make]: [string, typeof makeGeoConvexPolygon] =
    factory === 'plain'
      ? ['makeGeoPolygon', makeGeoPolygon]
      : factory === 'convex'
        ? ['makeGeoConvexPolygon', makeGeoConvexPolygon]
        : ['makeGeoConcavePolygon', makeGeoConcavePolygon];
  if (holes.length === 0) return call(name, make, planet, points);
  const cutouts = holes.map((hole) =>
    buildPolygon(planet, { kind: 'polygon', factory: 'plain', shell: hole, holes: [] }),
  );
  return call(name, make, planet, points, cutouts);
}

/** The shape, which prints as the code that makes it. */
export function buildShape(planet: PlanetModel, recipe: Recipe): GeoAreaShape {
  switch (recipe.kind) {
    case 'point':
      return call('makeGeoPointShape', makeGeoPointShape, planet, ...recipe.center);
    case 'circle':
      return call('makeGeoCircle', makeGeoCircle, planet, ...recipe.center, recipe.radius);
    case 'exactCircle':
      return call('makeExactGeoCircle', makeExactGeoCircle, planet, ...recipe.center, recipe.radius, recipe.accuracy);
    case 'box':
      return printsAs(
        makeGeoBBox(planet, ...recipe.limits),
        () => `makeGeoBBox(${[planet, ...recipe.limits].map(codeOf).join(', ')})`,
      );
    case 'path':
      return call('makeGeoPath', makeGeoPath, planet, recipe.width, buildPoints(planet, recipe.points));
    case 'polygon':
      return buildPolygon(planet, recipe);
    case 'composite': {
      const members = recipe.members.map((member) => buildShape(planet, member));
      const union = new COMPOSITES[recipe.type](planet);
      for (const member of members) union.addShape(member);
      return printsAs(
        union,
        () => `${codeOf(members)}.reduce((all, one) => (all.addShape(one), all), new ${recipe.type}(${planet}))`,
      );
    }
  }
}

export function buildSolid(planet: PlanetModel, { limits }: SolidRecipe): XYZSolid {
  return call('makeXYZSolid', makeXYZSolid, planet, ...limits);
}
