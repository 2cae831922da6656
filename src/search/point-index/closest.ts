import type { Vec3 } from '../../engine/math/vec3.js';
import { twiceExcess } from '../boxes.js';
import { closest } from '../closest-points.js';
import { BOX_BYTES, POINT_BYTES, type PointTree, ROOT, STACK } from './point-tree.js';

/**
 * Offers `closest` the slots under a node that can matter to it. It goes straight to the point's own leaf, and on the way back
 * one coordinate rules out most of the nodes passed by.
 */
export function offerClosest(tree: PointTree, top: number, point: Vec3): void {
  const { boxes, firstLeaf } = tree;
  let node = top;
  while (node < firstLeaf) {
    const axis = tree.kindOf(node) % STACK;
    const at = (2 * node - ROOT) * BOX_BYTES + 8 * axis;
    const between = (boxes.getFloat64(at + 24, true) + boxes.getFloat64(at + BOX_BYTES, true)) / 2;
    node = 2 * node + +((axis === 0 ? point.x : axis === 1 ? point.y : point.z) > between);
  }
  if (isInReach(boxes, node, point)) offerLeaf(tree, node, point);
  for (; node > top; node >>= 1) {
    const axis = tree.kindOf(node >> 1) % STACK;
    const side = node & 1;
    const limit = boxes.getFloat64(((node ^ 1) - ROOT) * BOX_BYTES + 8 * axis + 24 * side, true);
    const gap = (limit - (axis === 0 ? point.x : axis === 1 ? point.y : point.z)) * (1 - 2 * side);
    if (gap * Math.abs(gap) <= closest.reach && isInReach(boxes, node ^ 1, point)) offerClosest(tree, node ^ 1, point);
  }
}

function isInReach(boxes: DataView, node: number, { x, y, z }: Vec3): boolean {
  const at = (node - ROOT) * BOX_BYTES;
  const dx = twiceExcess(boxes.getFloat64(at, true) - x) + twiceExcess(x - boxes.getFloat64(at + 24, true));
  const dy = twiceExcess(boxes.getFloat64(at + 8, true) - y) + twiceExcess(y - boxes.getFloat64(at + 32, true));
  const dz = twiceExcess(boxes.getFloat64(at + 16, true) - z) + twiceExcess(z - boxes.getFloat64(at + 40, true));
  return dx * dx + dy * dy + dz * dz <= 4 * closest.reach;
}

function offerLeaf(tree: PointTree, leaf: number, { x, y, z }: Vec3): void {
  const { points } = tree;
  for (let slot = tree.slotOf(leaf), end = tree.slotOf(leaf, 1); slot < end; slot++) {
    const dx = points.getFloat64(slot * POINT_BYTES, true) - x;
    const dy = points.getFloat64(slot * POINT_BYTES + 8, true) - y;
    const dz = points.getFloat64(slot * POINT_BYTES + 16, true) - z;
    const chordSquared = dx * dx + dy * dy + dz * dz;
    if (!(chordSquared <= closest.reach)) continue;
    closest.offered = chordSquared;
    closest.offer(slot);
  }
}
