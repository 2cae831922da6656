import { GeoPoint } from '../../geom/geo-point.js';
import { bytesOf } from '../../util/bytes.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { checkVertexCount } from '../../util/limits.js';

const POINT_BYTES = 40;

/** Refuses bytes that Lucene could not have written. */
export function refuseBytes(fault: string): never {
  throw new InvalidGeoException(`${fault}. Pass exactly the bytes that were written.`);
}

/** Reads Lucene's primitives, which are little-endian. No count is believed that the bytes left could not fill. */
export class ByteReader {
  offset = 0;
  /** The byte to name if something is refused now: by default, the start of the last value read. */
  place = 0;
  private readonly view: DataView;

  constructor(bytes: ArrayBufferView | ArrayBufferLike) {
    const view = bytesOf(bytes);
    if (!view) throw new InvalidGeoException(`The bytes are ${describe(bytes)}. Pass a Uint8Array or an ArrayBuffer.`);
    this.view = new DataView(view.buffer, view.byteOffset, view.byteLength);
  }

  get left(): number {
    return this.view.byteLength - this.offset;
  }

  byte(): number {
    return this.view.getUint8(this.take(1));
  }

  boolean(): boolean {
    const value = this.byte();
    if (value > 1) refuseBytes(`Expected 0 or 1, but found ${value}`);
    return value === 1;
  }

  double(): number {
    const value = this.view.getFloat64(this.take(8), true);
    if (Number.isNaN(value)) refuseBytes('The number is NaN');
    return value;
  }

  /** The count of a list whose items take at least `itemBytes` each. */
  count(itemBytes: number): number {
    const count = this.view.getInt32(this.take(4), true);
    if (count < 0 || count * itemBytes > this.left) {
      refuseBytes(`The count is ${count}, which the ${this.left} bytes left cannot hold`);
    }
    checkVertexCount(count);
    return count;
  }

  list<T>(itemBytes: number, readItem: () => T): T[] {
    const items: T[] = [];
    for (let count = this.count(itemBytes); count > 0; count--) items.push(readItem());
    return items;
  }

  /** Passes over a list of bytes, and gives a view of them. */
  byteList(): Uint8Array {
    const count = this.count(1);
    return this.since(this.take(count));
  }

  point(): GeoPoint {
    const start = this.offset;
    const values = [this.double(), this.double(), this.double(), this.double(), this.double()] as const;
    this.place = start;
    return new GeoPoint(...values);
  }

  points(): GeoPoint[] {
    return this.list(POINT_BYTES, () => this.point());
  }

  /** A view of what was read from `start` on. */
  since(start: number): Uint8Array {
    return new Uint8Array(this.view.buffer, this.view.byteOffset + start, this.offset - start);
  }

  checkEnd(): void {
    this.place = this.offset;
    if (this.left > 0) refuseBytes(`The object ends here, with ${this.left} of the bytes left over`);
  }

  private take(length: number): number {
    this.place = this.offset;
    if (length > this.left) refuseBytes(`The bytes are cut short: ${this.left} left, ${length} needed`);
    this.offset += length;
    return this.place;
  }
}
