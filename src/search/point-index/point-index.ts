import { type PlanetOptions, planetOf, radiusOf } from '../../earth/planet.js';
import {
  countLonLats,
  type Position,
  readLonLatAt,
  readPosition,
  refusePosition,
  tryLonLat,
} from '../../earth/position.js';
import { isPosition } from '../../earth/relations.js';
import { convertDegrees } from '../../engine/math/degrees.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { regionOf } from '../../shapes/region-of.js';
import { InvalidGeoException } from '../../util/errors.js';
import { closest } from '../closest-points.js';
import { checkAttached, type OpenOptions } from '../index-buffer.js';
import { type NearestOptions, type Neighbor, readNearestOptions } from '../nearest-options.js';
import { Shortlist } from '../shortlist.js';
import { bufferOfTree, openTree } from './buffer-format.js';
import { buildTree } from './build.js';
import { offerClosest } from './closest.js';
import { ChordSearch, GeodesicSearch, RegionSearch } from './nearest.js';
import { PointTree, ROOT } from './point-tree.js';
import { Selection } from './selection.js';

/**
 * Which of many points lie in a shape, or nearest to something. An id is a place in the input. It never changes.
 *
 * @category Indexes
 * @example
 * ```js
 * import { circle, PointIndex } from 'spatial3d';
 *
 * const towns = PointIndex.from([[2.35, 48.86], [-0.13, 51.51], [178.44, -18.14]]);
 * console.log(towns.count(circle([1, 50], 200_000))); // → 2
 * console.log(towns.nearest([-179, -17])[0].id); // → 2
 * ```
 */
export class PointIndex {
  /** The number of points. */
  readonly size: number;

  private constructor(private readonly stored: PointTree) {
    if (!(stored instanceof PointTree)) {
      throw new InvalidGeoException('A PointIndex is not made with new. Call PointIndex.from(positions).');
    }
    this.size = stored.size;
  }

  /** Indexes an array of positions, or an interleaved array (lon, lat, lon, lat, …), in degrees. */
  static from(positions: ArrayLike<number> | readonly Position[]): PointIndex {
    const point = Vec3.scratch();
    if (Array.isArray(positions) && typeof positions[0] !== 'number') {
      return new PointIndex(
        buildTree(positions.length, (id) =>
          tryLonLat(point, positions[id]) ? convertDegrees(point) : refusePosition(positions[id], `Position ${id}`),
        ),
      );
    }
    const lonLats = positions as ArrayLike<number>;
    return new PointIndex(buildTree(countLonLats(lonLats), (id) => readLonLatAt(point, lonLats, id)));
  }

  /** Opens what `toBuffer` wrote, in constant time unless it is told to verify. It reads the bytes in place, so leave them unchanged. */
  static fromBuffer(buffer: ArrayBufferLike | ArrayBufferView, options?: OpenOptions): PointIndex {
    return new PointIndex(openTree(buffer, options));
  }

  /** The ids of the points that the shape holds, in no set order. The boundary is inside. */
  within(shape: GeoShape): Uint32Array {
    return Selection.of(this.tree, regionOf(shape)).ids();
  }

  /** How many points the shape holds. */
  count(shape: GeoShape): number {
    return Selection.of(this.tree, regionOf(shape)).count;
  }

  /**
   * The points nearest to a position or a shape, nearest first and then by id, with what `distance` gives for each.
   * A shape is measured on its own planet and a position on the sphere, unless the options name a planet.
   */
  nearest(target: Position | GeoShape, options?: NearestOptions & PlanetOptions): Neighbor[] {
    const { tree } = this;
    const limits = readNearestOptions(options);
    const { k, maxDistance, filter } = limits;
    const from = isPosition(target) ? readPosition(Vec3.scratch(), target) : regionOf(target);
    const planet = planetOf(options, isPosition(target) ? undefined : target.getPlanetModel());
    if (k === 0 || tree.size === 0) return [];
    if (from instanceof Vec3 && planet.metric === ANGULAR && closest.start(limits, radiusOf(planet))) {
      offerClosest(tree, ROOT, from);
      const found = closest.finish(
        (slot, distance) => ({ id: tree.idAt(slot), distance }),
        (slot) => tree.idAt(slot),
      );
      if (found) return found;
    }
    const list = new Shortlist(k, maxDistance, filter);
    if (!(from instanceof Vec3)) new RegionSearch(tree, list, planet, from).run();
    else if (planet.metric === ANGULAR) new ChordSearch(tree, list, radiusOf(planet), from).run();
    else new GeodesicSearch(tree, list, planet, from).run();
    return list.finish();
  }

  /** The whole index in a new buffer, to store, or to send to a worker. */
  toBuffer(): ArrayBuffer {
    return bufferOfTree(this.tree);
  }

  private get tree(): PointTree {
    checkAttached(this.stored.bytes);
    return this.stored;
  }
}
