// What the laws share: how they judge a point, and how they fail.

import { MINIMUM_RESOLUTION, TOUCHING } from '../engine/math/resolution.js';
import type { GeoPoint } from '../geom/geo-point.js';
import { isShape, regionOf } from '../shapes/region-of.js';
import { codeOf } from './code.js';
import { holds, isSettled, radiusOf, type Subject } from './probes.js';

/** Throws unless the law is kept. The witnesses are listed as declarations, ready to paste. */
export function demand(isKept: boolean, finding: () => string, witnesses: Record<string, unknown>): void {
  if (isKept) return;
  const lines = Object.entries(witnesses).map(([name, value]) => `  const ${name} = ${codeOf(value)};`);
  throw new Error([finding(), ...lines].join('\n'));
}

/** A shape that hides its outline may be built on an exact circle, whose own is fitted to this share of its radius. */
const HIDDEN_FIT = 1e-6;

/** How far a distance may be off: the resolution at each end, and the error of an outline that is fitted. */
export function blurOf(subject: Subject): number {
  const region = isShape(subject) ? regionOf(subject) : undefined;
  const isHidden = !region?.hasOutline;
  return TOUCHING + (region?.fitError ?? 0) + (isHidden ? HIDDEN_FIT * radiusOf(subject) : 0);
}

/** Steps too small to pass over a line or a point, out to where outlines stop touching. */
export const NEIGHBORHOOD: readonly number[] = [1, 2, 3].map((steps) => steps * MINIMUM_RESOLUTION);

/** Outside, and by more than the resolution can explain. */
export const isWellOutside = (subject: Subject, point: GeoPoint, blur = TOUCHING): boolean =>
  !holds(subject, point) && isSettled(subject, point, [...NEIGHBORHOOD, 2 * blur]);
