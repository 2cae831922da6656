import { parseDecimal } from '../distance-utils/decimal.js';
import { describe } from '../errors.js';
import { readAngle } from './angle.js';
import { readGeoUri } from './geo-uri.js';
import { splitHalves, unwrap } from './halves.js';
import { checkRange, type Refuse, refuser, tidyText, withPlainMinus } from './text.js';

/**
 * What `parsePosition` returns, in degrees.
 *
 * @category Geo search and position text
 */
export interface ParsedPosition {
  lat: number;
  lon: number;
}

/** The text with capital hemisphere letters and the plain marks ° ' ". Refuses characters that no position has. */
function withPlainMarks(text: string, refuse: Refuse): string {
  const plain = text
    .replace(/(\d) ?d(?:eg)?/gi, '$1°')
    .replace(/[nsew]/g, (letter) => letter.toUpperCase())
    .replace(/(\d)o|[º˚]/g, '$1°')
    .replace(/[′’‘´]/g, "'")
    .replace(/[″”“]|''/g, '"');
  const stray = /[^\d NSEW°'".,;:()+-]/u.exec(plain)?.[0];
  if (stray === '[')
    refuse('square brackets usually mean GeoJSON, with longitude first. Write "lat, lon" without them');
  if (stray === 'O') refuse('"O" is east in German and west in Spanish. Write E or W, and ° for degrees');
  if (stray) refuse(`the character ${describe(stray)} is not allowed. Use digits, ° ' " and N, S, E or W`);
  return plain;
}

function readPair(text: string, refuse: Refuse): [lat: number, lon: number] {
  // Only in a plain pair of numbers, as programs print them, is E an exponent.
  const [lat, lon, ...more] = unwrap(text)
    .split(',')
    .map((part) => parseDecimal(part.trim()));
  if (lat !== undefined && lon !== undefined && more.length === 0) return [lat, lon];
  const halves = splitHalves(withPlainMarks(text, refuse), refuse);
  const [first, second] = halves.map((half) => readAngle(half, refuse));
  const letters = first.letter + second.letter;
  if (/^[EW][NS]$/.test(letters)) return [second.degrees, first.degrees];
  if (!/^([NS][EW])?$/.test(letters)) refuse('give one half N or S and the other E or W, or use no letters');
  if (!letters && halves[0].includes('°') !== halves[1].includes('°')) {
    refuse('it could be a single angle. Give both halves a degree mark, or neither');
  }
  return [first.degrees, second.degrees];
}

/**
 * Reads a position as people write it: `37.401, -121.996`, `N37.401;W121.996`, `37°24'59"N 122°1'29"W` or a `geo:` URI.
 * Without hemisphere letters, latitude comes first. The result is in degrees, unrounded.
 * @throws InvalidGeoException for text that is malformed, ambiguous, out of range or over 1,000 characters.
 *
 * @category Geo search and position text
 */
export function parsePosition(text: string): ParsedPosition {
  const refuse = refuser(text, 'a position');
  const tidy = withPlainMinus(tidyText(text, '37.401, -121.996', refuse));
  const [lat, lon] = /^geo:/i.test(tidy) ? readGeoUri(tidy, refuse) : readPair(tidy, refuse);
  checkRange(lat, lon, refuse, '. The two may be swapped: without letters, latitude comes first');
  // Adding 0 turns −0 into 0.
  return { lat: lat + 0, lon: lon + 0 };
}
