import { CapRegion } from '../../engine/kinds/cap-region.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import { chordOf, Vec3 } from '../../engine/math/vec3.js';
import { INSIDE, MIXED, OUTSIDE, type Placement, type Region } from '../../engine/region/region.js';
import { BoxGauge, ID_BYTES, POINT_BYTES, type PointTree, ROOT, STACK } from './point-tree.js';

/** The points of a tree that a region holds. Each query has its own, as a user's shape may start another. */
export class Selection {
  count = 0;
  /** For each node taken whole: its first slot, and the slot after its last. */
  private readonly runs: number[] = [];
  /** For each leaf taken in part: its first slot, and a bit for each point taken. */
  private readonly masks: number[] = [];
  private readonly point = Vec3.scratch();

  protected constructor(
    protected readonly tree: PointTree,
    private readonly region: Region,
  ) {}

  static of(tree: PointTree, region: Region): Selection {
    const isCircle = region instanceof CapRegion && region.radius < 2;
    const selection = isCircle ? new CircleSelection(tree, region) : new Selection(tree, region);
    if (tree.size > 0) selection.visit(ROOT);
    return selection;
  }

  ids(): Uint32Array {
    const { runs, masks } = this;
    const stored = this.tree.ids;
    const ids = new Uint32Array(this.count);
    let filled = 0;
    for (let i = 0; i < runs.length; i += 2) {
      for (let at = runs[i] * ID_BYTES, end = runs[i + 1] * ID_BYTES; at < end; at += ID_BYTES)
        ids[filled++] = stored.getInt32(at, true);
    }
    for (let i = 0; i < masks.length; i += 2) {
      for (let mask = masks[i + 1], last = masks[i] + 31; mask !== 0; mask &= (mask - 1) | 0) {
        ids[filled++] = stored.getInt32((last - Math.clz32(mask & (~mask + 1))) * ID_BYTES, true);
      }
    }
    return ids;
  }

  protected place(node: number): Placement {
    const cap = this.tree.capOf(node);
    return cap ? this.region.place(cap) : MIXED;
  }

  /** A bit for each of a leaf's points that the region holds, the first slot lowest. */
  protected scan(from: number, to: number): number {
    let mask = 0;
    for (let slot = from; slot < to; slot++) {
      if (this.region.holds(this.tree.loadChecked(this.point, slot))) mask |= 1 << (slot - from);
    }
    return mask;
  }

  private visit(node: number): void {
    const { tree } = this;
    const placement = this.place(node);
    if (placement === OUTSIDE) return;
    const isAlike = placement === INSIDE || tree.kindOf(node) === STACK;
    if (!isAlike && node < tree.firstLeaf) {
      this.visit(2 * node);
      this.visit(2 * node + 1);
      return;
    }
    const from = tree.slotOf(node);
    const to = tree.slotOf(node, 1);
    if (!isAlike) {
      const mask = this.scan(from, to);
      this.masks.push(from, mask);
      this.count += countBits(mask);
    } else if (placement === INSIDE || this.scan(from, from + 1)) {
      this.runs.push(from, to);
      this.count += to - from;
    }
  }
}

function countBits(mask: number): number {
  const pairs = (mask & 0x55555555) + ((mask >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Chords settle all but the points on a circle's very rim, which are left to the circle itself. */
class CircleSelection extends Selection {
  private readonly center: Vec3;
  private readonly gauge: BoxGauge;
  /** Squared chords. */
  private readonly surelyInside: number;
  private readonly surelyOutside: number;

  constructor(tree: PointTree, circle: CapRegion) {
    super(tree, circle);
    this.center = circle.center;
    this.gauge = new BoxGauge(tree.boxes, circle.center);
    this.surelyInside = chordOf(circle.radius - TOUCHING) ** 2;
    this.surelyOutside = chordOf(circle.radius + TOUCHING) ** 2;
  }

  protected override place(node: number): Placement {
    const { nearest, farthest } = this.gauge.measure(node);
    return nearest > this.surelyOutside ? OUTSIDE : farthest < this.surelyInside ? INSIDE : MIXED;
  }

  protected override scan(from: number, to: number): number {
    const { surelyInside, surelyOutside } = this;
    const { points } = this.tree;
    const { x, y, z } = this.center;
    let surely = 0;
    let perhaps = 0;
    for (let slot = from; slot < to; slot++) {
      const dx = points.getFloat64(slot * POINT_BYTES, true) - x;
      const dy = points.getFloat64(slot * POINT_BYTES + 8, true) - y;
      const dz = points.getFloat64(slot * POINT_BYTES + 16, true) - z;
      const chordSquared = dx * dx + dy * dy + dz * dz;
      surely |= +(chordSquared < surelyInside) << (slot - from);
      perhaps |= +(chordSquared <= surelyOutside) << (slot - from);
    }
    return surely === perhaps ? surely : super.scan(from, to);
  }
}
