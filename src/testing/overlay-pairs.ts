import fc, { type Arbitrary } from 'fast-check';
import { corridor } from '../earth/corridor.js';
import { difference, intersection, symmetricDifference, union } from '../earth/overlay.js';
import { isEmpty } from '../earth/pieces.js';
import { radiusOf } from '../earth/planet.js';
import { polygon } from '../earth/polygon.js';
import type { LonLat } from '../earth/position.js';
import { RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { checkPlanet } from '../engine/math/ellipsoid.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import { headingAt } from '../engine/metric/azimuth.js';
import { PlanetModel } from '../geom/planet-model.js';
import type { GeoAreaShape } from '../shapes/interfaces.js';
import { arbRecipe } from './arbitraries.js';
import { call } from './code.js';
import { arbForm } from './forms.js';
import { arbHeading, weighted } from './numbers.js';
import { arbRecipePair, type Pair } from './pairs.js';
import { buildShape, type Recipe } from './recipe.js';
import type { LatLon } from './site.js';

/** The recipe with each of its points moved by `step`, all one way or each its own. */
function shaken(recipe: Recipe, step: number, heading: number, spin: number): Recipe {
  let turn = heading;
  const move = ([lat, lon]: LatLon): LatLon => {
    const point = Vec3.fromRadians(lat, lon);
    const { latitude, longitude } = point.advanced(headingAt(point, turn), step);
    turn += spin;
    return [latitude, longitude];
  };
  switch (recipe.kind) {
    case 'composite':
      return { ...recipe, members: recipe.members.map((member) => shaken(member, step, heading, spin)) };
    case 'path':
      return { ...recipe, points: recipe.points.map(move) };
    case 'polygon':
      // This factory takes rings that the shaking has tangled.
      return {
        ...recipe,
        factory: 'large',
        shell: recipe.shell.map(move),
        holes: recipe.holes.map((hole) => hole.map(move)),
      };
    case 'box': {
      const [top, bottom, left, right] = recipe.limits;
      const south = Math.min(top, bottom + step);
      return { ...recipe, limits: [top, south, left, right > 0 && right !== left ? right - step : right] };
    }
    default:
      return { ...recipe, center: move(recipe.center) };
  }
}

/** A shape, and one that differs from it by about the tolerance. */
function arbNearTwins(planet: PlanetModel): Arbitrary<Pair> {
  const arbStep = fc
    .noBias(fc.constantFrom(1, 0.5, 0.99, 1.01, 2, 3, 0.01, 0.1, 10))
    .map((share) => share * MINIMUM_RESOLUTION);
  return fc
    .tuple(arbRecipe(planet, arbForm), arbStep, arbHeading, fc.constantFrom(0, 2.4))
    .map(([recipe, step, heading, spin]) => [recipe, shaken(recipe, step, heading, spin)]);
}

const inDegrees = (points: readonly LatLon[]): LonLat[] =>
  points.map(([lat, lon]) => [lon / RADIANS_PER_DEGREE, lat / RADIANS_PER_DEGREE]);

/** Polygons and paths as the Earth layer makes them: on an ellipsoid, with geodesic edges and widths. */
function buildOnGround(planet: PlanetModel, recipe: Recipe): GeoAreaShape {
  if (recipe.kind === 'polygon')
    return call('polygon', polygon, [recipe.shell, ...recipe.holes].map(inDegrees), { planet });
  if (recipe.kind !== 'path') return buildShape(planet, recipe);
  return call('corridor', corridor, inDegrees(recipe.points), Math.min(recipe.width, 1.5) * radiusOf(planet), {
    planet,
  });
}

/** Operands for an overlay: as `arbShapePair`, or differing by about the tolerance, from either layer. */
export function arbOperands(planet: PlanetModel): Arbitrary<[GeoAreaShape, GeoAreaShape]> {
  checkPlanet(planet);
  return fc
    .tuple(
      weighted([4, arbRecipePair(planet)], [1, arbNearTwins(planet)]),
      fc.noBias(fc.constantFrom(buildShape, buildShape, buildOnGround)),
    )
    .map(([[first, second], build]) => [build(planet, first), build(planet, second)]);
}

const unionOfTwo = (a: GeoAreaShape, b: GeoAreaShape): GeoAreaShape => call('union', union, [a, b]);

const OPERATIONS: readonly ((a: GeoAreaShape, b: GeoAreaShape) => GeoAreaShape)[] = [
  unionOfTwo,
  (a, b) => call('intersection', intersection, a, b),
  (a, b) => call('difference', difference, a, b),
  (a, b) => call('symmetricDifference', symmetricDifference, a, b),
];

/**
 * Results of `union`, `intersection`, `difference` and `symmetricDifference`, of shapes that overlap, share edges, touch, or
 * differ by about the tolerance. They have curves, slivers, several pieces and mixed dimensions. None is empty.
 *
 * @category Arbitraries
 * @example
 * ```js
 * import { arbOverlay, checkShapeLaws } from 'spatial3d/testing';
 *
 * checkShapeLaws(arbOverlay(), { numRuns: 10, seed: 1 });
 * ```
 */
export function arbOverlay(planet: PlanetModel = PlanetModel.SPHERE): Arbitrary<GeoAreaShape> {
  return fc
    .tuple(arbOperands(planet), fc.noBias(fc.constantFrom(...OPERATIONS)))
    .map(([[a, b], operation]) => {
      const result = operation(a, b);
      return isEmpty(result) ? unionOfTwo(a, b) : result;
    })
    .filter((shape) => !isEmpty(shape));
}
