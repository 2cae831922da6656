import { INSIDE, OUTSIDE, type Placement } from '../../engine/region/region.js';
import { checkArray } from '../../util/checks.js';
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_COVERING_CELLS } from '../../util/limits.js';
import type { CellPlacer } from './cell-placer.js';
import type { CoveringCell, Grid } from './grid.js';

/** So many cells of a level compete for the budget at a time, which bounds the work on splits that are never made. */
const BATCH = 512;
/** Cells that merging saves are spent again, up to so many times, if they are this share of the budget. */
const MOST_ROUNDS = 4;
const WORTH_A_ROUND = 0.05;

/** The states of a node. A settled one is on the boundary, and was split once to no gain. */
const BOUNDARY = 0;
const SETTLED = 1;
const INNER = 2;
/** Its children are in use, and some of its cell's children miss the region; or none does. */
const SPLIT = 3;
const SPLIT_WHOLE = 4;

/** The numbers that a node has in `fields`. Its children are consecutive nodes. */
const STATE = 0;
const FIRST_CHILD = 1;
const CHILDREN = 2;
const FIELDS = 3;

/** A split that is on offer. */
interface Split {
  readonly parent: number;
  readonly first: number;
  readonly count: number;
  readonly isWhole: boolean;
  /** The children that it takes off the boundary, for each cell that it adds. */
  readonly gain: number;
}

/**
 * The part of a grid's tree that meets a region. Its leaves are a covering at all times.
 * A node is a number: with an object for each, a large covering spends much of its time collecting garbage.
 */
export class CellTree<Cell> {
  private readonly cells: Cell[] = [];
  private fields = new Int32Array(256 * FIELDS);
  /** The first nodes are the cells of `minLevel` that meet the region. */
  private readonly roots: number;
  /** The cells that may still be added. */
  private room: number;

  constructor(
    private readonly placer: CellPlacer<Cell>,
    private readonly grid: Grid<Cell>,
    private readonly maxCells: number,
    private readonly minLevel: number,
    private readonly maxLevel: number,
  ) {
    for (const cell of grid.roots) this.addRoots(cell, grid.minLevel, placer.place(cell));
    this.roots = this.cells.length;
    this.room = maxCells - this.roots;
  }

  covering(): CoveringCell<Cell>[] {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.refine();
      const { room } = this;
      for (let root = 0; root < this.roots; root++) this.merge(root);
      if (this.room - room < WORTH_A_ROUND * this.maxCells) break;
    }
    const covering: CoveringCell<Cell>[] = [];
    this.visitLeaves(0, this.roots, 0, (node) => {
      covering.push({ cell: this.cells[node], inside: this.stateOf(node) === INNER });
    });
    return covering;
  }

  /** Goes down to `minLevel`. The descendants of a cell that is inside need no test. */
  private addRoots(cell: Cell, level: number, placement: Placement): void {
    if (placement === OUTSIDE) return;
    const children = level < this.minLevel ? this.childrenOf(cell) : [];
    if (children.length === 0) {
      if (this.cells.length === MAX_COVERING_CELLS) this.refuseRoots();
      this.add(cell, placement);
      return;
    }
    if (placement !== INSIDE) this.placer.enter(cell, children.length);
    const placements = children.map((child, i) => (placement === INSIDE ? INSIDE : this.placer.placeChild(child, i)));
    for (let i = 0; i < children.length; i++) this.addRoots(children[i], level + 1, placements[i]);
  }

  private refuseRoots(): never {
    const [cells, cure] =
      this.minLevel > this.grid.minLevel
        ? [`cells of level ${this.minLevel}`, 'Pass a lower minLevel, or cover the shape in pieces.']
        : ["of the grid's roots", 'Give the grid a coarser top level.'];
    throw new InvalidGeoException(
      `The shape meets more ${cells} than the limit of ${MAX_COVERING_CELLS} cells. ${cure}`,
    );
  }

  /** Splits boundary cells while there is room: the largest first, and among equals those that gain the most. */
  private refine(): void {
    const waiting: number[][] = [];
    const enqueue = (node: number, depth: number): void => {
      if (this.stateOf(node) !== BOUNDARY || this.minLevel + depth >= this.maxLevel) return;
      waiting[depth] ??= [];
      waiting[depth].push(node);
    };
    this.visitLeaves(0, this.roots, 0, enqueue);
    for (let depth = 0; depth < waiting.length; depth++) {
      while (waiting[depth]?.length) {
        for (const split of this.bestSplitsOf(waiting[depth].splice(-BATCH))) {
          if (split.count > this.mostChildren) continue;
          this.apply(split);
          this.visitLeaves(split.first, split.count, depth + 1, enqueue);
        }
      }
    }
  }

  private bestSplitsOf(nodes: readonly number[]): Split[] {
    const splits: Split[] = [];
    for (const node of nodes) {
      const split = this.trySplit(node);
      if (split) splits.push(split);
    }
    return splits.sort((a, b) => b.gain - a.gain);
  }

  /** One child costs nothing, as it takes its parent's place. */
  private get mostChildren(): number {
    return Math.max(this.room, 0) + 1;
  }

  /** Adds nodes for the children that meet the region. Gives up as soon as there is no room for them. */
  private trySplit(parent: number): Split | undefined {
    const { cells, placer, mostChildren } = this;
    if (!placer.enter(cells[parent], mostChildren)) return undefined;
    const children = this.childrenOf(cells[parent]);
    if (children.length === 0) return undefined;
    const first = cells.length;
    let onBoundary = 0;
    for (let i = 0; i < children.length; i++) {
      const placement = placer.placeChild(children[i], i);
      if (placement === OUTSIDE) continue;
      if (cells.length - first === mostChildren) return undefined;
      if (placement !== INSIDE) onBoundary++;
      this.add(children[i], placement);
    }
    const count = cells.length - first;
    const gain = (children.length - onBoundary) / Math.max(count - 1, 0.5);
    return { parent, first, count, isWhole: count === children.length, gain };
  }

  private apply({ parent, first, count, isWhole }: Split): void {
    this.fields[FIELDS * parent + STATE] = isWhole ? SPLIT_WHOLE : SPLIT;
    this.fields[FIELDS * parent + FIRST_CHILD] = first;
    this.fields[FIELDS * parent + CHILDREN] = count;
    this.room -= count - 1;
  }

  /** Puts a parent in the place of a full set of children that are all inside, or all on the boundary. */
  private merge(node: number): void {
    if (this.stateOf(node) < SPLIT) return;
    const first = this.fields[FIELDS * node + FIRST_CHILD];
    const count = this.fields[FIELDS * node + CHILDREN];
    let inner = 0;
    let onBoundary = 0;
    for (let child = first; child < first + count; child++) {
      this.merge(child);
      if (this.stateOf(child) === INNER) inner++;
      else if (this.stateOf(child) < SPLIT) onBoundary++;
    }
    if (this.stateOf(node) !== SPLIT_WHOLE || Math.max(inner, onBoundary) < count) return;
    this.fields[FIELDS * node + STATE] = inner > 0 ? INNER : SETTLED;
    this.room += count - 1;
  }

  /** Visits the leaves under some consecutive nodes, in order, each with its levels below `minLevel`. */
  private visitLeaves(first: number, count: number, depth: number, visit: (node: number, depth: number) => void): void {
    const { fields } = this;
    for (let node = first; node < first + count; node++) {
      if (this.stateOf(node) < SPLIT) visit(node, depth);
      else this.visitLeaves(fields[FIELDS * node + FIRST_CHILD], fields[FIELDS * node + CHILDREN], depth + 1, visit);
    }
  }

  private add(cell: Cell, placement: Placement): void {
    const at = FIELDS * this.cells.length;
    if (at === this.fields.length) {
      const grown = new Int32Array(2 * at);
      grown.set(this.fields);
      this.fields = grown;
    }
    this.fields[at + STATE] = placement === INSIDE ? INNER : BOUNDARY;
    this.cells.push(cell);
  }

  private stateOf(node: number): number {
    return this.fields[FIELDS * node + STATE];
  }

  private childrenOf(cell: Cell): readonly Cell[] {
    const children = this.grid.children(cell);
    checkArray(children, "The result of the grid's children", 'cells');
    return children;
  }
}
