// What the laws share: how they judge a point, and how they fail.
import type { GeoPoint } from '../geom/geo-point.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../geom/resolution.js';
import { isShape, regionOf } from '../shapes/region-of.js';
import { codeOf } from './code.js';
import { holds, isSettled, type Subject } from './probes.js';

/** Throws unless the law is kept. The witnesses are listed as declarations, ready to paste. */
export function demand(isKept: boolean, finding: () => string, witnesses: Record<string, unknown>): void {
  if (isKept) return;
  const lines = Object.entries(witnesses).map(([name, value]) => `  const ${name} = ${codeOf(value)};`);
  throw new Error([finding(), ...lines].join('\n'));
}

/** How far a distance may be off: the resolution at each end, and the slack of an outline that is fitted. */
export const blurOf = (subject: Subject): number => TOUCHING + (isShape(subject) ? regionOf(subject).slack : 0);

/** Steps too small to pass over a line or a point, out to where outlines stop touching. */
export const NEIGHBORHOOD: readonly number[] = [1, 2, 3].map((steps) => steps * MINIMUM_RESOLUTION);

/** Outside, and by more than the resolution can explain. */
export const isWellOutside = (subject: Subject, point: GeoPoint, blur = TOUCHING): boolean =>
  !holds(subject, point) && isSettled(subject, point, [...NEIGHBORHOOD, 2 * blur]);
