// The laws of the functions that make shapes. They use public functions alone, and judge by `contains` and `distance` of the operands.
import fc, { type IPropertyWithHooks } from 'fast-check';
import type { Geometry } from 'geojson';
import { buffer } from '../earth/buffer.js';
import { distance } from '../earth/distance.js';
import { area } from '../earth/measures.js';
import { signedDistance } from '../earth/nearest.js';
import { difference, intersection, symmetricDifference, union } from '../earth/overlay.js';
import { radiusOf as metresIn } from '../earth/planet.js';
import type { LonLat } from '../earth/position.js';
import { contains } from '../earth/relations.js';
import { fromDegrees, RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { TOUCHING } from '../engine/math/resolution.js';
import { ANGULAR } from '../engine/metric/angular.js';
import { ChordLimit } from '../engine/outline/outline.js';
import { snapFor } from '../engine/overlay/edge-set.js';
import { lengthOf } from '../engine/overlay/measure.js';
import type { PlanetModel } from '../geom/planet-model.js';
import { toGeoJSON } from '../io/export/to-geojson.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOf } from '../shapes/region-of.js';
import { codeOf, printsAs } from './code.js';
import { demand } from './evidence.js';
import { arbInteger, arbLeaning } from './numbers.js';
import { arbOperands } from './overlay-pairs.js';
import { arbProbe, type Probe, radiusOf, samplePoints } from './probes.js';
import { arbBatch } from './run.js';

/** Checks an export in a way of its own. */
export type ExportCheck = (geometry: Geometry) => void;

/** In metres, how far an overlay may move the outline of one of these shapes. */
function snapOf(...shapes: GeoShape[]): number {
  const planet = shapes[0].getPlanetModel();
  return 4 * metresIn(planet) * snapFor(Math.max(...shapes.map((shape) => regionOf(shape).fitError)));
}

/** Whether the position is clear of the shape's outline: of every part's, so that it is not even on a seam. */
function isClearOf(shape: GeoShape, position: LonLat, metres: number): boolean {
  const limit = ChordLimit.of((1.1 * metres) / metresIn(shape.getPlanetModel()));
  return regionOf(shape).parts.every((part) => part.outline.anyWithin(fromDegrees(...position), limit) < 0);
}

const OPERATIONS = [
  { name: 'union', make: (a: GeoShape, b: GeoShape) => union([a, b]), logic: (a: boolean, b: boolean) => a || b },
  { name: 'intersection', make: intersection, logic: (a: boolean, b: boolean) => a && b },
  { name: 'difference', make: difference, logic: (a: boolean, b: boolean) => a && !b },
  { name: 'symmetricDifference', make: symmetricDifference, logic: (a: boolean, b: boolean) => a !== b },
] as const;

/** A point clear of both outlines is in each result exactly as the logic says. So is a point of a line, unless an area takes it in. */
function membershipIsLogic(a: GeoShape, b: GeoShape, results: readonly GeoShape[], positions: readonly LonLat[]): void {
  const snap = snapOf(a, b);
  for (const position of positions) {
    const [inA, inB] = [contains(a, position), contains(b, position)];
    const [clearOfA, clearOfB] = [isClearOf(a, position, snap), isClearOf(b, position, snap)];
    const isOnLine = inA && regionOf(a).dimension < 2 && clearOfB;
    for (const [i, { name, logic }] of OPERATIONS.entries()) {
      const finding = (): string =>
        `The ${name} is wrong at a point that a ${inA ? 'holds' : 'misses'} and b ${inB ? 'holds' : 'misses'}.`;
      if (clearOfA && clearOfB) demand(contains(results[i], position) === logic(inA, inB), finding, { a, b, position });
      else if (isOnLine)
        demand(distance(results[i], position) <= snap / 2 === (logic(true, inB) || logic(false, inB)), finding, {
          a,
          b,
          position,
        });
    }
  }
}

/** In metres, with room for shapes that are too small to have a perimeter. */
function perimeterOf(shape: GeoShape): number {
  const planet = shape.getPlanetModel();
  return (
    metresIn(planet) *
    regionOf(shape).parts.reduce((sum, part) => sum + lengthOf(part.outline.chains, ANGULAR), TOUCHING)
  );
}

function areasAddUp(a: GeoShape, b: GeoShape, results: readonly GeoShape[]): void {
  const [ofA, ofB] = [area(a), area(b)];
  const [either, both, onlyA, one] = results.map((result) => area(result));
  const allowed = (perimeterOf(a) + perimeterOf(b)) * snapOf(a, b) + 1e-10 * (ofA + ofB);
  const errors = [either + both - ofA - ofB, onlyA + both - ofA, one + both - either];
  demand(
    errors.every((error) => Math.abs(error) <= allowed),
    () => `The areas do not add up: they are off by ${errors.join(', ')} m².`,
    { a, b },
  );
}

function bufferFollowsDistance(
  shape: GeoShape,
  metres: number,
  positions: readonly LonLat[],
  probes: readonly Probe[],
): GeoShape {
  const grown = buffer(shape, metres);
  const planet = shape.getPlanetModel();
  const reach = Math.abs(metres) + (metres > 0 ? metresIn(planet) * radiusOf(shape) : 0);
  const blur = snapOf(shape) + (planet.isSphere() ? 0 : Math.min(1e-5 * reach, 1));
  for (const position of [...positions, ...positionsAround(grown, probes)]) {
    const signed = signedDistance(shape, position);
    demand(
      Math.abs(signed - metres) <= blur || contains(grown, position) === signed < metres,
      () => `The buffer is wrong at a point whose signed distance is ${signed}.`,
      { shape, metres, position },
    );
  }
  return grown;
}

function exportIsValid(result: GeoShape, how: string, witnesses: Record<string, unknown>, check: ExportCheck): void {
  const tolerance = Math.max(1e-4, (metresIn(result.getPlanetModel()) * radiusOf(result)) / 100);
  try {
    check(toGeoJSON(result, { tolerance }));
  } catch (error) {
    demand(
      false,
      () => `The export of the ${how} at a tolerance of ${tolerance} m is not valid: ${(error as Error).message}`,
      witnesses,
    );
  }
}

function positionsAround(shape: GeoShape, probes: readonly Probe[]): LonLat[] {
  return samplePoints(shape, probes).map((point) => [
    point.getLongitude() / RADIANS_PER_DEGREE,
    point.getLatitude() / RADIANS_PER_DEGREE,
  ]);
}

/** Every case tries the four operations on one pair, and a buffer of one of them. */
export function overlayProperty(
  planet: PlanetModel,
  checkExport: ExportCheck,
): IPropertyWithHooks<[[GeoShape, GeoShape], Probe[], number, number]> {
  const arbShare = fc
    .tuple(arbLeaning([1, 0.1, 0.5, 0.001], 0.01, 2), fc.constantFrom(1, -1))
    .map(([share, way]) => share * way);
  return fc.property(
    arbOperands(planet) as fc.Arbitrary<[GeoShape, GeoShape]>,
    arbBatch(arbProbe, 3),
    arbShare,
    arbInteger(0, 3),
    ([a, b], probes, share, chosen) => {
      const results = OPERATIONS.map(({ make }) => make(a, b));
      const positions = [a, b, results[chosen]].flatMap((shape) => positionsAround(shape, probes));
      membershipIsLogic(a, b, results, positions);
      areasAddUp(a, b, results);
      exportIsValid(results[chosen], OPERATIONS[chosen].name, { a, b }, checkExport);

      const shape =
        chosen % 2
          ? a
          : printsAs(results[chosen], () =>
              chosen ? `difference(${codeOf(a)}, ${codeOf(b)})` : `union(${codeOf([a, b])})`,
            );
      const metres = +(share * metresIn(planet) * (radiusOf(shape) || 1e-6)).toPrecision(3);
      exportIsValid(
        bufferFollowsDistance(shape, metres, positions.slice(0, 6), probes),
        'buffer',
        { shape, metres },
        checkExport,
      );
    },
  );
}
