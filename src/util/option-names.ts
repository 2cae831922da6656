// One object of options may be shared between calls and may carry the caller's own keys, so an unknown key is ignored.
// The exceptions are those that would give a silently wrong answer: a misspelt name, and Turf's `units`.

import { describe, InvalidGeoException } from './errors.js';

/** The names that are guarded in every call. Short ones, such as `from` and `mode`, are a slip away from too many words. */
const NAMES = [
  'planet',
  'edges',
  'tolerance',
  'winding',
  'strict',
  'touching',
  'precision',
  'maxDistance',
  'filter',
  'maxCells',
  'maxLevel',
  'minLevel',
  'verify',
  'units',
];

/** Keys that need no second look. It starts with words in their own right, and remembers those that pass. */
const harmless = new Set(['binding', 'finding', 'winning', 'filler', 'hedges', 'wedges', 'unity']);
const MOST_REMEMBERED = 1000;

const METRES = /^(m|met(er|re)s?)$/i;

const plainWords = new Map<string, string>();

/** In lower case, and with no separators. */
function plainWord(word: string): string {
  const plain = plainWords.get(word) ?? word.toLowerCase().replace(/(?!^)[ _-]/g, '');
  if (plainWords.size < MOST_REMEMBERED) plainWords.set(word, plain);
  return plain;
}

/** Whether the two differ only by case, `_` and `-`, and one letter that is added, dropped, changed or swapped with the next. */
function isNear(key: string, name: string): boolean {
  const a = plainWord(key);
  const b = plainWord(name);
  // A leading mark sets a key apart on purpose, and a name of one or two letters has no near misses.
  if (a === b || b.length < 3 || /^[_$]/.test(a)) return a === b;
  if (Math.abs(a.length - b.length) > 1) return false;
  let i = 0;
  while (a[i] === b[i]) i++;
  const restsMatch = (inA: number, inB: number): boolean => a.slice(i + inA) === b.slice(i + inB);
  return (
    restsMatch(1, 1) ||
    restsMatch(1, 0) ||
    restsMatch(0, 1) ||
    (a[i] === b[i + 1] && a[i + 1] === b[i] && restsMatch(2, 2))
  );
}

/** Whether the key is like none of the names. Refuses it if it stands in for one. */
function checkKey(options: object, key: string, names: readonly string[]): boolean {
  const name = names.find((known) => isNear(key, known));
  if (name === undefined || (name === key && name !== 'units')) return true;
  const value: unknown = Reflect.get(options, key);
  if (value === undefined || value === null) return false;
  if (name === 'units') {
    if (typeof value === 'string' && METRES.test(value)) return false;
    throw new InvalidGeoException(
      `The option ${key} is ${describe(value)}, but every length here is in metres. Convert it, and leave out ${key}.`,
    );
  }
  if (Reflect.get(options, name) !== undefined) return false;
  throw new InvalidGeoException(`The option ${describe(key)} is unknown. Write ${name}, if that is what you meant.`);
}

/** Refuses units other than metres, and near misses of an option's name. `shortNames` are guarded in this call alone. */
export function checkOptionNames(options: object, shortNames?: readonly string[]): void {
  for (const key in options) {
    if (key === 'planet') continue;
    if (!harmless.has(key) && checkKey(options, key, NAMES) && harmless.size < MOST_REMEMBERED) harmless.add(key);
    if (shortNames && !shortNames.includes(key)) checkKey(options, key, shortNames);
  }
}
