import type { Cap } from '../../engine/math/cap.js';
import { Vec3 } from '../../engine/math/vec3.js';
import { InvalidGeoException } from '../../util/errors.js';
import { capBetween } from '../boxes.js';

export const HEADER_BYTES = 16;
export const BOX_BYTES = 48;
export const POINT_BYTES = 24;
export const ID_BYTES = 4;

/** The most points in a leaf: a bit of a mask each. Leaves are at least half full, which keeps nodes under 7 bytes a point. */
const LEAF_SIZE = 32;

export const ROOT = 1;
/** A node's kind is the axis that it is split on (0 to 2), or this for a stack of identical points, whose ids ascend. */
export const STACK = 3;

function countLeaves(size: number): number {
  let leaves = 1;
  while (leaves * LEAF_SIZE < size) leaves *= 2;
  return leaves;
}

const countNodes = (size: number): number => (size > 0 ? 2 * countLeaves(size) - 1 : 0);

export const isUnit = (point: Vec3): boolean => Math.abs(point.dot(point) - 1) < 1e-14;

/** Without the checksum. */
export function byteLengthOf(size: number): number {
  return HEADER_BYTES + countNodes(size) * (BOX_BYTES + 1) + size * (POINT_BYTES + ID_BYTES);
}

/**
 * A perfect k-d tree of unit vectors, read in place from the bytes that docs/stored-formats.md describes. The children of
 * node n are 2n and 2n + 1, and a node's points fill a run of slots. Both follow from the size alone, so no damage to
 * the bytes can send a walk astray. DataViews, unlike typed arrays, work at any alignment and in one byte order.
 */
export class PointTree {
  readonly firstLeaf: number;
  /** For each node from the root on: least x, y, z, then greatest x, y, z. */
  readonly boxes: DataView;
  readonly points: DataView;
  readonly ids: DataView;
  readonly kinds: DataView;

  constructor(
    readonly bytes: Uint8Array,
    readonly size: number,
    /** Whether the bytes came from outside. */
    readonly isOpened: boolean,
  ) {
    let offset = bytes.byteOffset + HEADER_BYTES;
    const take = (length: number): DataView => {
      offset += length;
      return new DataView(bytes.buffer, offset - length, length);
    };
    this.firstLeaf = countLeaves(size);
    this.boxes = take(countNodes(size) * BOX_BYTES);
    this.points = take(size * POINT_BYTES);
    this.ids = take(size * ID_BYTES);
    this.kinds = take(countNodes(size));
  }

  /** The node's first slot; with `skip` 1, the slot after its last. */
  slotOf(node: number, skip = 0): number {
    const width = 1 << (31 - Math.clz32(node));
    return (((node - width + skip) / width) * this.size) | 0;
  }

  idAt(slot: number): number {
    return this.ids.getUint32(slot * ID_BYTES, true);
  }

  load(out: Vec3, slot: number): Vec3 {
    const { points } = this;
    const at = slot * POINT_BYTES;
    out.x = points.getFloat64(at, true);
    out.y = points.getFloat64(at + 8, true);
    out.z = points.getFloat64(at + 16, true);
    return out;
  }

  /** `load` for a point that goes to a region, which is promised unit vectors. */
  loadChecked(out: Vec3, slot: number): Vec3 {
    if (isUnit(this.load(out, slot))) return out;
    throw new InvalidGeoException(`The index's buffer is damaged at point ${slot}. Build the index again.`);
  }

  kindOf(node: number): number {
    return this.kinds.getUint8(node - ROOT) & STACK;
  }

  /** Holds the node's points. None if they are spread too widely for a cap to say anything. */
  capOf(node: number): Cap | undefined {
    const { boxes } = this;
    const corner = (at: number): Vec3 =>
      new Vec3(boxes.getFloat64(at, true), boxes.getFloat64(at + 8, true), boxes.getFloat64(at + 16, true));
    return capBetween(corner((node - ROOT) * BOX_BYTES), corner((node - ROOT) * BOX_BYTES + 24));
  }
}

/** Measures squared chords from a point to the nearest and farthest points of boxes. Fields, unlike results, are never boxed. */
export class BoxGauge {
  nearest = Number.NaN;
  farthest = Number.NaN;

  constructor(
    private readonly boxes: DataView,
    private readonly point: Vec3,
  ) {}

  measure(node: number): this {
    const { boxes, point } = this;
    const at = (node - ROOT) * BOX_BYTES;
    const lowX = boxes.getFloat64(at, true) - point.x;
    const lowY = boxes.getFloat64(at + 8, true) - point.y;
    const lowZ = boxes.getFloat64(at + 16, true) - point.z;
    const highX = point.x - boxes.getFloat64(at + 24, true);
    const highY = point.y - boxes.getFloat64(at + 32, true);
    const highZ = point.z - boxes.getFloat64(at + 40, true);
    // v + |v| is twice the positive part of v, with no branch to mispredict.
    const nearX = lowX + Math.abs(lowX) + (highX + Math.abs(highX));
    const nearY = lowY + Math.abs(lowY) + (highY + Math.abs(highY));
    const nearZ = lowZ + Math.abs(lowZ) + (highZ + Math.abs(highZ));
    const farX = Math.abs(lowX - highX) - (lowX + highX);
    const farY = Math.abs(lowY - highY) - (lowY + highY);
    const farZ = Math.abs(lowZ - highZ) - (lowZ + highZ);
    this.nearest = (nearX * nearX + nearY * nearY + nearZ * nearZ) / 4;
    this.farthest = (farX * farX + farY * farY + farZ * farZ) / 4;
    return this;
  }
}
