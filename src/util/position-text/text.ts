import { describe, InvalidGeoException } from '../errors.js';
import { MAX_POSITION_TEXT } from '../limits.js';

/** Throws an `InvalidGeoException` that quotes the whole text and gives the reason. */
export type Refuse = (reason: string) => never;

/** `subject` names what the text should be, as in "a position". */
export function refuser(input: unknown, subject: string): Refuse {
  return (reason) => {
    throw new InvalidGeoException(`Cannot read ${describe(input)} as ${subject}: ${reason}.`);
  };
}

/** The input trimmed, each run of white space as one space. Refuses all but a string of 1 to 1,000 characters. */
export function tidyText(input: unknown, example: string, refuse: Refuse): string {
  if (typeof input !== 'string') refuse(`give a string, such as "${example}"`);
  if (input.length > MAX_POSITION_TEXT) {
    refuse(`its ${input.length} characters are over the limit of ${MAX_POSITION_TEXT}`);
  }
  return input.replace(/[\s\x85]+/g, ' ').trim() || refuse(`it is empty. Write it like "${example}"`);
}

/** Replaces the minus sign and the en dash. */
export function withPlainMinus(text: string): string {
  return text.replace(/[−–]/g, '-');
}

/** Refuses degrees out of range. Typed coordinates are never wrapped or swapped. */
export function checkRange(lat: number, lon: number, refuse: Refuse, latitudeHint = ''): void {
  if (Math.abs(lat) > 90) refuse(`the latitude ${lat} is outside [-90, 90]${latitudeHint}`);
  if (Math.abs(lon) > 180) refuse(`the longitude ${lon} is outside [-180, 180]`);
}
