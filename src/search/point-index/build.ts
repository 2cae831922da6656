import type { Vec3 } from '../../engine/math/vec3.js';
import { BOX, copyBox, growBox } from '../../engine/outline/box-tree.js';
import { lastAtMost } from '../../util/arrays.js';
import { IS_LITTLE_ENDIAN } from '../index-buffer.js';
import { allocateTree } from './buffer-format.js';
import { type PointTree, ROOT, STACK } from './point-tree.js';

const MOST_BINS = 512;
/** A bin that straddles a cut is sorted further if it holds more than this share of a part. */
const ROUGHNESS = 1 / 4;
/** A node's axis and bins are chosen from about this many of its points. */
const SAMPLE = 32;

/** Splitting at medians, rather than along a fixed grid, makes the tree as good for a dense cluster as for the globe. */
export function buildTree(size: number, pointAt: (id: number) => Vec3): PointTree {
  const tree = allocateTree(size);
  if (size === 0) return tree;
  const arranger = new Arranger(tree, pointAt);
  fill(arranger.points, arranger.ids, pointAt);
  arranger.arrange(ROOT);
  if (!IS_LITTLE_ENDIAN) {
    for (const [i, value] of arranger.boxes.entries()) tree.boxes.setFloat64(8 * i, value, true);
    for (const [i, value] of arranger.points.entries()) tree.points.setFloat64(8 * i, value, true);
    for (const [i, value] of arranger.ids.entries()) tree.ids.setUint32(4 * i, value, true);
  }
  return tree;
}

function fill(points: Float64Array, ids: Int32Array, pointAt: (id: number) => Vec3): void {
  for (let id = 0; id < ids.length; id++) {
    pointAt(id).store(points, id);
    ids[id] = id;
  }
}

const doublesOf = ({ buffer, byteOffset, byteLength }: DataView): Float64Array =>
  new Float64Array(buffer, byteOffset, byteLength / 8);

/** Orders a tree's points by counting sorts. These are stable, so the ids of identical points stay ascending. */
class Arranger {
  readonly boxes: Float64Array;
  readonly points: Float64Array;
  readonly ids: Int32Array;
  /** The box of the points last measured. */
  private readonly limits = new Float64Array(BOX);
  private readonly binStarts = new Int32Array(MOST_BINS + 2);
  private readonly bins: Uint16Array;
  private readonly sparePoints: Float64Array;
  private readonly spareIds: Int32Array;

  constructor(
    private readonly tree: PointTree,
    /** Until the first sort, when slots stop being ids. */
    private pointAt: ((id: number) => Vec3) | undefined,
  ) {
    this.boxes = doublesOf(tree.boxes);
    this.points = doublesOf(tree.points);
    this.ids = new Int32Array(tree.ids.buffer, tree.ids.byteOffset, tree.size);
    this.bins = new Uint16Array(tree.size);
    this.sparePoints = new Float64Array(3 * tree.size);
    this.spareIds = new Int32Array(tree.size);
  }

  /** One sort serves several levels; fewer near the leaves, whose shape matters most. */
  arrange(node: number): void {
    const { tree, limits, boxes } = this;
    const from = tree.slotOf(node);
    const to = tree.slotOf(node, 1);
    if (node >= tree.firstLeaf) {
      const widest = this.measure(from, to, 1);
      copyBox(boxes, BOX * (node - ROOT), limits, 0);
      this.setKind(node, widest);
      return;
    }
    let axis = this.measure(from, to, Math.ceil((to - from) / SAMPLE));
    if (limits[axis] === limits[axis + 3]) axis = this.measure(from, to, 1);

    const levelsLeft = Math.clz32(node) - Math.clz32(tree.firstLeaf);
    const ways = 1 << (levelsLeft > 9 ? 4 : levelsLeft > 6 ? 3 : Math.min(levelsLeft, 2));
    const cuts: number[] = [];
    for (let i = 1; i < ways; i++) cuts.push(tree.slotOf(ways * node + i));
    this.sort(from, to, axis, cuts, Math.max(4, ((to - from) / ways) * ROUGHNESS));
    for (let i = 0; i < ways; i++) this.arrange(ways * node + i);
    for (let width = ways >> 1; width > 0; width >>= 1) {
      for (let parent = width * node; parent < width * (node + 1); parent++) {
        copyBox(boxes, BOX * (parent - ROOT), boxes, BOX * (2 * parent - ROOT));
        growBox(boxes, BOX * (parent - ROOT), boxes, BOX * (2 * parent + 1 - ROOT));
        this.setKind(parent, axis);
      }
    }
  }

  private setKind(node: number, axis: number): void {
    const { boxes } = this;
    const at = BOX * (node - ROOT);
    const isStack = boxes[at] === boxes[at + 3] && boxes[at + 1] === boxes[at + 4] && boxes[at + 2] === boxes[at + 5];
    this.tree.kinds.setUint8(node - ROOT, isStack ? STACK : axis);
  }

  /** Sets the limits from every `step`th slot, and returns the axis along which they are widest. */
  private measure(from: number, to: number, step: number): number {
    const { limits } = this;
    setLimits(limits, this.points, 3 * from, 3 * to, 3 * step);
    let axis = 0;
    for (let i = 1; i < 3; i++) if (limits[i + 3] - limits[i] > limits[axis + 3] - limits[axis]) axis = i;
    return axis;
  }

  /** Orders the slots last measured along an axis, well enough that at most `slack` are out of order across any cut. */
  private sort(from: number, to: number, axis: number, cuts: readonly number[], slack: number): void {
    if (this.limits[axis] === this.limits[axis + 3]) return;
    const starts = this.binStarts.subarray(0, Math.min(MOST_BINS, 4 + ((to - from) >> 2)) + 2).fill(0);
    const bins = this.bins.subarray(from, to);
    const points = this.points.subarray(3 * from, 3 * to);
    const ids = this.ids.subarray(from, to);
    countBins(starts, bins, points, this.limits, axis);
    for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
    const crowded: number[] = [];
    for (const cut of cuts) {
      const bin = lastAtMost(starts, cut - from);
      const start = from + starts[bin];
      if (start < cut && starts[bin + 1] - starts[bin] > slack && crowded.at(-2) !== start) {
        crowded.push(start, from + starts[bin + 1]);
      }
    }
    if (this.pointAt && to - from === this.tree.size) readToBins(starts, bins, points, ids, this.pointAt);
    else {
      copyToBins(starts, bins, points, ids, this.sparePoints, this.spareIds);
      points.set(this.sparePoints.subarray(0, points.length));
      ids.set(this.spareIds.subarray(0, ids.length));
    }
    this.pointAt = undefined;
    for (let i = 0; i < crowded.length; i += 2) {
      this.measure(crowded[i], crowded[i + 1], 1);
      this.sort(crowded[i], crowded[i + 1], axis, cuts, slack);
    }
  }
}

// The long loops take only arrays, so their compiled code outlives each Arranger.

/** Gives each slot a bin, and counts it in the entry after that bin's. What lies beyond the limits goes in an end bin. */
function countBins(
  counts: Int32Array,
  bins: Uint16Array,
  points: Float64Array,
  limits: Float64Array,
  axis: number,
): void {
  const lastBin = counts.length - 2;
  for (let slot = 0; slot < bins.length; slot++) {
    const share = (points[3 * slot + axis] - limits[axis]) / (limits[axis + 3] - limits[axis]);
    const bin = share < 0 ? 0 : share > 1 ? lastBin : (share * lastBin) | 0;
    bins[slot] = bin;
    counts[bin + 1]++;
  }
}

/** Reading the input again costs less than the first touch of a second copy of it, so most of the spare is never used. */
function readToBins(
  starts: Int32Array,
  bins: Uint16Array,
  points: Float64Array,
  ids: Int32Array,
  pointAt: (id: number) => Vec3,
): void {
  for (let id = 0; id < bins.length; id++) {
    const place = starts[bins[id]]++;
    pointAt(id).store(points, place);
    ids[place] = id;
  }
}

function copyToBins(
  starts: Int32Array,
  bins: Uint16Array,
  points: Float64Array,
  ids: Int32Array,
  sparePoints: Float64Array,
  spareIds: Int32Array,
): void {
  for (let slot = 0; slot < bins.length; slot++) {
    const place = starts[bins[slot]]++;
    sparePoints[3 * place] = points[3 * slot];
    sparePoints[3 * place + 1] = points[3 * slot + 1];
    sparePoints[3 * place + 2] = points[3 * slot + 2];
    spareIds[place] = ids[slot];
  }
}

function setLimits(limits: Float64Array, points: Float64Array, from: number, to: number, step: number): void {
  for (let axis = 0; axis < 3; axis++) {
    let low = points[from + axis];
    let high = low;
    for (let at = from + axis + step; at < to; at += step) {
      const value = points[at];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    limits[axis] = low;
    limits[axis + 3] = high;
  }
}
