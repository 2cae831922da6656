import { QUARTER_TURN } from '../../math/angles.js';
import { Nearest } from '../../math/nearest.js';
import { Ray } from '../../math/predicates.js';
import { Vec3 } from '../../math/vec3.js';
import { type ArcScanner, type ArcTree, LEAF_SIZE, middleOf, rightOf } from '../../outline/arc-tree.js';
import type { Chains } from '../../outline/chains.js';
import { offerEdges } from '../../outline/edges.js';
import { isInOddLenses } from '../../outline/lenses.js';
import { BOX_LENGTH, rayMissesBox } from '../../outline/oriented-box.js';

const UNKNOWN = 0;
const EVEN = 1;
const ODD = 2;

const ray = new Ray();
const [anchor, parentAnchor] = [Vec3.scratch(), Vec3.scratch()];
const nearest = new Nearest();

class LensCounter implements ArcScanner {
  isOdd = false;

  constructor(private readonly rings: Chains) {}

  scan(ids: Uint32Array, from: number, to: number, point: Vec3): void {
    if (isInOddLenses(this.rings, ids, from, to, point)) this.isOdd = !this.isOdd;
  }
}

/**
 * Counts crossings through the arc tree. The middle of each node is an anchor whose parity is worked out, once, from its
 * parent's. A query starts from the anchor of a leaf near it, so its ray is short even among a million long thin teeth.
 */
export class TreeLocator implements ArcScanner {
  /** Where the leaf that the last search chose starts. */
  private nearestLeaf = 0;
  private readonly parities: Uint8Array;
  private readonly lenses: LensCounter;

  constructor(
    private readonly rings: Chains,
    private readonly tree: ArcTree,
    reference: Vec3,
  ) {
    this.lenses = new LensCounter(rings);
    this.parities = new Uint8Array(tree.boxes.length / BOX_LENGTH);
    this.parities[0] = this.crossesOddly(reference, this.anchorOf(0, anchor)) ? ODD : EVEN;
  }

  /** Whether an odd number of chords lie between the reference and the point. */
  isOdd(point: Vec3): boolean {
    const { parities, tree } = this;
    tree.nearest(this, point, nearest.reset(5), false);
    let node = 0;
    for (let from = 0, to = tree.ids.length; to - from > LEAF_SIZE; ) {
      const middle = middleOf(from, to);
      const child = this.nearestLeaf < middle ? node + 1 : rightOf(node, from, middle);
      if (this.nearestLeaf < middle) to = middle;
      else from = middle;
      if (parities[child] === UNKNOWN) {
        const flips = this.crossesOddly(this.anchorOf(node, parentAnchor), this.anchorOf(child, anchor));
        parities[child] = flips === (parities[node] === ODD) ? EVEN : ODD;
      }
      node = child;
    }
    return this.crossesOddly(this.anchorOf(node, anchor), point) !== (parities[node] === ODD);
  }

  isInOddLenses(point: Vec3): boolean {
    if (!this.rings.curvatures) return false;
    this.lenses.isOdd = false;
    this.tree.nearest(this.lenses, point, nearest.reset(0), false);
    return this.lenses.isOdd;
  }

  scan(ids: Uint32Array, from: number, to: number, point: Vec3, found: Nearest): void {
    const before = found.id;
    offerEdges(this.rings, ids, from, to, point, found);
    if (found.id === before) return;
    this.nearestLeaf = from;
    // Any leaf that is about as near will do, which spares a search among many that are.
    found.limit /= 2;
  }

  private anchorOf(node: number, out: Vec3): Vec3 {
    return out.load(this.tree.boxes, (node * BOX_LENGTH) / 3);
  }

  private crossesOddly(from: Vec3, to: Vec3): boolean {
    if (from.dot(to) < -0.5) {
      const between = from.toward(to, QUARTER_TURN);
      return this.crossesOddly(from, between) !== this.crossesOddly(between, to);
    }
    ray.aim(from, to);
    return this.rayCrossesOddly(0, 0, this.tree.ids.length);
  }

  private rayCrossesOddly(node: number, from: number, to: number): boolean {
    const { boxes, ids, edges } = this.tree;
    if (rayMissesBox(boxes, node * BOX_LENGTH, ray)) return false;
    if (to - from <= LEAF_SIZE) return ray.crossesOddly(edges.coords, ids, from, to);
    const middle = middleOf(from, to);
    return (
      this.rayCrossesOddly(node + 1, from, middle) !== this.rayCrossesOddly(rightOf(node, from, middle), middle, to)
    );
  }
}
