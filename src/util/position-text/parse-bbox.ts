import { parseDecimal } from '../distance-utils/decimal.js';
import { describe } from '../errors.js';
import { microDegreesToDegrees, roundToMicroDegrees } from '../micro-degrees.js';
import { checkRange, type Refuse, refuser, tidyText, withPlainMinus } from './text.js';

/**
 * What `parseBBox` returns, in degrees: `north ≥ south` and `east ≥ west`.
 *
 * @category Geo search and position text
 */
export interface ParsedBBox {
  north: number;
  south: number;
  east: number;
  west: number;
}

const SIDES = ['north', 'south', 'east', 'west'];
const EXAMPLE = 'n=37.45,s=37.33,e=-121.98,w=-122.07';

/** The four limits, in the order of `SIDES`. */
function readLimits(text: string, refuse: Refuse): number[] {
  const limits = new Map<string, number>();
  for (const entry of text.replace(/ ?[=:] ?/g, '=').match(/[^ ,]+/g) ?? []) {
    const [, key, value] =
      /^(\w+)=(.*)$/.exec(entry) ?? refuse(`${describe(entry)} is not key=value. Write it like "${EXAMPLE}"`);
    const side =
      SIDES.find((name) => [name, name[0]].includes(key.toLowerCase())) ??
      refuse(`the key ${describe(key)} is unknown. Use n, s, e and w`);
    if (limits.has(side)) refuse(`${side} is given twice`);
    limits.set(side, parseDecimal(value) ?? refuse(`${side} is ${describe(value)}, not a finite decimal number`));
  }
  return SIDES.map((side) => limits.get(side) ?? refuse(`${side} is missing. Give n, s, e and w`));
}

/**
 * Reads a box such as `n=37.45,s=37.33,e=-121.98,w=-122.07`, with its keys in any order. The limits are degrees, rounded
 * to six decimals. This form cannot cross the antimeridian.
 * @throws InvalidGeoException for text that is malformed, out of range, inside out or over 1,000 characters.
 *
 * @category Geo search and position text
 */
export function parseBBox(text: string): ParsedBBox {
  const refuse = refuser(text, 'a bounding box');
  const limits = readLimits(withPlainMinus(tidyText(text, EXAMPLE, refuse)), refuse);
  const [n, s, e, w] = limits;
  checkRange(n, e, refuse);
  checkRange(s, w, refuse);
  if (n < s) refuse(`north (${n}) is below south (${s}). Swap them`);
  if (e < w) refuse(`east (${e}) is below west (${w}). Swap them, or use two boxes to cross the antimeridian`);
  const [north, south, east, west] = limits.map(roundToMicroDegrees).map(microDegreesToDegrees);
  return { north, south, east, west };
}
