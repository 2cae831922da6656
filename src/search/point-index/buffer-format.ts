// The header of a point index's buffer. docs/point-index.md describes the whole format.
import { describe, InvalidGeoException } from '../../util/errors.js';
import { MAX_INDEX_POINTS } from '../../util/limits.js';
import { byteLengthOf, HEADER_BYTES, PointTree } from './point-tree.js';

const MAGIC = 'S3POINTS';
const VERSION = 1;
const VERSION_AT = 8;
const SIZE_AT = 12;

/** A tree with its header written, and room for its points. */
export function allocateTree(size: number): PointTree {
  if (size > MAX_INDEX_POINTS) {
    throw new InvalidGeoException(
      `An index of ${size} points is over the limit of ${MAX_INDEX_POINTS}. Split them among several indexes.`,
    );
  }
  const bytes = new Uint8Array(byteLengthOf(size));
  const header = new DataView(bytes.buffer);
  bytes.set(Array.from(MAGIC, (letter) => letter.charCodeAt(0)));
  header.setUint32(VERSION_AT, VERSION, true);
  header.setUint32(SIZE_AT, size, true);
  return new PointTree(bytes, size);
}

/** Checks the header and the length, and reads nothing else. */
export function openTree(source: ArrayBufferLike | ArrayBufferView): PointTree {
  const refuse = (reason: string): never => {
    throw new InvalidGeoException(`Cannot open the buffer as a point index: ${reason}.`);
  };
  const isView = ArrayBuffer.isView(source);
  const buffer = isView ? source.buffer : source;
  // Unlike `instanceof`, the tag knows the buffers of other realms.
  if (!/ArrayBuffer]$/.test(Object.prototype.toString.call(buffer))) {
    refuse(`it is ${describe(source)}. Pass an ArrayBuffer, a SharedArrayBuffer or a view of one`);
  }
  // A transferred buffer has length 0, and its views may throw.
  const length = buffer.byteLength && source.byteLength;
  if (length < HEADER_BYTES) refuse(`it is truncated, with ${length} bytes. Pass all that toBuffer returned`);

  const bytes = new Uint8Array(buffer, isView ? source.byteOffset : 0, length);
  const header = new DataView(buffer, bytes.byteOffset, HEADER_BYTES);
  const magic = String.fromCharCode(...bytes.subarray(0, MAGIC.length));
  const version = header.getUint32(VERSION_AT, true);
  const size = header.getUint32(SIZE_AT, true);
  if (magic !== MAGIC) refuse(`it starts with ${describe(magic)}, not "${MAGIC}". Pass what toBuffer returned`);
  if (version > VERSION) refuse(`its format is version ${version}, newer than ${VERSION}. Upgrade spatial3d`);
  if (version < VERSION || size > MAX_INDEX_POINTS) refuse('its header is damaged. Build the index again');
  const needed = byteLengthOf(size);
  if (length !== needed) {
    refuse(
      `it is ${length < needed ? 'truncated' : 'too long'}, with ${length} bytes where ${size} points take ${needed}. Pass exactly what toBuffer returned`,
    );
  }
  return new PointTree(bytes, size);
}
