// What the readers share: decoding a file, telling formats apart, and saying where text goes wrong.

import { bytesOf } from '../util/bytes.js';
import { describe, InvalidGeoException } from '../util/errors.js';

// Every runtime has it, but the language's own types do not.
declare const TextDecoder: new (encoding: string) => { decode(bytes: Uint8Array): string };

/** The text of a string, or of bytes in UTF-8 or UTF-16, without a byte-order mark. Undefined for anything else. */
export function textOf(input: unknown): string | undefined {
  if (typeof input === 'string') return input.replace(/^(?:\ufeff|\u00ef\u00bb\u00bf)+/, '');
  const bytes = bytesOf(input);
  if (!bytes) return undefined;
  // Both formats start with an ASCII character, which in UTF-16 has a zero byte.
  const [first, second] = bytes;
  const encoding = first === 0xfe || first === 0 ? 'utf-16be' : first === 0xff || second === 0 ? 'utf-16le' : 'utf-8';
  // Browsers decode no shared memory.
  return textOf(new TextDecoder(encoding).decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice()));
}

/** Matches a sticky pattern at `offset`. */
export function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

const OTHER_FORMATS: readonly (readonly [format: string, start: RegExp, cure: string])[] = [
  ['GeoJSON', /^\W*[{[]\s*["{]/, 'Read it with fromGeoJSON.'],
  [
    'WKT',
    /^\W*(srid\s*=|(<http\S*>\s*)?(multi|point|linestring|polygon|geometrycollection|envelope|buffer|circle)[a-z\s]*(\(|empty))/i,
    'Read it with fromWKT.',
  ],
  ['hex WKB', /^\s*(\\x|0x)?0[01][\da-f]{16}/i, 'Read it with fromWKB.'],
  ['XML, such as KML, GPX or a web page', /^\s*<(?!http)/i, 'Convert it to GeoJSON first.'],
  ['UTF-16 that was decoded as UTF-8', /^\ufffd*\0?([ -~\s]\0){4}/, "Pass the file's bytes instead."],
  [
    'binary data, such as WKB, a shapefile or an archive',
    /[^\s -\uffff]{2}|\0/,
    'Read WKB with fromWKB; unpack or convert anything else first.',
  ],
  ['the name of a file', /^[^{("]*\.(\w*json\w*|e?wkt|txt)$/i, 'Read the file, and pass what it holds.'],
];

/** Refuses text in `format` that does not go on at `offset` with what is `expected`, which may end with "; a hint". */
export function refuseSyntax(format: string, text: string, offset: number, expected: string): never {
  const head = text.slice(0, 200);
  for (const [other, start, cure] of OTHER_FORMATS) {
    if (other !== format && start.test(head))
      throw new InvalidGeoException(`The text ${describe(head)} is not ${format}: it looks like ${other}. ${cure}`);
  }
  const [found] = text.slice(offset, offset + 24).split(/[\r\n]/);
  const fault = offset < text.length ? `has ${describe(found)}` : text.trim() ? 'is cut short' : 'is empty';
  const isMisdecoded = text.slice(Math.max(0, offset - 4), offset + 4).includes('\ufffd');
  const cure = isMisdecoded
    ? 'It is in a legacy encoding: save it as UTF-8'
    : `Expected ${offset < text.length ? expected : expected.split(';')[0]}`;
  throw new InvalidGeoException(`The ${format} text ${fault} at ${placeIn(text, offset)}. ${cure}.`);
}

/** As in "line 2, column 7". Both count from 1. */
export function placeIn(text: string, offset: number): string {
  let [line, lineStart] = [1, 0];
  for (const { index, 0: lineEnd } of text.slice(0, offset).matchAll(/\r\n?|\n/g)) {
    line++;
    lineStart = index + lineEnd.length;
  }
  return `line ${line}, column ${offset - lineStart + 1}`;
}
