import type { Geometry, Position } from 'geojson';
import type { GeoShape } from '../../shapes/interfaces.js';
import type { XYZSolid } from '../../shapes/xyz-solid.js';
import { type ExportOptions, toGeoJSON } from '../export/to-geojson.js';
import { COUNT_BYTES, HAS_SRID, HEADER_BYTES, LITTLE_ENDIAN, NUMBER_BYTES, WKB_TYPES } from './format.js';
import { sridOf } from './srid.js';

/**
 * The options of `toWKB`.
 *
 * @category Reading and writing
 */
export interface WKBOptions extends ExportOptions {
  /** Write EWKB with this SRID, such as 4326. It only labels the degrees. By default, and for 0, plain ISO WKB is written. */
  readonly srid?: number;
}

/**
 * The geometry of `toGeoJSON` as little-endian well-known binary: degrees, longitude first, in two dimensions.
 *
 * @category Reading and writing
 * @example
 * ```js
 * import { point, toWKB } from 'spatial3d';
 *
 * const bytes = toWKB(point([2, 48]), { srid: 4326 });
 * console.log(Buffer.from(bytes).toString('hex')); // → 0101000020e610000000000000000000400000000000004840
 * ```
 */
export function toWKB(shape: GeoShape | XYZSolid, options?: WKBOptions): Uint8Array {
  const srid = sridOf(options);
  const geometry = toGeoJSON(shape, options);
  const bytes = new Uint8Array(new WkbWriter(undefined).geometry(geometry, srid));
  new WkbWriter(new DataView(bytes.buffer)).geometry(geometry, srid);
  return bytes;
}

/** Without a view, it only counts the bytes. */
class WkbWriter {
  private offset = 0;

  constructor(private readonly view: DataView | undefined) {}

  /** Returns the offset of its end. */
  geometry(geometry: Geometry, srid = 0): number {
    const number = WKB_TYPES.indexOf(geometry.type) + 1;
    this.view?.setUint8(this.offset, LITTLE_ENDIAN);
    this.view?.setUint32(this.offset + 1, srid ? number | HAS_SRID : number, true);
    this.offset += HEADER_BYTES;
    if (srid) this.integer(srid);

    if (geometry.type === 'Point') this.position(geometry.coordinates);
    else if (geometry.type === 'LineString') this.positions(geometry.coordinates);
    else if (geometry.type === 'Polygon') this.list(geometry.coordinates, (ring) => this.positions(ring));
    else if (geometry.type === 'GeometryCollection') this.list(geometry.geometries, (member) => this.geometry(member));
    else {
      const type = geometry.type.slice('Multi'.length);
      this.list<unknown>(geometry.coordinates, (coordinates) => this.geometry({ type, coordinates } as Geometry));
    }
    return this.offset;
  }

  private list<Item>(items: readonly Item[], write: (item: Item) => void): void {
    this.integer(items.length);
    for (const item of items) write(item);
  }

  private positions(positions: readonly Position[]): void {
    this.list(positions, (position) => this.position(position));
  }

  private position(position: Position): void {
    this.view?.setFloat64(this.offset, position[0], true);
    this.view?.setFloat64(this.offset + NUMBER_BYTES, position[1], true);
    this.offset += 2 * NUMBER_BYTES;
  }

  private integer(value: number): void {
    this.view?.setUint32(this.offset, value, true);
    this.offset += COUNT_BYTES;
  }
}
