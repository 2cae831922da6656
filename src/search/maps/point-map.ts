import { type PlanetOptions, planetOf, radiusOf } from '../../earth/planet.js';
import { type LonLat, type Position, readPosition, refusePosition, tryLonLat } from '../../earth/position.js';
import { isPosition } from '../../earth/relations.js';
import { CapRegion } from '../../engine/kinds/cap-region.js';
import { Cap } from '../../engine/math/cap.js';
import { convertDegrees } from '../../engine/math/degrees.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { ANGULAR } from '../../engine/metric/angular.js';
import { BOX } from '../../engine/outline/box-tree.js';
import type { Region } from '../../engine/region/region.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { regionOf } from '../../shapes/region-of.js';
import { describe } from '../../util/errors.js';
import { Spare } from '../../util/spare.js';
import { setPointBox } from '../boxes.js';
import { closest } from '../closest-points.js';
import { type KeyedNeighbor, type NearestOptions, readNearestOptions } from '../nearest-options.js';
import { leastMetresPerRadian, Ruler } from '../ruler.js';
import { offerClosest } from './closest-in-tree.js';
import { DoubleColumn } from './columns.js';
import { nearestEntries } from './nearest-entries.js';
import { PointsIn } from './points-in.js';
import { RTree } from './r-tree.js';
import { SpatialMap, setAll } from './spatial-map.js';
import { OF_POINTS } from './tree-node.js';

const readings = new Spare(Vec3.scratch);
// No user code runs while this is in use.
const box = new Float64Array(BOX);

/**
 * A Map from keys to positions, which finds those in a shape or nearest to something. Every query sees every earlier change.
 * It keeps a copy of each position, and gives it back as a new `[lon, lat]`.
 *
 * @category Indexes
 * @example
 * ```js
 * import { circle, PointMap } from 'spatial3d';
 *
 * const vans = new PointMap([['van 1', [2.35, 48.86]]]);
 * vans.set('van 2', [-0.13, 51.51]).set('van 1', [4.35, 50.85]);
 * console.log(vans.within(circle([4.4, 50.9], 10_000)).join()); // → van 1
 * console.log(vans.nearest([0, 51])[0].key); // → van 2
 * ```
 */
export class PointMap<K = unknown> extends SpatialMap<K, LonLat> {
  /** @internal */
  protected readonly $tree: RTree = new RTree(OF_POINTS);
  private $lonLats = new DoubleColumn();

  constructor(entries?: Iterable<readonly [K, Position]> | null) {
    super();
    setAll(this, entries, 'position');
  }

  /** Adds the key, or moves it. A position that is refused changes nothing. */
  set(key: K, position: Position): this {
    const point = readings.borrow();
    if (!tryLonLat(point, position)) refusePosition(position, `The position of the key ${describe(key)}`);
    const { x: lon, y: lat } = point;
    const slot = this.$place(key, setPointBox(box, convertDegrees(point)));
    this.$lonLats.set(2 * slot, lon);
    this.$lonLats.set(2 * slot + 1, lat);
    readings.giveBack(point);
    return this;
  }

  override clear(): void {
    super.clear();
    this.$lonLats = new DoubleColumn();
  }

  /** The keys whose positions the shape holds, in no set order. The boundary is inside. */
  within(shape: GeoShape): K[] {
    const region = regionOf(shape);
    const slots: number[] = [];
    const points = new PointsIn(this.$tree, region, slots);
    return points.search() ? slots.map((slot) => this.$table.keyAt(slot)) : this.$askEach(region);
  }

  /** How many positions the shape holds. */
  count(shape: GeoShape): number {
    const region = regionOf(shape);
    const points = new PointsIn(this.$tree, region, undefined);
    return points.search() ? points.count : this.$askEach(region).length;
  }

  /**
   * The entries nearest to a position or a shape, nearest first and then in the map's order, with what `distance` gives for each.
   * A shape is measured on its own planet and a position on the sphere, unless the options name a planet.
   */
  nearest(target: Position | GeoShape, options?: NearestOptions<K> & PlanetOptions): KeyedNeighbor<K>[] {
    const limits = readNearestOptions(options);
    const from = isPosition(target) ? readPosition(Vec3.scratch(), target) : regionOf(target);
    const planet = planetOf(options, isPosition(target) ? undefined : target.getPlanetModel());
    const { $table: table, $tree: tree } = this;
    const serialAt = (slot: number): number => table.serialAt(slot);
    if (from instanceof Vec3 && planet.metric === ANGULAR && closest.start(limits, radiusOf(planet), serialAt)) {
      offerClosest(tree, tree.root, from);
      const found = closest.finish((slot, distance) => ({ key: table.keyAt(slot), distance }), serialAt);
      if (found) return found;
    }
    const ruler = new Ruler(planet, from);
    const point = Vec3.scratch();
    return nearestEntries(table, tree, limits, {
      cap: from instanceof Vec3 ? new Cap(from, 0) : from.cap.grown(2 * from.fitError + TOUCHING),
      metresPerRadian: leastMetresPerRadian(planet),
      boundTo: from instanceof Vec3 && planet.metric === ANGULAR ? undefined : (cap) => ruler.boundTo(cap),
      measure: (slot, limit) => {
        this.$load(point, slot);
        return ruler.hasCheapBound && ruler.atLeast(point) > limit ? Infinity : ruler.measure(point);
      },
    });
  }

  /** @internal */
  protected $valueAt(slot: number): LonLat {
    return [this.$lonLats.get(2 * slot), this.$lonLats.get(2 * slot + 1)];
  }

  private $load(out: Vec3, slot: number): Vec3 {
    return convertDegrees(out.set(this.$lonLats.get(2 * slot), this.$lonLats.get(2 * slot + 1), 0));
  }

  /** For a shape that changes the map when it is asked: the candidates are copied out first. */
  private $askEach(region: Region): K[] {
    const { center, radius } = region.cap.grown(TOUCHING);
    const slots: number[] = [];
    new PointsIn(this.$tree, new CapRegion(center, radius), slots).search();
    return slots
      .map((slot) => ({ key: this.$table.keyAt(slot), point: this.$load(Vec3.scratch(), slot) }))
      .filter(({ point }) => region.holds(point))
      .map(({ key }) => key);
  }
}
