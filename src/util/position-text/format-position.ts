import { normLonDEG } from '../distance-utils/angles.js';
import { describe, InvalidGeoException } from '../errors.js';
import { MICRO_DEGREES_PER_DEGREE, microDegreesToDegrees, roundToMicroDegrees } from '../micro-degrees.js';
import { type Position, pairOf } from '../position-forms.js';

function formatHalf(microDegrees: number, positive: string, negative: string): string {
  return (microDegrees < 0 ? negative : positive) + microDegreesToDegrees(Math.abs(microDegrees)).toFixed(6);
}

/**
 * Writes a position as text like `N37.374821;W122.057174`: six decimals, halves away from zero. The longitude wraps.
 * @throws InvalidGeoException unless both are finite numbers, with the latitude in [−90, 90].
 *
 * @category Geo search and position text
 */
export function formatPosition(position: Position): string {
  const refuse = (reason: string): never => {
    throw new InvalidGeoException(`Cannot write ${describe(position)} as a position: ${reason}.`);
  };
  const { 0: lon, 1: lat } = pairOf(position) as ArrayLike<number>;
  if (!Number.isFinite(lat) || !Number.isFinite(lon)) refuse('give { lat, lon } or [lon, lat], as finite numbers');
  const y = roundToMicroDegrees(lat);
  if (Math.abs(y) > 90 * MICRO_DEGREES_PER_DEGREE) {
    refuse(`the latitude ${lat} is outside [-90, 90]. Latitude and longitude may be swapped`);
  }
  return `${formatHalf(y, 'N', 'S')};${formatHalf(roundToMicroDegrees(normLonDEG(lon)), 'E', 'W')}`;
}
