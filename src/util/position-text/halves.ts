import { lettersOf } from './angle.js';
import type { Refuse } from './text.js';

/** Drops one enclosing pair of round brackets, and one trailing semicolon inside or outside them. */
export function unwrap(text: string): string {
  const bracketed = /^\((.*)\)( ?;)?$/.exec(text);
  const inner = (bracketed?.[1] ?? text).trim();
  return bracketed?.[2] ? inner : inner.replace(/ ?;$/, '');
}

/** Where the second half starts in text with no semicolon or comma, or −1. */
function findUnpunctuatedSplit(text: string): number {
  const words = text.split(' ');
  const letters = lettersOf(text).length;
  if (words.length === 2 && (letters === 0 || words.every((word) => lettersOf(word).length === 1))) {
    return words[0].length;
  }
  const lettersLead = /^[NSEW]/.test(text);
  if (letters === 2 && lettersLead !== /[NSEW]$/.test(text)) {
    // Just before the second letter if they lead, just after the first if they trail.
    return text.slice(1).search(/[NSEW]/) + (lettersLead ? 1 : 2);
  }
  if (letters === 0 && text.split('°').length === 3) {
    // A space may stand between the second degree mark and its number: look before that.
    const space = text.lastIndexOf(' ', text.lastIndexOf('°') - 2);
    if (space > text.indexOf('°')) return space;
  }
  return -1;
}

/** Whether the text is one half with its letter: first, last, or inside with no space beside it. */
const isLetteredHalf = (text: string): boolean =>
  lettersOf(text).length === 1 && !/.( [NSEW]|[NSEW] )./.test(text.trim());

/** Where two letters part the halves, a comma between digits is a point, unless it is the one comma between the halves. */
function withDecimalPoints(text: string): string {
  const parts = text.split(',');
  if (lettersOf(text).length !== 2 || (parts.length === 2 && parts.every(isLetteredHalf))) return text;
  return text.replace(/(\d[°'"]?),(?=\d)/g, '$1.');
}

const SPACED_NUMBERS = /^[+-]?[\d.]+( [\d.]+)+$/;

/** Between commas, spaces alone may part the numbers, if both halves have as many. */
function splitAtCommas(text: string): string[] {
  const halves = text.split(',').map((half) => half.trim());
  const areAlike = halves.every(
    (half) => SPACED_NUMBERS.test(half) && half.split(' ').length === halves[0].split(' ').length,
  );
  return areAlike ? halves.map((half) => half.replaceAll(' ', ':')) : halves;
}

/** A half whose letter is first or last, and whose one number has four whole digits or more. */
const RUN_OF_DIGITS = /^(?:[NSEW] ?)?(\d{4,})(?:\.\d*)?(?: ?[NSEW])?$/;

/** Parts `DDMM` and `DDMMSS`, or for a longitude `DDDMM` and `DDDMMSS`, with colons. */
function unpack(halves: string[], refuse: Refuse): string[] {
  const runs = halves.map((half) => (lettersOf(half).length === 1 ? RUN_OF_DIGITS.exec(half) : null));
  const numbers = runs.map((run) =>
    (/[NS]/.test(run?.[0] ?? '') ? /^(..)(..)(..)?$/ : /^(...)(..)(..)?$/).exec(run?.[1] ?? ''),
  );
  const [first, second] = numbers;
  if (!first && !second) return halves;
  if (!first || !second || !first[3] !== !second[3])
    refuse('packed digits are DDMM for the latitude and DDDMM for the longitude, or DDMMSS and DDDMMSS');
  return halves.map((half, i) => half.replace(/\d+/, [first, second][i].slice(1).filter(Boolean).join(':')));
}

function split(given: string, refuse: Refuse): string[] {
  if (given.includes(';')) return given.replaceAll(',', '.').split(';');
  const text = withDecimalPoints(given);
  if (text.includes(',')) return splitAtCommas(text);
  const at = findUnpunctuatedSplit(text);
  if (at < 0) refuse('expected a latitude and a longitude, with a comma or a semicolon between them');
  return [text.slice(0, at), text.slice(at)];
}

/** The two trimmed halves of a position, with decimal commas turned into points, and colons between packed or spaced numbers. */
export function splitHalves(text: string, refuse: Refuse): string[] {
  const halves = split(unwrap(text), refuse).map((half) => half.trim());
  if (halves.length > 2) {
    refuse(`it has ${halves.length} parts, not 2. With decimal commas, write it like "48,8566; 2,3522"`);
  }
  if (halves.includes('')) refuse('the latitude or the longitude is missing');
  return unpack(halves, refuse);
}
