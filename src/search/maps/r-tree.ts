import { BOX, boxesMeet } from '../../engine/outline/box-tree.js';
import { copyBox, girthOf, growBox } from '../boxes.js';
import { IntColumn } from './columns.js';
import { Splitter } from './split.js';

/** A node splits when it has this many entries, and is dissolved when it has fewer than FEWEST. */
const ROOM = 16;
const FEWEST = 3;
const NODES_IN_A_PAGE = 16;

/** Its entries are those from `start` up to `end`, in arrays that it shares with other nodes. */
export class TreeNode {
  end: number;
  /** 0 for a leaf. */
  height = 0;
  parent: TreeNode | undefined = undefined;
  /** Its entry in its parent. */
  entry = 0;

  constructor(
    readonly id: number,
    readonly boxes: Float64Array,
    /** Items in a leaf, and otherwise the ids of nodes. */
    readonly ids: Int32Array,
    readonly start: number,
  ) {
    this.end = start;
  }
}

// No user code runs while these are in use.
const splitter = /* @__PURE__ */ new Splitter(ROOM, FEWEST);
const splitBoxes = new Float64Array(BOX * ROOM);
const splitIds = new Int32Array(ROOM);
const around = new Float64Array(BOX);

/**
 * An R-tree of numbered boxes in three dimensions, where there is no seam and no pole. A change touches a few paths from the root
 * to a leaf and nothing else, so it is never rebuilt. Nodes are used again, so changes make no garbage.
 */
export class RTree {
  nodes: TreeNode[] = [];
  /** Changes whenever the tree does. A walk that lets users' code run must not go on after that. */
  version = 0;
  private freeNodes: TreeNode[] = [];
  /** For each item: ROOM times the id of its leaf, plus its place there. */
  private homes = new IntColumn();
  root: TreeNode = this.newNode(0);

  clear(): void {
    this.version++;
    [this.nodes, this.freeNodes, this.homes] = [[], [], new IntColumn()];
    this.root = this.newNode(0);
  }

  /** The item must be new. */
  add(item: number, box: Float64Array): void {
    this.version++;
    this.insert(item, 0, box, 0);
  }

  move(item: number, box: Float64Array): void {
    const home = this.homes.get(item);
    const leaf = this.nodes[(home / ROOM) | 0];
    if (leaf.parent && growthOf(leaf.parent.boxes, BOX * leaf.entry, box, 0) > 0) {
      this.remove(item);
      this.add(item, box);
    } else {
      this.version++;
      copyBox(leaf.boxes, BOX * (leaf.start + (home % ROOM)), box, 0);
      // A point leaves its leaf's box no looser than it was; a large shape that is replaced by a small one may.
      if (box[0] < box[3]) this.tighten(leaf);
    }
  }

  remove(item: number): void {
    this.version++;
    const home = this.homes.get(item);
    const leaf = this.nodes[(home / ROOM) | 0];
    this.drop(leaf, leaf.start + (home % ROOM));
    while (this.root.height > 0 && this.root.end === this.root.start + 1) {
      this.freeNodes.push(this.root);
      this.root = this.nodes[this.root.ids[this.root.start]];
      this.root.parent = undefined;
    }
  }

  /** Appends the items whose boxes meet the box. */
  meeting(box: Float64Array, items: number[], node = this.root): number[] {
    const { boxes, ids, end, height } = node;
    for (let entry = node.start; entry < end; entry++) {
      if (!boxesMeet(boxes, BOX * entry, box, 0)) continue;
      if (height === 0) items.push(ids[entry]);
      else this.meeting(box, items, this.nodes[ids[entry]]);
    }
    return items;
  }

  private insert(id: number, height: number, boxes: Float64Array, at: number): void {
    let node = this.root;
    while (node.height > height) {
      const entry = bestEntry(node, boxes, at);
      growBox(node.boxes, BOX * entry, boxes, at);
      node = this.nodes[node.ids[entry]];
    }
    this.put(node, node.end++, id, boxes, at);
    while (node.end - node.start === ROOM) node = this.split(node);
  }

  private put(node: TreeNode, entry: number, id: number, boxes: Float64Array, at: number): void {
    copyBox(node.boxes, BOX * entry, boxes, at);
    node.ids[entry] = id;
    if (node.height === 0) this.homes.set(id, ROOM * node.id + entry - node.start);
    else {
      this.nodes[id].parent = node;
      this.nodes[id].entry = entry;
    }
  }

  /** Returns the parent, which has gained an entry. */
  private split(node: TreeNode): TreeNode {
    for (let i = 0; i < ROOM; i++) {
      copyBox(splitBoxes, BOX * i, node.boxes, BOX * (node.start + i));
      splitIds[i] = node.ids[node.start + i];
    }
    const cut = splitter.split(splitBoxes);
    const sibling = this.newNode(node.height);
    node.end = node.start;
    for (let i = 0; i < ROOM; i++) {
      const half = i < cut ? node : sibling;
      this.put(half, half.end++, splitIds[splitter.order[i]], splitBoxes, BOX * splitter.order[i]);
    }
    if (!node.parent) this.root = this.newNode(node.height + 1);
    const parent = node.parent ?? this.root;
    this.put(parent, node.parent ? node.entry : parent.end++, node.id, boxAround(node), 0);
    this.put(parent, parent.end++, sibling.id, boxAround(sibling), 0);
    return parent;
  }

  private drop(node: TreeNode, entry: number): void {
    const last = --node.end;
    if (entry < last) this.put(node, entry, node.ids[last], node.boxes, BOX * last);
    if (!node.parent || node.end - node.start >= FEWEST) {
      this.tighten(node);
      return;
    }
    this.drop(node.parent, node.entry);
    for (let i = node.start; i < node.end; i++) this.insert(node.ids[i], node.height, node.boxes, BOX * i);
    this.freeNodes.push(node);
  }

  /** Shrinks the boxes above a node, as far up as they change. */
  private tighten(from: TreeNode): void {
    for (let node = from; node.parent; node = node.parent) {
      if (growthOf(boxAround(node), 0, node.parent.boxes, BOX * node.entry) === 0) return;
      copyBox(node.parent.boxes, BOX * node.entry, around, 0);
    }
  }

  private newNode(height: number): TreeNode {
    const node = this.freeNodes.pop() ?? this.allocateNode();
    node.end = node.start;
    node.height = height;
    node.parent = undefined;
    return node;
  }

  private allocateNode(): TreeNode {
    const id = this.nodes.length;
    const start = ROOM * (id % NODES_IN_A_PAGE);
    const { boxes, ids } =
      start > 0
        ? this.nodes[id - 1]
        : { boxes: new Float64Array(BOX * ROOM * NODES_IN_A_PAGE), ids: new Int32Array(ROOM * NODES_IN_A_PAGE) };
    this.nodes.push(new TreeNode(id, boxes, ids, start));
    return this.nodes[id];
  }
}

function boxAround({ boxes, start, end }: TreeNode): Float64Array {
  copyBox(around, 0, boxes, BOX * start);
  for (let entry = start + 1; entry < end; entry++) growBox(around, 0, boxes, BOX * entry);
  return around;
}

/** v + |v| is twice the positive part of v, with no branch to mispredict. */
const twiceExcess = (value: number): number => value + Math.abs(value);

/** What the girth of the first box gains by taking in the second. */
function growthOf(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const below = twiceExcess(a[i] - b[j]) + twiceExcess(a[i + 1] - b[j + 1]) + twiceExcess(a[i + 2] - b[j + 2]);
  const above = twiceExcess(b[j + 3] - a[i + 3]) + twiceExcess(b[j + 4] - a[i + 4]) + twiceExcess(b[j + 5] - a[i + 5]);
  return (below + above) / 2;
}

/** The entry whose squared girth grows least by taking in the box; of those that hold it already, the smallest. */
function bestEntry({ boxes, start, end }: TreeNode, box: Float64Array, at: number): number {
  let best = start;
  let least = Infinity;
  for (let entry = start; entry < end; entry++) {
    const growth = growthOf(boxes, BOX * entry, box, at);
    const girth = girthOf(boxes, BOX * entry);
    const cost = growth > 0 ? growth * (2 * girth + growth) : -1 / (1 + girth);
    if (cost >= least) continue;
    least = cost;
    best = entry;
  }
  return best;
}
