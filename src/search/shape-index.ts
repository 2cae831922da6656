import { type PlanetOptions, planetOf } from '../earth/planet.js';
import { countLonLats, outputArray, type Position, readDegreesAt, readPosition } from '../earth/position.js';
import { Vec3 } from '../engine/math/vec3.js';
import { intersects } from '../engine/region/relate.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOf } from '../shapes/region-of.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { checkAttached, type OpenOptions } from './index-buffer.js';
import { type NearestOptions, type Neighbor, readNearestOptions } from './nearest-options.js';
import type { Catalog } from './shape-index/catalog.js';
import { ListedCatalog } from './shape-index/listed-catalog.js';
import { nearestShapes } from './shape-index/nearest.js';
import { StoredCatalog } from './shape-index/stored-catalog.js';
import { writeCatalog } from './shape-index/write.js';

/**
 * Which of many shapes hold a position, meet a shape or lie nearest. An id is a place in the list that it was made from.
 *
 * @category Indexes
 * @example
 * ```js
 * import { box, circle, ShapeIndex } from 'spatial3d';
 *
 * const zones = new ShapeIndex([box([0, 0, 10, 10]), circle([10, 10], 200_000)]);
 * console.log(zones.findAll([9.5, 9.5]), zones.find([50, 50])); // → [ 0, 1 ] -1
 * ```
 */
export class ShapeIndex {
  /** The number of shapes. */
  readonly size: number;
  /** @internal */
  readonly $catalog: Catalog;

  /** The shapes may be of any kinds and planets, and may overlap. Later additions to a composite are not seen. */
  constructor(shapes: readonly GeoShape[]) {
    this.$catalog = shapes instanceof StoredCatalog ? shapes : new ListedCatalog(shapes);
    this.size = this.$catalog.size;
  }

  /**
   * Opens what `toBuffer` wrote, in constant time unless it is told to verify. Each shape is made when it is first needed.
   * The index and its shapes read the bytes in place, so leave them unchanged.
   *
   * @example
   * ```js
   * import { circle, ShapeIndex } from 'spatial3d';
   *
   * const buffer = new ShapeIndex([circle([2.35, 48.85], 5000)]).toBuffer();
   * console.log(ShapeIndex.fromBuffer(buffer, { verify: true }).find([2.35, 48.86])); // → 0
   * ```
   */
  static fromBuffer(buffer: ArrayBufferLike | ArrayBufferView, options?: OpenOptions): ShapeIndex {
    return new ShapeIndex(new StoredCatalog(buffer, options) as never);
  }

  /** The whole index in a new buffer, with its shapes exactly. Your own subclasses are refused. */
  toBuffer(): ArrayBuffer {
    const { $catalog: catalog } = this;
    if (!(catalog instanceof StoredCatalog)) return writeCatalog(catalog);
    checkAttached(catalog.bytes);
    return catalog.bytes.slice().buffer;
  }

  /** The shape that has the id. It is the same object each time. */
  shape(id: number): GeoShape {
    if (Number.isInteger(id) && id >= 0 && id < this.size) return this.$catalog.shape(id);
    const cure = id === -1 ? 'find gives −1 for a position in no shape: test for that first.' : 'Count from 0.';
    throw new InvalidGeoException(`There is no shape ${describe(id)} in an index of ${this.size}. ${cure}`);
  }

  /** The lowest id of a shape that holds the position, or −1. */
  find(position: Position): number {
    return this.ownerOf(this.$catalog.first(position));
  }

  /** The ids of all the shapes that hold the position, ascending. */
  findAll(position: Position): number[] {
    const point = readPosition(Vec3.scratch(), position);
    return [...new Set(this.$catalog.holding(point).map((part) => this.ownerOf(part)))];
  }

  /** `find` for each position of an interleaved array (lon, lat, lon, lat, …). */
  findEach(lonLats: ArrayLike<number>, out?: Int32Array): Int32Array {
    const count = countLonLats(lonLats);
    const ids = outputArray(out, count, Int32Array);
    const query = Vec3.scratch();
    for (let i = 0; i < count; i++) ids[i] = this.ownerOf(this.$catalog.firstAt(readDegreesAt(query, lonLats, i)));
    return ids;
  }

  /** The ids of the shapes that share a point with this one, ascending. Touching counts. */
  intersecting(shape: GeoShape): number[] {
    const region = regionOf(shape);
    const { $catalog: catalog } = this;
    const ids: number[] = [];
    for (const part of catalog.near(region.cap)) {
      const id = catalog.ownerOf(part);
      if (id !== ids.at(-1) && intersects(catalog.regionOf(part), region)) ids.push(id);
    }
    return ids;
  }

  /**
   * The nearest shapes, nearest first and then by id. A shape that holds the position is at 0.
   * Each is measured on its own planet, unless the options name one.
   */
  nearest(position: Position, options?: NearestOptions & PlanetOptions): Neighbor[] {
    const limits = readNearestOptions(options);
    const named = options?.planet === undefined ? undefined : planetOf(options);
    return nearestShapes(this.$catalog, readPosition(Vec3.scratch(), position), limits, named);
  }

  private ownerOf(part: number): number {
    return part < 0 ? -1 : this.$catalog.ownerOf(part);
  }
}
