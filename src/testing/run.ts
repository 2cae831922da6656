// Runs a check through fast-check, and reports what was wrong ahead of how it was found.
import fc, { type Arbitrary, type Parameters, type RunDetails } from 'fast-check';
import type { GeoShape } from '../shapes/interfaces.js';
import { isShape } from '../shapes/region-of.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { checkSubject } from './arbitraries.js';
import { codeOf, printsAs } from './code.js';

/**
 * fast-check's parameters, such as `numRuns`, `seed` and `path`. Each of the `examples` is `[shape]`.
 *
 * @category Checks
 */
export type CheckParameters<Shape> = Omit<Parameters<[Shape]>, 'reporter' | 'asyncReporter'>;

interface Case<Shape, Trial> {
  readonly shape: Shape;
  readonly trial: Trial;
}

/** The code of a shape is exact, and so in radians. This is the same shape as a person would place it. */
function inDegrees(counterexample: unknown): string {
  const { shape } = Object((counterexample as unknown[] | null)?.[0]) as { shape?: unknown };
  return isShape(shape) && describe(shape) !== codeOf(shape) ? `\n  // The shape is ${describe(shape)}` : '';
}

/** Throws if the run failed. */
export function report<T>(details: RunDetails<T>): void {
  if (!details.failed) return;
  const cause = details.errorInstance;
  const finding = cause instanceof Error ? `${cause.message}${inDegrees(details.counterexample)}\n\n` : '';
  throw new Error(finding + fc.defaultReportMessage(details), { cause });
}

/** The cases of a check, and fast-check's parameters for them. The counter-example shows the shape alone. */
function casesOf<Shape, Trial>(
  shapes: Arbitrary<Shape>,
  trials: Arbitrary<Trial>,
  parameters: CheckParameters<Shape> | undefined,
): [Arbitrary<Case<Shape, Trial>>, Parameters<[Case<Shape, Trial>]>] {
  if (typeof shapes?.generate !== 'function') {
    throw new InvalidGeoException(
      `The shapes are ${describe(shapes)}. Pass a fast-check arbitrary, such as arbShape() or fc.constant(shape).`,
    );
  }
  const caseOf = ([shape, trial]: [Shape, Trial]): Case<Shape, Trial> =>
    printsAs({ shape, trial }, () => codeOf(shape));
  const examples = parameters?.examples?.map(([shape], seed): [Case<Shape, Trial>] => [
    caseOf([shape, fc.sample(trials, { seed, numRuns: 1 })[0]]),
  ]);
  const settings = { ...parameters, examples: examples ?? [] } as Parameters<[Case<Shape, Trial>]>;
  return [fc.tuple(shapes, trials).map(caseOf), settings];
}

/** Checks each shape with a `Trial`, which stands for whatever else is drawn. */
export function runCheck<Shape extends GeoShape, Trial>(
  shapes: Arbitrary<Shape>,
  trials: Arbitrary<Trial>,
  check: (shape: Shape, trial: Trial) => void,
  parameters?: CheckParameters<Shape>,
): void {
  const [cases, settings] = casesOf(shapes, trials, parameters);
  const property = fc.property(cases, ({ shape, trial }) => {
    checkSubject(shape);
    check(shape, trial);
  });
  report(fc.check(property, settings));
}

/** `runCheck`, for a check that is awaited. Cases run one after another. */
export async function runCheckAsync<Shape extends GeoShape, Trial>(
  shapes: Arbitrary<Shape>,
  trials: Arbitrary<Trial>,
  check: (shape: Shape, trial: Trial) => Promise<void>,
  parameters?: CheckParameters<Shape>,
): Promise<void> {
  const [cases, settings] = casesOf(shapes, trials, parameters);
  const property = fc.asyncProperty(cases, async ({ shape, trial }) => {
    checkSubject(shape);
    await check(shape, trial);
  });
  report(await fc.check(property, settings));
}

/** From one to `most` values. It is nearly always full, but shrinks to the one that matters. */
export function arbBatch<T>(arbitrary: Arbitrary<T>, most: number): Arbitrary<T[]> {
  return fc
    .tuple(fc.array(arbitrary, { minLength: most, maxLength: most }), fc.noBias(fc.integer({ min: 1, max: 20 * most })))
    .map(([values, count]) => values.slice(0, count));
}
