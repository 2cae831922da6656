import type { Vec3 } from '../math/vec3.js';
import { type ArcTree, LEAF_SIZE, middleOf, rightOf } from '../outline/arc-tree.js';
import { BOX_LENGTH, capOfBox } from '../outline/oriented-box.js';
import type { BoundedSearch, Metric } from './metric.js';

/**
 * Visits the arcs of a tree that may be within the bound of a point, nearer ones first. From afar, angles leave a wide band of
 * arcs in doubt, but the geodesic to the middle of a node bounds all of that node.
 */
export function searchFromAfar(metric: Metric, { boxes, ids }: ArcTree, point: Vec3, search: BoundedSearch): void {
  const leastTo = (node: number): number => {
    const { center, radius } = capOfBox(boxes, node * BOX_LENGTH);
    const least = (point.angleTo(center) - radius) * metric.leastStretch;
    return least > search.bound ? least : metric.distance(point, center) - radius * metric.mostStretch;
  };
  const visit = (node: number, from: number, to: number): boolean => {
    if (to - from <= LEAF_SIZE) return ids.subarray(from, to).some((id) => search.visit(id, 0));
    const middle = middleOf(from, to);
    return [
      [node + 1, from, middle],
      [rightOf(node, from, middle), middle, to],
    ]
      .map(([child, first, end]) => ({ child, first, end, least: leastTo(child) }))
      .sort((a, b) => a.least - b.least)
      .some(({ child, first, end, least }) => least <= search.bound && visit(child, first, end));
  };
  visit(0, 0, ids.length);
}
