// Runs a check through fast-check, and reports what was wrong ahead of how it was found.
import fc, { type Arbitrary, type Parameters, type RunDetails } from 'fast-check';
import type { GeoShape } from '../shapes/interfaces.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { checkSubject } from './arbitraries.js';
import { codeOf, printsAs } from './code.js';

/** fast-check's parameters, such as `numRuns`, `seed` and `path`. Each of the `examples` is `[shape]`. */
export type CheckParameters<Shape> = Omit<Parameters<[Shape]>, 'reporter' | 'asyncReporter'>;

interface Case<Shape, Trial> {
  readonly shape: Shape;
  readonly trial: Trial;
}

/** Throws if the run failed. */
export function report<T>(details: RunDetails<T>): void {
  if (!details.failed) return;
  const cause = details.errorInstance;
  const finding = cause instanceof Error ? `${cause.message}\n\n` : '';
  throw new Error(finding + fc.defaultReportMessage(details), { cause });
}

/** Checks each shape with a `Trial`, which stands for whatever else is drawn. The counter-example shows the shape alone. */
export function runCheck<Shape extends GeoShape, Trial>(
  shapes: Arbitrary<Shape>,
  trials: Arbitrary<Trial>,
  check: (shape: Shape, trial: Trial) => void,
  parameters?: CheckParameters<Shape>,
): void {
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
  const property = fc.property(fc.tuple(shapes, trials).map(caseOf), ({ shape, trial }) => {
    checkSubject(shape);
    check(shape, trial);
  });
  report(fc.check(property, { ...parameters, examples: examples ?? [] } as Parameters<[Case<Shape, Trial>]>));
}

/** From one to `most` values. It is nearly always full, but shrinks to the one that matters. */
export function arbBatch<T>(arbitrary: Arbitrary<T>, most: number): Arbitrary<T[]> {
  return fc
    .tuple(fc.array(arbitrary, { minLength: most, maxLength: most }), fc.noBias(fc.integer({ min: 1, max: 20 * most })))
    .map(([values, count]) => values.slice(0, count));
}
