import { BOX, growBox } from '../../engine/outline/box-tree.js';
import { girthOf, twiceExcess } from '../boxes.js';
import { IntColumn } from './columns.js';
import { type NodeForm, NodePool, OF_BOXES, POINT_ROOM, type TreeNode } from './tree-node.js';

const MOST_ROOM = POINT_ROOM;

// No user code runs while these are in use.
const splitBoxes = new Float64Array(BOX * MOST_ROOM);
const splitIds = new Int32Array(MOST_ROOM);
const around = new Float64Array(BOX);
const moving = new Float64Array(BOX);

/**
 * An R-tree of numbered boxes in three dimensions, where there is no seam and no pole. A change touches a few paths from the root
 * to a leaf and nothing else, so it is never rebuilt. Nodes are used again, so changes make no garbage.
 */
export class RTree {
  nodes: TreeNode[] = [];
  /** Changes whenever the tree does. A walk that lets users' code run must not go on after that. */
  version = 0;
  root: TreeNode;
  private leaves: NodePool;
  private branches = new NodePool(OF_BOXES, this.nodes);
  /** For each item: MOST_ROOM times the id of its leaf, plus its place there. */
  private homes = new IntColumn();

  constructor(private readonly leafForm: NodeForm) {
    this.leaves = new NodePool(leafForm, this.nodes);
    this.root = this.leaves.take(0);
  }

  clear(): void {
    this.version++;
    [this.nodes, this.homes] = [[], new IntColumn()];
    [this.leaves, this.branches] = [new NodePool(this.leafForm, this.nodes), new NodePool(OF_BOXES, this.nodes)];
    this.root = this.leaves.take(0);
  }

  /** The item must be new. */
  add(item: number, box: Float64Array): void {
    this.version++;
    this.insert(item, 0, box);
  }

  move(item: number, box: Float64Array): void {
    const home = this.homes.get(item);
    const leaf = this.nodes[(home / MOST_ROOM) | 0];
    if (leaf.parent && growthOf(leaf.parent.boxes, BOX * leaf.entry, box, 0) > 0) {
      this.remove(item);
      this.add(item, box);
    } else {
      this.version++;
      leaf.write(leaf.start + (home % MOST_ROOM), box, 0);
      // A point leaves its leaf's box no looser than it was; a large shape that is replaced by a small one may.
      if (box[0] < box[3]) this.tighten(leaf);
    }
  }

  remove(item: number): void {
    this.version++;
    const home = this.homes.get(item);
    const leaf = this.nodes[(home / MOST_ROOM) | 0];
    this.drop(leaf, leaf.start + (home % MOST_ROOM));
    while (this.root.height > 0 && this.root.end === this.root.start + 1) {
      this.branches.free.push(this.root);
      this.root = this.nodes[this.root.ids[this.root.start]];
      this.root.parent = undefined;
    }
  }

  /** Appends the items whose boxes meet the box. The leaves must hold boxes. */
  meeting(box: Float64Array, items: number[], node = this.root): number[] {
    for (let mask = node.meeting(box); mask !== 0; mask &= mask - 1) {
      const id = node.ids[node.firstOf(mask)];
      if (node.height === 0) items.push(id);
      else this.meeting(box, items, this.nodes[id]);
    }
    return items;
  }

  private insert(id: number, height: number, box: Float64Array): void {
    let node = this.root;
    while (node.height > height) {
      const entry = bestEntry(node, box);
      growBox(node.boxes, BOX * entry, box, 0);
      node = this.nodes[node.ids[entry]];
    }
    this.put(node, node.end++, id, box, 0);
    while (node.end - node.start === node.form.room) node = this.split(node);
  }

  private put(node: TreeNode, entry: number, id: number, boxes: Float64Array, at: number): void {
    node.write(entry, boxes, at);
    node.ids[entry] = id;
    if (node.height === 0) this.homes.set(id, MOST_ROOM * node.id + entry - node.start);
    else {
      this.nodes[id].parent = node;
      this.nodes[id].entry = entry;
    }
  }

  /** Returns the parent, which has gained an entry. */
  private split(node: TreeNode): TreeNode {
    const { room, splitter } = node.form;
    for (let i = 0; i < room; i++) {
      node.read(node.start + i, splitBoxes, BOX * i);
      splitIds[i] = node.ids[node.start + i];
    }
    const cut = splitter.split(splitBoxes);
    const sibling = this.poolAt(node.height).take(node.height);
    node.end = node.start;
    for (let i = 0; i < room; i++) {
      const half = i < cut ? node : sibling;
      this.put(half, half.end++, splitIds[splitter.order[i]], splitBoxes, BOX * splitter.order[i]);
    }
    if (!node.parent) this.root = this.branches.take(node.height + 1);
    const parent = node.parent ?? this.root;
    this.put(parent, node.parent ? node.entry : parent.end++, node.id, node.enclose(around), 0);
    this.put(parent, parent.end++, sibling.id, sibling.enclose(around), 0);
    return parent;
  }

  private drop(node: TreeNode, entry: number): void {
    const last = --node.end;
    if (entry < last) this.put(node, entry, node.ids[last], node.read(last, moving, 0), 0);
    if (!node.parent || node.end - node.start >= node.form.fewest) {
      this.tighten(node);
      return;
    }
    this.drop(node.parent, node.entry);
    for (let i = node.start; i < node.end; i++) this.insert(node.ids[i], node.height, node.read(i, moving, 0));
    this.poolAt(node.height).free.push(node);
  }

  /** Shrinks the boxes above a node, as far up as they change. */
  private tighten(from: TreeNode): void {
    for (let node = from; node.parent; node = node.parent) {
      if (growthOf(node.enclose(around), 0, node.parent.boxes, BOX * node.entry) === 0) return;
      node.parent.write(node.entry, around, 0);
    }
  }

  private poolAt(height: number): NodePool {
    return height === 0 ? this.leaves : this.branches;
  }
}

/** What the girth of the first box gains by taking in the second. */
function growthOf(a: Float64Array, i: number, b: Float64Array, j: number): number {
  const below = twiceExcess(a[i] - b[j]) + twiceExcess(a[i + 1] - b[j + 1]) + twiceExcess(a[i + 2] - b[j + 2]);
  const above = twiceExcess(b[j + 3] - a[i + 3]) + twiceExcess(b[j + 4] - a[i + 4]) + twiceExcess(b[j + 5] - a[i + 5]);
  return (below + above) / 2;
}

/** The entry whose squared girth grows least by taking in the box; of those that hold it already, the smallest. */
function bestEntry({ boxes, start, end }: TreeNode, box: Float64Array): number {
  let best = start;
  let least = Infinity;
  for (let entry = start; entry < end; entry++) {
    const growth = growthOf(boxes, BOX * entry, box, 0);
    const girth = girthOf(boxes, BOX * entry);
    const cost = growth > 0 ? growth * (2 * girth + growth) : -1 / (1 + girth);
    if (cost >= least) continue;
    least = cost;
    best = entry;
  }
  return best;
}
