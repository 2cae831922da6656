import { parseDecimal } from '../distance-utils/decimal.js';
import { describe } from '../errors.js';
import { MICRO_DEGREES_PER_DEGREE, metersToMicroDegrees, microDegreesToMeters } from '../micro-degrees.js';
import { type Refuse, refuser, tidyText } from './text.js';

interface Length {
  meters: number;
  /** Millionths of a degree of arc on a sphere of the Earth's polar radius, 6,356,752 m. Unrounded. */
  microDegrees: number;
  unlimited?: undefined;
}

/**
 * What `parseRadius` returns: one length in two units, or no limit at all.
 *
 * @category Geo search and position text
 */
export type ParsedRadius = Length | { unlimited: true; meters?: undefined; microDegrees?: undefined };

const METERS_PER_MILE = 1609.344;

const ofMeters = (meters: number): Length => ({ meters, microDegrees: metersToMicroDegrees(meters) });
const ofMicroDegrees = (microDegrees: number): Length => ({ meters: microDegreesToMeters(microDegrees), microDegrees });

function toLength(amount: number, unit: string, refuse: Refuse): Length {
  if (unit === 'M') refuse('"M" could be metres, miles or nautical miles. Write m or mi');
  switch (unit.toLowerCase()) {
    case 'm':
      return ofMeters(amount);
    case 'km':
      return ofMeters(amount * 1000);
    case 'mi':
    case 'mile':
    case 'miles':
      return ofMeters(amount * METERS_PER_MILE);
    case 'd':
    case 'deg':
      return ofMicroDegrees(amount * MICRO_DEGREES_PER_DEGREE);
    case '':
      if (!Number.isInteger(amount)) refuse('a bare number is whole micro-degrees. Add a unit: km, m, mi or deg');
      return ofMicroDegrees(amount);
    default:
      return refuse(`the unit ${describe(unit)} is unknown. Use km, m, mi or deg`);
  }
}

/**
 * Reads a search radius such as `50km`, `100 m`, `5mi` or `2deg`. A bare number is micro-degrees, not metres. A negative
 * radius means no limit.
 * @throws InvalidGeoException for text that is malformed, ambiguous or over 1,000 characters.
 *
 * @category Geo search and position text
 */
export function parseRadius(text: string): ParsedRadius {
  const refuse: Refuse = refuser(text, 'a radius');
  const tidy = tidyText(text, '50km', refuse);
  if (tidy.includes(',')) refuse('a comma could mark decimals or thousands. Write 1.5km or 1500km');
  const [, digits = '', unit = ''] = /^(.*[\d.]) ?([a-z]*)$/i.exec(tidy) ?? [];
  const amount = parseDecimal(digits) ?? refuse('expected a finite decimal number and a unit, such as "50km"');
  const length = toLength(Math.abs(amount), unit, refuse);
  if (amount < 0) return { unlimited: true };
  if (length.microDegrees === Infinity) refuse('it is too large. For no limit, write -1');
  return length;
}
