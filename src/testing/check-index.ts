import fc, { type Arbitrary } from 'fast-check';
import type { LonLat } from '../earth/position.js';
import { fromDegrees, toLonLat } from '../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { directionOf } from '../geom/point-arguments.js';
import type { GeoAreaShape, GeoShape } from '../shapes/interfaces.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { arbPosition, arbShape } from './arbitraries.js';
import { demand, NEIGHBORHOOD } from './evidence.js';
import { arbProbe, holds, isSettled, samplePoints } from './probes.js';
import { type CheckParameters, runCheck, runCheckAsync } from './run.js';

/**
 * An index, or any other way to find the positions in a shape.
 *
 * @category Checks
 */
export interface IndexUnderTest<Index, Shape extends GeoShape = GeoAreaShape> {
  /** Positions are `[lon, lat]` in degrees. An id is a place in this array. */
  build(positions: LonLat[]): Index;
  /** The ids of the positions that the shape holds, each once, in any order. */
  query(index: Index, shape: Shape): Iterable<number> | ArrayLike<number>;
  /** The shapes to ask about. By default, `arbShape()`. */
  readonly shapes?: Arbitrary<Shape>;
}

/**
 * An index whose `build` and `query` may give promises, such as one in a database.
 *
 * @category Checks
 */
export interface AsyncIndexUnderTest<Index, Shape extends GeoShape = GeoAreaShape> {
  /** Called for each case, so it must start from an empty index. Positions are `[lon, lat]`. An id is a place in this array. */
  build(positions: LonLat[]): Index | PromiseLike<Index>;
  /** The ids of the positions that the shape holds, each once, in any order. */
  query(index: Index, shape: Shape): Ids | PromiseLike<Ids>;
  /** The shapes to ask about. By default, `arbShape()`. */
  readonly shapes?: Arbitrary<Shape>;
}

type Ids = Iterable<number> | ArrayLike<number>;

/** Large enough, at times, for an index to split its nodes. */
const arbPlan = fc.record({
  probes: fc.noBias(fc.array(arbProbe, { maxLength: 40, size: 'max' })),
  elsewhere: fc.noBias(fc.array(arbPosition(), { maxLength: 60, size: 'max' })),
  repeats: fc.nat(3),
});

/** Within the resolution of the outline rounding may decide, unless the position is a round one that is right on it. */
function isBinding(shape: GeoShape, position: LonLat): boolean {
  const point = shape.getPlanetModel().surfaceAt(fromDegrees(...position));
  if (isSettled(shape, point, NEIGHBORHOOD)) return true;
  const isRound = position.every((degrees) => +degrees.toFixed(6) === degrees);
  return isRound && holds(shape, point) && isSettled(shape, point, [0.999 * MINIMUM_RESOLUTION], 64);
}

function idsOf(answer: Ids): number[] {
  if (typeof answer === 'object' && answer !== null && (Symbol.iterator in answer || 'length' in answer)) {
    return Array.from(answer);
  }
  const isPromise = (answer as unknown) instanceof Promise;
  const cure = isPromise ? 'Use checkIndexAsync.' : 'Return the ids, in an array or any iterable.';
  throw new InvalidGeoException(`The query gave ${isPromise ? 'a promise' : describe(answer)}. ${cure}`);
}

function shapesOf<Shape extends GeoShape>(subject: AsyncIndexUnderTest<unknown, Shape>): Arbitrary<Shape> {
  if (typeof subject?.build !== 'function' || typeof subject.query !== 'function') {
    throw new InvalidGeoException(`The index is ${describe(subject)}. Pass { build(positions), query(index, shape) }.`);
  }
  return subject.shapes ?? (arbShape() as Arbitrary<GeoShape> as Arbitrary<Shape>);
}

type Plan = typeof arbPlan extends Arbitrary<infer Value> ? Value : never;

function positionsFor(shape: GeoShape, { probes, elsewhere, repeats }: Plan): LonLat[] {
  const drawn = [...samplePoints(shape, probes).map((point) => toLonLat(directionOf(point))), ...elsewhere];
  return [...drawn, ...drawn.slice(0, repeats)];
}

/** An index is free to sort or overwrite what it is given. */
const copyOf = (positions: readonly LonLat[]): LonLat[] => positions.map(([lon, lat]) => [lon, lat]);

function compareWithBruteForce(shape: GeoShape, positions: readonly LonLat[], ids: readonly number[]): void {
  const counts = positions.map(() => 0);
  for (const id of ids) {
    const finding = (): string => `The index gives the id ${describe(id)}, which is no position's.`;
    demand(Number.isInteger(id) && id in counts, finding, { shape, positions });
    counts[id]++;
  }
  const faults = positions.flatMap((position, id) => {
    const place = `id ${id} at [${position.join(', ')}]`;
    if (counts[id] > 1) return `${place} is repeated`;
    const isHeld = holds(shape, shape.getPlanetModel().surfaceAt(fromDegrees(...position)));
    if (isHeld === (counts[id] === 1) || !isBinding(shape, position)) return [];
    return `${place} is ${isHeld ? 'missing' : 'surplus'}`;
  });
  demand(faults.length === 0, () => `The index and brute force disagree: ${faults.join('; ')}.`, { shape, positions });
}

/**
 * Checks an index against brute force, with positions in each shape, round it, a hair from its edge and anywhere else.
 * Throws with a shrunk counter-example that names the ids that are missing, surplus or repeated.
 *
 * @category Checks
 */
export function checkIndex<Index, Shape extends GeoShape = GeoAreaShape>(
  subject: IndexUnderTest<Index, Shape>,
  parameters?: CheckParameters<Shape>,
): void {
  const check = (shape: Shape, plan: Plan): void => {
    const positions = positionsFor(shape, plan);
    compareWithBruteForce(shape, positions, idsOf(subject.query(subject.build(copyOf(positions)), shape)));
  };
  runCheck(shapesOf(subject), arbPlan, check, parameters);
}

/**
 * `checkIndex` for an index that answers with promises. Cases run one after another, so they may share a table.
 *
 * @category Checks
 * @example
 * ```js
 * import { contains } from 'spatial3d';
 * import { checkIndexAsync } from 'spatial3d/testing';
 *
 * await checkIndexAsync({
 *   build: async (positions) => positions,
 *   query: async (positions, shape) => [...positions.keys()].filter((id) => contains(shape, positions[id])),
 * });
 * console.log('passed'); // → passed
 * ```
 */
export async function checkIndexAsync<Index, Shape extends GeoShape = GeoAreaShape>(
  subject: AsyncIndexUnderTest<Index, Shape>,
  parameters?: CheckParameters<Shape>,
): Promise<void> {
  const check = async (shape: Shape, plan: Plan): Promise<void> => {
    const positions = positionsFor(shape, plan);
    const index = await subject.build(copyOf(positions));
    compareWithBruteForce(shape, positions, idsOf(await subject.query(index, shape)));
  };
  await runCheckAsync(shapesOf(subject), arbPlan, check, parameters);
}
