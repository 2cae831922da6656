import FlatQueue from 'flatqueue';
import { radiusOf } from '../../earth/planet.js';
import { ROUNDING } from '../../engine/math/resolution.js';
import { angleOfChordSquared, chordOf, Vec3 } from '../../engine/math/vec3.js';
import { INSIDE, type Region } from '../../engine/region/region.js';
import type { PlanetModel } from '../../geom/planet-model.js';
import { Ruler } from '../ruler.js';
import type { Shortlist } from '../shortlist.js';
import { BOX_BYTES, BoxGauge, POINT_BYTES, type PointTree, ROOT, STACK } from './point-tree.js';

/** Offers a shortlist every point that can be on it, nearer nodes first. Distances are the very ones of `distance`. */
abstract class NearestSearch {
  /** No point of the node last bounded is nearer than this, on a scale that the subclass chooses. */
  protected bound = Number.NaN;
  /** The shortlist's limit, on that scale. */
  protected reach = Number.NaN;
  protected readonly point = Vec3.scratch();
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
    this.start();
    while (queue.length > 0 && (queue.peekValue() as number) <= this.reach) this.visit(queue.pop() as number);
  }

  protected start(): void {
    this.visit(ROOT);
  }

  protected visit(node: number): void {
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

  protected enqueue(node: number): void {
    this.setBound(node);
    if (this.bound <= this.reach) this.queue.push(node, this.bound);
  }
}

/** From a position on a sphere. Its scale is the squared chord. */
export class ChordSearch extends NearestSearch {
  private readonly metresPerRadius: number;
  private readonly gauge: BoxGauge;
  private antipodeGauge: BoxGauge | undefined = undefined;

  constructor(
    tree: PointTree,
    list: Shortlist,
    planet: PlanetModel,
    private readonly center: Vec3,
  ) {
    super(tree, list);
    this.metresPerRadius = radiusOf(planet);
    this.gauge = new BoxGauge(tree.boxes, center);
  }

  /** Goes straight to the position's own leaf. On the way back, one coordinate rules out most of the nodes passed by. */
  protected override start(): void {
    const { tree, center } = this;
    const { boxes } = tree;
    const coordinates = [center.x, center.y, center.z];
    let node = ROOT;
    while (node < tree.firstLeaf && tree.kindOf(node) !== STACK) {
      const axis = tree.kindOf(node);
      const at = (2 * node - ROOT) * BOX_BYTES + 8 * axis;
      const between = (boxes.getFloat64(at + 24, true) + boxes.getFloat64(at + BOX_BYTES, true)) / 2;
      node = 2 * node + +(coordinates[axis] > between);
    }
    for (this.visit(node); node > ROOT; node >>= 1) {
      const axis = tree.kindOf(node >> 1);
      const at = ((node ^ 1) - ROOT) * BOX_BYTES + 8 * axis;
      const side = node & 1;
      const gap = (boxes.getFloat64(at + 24 * side, true) - coordinates[axis]) * (1 - 2 * side);
      if (gap * Math.abs(gap) <= this.reach) this.enqueue(node ^ 1);
    }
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

/** From a region, or from a position on an ellipsoid. Its scale is metres. */
export class MetricSearch extends NearestSearch {
  private readonly ruler: Ruler;

  constructor(
    tree: PointTree,
    list: Shortlist,
    planet: PlanetModel,
    private readonly target: Region | Vec3,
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

  /** Points wait in the queue too, as the complements of their slots, so that only the last few candidates need a geodesic. */
  protected scan(from: number, to: number): void {
    const { tree, list, ruler } = this;
    for (let slot = from; slot < to; slot++) {
      if (this.filtersFirst && !list.admits(tree.idAt(slot))) continue;
      if (ruler.hasCheapBound) {
        const bound = ruler.atLeast(tree.loadChecked(this.point, slot));
        if (bound <= list.limit) this.queue.push(~slot, bound);
      } else this.visit(~slot);
    }
  }

  protected override visit(item: number): void {
    if (item >= 0) {
      super.visit(item);
      return;
    }
    const id = this.tree.idAt(~item);
    if (!this.filtersFirst && !this.list.admits(id)) return;
    this.measure(~item);
    this.list.offer(id, true);
    this.setReach();
  }

  protected covers(node: number): boolean {
    const { target } = this;
    if (target instanceof Vec3) return false;
    const cap = this.tree.capOf(node);
    return !!cap && target.holds(cap.center) && target.place(cap) === INSIDE;
  }

  /** Even a bound of the distance to a shape costs more than most filters. */
  private get filtersFirst(): boolean {
    return !(this.target instanceof Vec3);
  }
}
