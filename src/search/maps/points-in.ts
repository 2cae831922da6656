import { CapRegion } from '../../engine/kinds/cap-region.js';
import { TOUCHING } from '../../engine/math/resolution.js';
import { chordOf, Vec3 } from '../../engine/math/vec3.js';
import { BOX, setCapBox } from '../../engine/outline/box-tree.js';
import { INSIDE, MIXED, type Region } from '../../engine/region/region.js';
import { capOfBox, girthOf } from '../boxes.js';
import type { RTree } from './r-tree.js';
import { POINT, type TreeNode } from './tree-node.js';

/** So many bits make a small integer on every platform. */
const MASK_BITS = 30;

/** Finds the points of a tree that a region holds. Each query has its own, as a user's shape may start another. */
export class PointsIn {
  count = 0;
  private sure = 0;
  private readonly box = new Float64Array(BOX);
  private readonly point = Vec3.scratch();
  private readonly version: number;
  private readonly center: Vec3;
  /** Squared chords from the centre, which settle all of a circle but its very rim, and what is outside any other region's cap. */
  private readonly surelyInside: number;
  private readonly surelyOutside: number;

  /** The items are appended to `items`, if it is given. */
  constructor(
    private readonly tree: RTree,
    private readonly region: Region,
    private readonly items: number[] | undefined,
  ) {
    const { cap } = region;
    const isSmall = cap.radius < 2;
    setCapBox(this.box, 0, cap);
    this.center = cap.center;
    this.surelyInside = isSmall && region instanceof CapRegion ? chordOf(cap.radius - TOUCHING) ** 2 : 0;
    this.surelyOutside = isSmall ? chordOf(cap.radius + TOUCHING) ** 2 : Infinity;
    this.version = tree.version;
  }

  /** Returns false, with its work unfinished, if the region changed the tree. */
  search(node: TreeNode = this.tree.root): boolean {
    const { tree, box, version } = this;
    if (node.height === 0) return this.scan(node);
    const { boxes, ids } = node;
    for (let mask = node.meeting(box); mask !== 0; mask &= mask - 1) {
      const entry = node.firstOf(mask);
      // A node that is nearly as large as the region is seldom settled as a whole.
      const cap = 2 * girthOf(boxes, BOX * entry) < girthOf(box, 0) ? capOfBox(boxes, BOX * entry) : undefined;
      const placement = cap ? this.region.place(cap) : MIXED;
      if (version !== tree.version) return false;
      if (placement === INSIDE) this.takeAll(tree.nodes[ids[entry]]);
      else if (placement === MIXED && !this.search(tree.nodes[ids[entry]])) return false;
    }
    return true;
  }

  private scan(leaf: TreeNode): boolean {
    const { boxes, ids, start, end } = leaf;
    const { items } = this;
    for (let first = start; first < end; first += MASK_BITS) {
      for (let mask = this.sift(boxes, first, Math.min(end, first + MASK_BITS)); mask !== 0; mask &= mask - 1) {
        const bit = mask & -mask;
        const entry = first + 31 - Math.clz32(bit);
        if ((this.sure & bit) === 0) {
          const holds = this.region.holds(this.point.load(boxes, entry));
          if (this.version !== this.tree.version) return false;
          if (!holds) continue;
        }
        this.count++;
        items?.push(ids[entry]);
      }
    }
    return true;
  }

  /** A bit for each point that may be inside, the first lowest. It sets `sure` likewise, and has no branch to mispredict. */
  private sift(points: Float64Array, from: number, to: number): number {
    const { surelyInside, surelyOutside } = this;
    const { x, y, z } = this.center;
    let sure = 0;
    let perhaps = 0;
    for (let at = POINT * (to - 1); at >= POINT * from; at -= POINT) {
      const dx = points[at] - x;
      const dy = points[at + 1] - y;
      const dz = points[at + 2] - z;
      const chordSquared = dx * dx + dy * dy + dz * dz;
      sure = (sure << 1) | +(chordSquared < surelyInside);
      perhaps = (perhaps << 1) | +(chordSquared <= surelyOutside);
    }
    this.sure = sure;
    return perhaps;
  }

  private takeAll({ ids, start, end, height }: TreeNode): void {
    if (height > 0) {
      for (let entry = start; entry < end; entry++) this.takeAll(this.tree.nodes[ids[entry]]);
      return;
    }
    this.count += end - start;
    if (this.items) for (let entry = start; entry < end; entry++) this.items.push(ids[entry]);
  }
}
