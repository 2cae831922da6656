import { parseDecimal } from '../distance-utils/decimal.js';
import { describe } from '../errors.js';
import type { Refuse } from './text.js';

/** One half of a position. */
export interface Angle {
  /** Negative for a minus, south or west. */
  degrees: number;
  /** N, S, E, W, or empty. */
  letter: string;
}

const MARKS = ['°', "'", '"'];
const UNITS = ['degrees', 'minutes', 'seconds'];

/** As on charts: `12'.80` is 12.80 minutes. */
const MARK_BEFORE_POINT = /(\d)([°'"])(\.\d+)$/;

/** The hemisphere letters of a text, in order. */
export function lettersOf(text: string): string[] {
  return text.match(/[NSEW]/g) ?? [];
}

/** Whether `gap` may stand between the number whose mark is `mark` and the next one. */
function separates(gap: string, mark: string, letter: string): boolean {
  if (gap === ':' || gap.trim() === mark) return true;
  return letter !== '' && (gap === ' ' || gap === '-' || gap === letter || gap.trimStart() === mark + letter);
}

/** Reads degrees, then optional minutes and seconds, with a sign or a letter or neither. The marks must be plain ones. */
export function readAngle(half: string, refuse: Refuse): Angle {
  const refuseHalf: Refuse = (reason) => refuse(`in ${describe(half)}, ${reason}`);
  const [letter = '', secondLetter] = lettersOf(half);
  if (secondLetter) refuseHalf('there is more than one hemisphere letter');

  // Numbers and the gaps after them alternate. A letter that is neither first nor last stays in its gap.
  const [sign, ...pieces] = half
    .replace(/^[NSEW] ?| ?[NSEW]$/, '')
    .replace(MARK_BEFORE_POINT, '$1$3$2')
    .split(/([\d.]+)/);
  const count = pieces.length / 2;
  if (count < 1 || count > 3) refuseHalf('expected degrees, then at most minutes and seconds');
  if (letter && /[+-]/.test(sign)) refuseHalf('there is both a sign and a hemisphere letter. Keep one');
  if (!/^[+-]?$/.test(sign)) refuseHalf(`${describe(sign)} cannot stand before the degrees`);

  let degrees = 0;
  for (let i = 0; i < count; i++) {
    const digits = pieces[2 * i];
    const gap = pieces[2 * i + 1];
    const isLast = i === count - 1;
    const value = parseDecimal(digits) ?? refuseHalf(`${describe(digits)} is not a finite decimal number`);
    if (isLast ? gap !== '' && gap.trim() !== MARKS[i] : !separates(gap, MARKS[i], letter)) {
      refuseHalf(`the ${UNITS[i]} are followed by ${describe(gap)}, not by their mark (${MARKS[i]})`);
    }
    if (!isLast && digits.includes('.')) refuseHalf('only the last number may have a decimal point');
    if (i > 0 && value >= 60) refuseHalf(`the ${UNITS[i]} must be below 60`);
    degrees += value / 60 ** i;
  }
  return { degrees: /[-SW]/.test(sign + letter) ? -degrees : degrees, letter };
}
