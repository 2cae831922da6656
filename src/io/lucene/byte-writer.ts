import type { XYZ } from '../../engine/math/vec3.js';
import { GeoPoint } from '../../geom/geo-point.js';

/** Writes Lucene's primitives, which are little-endian. */
export class ByteWriter {
  private bytes = new Uint8Array(256);
  private view = new DataView(this.bytes.buffer);
  private length = 0;

  byte(value: number): void {
    const at = this.take(1);
    this.bytes[at] = value;
  }

  /** The start of an object of one of Lucene's own classes. */
  header(code: number): this {
    this.byte(1);
    this.byte(code);
    return this;
  }

  doubles(...values: number[]): this {
    for (const value of values) {
      const at = this.take(8);
      this.view.setFloat64(at, value, true);
    }
    return this;
  }

  count(value: number): void {
    const at = this.take(4);
    this.view.setInt32(at, value, true);
  }

  point(given: XYZ): void {
    const point = given instanceof GeoPoint ? given : new GeoPoint(given.x, given.y, given.z);
    this.doubles(point.getLatitude(), point.getLongitude(), point.x, point.y, point.z);
  }

  points(points: readonly XYZ[]): void {
    this.count(points.length);
    for (const point of points) this.point(point);
  }

  /** The bytes, alone in their buffer. */
  finish(): Uint8Array {
    return this.bytes.slice(0, this.length);
  }

  /** May replace `bytes` and `view`, so call it before using either. */
  private take(length: number): number {
    if (this.length + length > this.bytes.length) {
      const grown = new Uint8Array(2 * this.bytes.length);
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    this.length += length;
    return this.length - length;
  }
}
