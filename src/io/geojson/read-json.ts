import { checkNesting, checkVertexCount, MAX_NESTING, MAX_VERTICES } from '../../util/limits.js';
import { matchAt, refuseSyntax, textOf } from '../read-text.js';

/** What text or bytes hold; an array if they hold a sequence of values. Any other input is returned as it is. */
export function parseIfText(input: unknown): unknown {
  const text = textOf(input);
  if (text === undefined) return input;
  if (text.length > LONG_TEXT) checkLimits(text);
  try {
    return JSON.parse(text);
  } catch {
    const values = splitValues(text).map((value): unknown => JSON.parse(value));
    return values.length === 1 ? values[0] : values;
  }
}

const SPACE = /[ \t\r\n]*/y;
/** Between values: also the record separator of RFC 8142, and the byte-order marks of files that were joined. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the record separator is one
const GAP = /[\s\x1e]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const PLAIN_CHARACTERS = /[ !#-[\]-\uffff]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Cuts text into its JSON values, or refuses it with the line and column, which `JSON.parse` does not always give. */
function splitValues(text: string): string[] {
  let offset = 0;
  const skip = (pattern: RegExp): boolean => {
    if (!matchAt(pattern, text, offset)) return false;
    offset = pattern.lastIndex;
    return true;
  };
  const take = (character: string): boolean => skip(SPACE) && text[offset] === character && ++offset > 0;
  const refuse = (expected: string): never => refuseSyntax('GeoJSON', text, offset, expected);
  const takeString = (): boolean => {
    if (!take('"')) return false;
    while (skip(PLAIN_CHARACTERS) && text[offset] !== '"') {
      if (!skip(ESCAPE)) refuse('a closing quote, or an escape such as \\\\ or \\n');
    }
    return take('"');
  };

  const values: string[] = [];
  skip(GAP);
  do {
    const start = offset;
    if (text[start] !== '{' && text[start] !== '[')
      refuse(values.length > 0 ? 'the end, or another object' : 'an object, starting with "{"');
    const closers: string[] = [];
    do {
      if (closers.at(-1) === '}') {
        if (!takeString()) refuse('a name in straight double quotes; JSON has no comments or trailing commas');
        if (!take(':')) refuse('":"');
      }
      const closer = take('{') ? '}' : take('[') ? ']' : undefined;
      if (!closer) {
        if (!takeString() && !skip(SCALAR))
          refuse('a value; JSON has no NaN, comments, single quotes or trailing commas');
      } else if (!take(closer)) {
        closers.push(closer);
        continue;
      }
      while (closers.length > 0 && !take(',')) {
        const due = closers.pop() as string;
        if (!take(due)) refuse(`"," or "${due}"`);
      }
    } while (closers.length > 0);
    values.push(text.slice(start, offset));
    skip(GAP);
  } while (offset < text.length);
  return values;
}

/** Shorter text is parsed too quickly for its limits to be worth checking first. */
const LONG_TEXT = 1 << 20;
/** A collection takes two brackets for each level, and a feature and its coordinates a few more. */
const DEEPEST_BRACKETS = 2 * MAX_NESTING + 16;

/** Refuses text that is surely over a limit, before it is parsed into more objects than memory holds. */
function checkLimits(text: string): void {
  for (let i = 0, depth = 0, positions = 0, isInnermost = false; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === QUOTE) {
      for (i++; i < text.length && text.charCodeAt(i) !== QUOTE; i++) if (text.charCodeAt(i) === BACKSLASH) i++;
      isInnermost = false;
    } else if ((code | 32) === OPENING) {
      isInnermost = code !== OPENING;
      if (++depth > DEEPEST_BRACKETS) checkNesting(depth, 'The GeoJSON text');
    } else if ((code | 32) === CLOSING) {
      if (isInnermost && ++positions > MAX_VERTICES) checkVertexCount(positions);
      isInnermost = false;
      depth--;
    }
  }
}

/** A square bracket is a curly one without the bit of value 32. */
const [QUOTE, BACKSLASH, OPENING, CLOSING] = [34, 92, 123, 125];
