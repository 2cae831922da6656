import { Vec3 } from '../math/vec3.js';
import type { Region } from '../region/region.js';
import { nodesOf } from './arrange.js';
import { Arrangement, LEFT, RIGHT } from './arrangement.js';
import { Operand } from './operand.js';

/** A point on each connected piece of the boundary of an area. That needs no rings. */
export function boundaryPoints(region: Region): Vec3[] {
  const nodes = nodesOf([new Operand(region)]);
  const arrangement = new Arrangement(nodes);
  const { from, to } = arrangement;
  const starts: number[] = [];
  arrangement.label(region).forEach((label, piece) => {
    if (label !== LEFT && label !== RIGHT) return;
    starts.push(from[piece]);
    nodes.merge(from[piece], to[piece]);
  });
  return [...new Set(starts.map((node) => nodes.find(node)))].map((node) => Vec3.at(nodes.edges.coords, node));
}
