// The properties that hold the library to the oracle. The seeded tests and the soak run share them.
import fc from 'fast-check';
import { DistanceStyle, GeoArea, readPlanetObject, writePlanetObject } from '../../src/index.js';
import { arbRecipe } from '../../src/testing/arbitraries.js';
import { codeOf, printsAs } from '../../src/testing/code.js';
import { demand } from '../../src/testing/evidence.js';
import { arbForm, arbNudge, arbSolidForm } from '../../src/testing/forms.js';
import { arbLatLon } from '../../src/testing/numbers.js';
import { arbRecipePair } from '../../src/testing/pairs.js';
import { arbProbe } from '../../src/testing/probes.js';
import { buildPoint, buildShape, buildSolid } from '../../src/testing/recipe.js';
import { RELATIONSHIP_NAMES } from '../../src/testing/relationship-laws.js';
import { arbBatch } from '../../src/testing/run.js';
import { areClearlyApart, isClearlyInside, oracleOf, pointsAbout } from './oracle.js';
import { legOf, outsideDistance, pathDistances } from './oracle-distances.js';
import { scale, toLatLon, toVector, unit } from './oracle-vectors.js';

const { CONTAINS, WITHIN, OVERLAPS, DISJOINT } = GeoArea;
const STYLES = ['ARC', 'LINEAR', 'LINEAR_SQUARED', 'NORMAL', 'NORMAL_SQUARED'];
const RESOLUTION = 1e-12;
/** A box's corner reaches √2 resolutions. */
const FARTHEST_HELD = 1.5 * RESOLUTION;

const build = (planet, recipe) => (recipe.kind === 'solid' ? buildSolid : buildShape)(planet, recipe);
const pointAt = (planet, direction) => buildPoint(planet, toLatLon(direction));
const directionOf = ({ x, y, z }) => unit([x, y, z]);

/** Only the shapes are printed: the message of the failure has the rest. */
function propertyOf(planet, arbRecipes, extras, check) {
  const arbCase = fc
    .record({ recipes: arbRecipes, ...extras })
    .map((drawn) => printsAs(drawn, () => drawn.recipes.map((recipe) => codeOf(build(planet, recipe))).join(', ')));
  return fc.property(arbCase, check);
}

function checkDistancesAt(planet, recipe, oracle, shape, point, name) {
  const [style, direction] = [DistanceStyle[name], directionOf(point)];
  const isInside = shape.isWithin(point);
  const expectOneOf = (method, allowed, tolerance = RESOLUTION) => {
    const actual = style.toAggregationForm(shape[method](style, point));
    demand(
      allowed.some(([value, error = 0]) => actual === value || Math.abs(actual - value) <= tolerance + error),
      () =>
        `${method}(${style}, point) is ${actual} in aggregation form, not ${allowed.map(([value]) => value).join(' or ')}.`,
      { shape, point },
    );
  };
  const outside = isInside ? [0] : [outsideDistance(planet, name, oracle, direction), 1.01 * oracle.blur];
  expectOneOf('computeOutsideDistance', [outside], isInside ? 0 : RESOLUTION);
  if (!recipe.center && recipe.kind !== 'path') return;
  const fromCenter = recipe.center && legOf(planet, name)(toVector(recipe.center), direction);
  const allowed = recipe.center
    ? { computeDistance: [[fromCenter]], computeDeltaDistance: [[2 * fromCenter]] }
    : pathDistances(planet, name, recipe, direction);
  if (!isInside) Object.assign(allowed, { computeDistance: [[Infinity]], computeDeltaDistance: [[Infinity]] });
  // A point shape holds points a resolution away, and puts them at 0.
  for (const [method, values] of Object.entries(allowed)) {
    expectOneOf(method, values, recipe.kind === 'point' ? 2.02 * RESOLUTION : RESOLUTION);
  }
}

/** Membership at every point, and each distance in one style after another. */
export function measuresProperty(planet, forms = arbForm) {
  const arbRecipes = arbRecipe(planet, forms).map((recipe) => [recipe]);
  const extras = { probes: arbBatch(arbProbe, 3), anywhere: arbLatLon(), firstStyle: fc.noBias(fc.nat(4)) };
  return propertyOf(planet, arbRecipes, extras, ({ recipes: [recipe], probes, anywhere, firstStyle }) => {
    const [shape, oracle] = [build(planet, recipe), oracleOf(planet, recipe)];
    const copy = readPlanetObject(writePlanetObject(shape));
    demand(recipe.kind === 'composite' || copy.equals(shape), () => `The shape is read back as ${copy}.`, { shape });
    const near = pointsAbout(oracle, probes);
    const points = [...near, toVector(anywhere), scale(near[0], -1)].map((direction) => pointAt(planet, direction));
    for (const [i, point] of points.entries()) {
      const [gap, isWithin] = [oracle.gap(directionOf(point)), shape.isWithin(point)];
      const isRight = isWithin ? gap <= FARTHEST_HELD : gap >= 0.98 * RESOLUTION;
      demand(isRight, () => `isWithin(point) is ${isWithin}, at ${gap} outside the boundary.`, { shape, point });
      if (recipe.kind !== 'solid') checkDistancesAt(planet, recipe, oracle, shape, point, STYLES[(firstStyle + i) % 5]);
    }
  });
}

/** An area of one form and a shape of another, near each other or nested. */
export function arbNeighbors(planet, areaForms, shapeForms) {
  const forms = fc.tuple(areaForms, shapeForms, arbNudge, fc.constantFrom([1, 1], [1, 0.1], [0.1, 1]));
  const sized = (site, share) => ({ ...site, size: Math.max(site.size * share, 1.57e-10) });
  return arbRecipe(
    planet,
    forms.map(([area, shape, nudge, shares]) => (site) => [
      area(sized(site, shares[0])),
      shape(nudge(sized(site, shares[1]))),
    ]),
  );
}

export const arbAnyPair = (planet) =>
  fc.oneof({ weight: 5, arbitrary: arbRecipePair(planet) }, arbNeighbors(planet, arbSolidForm, arbForm));

/** The answer is sound at sampled points, agrees with its converse, and is OVERLAPS only with cause. `onAnswer` sees each. */
export function relationshipProperty(planet, arbPairs = arbAnyPair(planet), onAnswer = (_answer) => {}) {
  return propertyOf(planet, arbPairs, { probes: arbBatch(arbProbe, 6) }, ({ recipes, probes }) => {
    const [area, shape] = recipes.map((recipe) => build(planet, recipe));
    const [ofArea, ofShape] = recipes.map((recipe) => oracleOf(planet, recipe));
    const answer = area.getRelationship(shape);
    const expect = (isKept, fault, point) =>
      demand(isKept, () => `area.getRelationship(shape) is ${RELATIONSHIP_NAMES[answer]}, but ${fault}.`, {
        area,
        shape,
        ...point,
      });
    onAnswer(answer);

    if (recipes[0].kind !== 'solid') {
      const converse = shape.getRelationship(area);
      const agrees =
        converse === [WITHIN, CONTAINS, OVERLAPS, DISJOINT][answer] || (converse === CONTAINS && answer === CONTAINS);
      expect(agrees, `the converse is ${RELATIONSHIP_NAMES[converse]}`);
      if (converse === answer && answer === CONTAINS) checkPoints(WITHIN);
      expect(area.intersects(shape) === shape.intersects(area), 'only one says that their outlines meet');
    }
    if (answer !== OVERLAPS) return checkPoints(answer);
    expect(!areClearlyApart(ofArea, ofShape), 'they are clearly apart');
    expect(!isClearlyInside(ofArea, ofShape), 'the area is clearly inside');
    expect(!isClearlyInside(ofShape, ofArea), 'the shape is clearly inside');

    function checkPoints(claim) {
      const [inner, outer] = claim === CONTAINS ? [ofArea, ofShape] : [ofShape, ofArea];
      const near = [...pointsAbout(ofArea, probes), ...pointsAbout(ofShape, probes)];
      for (const direction of [...near, scale(near[0], -1)]) {
        if (inner.gap(direction) > 1e-14) continue;
        const gap = outer.gap(direction);
        if (claim === DISJOINT ? gap > 0.9 * RESOLUTION : gap <= FARTHEST_HELD) continue;
        expect(false, `the point is in one and ${gap} outside the other`, { point: pointAt(planet, direction) });
      }
    }
  });
}
