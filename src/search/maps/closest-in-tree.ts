import type { Vec3 } from '../../engine/math/vec3.js';
import { BOX } from '../../engine/outline/box-tree.js';
import { twiceExcess } from '../boxes.js';
import { closest } from '../closest-points.js';
import type { RTree } from './r-tree.js';
import { BRANCH_ROOM, POINT, type TreeNode } from './tree-node.js';

/** No tree of 2³¹ items is this high. */
const MOST_LEVELS = 32;
/** For each height, the squared chords to the children of the node that is open there. */
const gaps = new Float64Array(BRANCH_ROOM * MOST_LEVELS);

/** Offers `closest` the points of a tree that can matter to it, nearer nodes first. */
export function offerClosest(tree: RTree, node: TreeNode, point: Vec3): void {
  if (node.height === 0) {
    offerLeaf(node, point);
    return;
  }
  const { boxes, ids, start, end } = node;
  const { x, y, z } = point;
  const base = BRANCH_ROOM * node.height - start;
  for (let entry = start, at = BOX * start; entry < end; entry++, at += BOX) {
    const dx = twiceExcess(boxes[at] - x) + twiceExcess(x - boxes[at + 3]);
    const dy = twiceExcess(boxes[at + 1] - y) + twiceExcess(y - boxes[at + 4]);
    const dz = twiceExcess(boxes[at + 2] - z) + twiceExcess(z - boxes[at + 5]);
    gaps[base + entry] = (dx * dx + dy * dy + dz * dz) / 4;
  }
  for (;;) {
    let best = -1;
    let least = closest.reach;
    for (let entry = start; entry < end; entry++) {
      if (gaps[base + entry] > least) continue;
      least = gaps[base + entry];
      best = entry;
    }
    if (best < 0) return;
    gaps[base + best] = Infinity;
    offerClosest(tree, tree.nodes[ids[best]], point);
  }
}

function offerLeaf({ boxes, ids, start, end }: TreeNode, { x, y, z }: Vec3): void {
  for (let entry = start, at = POINT * start; entry < end; entry++, at += POINT) {
    const dx = boxes[at] - x;
    const dy = boxes[at + 1] - y;
    const dz = boxes[at + 2] - z;
    const chordSquared = dx * dx + dy * dy + dz * dz;
    if (chordSquared > closest.reach) continue;
    closest.offered = chordSquared;
    closest.offer(ids[entry]);
  }
}
