import fc, { type Arbitrary } from 'fast-check';
import { DistanceStyle } from '../geom/distance-style.js';
import type { GeoPoint } from '../geom/geo-point.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { arbForm, arbNudge, arbSolidForm, type Form } from './forms.js';
import { arbLatLon, MILLIMETRE, weighted } from './numbers.js';
import {
  boundsHoldShape,
  distanceBoundsHold,
  edgePointsAreOnShape,
  insideDistancesAgree,
  outsideDistanceAgrees,
  outsideDistanceIsReached,
  survivesSerialization,
} from './point-laws.js';
import { arbProbe, holds, type Probe, radiusOf, samplePoints } from './probes.js';
import { buildPoint, buildShape, buildSolid, type Recipe, type SolidRecipe } from './recipe.js';
import { answersThroughSubclasses } from './reentrancy-law.js';
import { relationshipsAgree } from './relationship-laws.js';
import { arbBatch, type CheckParameters, runCheck } from './run.js';
import type { LatLon, Site } from './site.js';

const POINT_LAWS = [
  boundsHoldShape,
  edgePointsAreOnShape,
  outsideDistanceAgrees,
  outsideDistanceIsReached,
  insideDistancesAgree,
  distanceBoundsHold,
  survivesSerialization,
  answersThroughSubclasses,
];

/** A shape or a solid to be put by one of the sampled points. */
interface Neighbor {
  readonly form: Form<Recipe | SolidRecipe>;
  readonly at: number;
  /** Its size, as a share of the shape's. */
  readonly scale: number;
  readonly nudge: (site: Site) => Site;
}

/** Everything that is drawn for one shape. */
interface Trial {
  readonly probes: readonly Probe[];
  readonly anywhere: LatLon;
  readonly style: DistanceStyle;
  readonly neighbors: readonly Neighbor[];
}

const { ARC, LINEAR, LINEAR_SQUARED, NORMAL, NORMAL_SQUARED } = DistanceStyle;

const arbNeighbor: Arbitrary<Neighbor> = fc.record({
  form: weighted<Neighbor['form']>([4, arbForm], [1, arbSolidForm]),
  at: fc.noBias(fc.nat(99)),
  scale: fc.noBias(fc.constantFrom(0.1, 1, 0.3, 0.01, 3, 1e-4)),
  nudge: arbNudge,
});

const arbTrial: Arbitrary<Trial> = fc.record({
  probes: arbBatch(arbProbe, 6),
  anywhere: arbLatLon(),
  style: fc.noBias(fc.constantFrom(ARC, LINEAR, LINEAR_SQUARED, NORMAL, NORMAL_SQUARED)),
  neighbors: arbBatch(arbNeighbor, 2),
});

function relatesToNeighbor(
  shape: GeoShape,
  points: readonly GeoPoint[],
  probes: readonly Probe[],
  neighbor: Neighbor,
): void {
  const planet = shape.getPlanetModel();
  const point = points[neighbor.at % points.length];
  const size = Math.max(MILLIMETRE, Math.min(+(neighbor.scale * radiusOf(shape)).toPrecision(1), Math.PI));
  const anchor: LatLon = [point.getLatitude(), point.getLongitude()];
  const recipe = neighbor.form(neighbor.nudge({ planet, anchor, size, heading: 0, isOnEdge: false, unit: 1 }));
  const other = recipe.kind === 'solid' ? buildSolid(planet, recipe) : buildShape(planet, recipe);
  relationshipsAgree(shape, other, () => [...points, ...samplePoints(other, probes.slice(0, 3))]);
}

/** Throws at the first law that the shape breaks. */
function tryShapeLaws(shape: GeoShape, { probes, anywhere, style, neighbors }: Trial): void {
  const planet = shape.getPlanetModel();
  const points = samplePoints(shape, probes);
  const [lat, lon] = [points[0].getLatitude(), points[0].getLongitude()];
  points.push(buildPoint(planet, anywhere), buildPoint(planet, [-lat, lon > 0 ? lon - Math.PI : lon + Math.PI]));
  const held = points.filter((point) => holds(shape, point));
  const others = points.filter((point) => !held.includes(point));
  for (const law of POINT_LAWS) law({ shape, held, others, style });
  for (const neighbor of neighbors) relatesToNeighbor(shape, points, probes, neighbor);
}

/**
 * Checks what every shape must keep, your own included: its bounds hold it; its edge points are on it; its distances
 * agree with membership; its distance bounds hold; its relationships agree with sampled points and with their converse;
 * it answers the same, twice, through subclasses that call the library; and, if it is one of Lucene's kinds, it survives serialization. Throws with a shrunk counter-example.
 *
 * @category Checks
 */
export function checkShapeLaws<Shape extends GeoShape>(
  shapes: Arbitrary<Shape>,
  parameters?: CheckParameters<Shape>,
): void {
  runCheck(shapes, arbTrial, tryShapeLaws, parameters);
}
