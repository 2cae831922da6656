import FlatQueue from 'flatqueue';
import { ROUNDING } from '../../engine/math/resolution.js';
import { angleOfChordSquared, chordOf, Vec3 } from '../../engine/math/vec3.js';
import { INSIDE, type Region } from '../../engine/region/region.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { leastMetresPerRadian, Ruler } from '../ruler.js';
import type { Shortlist } from '../shortlist.js';
import { BoxGauge, POINT_BYTES, type PointTree, ROOT, STACK } from './point-tree.js';

/** Offers a shortlist every point that can be on it, nearer nodes first. Distances are the very ones of `distance`. */
abstract class NearestSearch {
  /** No point of the node last bounded is nearer than this, on a scale that the subclass chooses. */
  protected bound = Number.NaN;
  /** The shortlist's limit, on that scale. */
  protected reach = Number.NaN;
  protected readonly point = Vec3.scratch();
  /** Nodes; and the complements of slots, where geodesics are solved, so that only the last few candidates need one. */
  protected readonly queue = new FlatQueue<number>();

  constructor(
    protected readonly tree: PointTree,
    protected readonly list: Shortlist,
  ) {}

  protected abstract setBound(node: number): void;
  protected abstract setReach(): void;
  /** Sets the shortlist's `offered`. */
  protected abstract measure(slot: number): void;
  protected abstract scan(from: number, to: number): void;
  /** True only if all the node's points are at distance 0. */
  protected abstract covers(node: number): boolean;

  run(): void {
    const { queue } = this;
    this.setReach();
    this.visit(ROOT);
    while (queue.length > 0 && (queue.peekValue() as number) <= this.reach) {
      const item = queue.pop() as number;
      if (item < 0) this.offer(~item);
      else this.visit(item);
    }
  }

  /** For a point that has waited in the queue, and passed the filter. */
  protected offer(slot: number): void {
    this.measure(slot);
    this.list.offer(this.tree.idAt(slot), true);
    this.setReach();
  }

  private visit(node: number): void {
    const { tree, list } = this;
    const isStack = tree.kindOf(node) === STACK;
    const isAlike = isStack || this.covers(node);
    if (!isAlike && node < tree.firstLeaf) {
      this.enqueue(2 * node);
      this.enqueue(2 * node + 1);
      return;
    }
    const from = tree.slotOf(node);
    const to = tree.slotOf(node, 1);
    if (isAlike) {
      this.measure(from);
      for (let slot = from; slot < to; slot++) if (!list.offer(tree.idAt(slot)) && isStack) break;
    } else this.scan(from, to);
    this.setReach();
  }

  private enqueue(node: number): void {
    this.setBound(node);
    if (this.bound <= this.reach) this.queue.push(node, this.bound);
  }
}

/** From a position on a sphere. Its scale is the squared chord. */
export class ChordSearch extends NearestSearch {
  protected readonly gauge: BoxGauge;
  private antipodeGauge: BoxGauge | undefined = undefined;

  constructor(
    tree: PointTree,
    list: Shortlist,
    protected readonly metresPerRadius: number,
    protected readonly center: Vec3,
  ) {
    super(tree, list);
    this.gauge = new BoxGauge(tree.boxes, center);
  }

  protected setBound(node: number): void {
    this.bound = this.gauge.measure(node).nearest;
    if (this.bound > 2) {
      // Seen through the planet, a box's thickness hides its place on the surface; seen from the antipode, it does not.
      this.antipodeGauge ??= new BoxGauge(this.tree.boxes, this.center.times(-1));
      this.bound = Math.max(this.bound, 4 - this.antipodeGauge.measure(node).farthest);
    }
  }

  protected setReach(): void {
    const angle = this.list.limit / this.metresPerRadius;
    // A small angle is a hair longer than its chord, and needs no sine.
    this.reach = ((angle < 0.001 ? angle : chordOf(angle)) + ROUNDING) ** 2;
  }

  protected measure(slot: number): void {
    this.list.offered = this.metresPerRadius * this.center.angleTo(this.tree.load(this.point, slot));
  }

  protected scan(from: number, to: number): void {
    const { tree, list } = this;
    const { points } = tree;
    const { x, y, z } = this.center;
    for (let slot = from; slot < to; slot++) {
      const dx = points.getFloat64(slot * POINT_BYTES, true) - x;
      const dy = points.getFloat64(slot * POINT_BYTES + 8, true) - y;
      const dz = points.getFloat64(slot * POINT_BYTES + 16, true) - z;
      const chordSquared = dx * dx + dy * dy + dz * dz;
      if (!(chordSquared <= this.reach)) continue;
      if (chordSquared <= 2) list.offered = this.metresPerRadius * angleOfChordSquared(chordSquared);
      else this.measure(slot);
      list.offer(tree.idAt(slot));
      this.setReach();
    }
  }

  protected covers(): boolean {
    return false;
  }
}

/** A node whose squared chords span less than this factor is small beside its distance, and may repay a geodesic. */
const SMALL_NODE = 1.1;

/** From a position on an ellipsoid. It goes by chords as on a sphere, whose radius is the ellipsoid's least of curvature. */
export class GeodesicSearch extends ChordSearch {
  private readonly ruler: Ruler;

  constructor(tree: PointTree, list: Shortlist, planet: PlanetModel, center: Vec3) {
    super(tree, list, leastMetresPerRadian(planet), center);
    this.ruler = new Ruler(planet, center);
  }

  protected override setBound(node: number): void {
    super.setBound(node);
    const isSmall = this.bound <= this.reach && this.gauge.farthest < SMALL_NODE * this.bound;
    const cap = isSmall ? this.tree.capOf(node) : undefined;
    if (cap) this.bound = Math.max(this.bound, chordOf(this.ruler.boundTo(cap) / this.metresPerRadius) ** 2);
  }

  protected override measure(slot: number): void {
    this.list.offered = this.ruler.measure(this.tree.loadChecked(this.point, slot));
  }

  protected override scan(from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      const chordSquared = this.center.chordSquaredTo(this.tree.load(this.point, slot));
      if (chordSquared <= this.reach) this.queue.push(~slot, chordSquared);
    }
  }

  protected override offer(slot: number): void {
    const { tree, list } = this;
    if (list.limit < Infinity && this.ruler.atLeast(tree.load(this.point, slot)) > list.limit) return;
    if (list.admits(tree.idAt(slot))) super.offer(slot);
  }
}

/** From a region. Its scale is metres. */
export class RegionSearch extends NearestSearch {
  private readonly ruler: Ruler;

  constructor(
    tree: PointTree,
    list: Shortlist,
    planet: PlanetModel,
    private readonly target: Region,
  ) {
    super(tree, list);
    this.ruler = new Ruler(planet, target);
  }

  protected setBound(node: number): void {
    const cap = this.tree.capOf(node);
    this.bound = cap ? this.ruler.boundTo(cap) : -Infinity;
  }

  protected setReach(): void {
    this.reach = this.list.limit;
  }

  protected measure(slot: number): void {
    this.list.offered = this.ruler.measure(this.tree.loadChecked(this.point, slot));
  }

  /** Even a bound of the distance to a shape costs more than most filters. */
  protected scan(from: number, to: number): void {
    const { tree, list, ruler } = this;
    for (let slot = from; slot < to; slot++) {
      if (!list.admits(tree.idAt(slot))) continue;
      if (ruler.hasCheapBound) {
        const bound = ruler.atLeast(tree.loadChecked(this.point, slot));
        if (bound <= list.limit) this.queue.push(~slot, bound);
      } else this.offer(slot);
    }
  }

  protected covers(node: number): boolean {
    const { target } = this;
    const cap = this.tree.capOf(node);
    return !!cap && target.holds(cap.center) && target.place(cap) === INSIDE;
  }
}
