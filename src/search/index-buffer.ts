// What the buffers of both indexes share: a magic word, a version, and a checksum at the end. See docs/stored-formats.md.

import { choiceOf } from '../earth/edge-options.js';
import { checkOptions } from '../earth/planet.js';
import { bytesOf } from '../util/bytes.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { crc32 } from './crc32.js';

/**
 * How an index's buffer is opened.
 *
 * @category Indexes
 */
export interface OpenOptions {
  /** Read the whole buffer once, and refuse it if it is damaged. By default only its header and length are checked. */
  readonly verify?: boolean;
}

export interface Format {
  /** As in "point index". */
  readonly name: string;
  /** Eight letters. */
  readonly magic: string;
  /** The one that is written. Versions count from 1. */
  readonly version: number;
  readonly headerBytes: number;
}

export const CHECKSUM_BYTES = 4;
const VERSION_AT = 8;

export const IS_LITTLE_ENDIAN: boolean = /* @__PURE__ */ (() => new Uint8Array(Uint16Array.of(1).buffer)[0] === 1)();

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function writeHeader(bytes: Uint8Array, { magic, version }: Format): DataView {
  const view = viewOf(bytes);
  bytes.set(Array.from(magic, (letter) => letter.charCodeAt(0)));
  view.setUint32(VERSION_AT, version, true);
  return view;
}

/** Fills in the checksum of a buffer that is otherwise complete. */
export function seal(bytes: Uint8Array<ArrayBuffer>): ArrayBuffer {
  const [view, end] = [viewOf(bytes), bytes.length - CHECKSUM_BYTES];
  view.setUint32(end, crc32(view, end), true);
  return bytes.buffer;
}

/** Refuses to go on with bytes that are no longer there. */
export function checkAttached(bytes: Uint8Array): void {
  if (bytes.length > 0) return;
  throw new InvalidGeoException(
    "The index's buffer has been transferred or shrunk. Keep the buffer given to fromBuffer, and send a copy.",
  );
}

/** Bytes from outside, whose magic word and version have been checked. */
export class OpenedBuffer {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly version: number;
  readonly mustVerify: boolean;

  constructor(
    source: unknown,
    private readonly format: Format,
    options: OpenOptions | undefined,
  ) {
    checkOptions(options, '{ verify: true }');
    this.mustVerify = choiceOf(options?.verify, 'verify', [false, true]);
    this.bytes =
      bytesOf(source) ??
      this.refuse(`it is ${describe(source)}. Pass an ArrayBuffer, a SharedArrayBuffer or a view of one`);
    const { length } = this.bytes;
    const magic = String.fromCharCode(...this.bytes.subarray(0, format.magic.length));
    if (!format.magic.startsWith(magic))
      this.refuse(
        `it starts with ${describe(magic)}, not "${format.magic}". Pass what this kind of index's toBuffer returned`,
      );
    if (length < format.headerBytes)
      this.refuse(`it is truncated, with ${length} bytes. Pass all that toBuffer returned`);
    this.view = viewOf(this.bytes);
    this.version = this.view.getUint32(VERSION_AT, true);
    if (this.version > format.version)
      this.refuse(`its format is version ${this.version}, newer than ${format.version}. Upgrade spatial3d`);
    if (this.version === 0) this.refuseDamage('its header');
  }

  /** `contents` is what the header promises, as in "12 points". */
  checkLength(needed: number, contents: string): void {
    const { length } = this.bytes;
    if (length === needed) return;
    this.refuse(
      `it is ${length < needed ? 'truncated' : 'too long'}, with ${length} bytes where ${contents} take ${needed}. Pass exactly what toBuffer returned`,
    );
  }

  checkChecksum(): void {
    const end = this.bytes.length - CHECKSUM_BYTES;
    if (crc32(this.view, end) !== this.view.getUint32(end, true))
      this.refuse('it is damaged, as its checksum does not match. Fetch or build the index again');
  }

  refuseDamage(place: string): never {
    return this.refuse(`${place} is damaged. Build the index again`);
  }

  private refuse(reason: string): never {
    throw new InvalidGeoException(`Cannot open the buffer as a ${this.format.name}: ${reason}.`);
  }
}
