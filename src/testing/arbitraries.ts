import fc, { type Arbitrary } from 'fast-check';
import type { LonLat } from '../earth/position.js';
import { checkPlanet } from '../engine/math/ellipsoid.js';
import type { GeoPoint } from '../geom/geo-point.js';
import { PlanetModel } from '../geom/planet-model.js';
import type {
  GeoArea,
  GeoAreaShape,
  GeoBBox,
  GeoCircle,
  GeoPointShape,
  GeoPolygon,
  GeoShape,
  PlanetObject,
} from '../shapes/interfaces.js';
import type { GeoStandardPath } from '../shapes/path/geo-standard-path.js';
import type { XYZSolid } from '../shapes/xyz-solid.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { arbForm, arbSolidForm, FORMS, type Form } from './forms.js';
import { arbLatLon } from './numbers.js';
import { arbRecipePair } from './pairs.js';
import { arbProbe, inside, nearEdge, type Subject } from './probes.js';
import { buildPoint, buildShape, buildSolid } from './recipe.js';
import { arbSite } from './site.js';

const { SPHERE, WGS84 } = PlanetModel;

/** The recipes that the forms give at all sites. */
export function arbRecipe<T>(planet: PlanetModel, forms: Arbitrary<Form<T>>): Arbitrary<T> {
  checkPlanet(planet);
  return fc.tuple(arbSite(planet), forms).map(([site, form]) => form(site));
}

function arbBuilt<Shape extends GeoAreaShape>(planet: PlanetModel, forms: Arbitrary<Form>): Arbitrary<Shape> {
  return arbRecipe(planet, forms).map((recipe) => buildShape(planet, recipe) as Shape);
}

export function checkSubject(shape: Subject): void {
  if (typeof shape?.isWithin === 'function' && typeof shape.getPlanetModel === 'function') return;
  throw new InvalidGeoException(
    `The shape is ${describe(shape)}. Pass a shape, or a subclass of GeoBaseDistanceShape.`,
  );
}

/**
 * `PlanetModel.SPHERE` or `PlanetModel.WGS84`.
 *
 * @category Arbitraries
 */
export function arbPlanet(): Arbitrary<PlanetModel> {
  return fc.constantFrom(SPHERE, WGS84);
}

/**
 * Points of the surface, often on or a hair from a pole, the equator or the antimeridian.
 *
 * @category Arbitraries
 */
export function arbGeoPoint(planet: PlanetModel = SPHERE): Arbitrary<GeoPoint> {
  checkPlanet(planet);
  return arbLatLon().map((latLon) => buildPoint(planet, latLon));
}

/**
 * `[lon, lat]` in degrees, often on or a hair from a pole, the equator or ±180°.
 *
 * @category Arbitraries
 */
export function arbPosition(): Arbitrary<LonLat> {
  return arbLatLon(90).map(([lat, lon]) => [lon, lat]);
}

/**
 * Shapes of every kind, from 1 mm to the globe. None is empty. Solids are not shapes: see `arbSolid`.
 *
 * @category Arbitraries
 */
export function arbShape(planet: PlanetModel = SPHERE): Arbitrary<GeoAreaShape> {
  return arbBuilt(planet, arbForm);
}

/**
 * Shapes that are one point.
 *
 * @category Arbitraries
 */
export function arbPointShape(planet: PlanetModel = SPHERE): Arbitrary<GeoPointShape> {
  return arbBuilt(planet, FORMS.point);
}

/**
 * Circles, up to the whole world.
 *
 * @category Arbitraries
 */
export function arbCircle(planet: PlanetModel = SPHERE): Arbitrary<GeoCircle> {
  return arbBuilt(planet, FORMS.circle);
}

/**
 * Circles with a geodesic radius, at several accuracies.
 *
 * @category Arbitraries
 */
export function arbExactCircle(planet: PlanetModel = SPHERE): Arbitrary<GeoCircle> {
  return arbBuilt(planet, FORMS.exactCircle);
}

/**
 * Boxes: across the antimeridian, at a pole, bands, lines and the world among them.
 *
 * @category Arbitraries
 */
export function arbBox(planet: PlanetModel = SPHERE): Arbitrary<GeoBBox> {
  return arbBuilt(planet, FORMS.box);
}

/**
 * Paths, with zero width, one point, repeated points, straight joints and U-turns among them.
 *
 * @category Arbitraries
 */
export function arbPath(planet: PlanetModel = SPHERE): Arbitrary<GeoStandardPath> {
  return arbBuilt(planet, FORMS.path);
}

/**
 * Polygons from all four factories: concave, with holes, over a pole, larger than a hemisphere, of hundreds of vertices.
 *
 * @category Arbitraries
 */
export function arbPolygon(planet: PlanetModel = SPHERE): Arbitrary<GeoPolygon> {
  return arbBuilt(planet, FORMS.polygon);
}

/**
 * Convex quadrilaterals from `makeGeoS2Shape`.
 *
 * @category Arbitraries
 */
export function arbS2Shape(planet: PlanetModel = SPHERE): Arbitrary<GeoPolygon> {
  return arbBuilt(planet, FORMS.s2);
}

/**
 * Unions of shapes that lie near or across each other, and may be unions themselves.
 *
 * @category Arbitraries
 */
export function arbComposite(planet: PlanetModel = SPHERE): Arbitrary<GeoAreaShape> {
  return arbBuilt(planet, FORMS.composite);
}

/**
 * Solids: flat, empty, in several pieces and the whole world among them.
 *
 * @category Arbitraries
 */
export function arbSolid(planet: PlanetModel = SPHERE): Arbitrary<XYZSolid> {
  return arbRecipe(planet, arbSolidForm).map((recipe) => buildSolid(planet, recipe));
}

/**
 * Two shapes that are near, nested, equal, touching or tangent, share a vertex or an edge, or hold each other's outline.
 *
 * @category Arbitraries
 */
export function arbShapePair(planet: PlanetModel = SPHERE): Arbitrary<[GeoAreaShape, GeoAreaShape]> {
  checkPlanet(planet);
  return arbRecipePair(planet).map(([first, second]) => [buildShape(planet, first), buildShape(planet, second)]);
}

/**
 * Points that a shape or a solid holds. It must not be empty.
 *
 * @category Arbitraries
 */
export function arbPointIn(shape: GeoShape | (GeoArea & PlanetObject)): Arbitrary<GeoPoint> {
  checkSubject(shape);
  return arbProbe.map((probe) => {
    const point = inside(shape, probe);
    if (point) return point;
    throw new InvalidGeoException(
      `No point was found in ${describe(shape)}. Pass a shape that is not empty, and holds its edge points.`,
    );
  });
}

/**
 * Points on the outline, or up to 5e-6 radians (30 m) to either side. For a shape with no outline, any points.
 *
 * @category Arbitraries
 */
export function arbPointNearEdge(shape: GeoShape | (GeoArea & PlanetObject)): Arbitrary<GeoPoint> {
  checkSubject(shape);
  return arbProbe.map((probe) => nearEdge(shape, probe));
}
