import { checkOptions } from '../../earth/planet.js';
import { CapRegion } from '../../engine/kinds/cap-region.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../../engine/math/resolution.js';
import type { Region } from '../../engine/region/region.js';
import { CONTAINS, DISJOINT, relate } from '../../engine/region/relate.js';
import { UnionRegion } from '../../engine/region/union-region.js';
import type { GeoShape } from '../../shapes/interfaces.js';
import { regionOf } from '../../shapes/region-of.js';
import { checkArray } from '../../util/checks.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { MAX_COVERING_CELLS } from '../../util/limits.js';
import { type CoveringCell, checkGrid, type Grid } from './grid.js';

/** How fine a covering may be. */
export interface CoverOptions {
  /** 64 by default, and a million at most. Exceeded only by a shape that meets more of the grid's roots than this. */
  readonly maxCells?: number;
  /** No cell is finer than this level. By default, the grid's finest. */
  readonly maxLevel?: number;
}

const DEFAULT_CELLS = 64;
/** So many cells of a level compete for the budget at a time, which bounds the work on splits that are never made. */
const BATCH = 512;
/** Cells that merging saves are spent again, up to so many times, if they are this share of the budget. */
const MOST_ROUNDS = 4;
const WORTH_A_ROUND = 0.05;

/**
 * The cells of a grid that cover a shape of any planet, none inside another. Every cell that so much as touches the shape
 * is covered, and one that is marked `inside` holds only points of the shape.
 */
export function cover<Cell>(shape: GeoShape, grid: Grid<Cell>, options?: CoverOptions): CoveringCell<Cell>[] {
  const region = withWidePoints(regionOf(shape));
  checkGrid(grid);
  checkOptions(options, '{ maxCells: 64 }');
  const { maxCells = DEFAULT_CELLS, maxLevel = grid.maxLevel } = options ?? {};
  checkWhole(maxCells, 1, MAX_COVERING_CELLS, 'maxCells', `from 1 to the limit of ${MAX_COVERING_CELLS}`);
  checkWhole(maxLevel, grid.minLevel, Infinity, 'maxLevel', `of at least ${grid.minLevel}, the grid's top level`);
  return new CellTree(region, grid, maxCells, Math.min(maxLevel, grid.maxLevel)).covering();
}

function checkWhole(value: number, min: number, max: number, name: string, span: string): void {
  if (typeof value === 'number' && value >= min && value <= max && Math.floor(value) === value) return;
  throw new InvalidGeoException(`The option ${name} is ${describe(value)}. Pass a whole number ${span}.`);
}

/** A point is related to a cell with no room for rounding, which could lose a position at the very limit of the resolution. */
function withWidePoints(region: Region): Region {
  const isPoint = (part: Region): boolean => part.cap.radius < MINIMUM_RESOLUTION && part.componentPoints.length > 0;
  if (!region.parts.some(isPoint)) return region;
  const parts = region.parts.map((part) => (isPoint(part) ? new CapRegion(part.cap.center, TOUCHING) : part));
  return parts.length === 1 ? parts[0] : new UnionRegion(parts);
}

/** A cell that meets the region. */
interface Node<Cell> extends CoveringCell<Cell> {
  readonly level: number;
  split: Split<Cell> | undefined;
  /** It was split once, to no gain. */
  isSettled: boolean;
}

interface Split<Cell> {
  /** The children that meet the region. */
  readonly nodes: Node<Cell>[];
  /** The number of those that do not. */
  readonly dropped: number;
}

/** The children that a split takes off the boundary, for each cell that it adds. */
function gainOf({ nodes, dropped }: Split<unknown>): number {
  return (dropped + nodes.filter((node) => node.inside).length) / Math.max(nodes.length - 1, 0.5);
}

/** The part of a grid's tree that meets a region. Its leaves are a covering at all times. */
class CellTree<Cell> {
  private readonly roots: Node<Cell>[];
  /** The cells that may still be added. */
  private room: number;

  constructor(
    private readonly region: Region,
    private readonly grid: Grid<Cell>,
    private readonly maxCells: number,
    private readonly maxLevel: number,
  ) {
    const top = this.classify(grid.roots, grid.minLevel, MAX_COVERING_CELLS);
    if (!top) {
      throw new InvalidGeoException(
        `The shape meets more of the grid's roots than the limit of ${MAX_COVERING_CELLS} cells. Give the grid a coarser top level.`,
      );
    }
    this.roots = top.nodes;
    this.room = maxCells - top.nodes.length;
  }

  covering(): CoveringCell<Cell>[] {
    for (let round = 0; round < MOST_ROUNDS; round++) {
      this.refine();
      const { room } = this;
      for (const root of this.roots) this.merge(root);
      if (this.room - room < WORTH_A_ROUND * this.maxCells) break;
    }
    return this.leaves().map(({ cell, inside }) => ({ cell, inside }));
  }

  /** Splits boundary cells while there is room: the largest first, and among equals those that gain the most. */
  private refine(): void {
    const waiting: Node<Cell>[][] = [];
    const enqueue = (node: Node<Cell>): void => {
      if (node.inside || node.isSettled || node.level >= this.maxLevel) return;
      const depth = node.level - this.grid.minLevel;
      waiting[depth] ??= [];
      waiting[depth].push(node);
    };
    this.leaves().forEach(enqueue);
    for (const level of waiting) {
      while (level?.length) {
        const offers = level.splice(-BATCH).flatMap((node) => {
          const children = this.grid.children(node.cell);
          checkArray(children, "The result of the grid's children", 'cells');
          const split = children.length > 0 && this.classify(children, node.level + 1, this.mostChildren);
          return split ? { node, split, gain: gainOf(split) } : [];
        });
        for (const { node, split } of offers.sort((a, b) => b.gain - a.gain)) {
          if (split.nodes.length > this.mostChildren) continue;
          node.split = split;
          this.room -= split.nodes.length - 1;
          split.nodes.forEach(enqueue);
        }
      }
    }
  }

  /** One child costs nothing, as it takes its parent's place. */
  private get mostChildren(): number {
    return Math.max(this.room, 0) + 1;
  }

  /** Relates the cells to the region. Gives up as soon as more than `most` of them meet it. */
  private classify(cells: readonly Cell[], level: number, most: number): Split<Cell> | undefined {
    const nodes: Node<Cell>[] = [];
    for (const cell of cells) {
      const relationship = relate(regionOf(this.grid.shape(cell), "The result of the grid's shape"), this.region);
      if (relationship === DISJOINT) continue;
      if (nodes.length === most) return undefined;
      nodes.push({ cell, inside: relationship === CONTAINS, level, split: undefined, isSettled: false });
    }
    return { nodes, dropped: cells.length - nodes.length };
  }

  /** Puts a parent in the place of a full set of children that are all inside, or all on the boundary. */
  private merge(node: Node<Cell>): void {
    if (!node.split) return;
    const { nodes, dropped } = node.split;
    for (const child of nodes) this.merge(child);
    if (dropped > 0 || nodes.some((child) => child.split || child.inside !== nodes[0].inside)) return;
    node.inside = nodes[0].inside;
    node.split = undefined;
    node.isSettled = true;
    this.room += nodes.length - 1;
  }

  private leaves(nodes = this.roots, found: Node<Cell>[] = []): Node<Cell>[] {
    for (const node of nodes) {
      if (node.split) this.leaves(node.split.nodes, found);
      else found.push(node);
    }
    return found;
  }
}
