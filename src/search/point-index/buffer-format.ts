// The header and the checks of a point index's buffer. docs/stored-formats.md describes the whole format.
import { Vec3 } from '../../engine/math/vec3.js';
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_INDEX_POINTS } from '../../util/limits.js';
import { CHECKSUM_BYTES, type Format, OpenedBuffer, type OpenOptions, seal, writeHeader } from '../index-buffer.js';
import { BOX_BYTES, byteLengthOf, HEADER_BYTES, isUnit, PointTree, ROOT, STACK } from './point-tree.js';

const FORMAT: Format = { name: 'point index', magic: 'S3POINTS', version: 2, headerBytes: HEADER_BYTES };
const SIZE_AT = 12;

/** A tree with its header written, and room for its points and its checksum. */
export function allocateTree(size: number): PointTree {
  if (size > MAX_INDEX_POINTS) {
    throw new InvalidGeoException(
      `An index of ${size} points is over the limit of ${MAX_INDEX_POINTS}. Split them among several indexes.`,
    );
  }
  const bytes = new Uint8Array(byteLengthOf(size) + CHECKSUM_BYTES);
  writeHeader(bytes, FORMAT).setUint32(SIZE_AT, size, true);
  return new PointTree(bytes, size, false);
}

/** Bytes from outside are copied as they are: a new checksum would vouch for any damage in them. */
export function bufferOfTree({ bytes, isOpened }: PointTree): ArrayBuffer {
  return isOpened ? bytes.slice().buffer : seal(bytes.slice());
}

/** Unless it is told to verify, it checks the header and the length, and reads nothing else. */
export function openTree(source: ArrayBufferLike | ArrayBufferView, options: OpenOptions | undefined): PointTree {
  const opened = new OpenedBuffer(source, FORMAT, options);
  const size = opened.view.getUint32(SIZE_AT, true);
  const hasChecksum = opened.version > 1;
  if (size > MAX_INDEX_POINTS) opened.refuseDamage('its header');
  opened.checkLength(byteLengthOf(size) + (hasChecksum ? CHECKSUM_BYTES : 0), `${size} points`);
  const tree = new PointTree(opened.bytes, size, true);
  if (opened.mustVerify && hasChecksum) opened.checkChecksum();
  else if (opened.mustVerify && size > 0) {
    checkPoints(tree, opened);
    checkNode(tree, opened, ROOT);
  }
  return tree;
}

/** Each point is a unit vector, and each id comes once. */
function checkPoints(tree: PointTree, opened: OpenedBuffer): void {
  const seen = new Uint8Array(tree.size);
  const point = Vec3.scratch();
  for (let slot = 0; slot < tree.size; slot++) {
    if (!isUnit(tree.load(point, slot)) || seen[tree.idAt(slot)]++ !== 0) opened.refuseDamage(`point ${slot}`);
  }
}

/** The box of the node, and of each below it, is the least one round its points. Returns that box. */
function checkNode(tree: PointTree, opened: OpenedBuffer, node: number): number[] {
  const [from, to] = [tree.slotOf(node), tree.slotOf(node, 1)];
  const box = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  const add = (value: number, i: number): void => {
    box[i % 3] = Math.min(box[i % 3], value);
    box[(i % 3) + 3] = Math.max(box[(i % 3) + 3], value);
  };
  if (node < tree.firstLeaf) for (const child of [2 * node, 2 * node + 1]) checkNode(tree, opened, child).forEach(add);
  else for (let i = 3 * from; i < 3 * to; i++) add(tree.points.getFloat64(8 * i, true), i);

  const kind = tree.kinds.getUint8(node - ROOT);
  let isSound =
    kind <= STACK && box.every((limit, i) => limit === tree.boxes.getFloat64((node - ROOT) * BOX_BYTES + 8 * i, true));
  if (kind === STACK) {
    isSound &&= box.every((limit, i) => limit === box[i % 3]);
    for (let slot = from + 1; slot < to; slot++) isSound &&= tree.idAt(slot - 1) < tree.idAt(slot);
  }
  return isSound ? box : opened.refuseDamage(`node ${node}`);
}
