import { Vec3 } from '../../engine/math/vec3.js';
import { BOX, boxesMeet } from '../../engine/outline/box-tree.js';
import { INSIDE, MIXED, type Region } from '../../engine/region/region.js';
import { allocateDoubles } from '../../util/arrays.js';
import { capOfBox, girthOf, setCapBox } from '../boxes.js';
import type { RTree, TreeNode } from './r-tree.js';

/** Finds the points of a tree that a region holds. Each query has its own, as a user's shape may start another. */
export class PointsIn {
  count = 0;
  /** Round the region. */
  readonly box: Float64Array;
  private readonly point = Vec3.scratch();
  private readonly version: number;

  /** The items are appended to `items`, if it is given. */
  constructor(
    private readonly tree: RTree,
    private readonly region: Region,
    private readonly items: number[] | undefined,
  ) {
    this.box = setCapBox(allocateDoubles(BOX), 0, region.cap);
    this.version = tree.version;
  }

  /** Returns false, with its work unfinished, if the region changed the tree. */
  search(node: TreeNode = this.tree.root): boolean {
    const { tree, box, region, version } = this;
    const { boxes, ids, end, height } = node;
    for (let entry = node.start; entry < end && version === tree.version; entry++) {
      if (!boxesMeet(boxes, BOX * entry, box, 0)) continue;
      if (height === 0) {
        if (!region.holds(this.point.load(boxes, 2 * entry))) continue;
        this.count++;
        this.items?.push(ids[entry]);
        continue;
      }
      // A node that is nearly as large as the region is seldom settled as a whole.
      const cap = 2 * girthOf(boxes, BOX * entry) < girthOf(box, 0) ? capOfBox(boxes, BOX * entry) : undefined;
      const placement = cap ? region.place(cap) : MIXED;
      if (version !== tree.version) break;
      if (placement === INSIDE) this.takeAll(tree.nodes[ids[entry]]);
      else if (placement === MIXED) this.search(tree.nodes[ids[entry]]);
    }
    return version === tree.version;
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
