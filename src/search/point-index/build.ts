import type { Vec3 } from '../../engine/math/vec3.js';
import { lastAtMost } from '../../util/arrays.js';
import { allocateTree } from './buffer-format.js';
import { BOX_BYTES, ID_BYTES, POINT_BYTES, type PointTree, ROOT, STACK } from './point-tree.js';

const MOST_BINS = 1024;
/** A bin that straddles a cut is sorted further if it holds more than this share of a part. */
const ROUGHNESS = 1 / 4;

/** Splitting at medians, rather than along a fixed grid, makes the tree as good for a dense cluster as for the globe. */
export function buildTree(size: number, pointAt: (id: number) => Vec3): PointTree {
  const tree = allocateTree(size);
  const { points, ids } = tree;
  for (let id = 0; id < size; id++) {
    const point = pointAt(id);
    points.setFloat64(id * POINT_BYTES, point.x, true);
    points.setFloat64(id * POINT_BYTES + 8, point.y, true);
    points.setFloat64(id * POINT_BYTES + 16, point.z, true);
    ids.setUint32(id * ID_BYTES, id, true);
  }
  if (size > 0) new Arranger(tree).arrange(ROOT);
  return tree;
}

/** Orders a tree's points by counting sorts. These are stable, so the ids of identical points stay ascending. */
class Arranger {
  /** Of the points last measured: least x, y, z, then greatest x, y, z. */
  private readonly limits = new Float64Array(6);
  private readonly binStarts = new Int32Array(MOST_BINS + 2);
  private readonly bins: Uint16Array;
  private readonly spareBytes: Uint8Array;
  private readonly spare: DataView;

  constructor(private readonly tree: PointTree) {
    this.bins = new Uint16Array(tree.size);
    this.spareBytes = new Uint8Array(tree.size * (POINT_BYTES + ID_BYTES));
    this.spare = new DataView(this.spareBytes.buffer);
  }

  /** One sort serves several levels; fewer near the leaves, whose shape matters most. */
  arrange(node: number): void {
    const { tree, limits } = this;
    const from = tree.slotOf(node);
    const to = tree.slotOf(node, 1);
    this.measure(from, to);
    for (let i = 0; i < 6; i++) tree.boxes.setFloat64((node - ROOT) * BOX_BYTES + 8 * i, limits[i], true);
    let axis = 0;
    for (let i = 1; i < 3; i++) if (limits[i + 3] - limits[i] > limits[axis + 3] - limits[axis]) axis = i;
    const kind = limits[axis] === limits[axis + 3] ? STACK : axis;
    tree.kinds.setUint8(node - ROOT, kind);
    if (node >= tree.firstLeaf) return;

    const levelsLeft = Math.clz32(node) - Math.clz32(tree.firstLeaf);
    const ways = 1 << (levelsLeft > 9 ? 4 : levelsLeft > 6 ? 3 : Math.min(levelsLeft, 2));
    const cuts: number[] = [];
    for (let i = 1; i < ways; i++) cuts.push(tree.slotOf(ways * node + i));
    this.sort(from, to, axis, cuts, Math.max(4, ((to - from) / ways) * ROUGHNESS));
    for (let i = 0; i < ways; i++) this.arrange(ways * node + i);
    for (let width = ways >> 1; width > 1; width >>= 1) {
      for (let i = 0; i < width; i++) this.joinChildren(width * node + i, kind);
    }
  }

  private joinChildren(node: number, kind: number): void {
    const { boxes, kinds } = this.tree;
    kinds.setUint8(node - ROOT, kind);
    for (let offset = 0; offset < BOX_BYTES; offset += 8) {
      const left = boxes.getFloat64((2 * node - ROOT) * BOX_BYTES + offset, true);
      const right = boxes.getFloat64((2 * node + 1 - ROOT) * BOX_BYTES + offset, true);
      const limit = offset < BOX_BYTES / 2 ? Math.min(left, right) : Math.max(left, right);
      boxes.setFloat64((node - ROOT) * BOX_BYTES + offset, limit, true);
    }
  }

  private measure(from: number, to: number): void {
    const { limits } = this;
    const { points } = this.tree;
    let minX = Infinity;
    let minY = Infinity;
    let minZ = Infinity;
    let maxX = -Infinity;
    let maxY = -Infinity;
    let maxZ = -Infinity;
    for (let at = from * POINT_BYTES; at < to * POINT_BYTES; at += POINT_BYTES) {
      const x = points.getFloat64(at, true);
      const y = points.getFloat64(at + 8, true);
      const z = points.getFloat64(at + 16, true);
      if (x < minX) minX = x;
      if (x > maxX) maxX = x;
      if (y < minY) minY = y;
      if (y > maxY) maxY = y;
      if (z < minZ) minZ = z;
      if (z > maxZ) maxZ = z;
    }
    limits[0] = minX;
    limits[1] = minY;
    limits[2] = minZ;
    limits[3] = maxX;
    limits[4] = maxY;
    limits[5] = maxZ;
  }

  /** Orders the slots last measured along an axis, well enough that at most `fitError` are out of order across any cut. */
  private sort(from: number, to: number, axis: number, cuts: readonly number[], fitError: number): void {
    if (this.limits[axis] === this.limits[axis + 3]) return;
    const starts = this.binStarts.subarray(0, Math.min(MOST_BINS, 4 + ((to - from) >> 2)) + 2).fill(0);
    this.countBins(from, to, axis, starts);
    for (let bin = 1; bin < starts.length; bin++) starts[bin] += starts[bin - 1];
    const crowded: number[] = [];
    for (const cut of cuts) {
      const bin = lastAtMost(starts, cut - from);
      const start = from + starts[bin];
      if (start < cut && starts[bin + 1] - starts[bin] > fitError && crowded.at(-2) !== start) {
        crowded.push(start, from + starts[bin + 1]);
      }
    }
    this.copyToBins(from, to);
    this.copyBack(from, to);
    for (let i = 0; i < crowded.length; i += 2) {
      this.measure(crowded[i], crowded[i + 1]);
      this.sort(crowded[i], crowded[i + 1], axis, cuts, fitError);
    }
  }

  /** Gives each slot a bin, and counts it in the entry after that bin's. */
  private countBins(from: number, to: number, axis: number, counts: Int32Array): void {
    const { bins, limits } = this;
    const { points } = this.tree;
    const least = limits[axis];
    const range = limits[axis + 3] - least;
    const lastBin = counts.length - 2;
    for (let slot = from; slot < to; slot++) {
      const bin = (((points.getFloat64(slot * POINT_BYTES + 8 * axis, true) - least) / range) * lastBin) | 0;
      bins[slot] = bin;
      counts[bin + 1]++;
    }
  }

  private copyToBins(from: number, to: number): void {
    const { bins, binStarts, spare } = this;
    const { points, ids } = this.tree;
    const idsAt = (to - from) * POINT_BYTES;
    for (let slot = from; slot < to; slot++) {
      const place = binStarts[bins[slot]]++;
      const x = points.getFloat64(slot * POINT_BYTES, true);
      const y = points.getFloat64(slot * POINT_BYTES + 8, true);
      const z = points.getFloat64(slot * POINT_BYTES + 16, true);
      const id = ids.getInt32(slot * ID_BYTES, true);
      spare.setFloat64(place * POINT_BYTES, x, true);
      spare.setFloat64(place * POINT_BYTES + 8, y, true);
      spare.setFloat64(place * POINT_BYTES + 16, z, true);
      spare.setInt32(idsAt + place * ID_BYTES, id, true);
    }
  }

  private copyBack(from: number, to: number): void {
    const { spareBytes } = this;
    const { points, ids, bytes } = this.tree;
    const idsAt = (to - from) * POINT_BYTES;
    bytes.set(spareBytes.subarray(0, idsAt), points.byteOffset + from * POINT_BYTES);
    bytes.set(spareBytes.subarray(idsAt, idsAt + (to - from) * ID_BYTES), ids.byteOffset + from * ID_BYTES);
  }
}
