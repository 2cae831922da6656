import { BOX } from '../../engine/outline/box-tree.js';
import { Splitter } from './split.js';

/** The numbers in an entry that is a point. */
export const POINT = 3;
export const BRANCH_ROOM = 16;
/** Points are small and move, and most moves stay within the box of a roomy leaf. */
export const POINT_ROOM = 64;
const ENTRIES_IN_A_PAGE = 256;

/** How large the nodes of one kind are. */
export interface NodeForm {
  /** The numbers in an entry: POINT or BOX. */
  readonly width: number;
  /** A node splits when it has this many entries, and is dissolved when it has fewer than `fewest`. */
  readonly room: number;
  readonly fewest: number;
  readonly splitter: Splitter;
}

function formOf(width: number, room: number, fewest: number): NodeForm {
  return { width, room, fewest, splitter: new Splitter(room, fewest) };
}

export const OF_BOXES: NodeForm = /* @__PURE__ */ formOf(BOX, BRANCH_ROOM, 3);
export const OF_POINTS: NodeForm = /* @__PURE__ */ formOf(POINT, POINT_ROOM, 8);

/** Its entries are those from `start` up to `end`, in arrays that it shares with other nodes. */
export class TreeNode {
  end: number;
  /** 0 for a leaf. */
  height = 0;
  parent: TreeNode | undefined = undefined;
  /** Its entry in its parent. */
  entry = 0;
  readonly start: number;
  readonly boxes: Float64Array;
  /** Items in a leaf, and otherwise the ids of nodes. */
  readonly ids: Int32Array;

  /** `before` is the node of this form that was made last. */
  constructor(
    readonly id: number,
    readonly form: NodeForm,
    before: TreeNode | undefined,
  ) {
    const page = before && before.start + form.room < ENTRIES_IN_A_PAGE ? before : undefined;
    this.start = page ? page.start + form.room : 0;
    this.end = this.start;
    this.boxes = page?.boxes ?? new Float64Array(form.width * ENTRIES_IN_A_PAGE);
    this.ids = page?.ids ?? new Int32Array(ENTRIES_IN_A_PAGE);
  }

  /** Copies an entry's box out. */
  read(entry: number, out: Float64Array, at: number): Float64Array {
    const { boxes } = this;
    const low = this.form.width * entry;
    const high = low + this.form.width - 3;
    for (let k = 0; k < 3; k++) {
      out[at + k] = boxes[low + k];
      out[at + k + 3] = boxes[high + k];
    }
    return out;
  }

  write(entry: number, box: Float64Array, at: number): void {
    const { boxes } = this;
    const { width } = this.form;
    for (let k = 0; k < width; k++) boxes[width * entry + k] = box[at + k];
  }

  /** Writes the least box round its entries. */
  enclose(out: Float64Array): Float64Array {
    const { boxes } = this;
    const { width } = this.form;
    for (let k = 0; k < 3; k++) {
      let low = Infinity;
      let high = -Infinity;
      for (let at = width * this.start + k, end = width * this.end; at < end; at += width) {
        if (boxes[at] < low) low = boxes[at];
        if (boxes[at + width - 3] > high) high = boxes[at + width - 3];
      }
      out[k] = low;
      out[k + 3] = high;
    }
    return out;
  }

  /** A bit for each entry that meets the box, the first lowest. The entries must be boxes. It has no branch to mispredict. */
  meeting(box: Float64Array): number {
    const { boxes } = this;
    const lowX = box[0];
    const lowY = box[1];
    const lowZ = box[2];
    const highX = box[3];
    const highY = box[4];
    const highZ = box[5];
    let mask = 0;
    for (let at = BOX * (this.end - 1), first = BOX * this.start; at >= first; at -= BOX) {
      const below = +(boxes[at] <= highX) & +(boxes[at + 1] <= highY) & +(boxes[at + 2] <= highZ);
      const above = +(boxes[at + 3] >= lowX) & +(boxes[at + 4] >= lowY) & +(boxes[at + 5] >= lowZ);
      mask = (mask << 1) | (below & above);
    }
    return mask;
  }

  /** The entry of the lowest bit of a mask from `meeting`. */
  firstOf(mask: number): number {
    return this.start + 31 - Math.clz32(mask & -mask);
  }
}

/** Makes nodes of one form, and uses those that are given back again. */
export class NodePool {
  readonly free: TreeNode[] = [];
  private last: TreeNode | undefined = undefined;

  /** A new node is appended to `nodes`, and its place there is its id. */
  constructor(
    private readonly form: NodeForm,
    private readonly nodes: TreeNode[],
  ) {}

  take(height: number): TreeNode {
    let node = this.free.pop();
    if (!node) {
      node = new TreeNode(this.nodes.length, this.form, this.last);
      this.nodes.push(node);
      this.last = node;
    }
    node.end = node.start;
    node.height = height;
    node.parent = undefined;
    return node;
  }
}
