import { measureTo } from '../../earth/distance.js';
import { type PlanetOptions, planetOf, radiusOf } from '../../earth/planet.js';
import { type Position, readPosition } from '../../earth/position.js';
import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import { Cap } from '../../engine/math/cap.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { BOX, setCapBox } from '../../engine/outline/box-tree.js';
import type { Region } from '../../engine/region/region.js';
import { intersects } from '../../engine/region/relate.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { isShape, regionOf } from '../../shapes/region-of.js';
import { describe } from '../../util/errors.js';
import { setPointBox } from '../boxes.js';
import { type KeyedNeighbor, type NearestOptions, readNearestOptions } from '../nearest-options.js';
import { setPolygonBox } from '../polygon-shortcuts.js';
import { leastMetresPerRadian } from '../ruler.js';
import { ValueColumn } from './columns.js';
import { nearestEntries } from './nearest-entries.js';
import { RTree } from './r-tree.js';
import { SpatialMap, setAll } from './spatial-map.js';
import { OF_BOXES } from './tree-node.js';

// No user code runs while this is in use.
const box = new Float64Array(BOX);

const holds = (region: Region, point: Vec3): boolean => region.holds(point);

/**
 * A Map from keys to shapes, which finds those that hold a position, meet a shape or lie nearest. Every query sees every earlier
 * change. The shapes may be of any kinds and planets, and may overlap.
 *
 * @category Indexes
 * @example
 * ```js
 * import { box, circle, ShapeMap } from 'spatial3d';
 *
 * const zones = new ShapeMap([['city', box([2, 48, 3, 49])]]);
 * zones.set('depot', circle([2.35, 48.85], 500));
 * console.log(zones.findAll([2.35, 48.85]).join()); // → city,depot
 * zones.delete('city');
 * console.log(zones.find([2.35, 48.85]), zones.find([2.9, 48.1])); // → depot undefined
 * ```
 */
export class ShapeMap<K = unknown> extends SpatialMap<K, GeoShape> {
  /** @internal */
  protected readonly $tree: RTree = new RTree(OF_BOXES);
  private $shapes = new ValueColumn<GeoShape>();
  /** As they were when they were set. */
  private $regions = new ValueColumn<Region>();
  /** The least of any planet that has been in the map. */
  private $metresPerRadian = Number.MAX_VALUE;

  constructor(entries?: Iterable<readonly [K, GeoShape]> | null) {
    super();
    setAll(this, entries, 'shape');
  }

  /** Adds the key, or replaces its shape and keeps its place in the order. Set a composite again after adding to it. */
  set(key: K, shape: GeoShape): this {
    const region = regionOf(shape, isShape(shape) ? undefined : `The shape of the key ${describe(key)}`);
    const metresPerRadian = leastMetresPerRadian(shape.getPlanetModel());
    if (region instanceof PolygonRegion) setPolygonBox(box, 0, region);
    else setCapBox(box, 0, region.cap);
    const slot = this.$place(key, box);
    this.$shapes.set(slot, shape);
    this.$regions.set(slot, region);
    this.$metresPerRadian = Math.min(this.$metresPerRadian, metresPerRadian);
    return this;
  }

  override clear(): void {
    super.clear();
    [this.$shapes, this.$regions, this.$metresPerRadian] = [new ValueColumn(), new ValueColumn(), Number.MAX_VALUE];
  }

  /** Of the keys whose shapes hold the position, the one that was set first. */
  find(position: Position): K | undefined {
    const { $table: table } = this;
    const point = readPosition(Vec3.scratch(), position);
    let found: K | undefined;
    let toBeat = table.nextSerial;
    for (const slot of this.$tree.meeting(setPointBox(box, point), [])) {
      const serial = table.serialAt(slot);
      if (serial >= toBeat) continue;
      const key = table.keyAt(slot);
      if (!this.$regions.get(slot).holds(point)) continue;
      found = key;
      toBeat = serial;
    }
    return found;
  }

  /** All the keys whose shapes hold the position, in the map's order. */
  findAll(position: Position): K[] {
    const point = readPosition(Vec3.scratch(), position);
    return this.$keysWhere(setPointBox(box, point), holds, point);
  }

  /** The keys whose shapes share a point with this one, in the map's order. Touching counts. */
  intersecting(shape: GeoShape): K[] {
    const other = regionOf(shape);
    return this.$keysWhere(setCapBox(box, 0, other.cap.grown(other.fitError)), intersects, other);
  }

  /**
   * The entries nearest to a position, nearest first and then in the map's order. A shape that holds it is at 0.
   * Each is measured on its own planet, unless the options name one.
   */
  nearest(position: Position, options?: NearestOptions<K> & PlanetOptions): KeyedNeighbor<K>[] {
    const limits = readNearestOptions(options);
    const named = options?.planet === undefined ? undefined : planetOf(options);
    const point = readPosition(Vec3.scratch(), position);
    const measured = new Float64Array(1);
    return nearestEntries(this.$table, this.$tree, limits, {
      cap: new Cap(point, 0),
      metresPerRadian: named ? leastMetresPerRadian(named) : this.$metresPerRadian,
      boundTo: undefined,
      measure: (slot) => {
        const region = this.$regions.get(slot);
        const planet = named ?? this.$shapes.get(slot).getPlanetModel();
        measureTo(planet.metric, region, point, measured, 0);
        return radiusOf(planet) * measured[0];
      },
    });
  }

  /** @internal */
  protected $valueAt(slot: number): GeoShape {
    return this.$shapes.get(slot);
  }

  /** @internal */
  protected override $remove(slot: number): void {
    super.$remove(slot);
    this.$shapes.set(slot, undefined);
    this.$regions.set(slot, undefined);
  }

  /** The tree is left before any shape is asked, as a user's shape may change the map. */
  private $keysWhere<T>(around: Float64Array, test: (region: Region, other: T) => boolean, other: T): K[] {
    const { $table: table, $tree: tree } = this;
    const { nextSerial } = table;
    const { version } = tree;
    const found: number[] = [];
    for (const slot of tree.meeting(around, [])) {
      const stays = version === tree.version || table.serialAt(slot) < nextSerial;
      if (stays && test(this.$regions.get(slot), other)) found.push(slot);
    }
    return found.length === 0 ? [] : table.keysInOrder(found, nextSerial);
  }
}
