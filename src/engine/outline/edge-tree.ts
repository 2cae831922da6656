import { lengthened, temporaryDoubles, temporaryInts } from '../../util/arrays.js';
import { ROUNDING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { BOX, BoxTree } from './box-tree.js';
import { mayReach } from './edges.js';
import type { ThickEdges } from './oriented-box.js';

export const EDGES_IN_A_LEAF = 8;

/** Stands in where all edges are thin, so that the same compiled code serves for both. */
export const NO_BULGES: Float64Array = new Float64Array(1);
export const bulgeAt = (bulges: Float64Array, id: number): number => bulges[Math.min(id, bulges.length - 1)];

/** Upright boxes over leaves of neighbouring edges. Single edges get none: their memory would cost more than looking at them. */
export class EdgeTree {
  /** Where each leaf starts among the `ids`. The next one's start is its end. */
  starts: Int32Array;
  /** Its items are the leaves. */
  readonly tree: BoxTree;

  /** There must be an edge. The boxes have `margin` all round. */
  constructor(
    private readonly edges: ThickEdges,
    readonly ids: Int32Array,
    margin: number,
  ) {
    const starts = temporaryInts(ids.length + 1);
    const boxes = fillLeaves(edges, ids, margin, starts);
    this.starts = starts.subarray(0, boxes.length / BOX + 1);
    this.tree = new BoxTree(boxes, this.starts.length - 1, 1);
  }

  /** Makes the tree fit to be kept for long. */
  keep(): this {
    this.starts = this.starts.slice();
    this.tree.keep();
    return this;
  }

  /** Visits at least the edges that are within the chord `reach` of a point. */
  near(point: Vec3, reach: number, visit: (id: number) => void): void {
    const { edges, ids, starts } = this;
    this.tree.searchFrom(point, {
      limit: reach * reach,
      visit: (leaf) => visitNear(edges, ids, starts[leaf], starts[leaf + 1], point, reach, visit),
    });
  }
}

/** As `near`, among `ids[from…to)`. */
export function visitNear(
  { coords, stride, bulges = NO_BULGES }: ThickEdges,
  ids: Int32Array | Uint32Array,
  from: number,
  to: number,
  point: Vec3,
  reach: number,
  visit: (id: number) => void,
): void {
  for (let k = from; k < to; k++) {
    if (mayReach(coords, (ids[k] * stride) / 3, point, reach + bulgeAt(bulges, ids[k]))) visit(ids[k]);
  }
}

/** Writes where each leaf starts, and returns their boxes. */
function fillLeaves(edges: ThickEdges, ids: Int32Array, margin: number, starts: Int32Array): Float64Array {
  const { coords, stride, bulges = NO_BULGES } = edges;
  let boxes = temporaryDoubles(BOX * ((ids.length >> 3) + (ids.length >> 4) + 4));
  let count = 0;
  for (; starts[count] < ids.length; count++) {
    if (BOX * count === boxes.length) boxes = lengthened(boxes, 2 * boxes.length, temporaryDoubles);
    starts[count + 1] = fillLeaf(coords, stride, bulges, ids, starts[count], margin, boxes, BOX * count);
  }
  return boxes.subarray(0, BOX * count);
}

/** Writes the box of the leaf that starts at `from`, and returns its end. It takes edges for as long as they keep close. */
function fillLeaf(
  coords: Float64Array,
  stride: number,
  bulges: Float64Array,
  ids: Int32Array,
  from: number,
  margin: number,
  boxes: Float64Array,
  at: number,
): number {
  let lowX = Infinity;
  let lowY = Infinity;
  let lowZ = Infinity;
  let highX = -Infinity;
  let highY = -Infinity;
  let highZ = -Infinity;
  let k = from;
  for (const to = Math.min(from + EDGES_IN_A_LEAF, ids.length); k < to; k++) {
    const i = ids[k] * stride;
    const dx = (coords[i + 3] - coords[i]) / 2;
    const dy = (coords[i + 4] - coords[i + 1]) / 2;
    const dz = (coords[i + 5] - coords[i + 2]) / 2;
    const x = coords[i] + dx;
    const y = coords[i + 1] + dy;
    const z = coords[i + 2] + dz;
    // A great arc rises above its chord by at most a quarter of the chord's square.
    const pad = margin + ROUNDING + dx * dx + dy * dy + dz * dz + bulgeAt(bulges, ids[k]);
    const halfX = Math.abs(dx) + pad;
    const halfY = Math.abs(dy) + pad;
    const halfZ = Math.abs(dz) + pad;
    const gap = Math.max(lowX - x, x - highX, lowY - y, y - highY, lowZ - z, z - highZ);
    if (k > from && gap > halfX + halfY + halfZ) break;
    lowX = Math.min(lowX, x - halfX);
    lowY = Math.min(lowY, y - halfY);
    lowZ = Math.min(lowZ, z - halfZ);
    highX = Math.max(highX, x + halfX);
    highY = Math.max(highY, y + halfY);
    highZ = Math.max(highZ, z + halfZ);
  }
  boxes[at] = lowX;
  boxes[at + 1] = lowY;
  boxes[at + 2] = lowZ;
  boxes[at + 3] = highX;
  boxes[at + 4] = highY;
  boxes[at + 5] = highZ;
  return k;
}
