import { sequence } from '../../util/arrays.js';
import { Arc } from '../arc/arc.js';
import { farApart } from '../arc/arc-pair.js';
import { Cap } from '../math/cap.js';
import { Nearest } from '../math/nearest.js';
import { ROUNDING, TOUCHING } from '../math/resolution.js';
import { chordOf, Vec3 } from '../math/vec3.js';
import { type ArcScanner, ArcTree, type PairSearch, thickEdgesOf } from './arc-tree.js';
import type { Chains } from './chains.js';
import { EdgeGrid, WIDEST_GRID_RADIUS } from './edge-grid.js';
import { offerEdges } from './edges.js';
import type { ThickEdges } from './oriented-box.js';

/** Up to this many arcs are scanned, and get no tree. */
const FEW = 12;
const FIRST_IDS = sequence(FEW);
const found = new Nearest();

/** Beyond this squared chord, near the antipode, equal chords can hide different angles. */
const NEAR_ANTIPODE = 3.9;

/** A squared chord, boxed once so that passing it allocates nothing. */
export class ChordLimit {
  constructor(readonly chordSquared: number) {}

  static of(angle: number): ChordLimit {
    return new ChordLimit(angle >= Math.PI ? 5 : chordOf(angle) ** 2);
  }
}

/** A set of arcs, which gets its tree on first need. */
export abstract class Outline implements ArcScanner {
  private knownTree: ArcTree | undefined = undefined;
  private knownIds: Uint32Array | undefined = undefined;

  constructor(readonly count: number) {}

  abstract arc(id: number): Arc;
  /** The arcs in order, connected ones together. */
  abstract arcs(): Iterable<Arc>;
  /** At least one point of each connected piece. */
  abstract piecePoints(): Vec3[];
  abstract scan(ids: Uint32Array, from: number, to: number, point: Vec3, nearest: Nearest): void;
  protected abstract listIds(): Uint32Array;
  protected abstract thickEdges(): ThickEdges;

  /** Its first `count` entries are the arcs' ids, in any order. */
  get ids(): Uint32Array {
    this.knownIds ??= this.listIds();
    return this.knownIds;
  }

  /** There must be an arc. */
  get tree(): ArcTree {
    this.knownTree ??= new ArcTree(this.thickEdges(), this.count > FEW ? this.ids : this.ids.slice(0, this.count));
    return this.knownTree;
  }

  /** The id of some arc within the limit of the point, or −1. Allocates nothing. */
  anyWithin(point: Vec3, limit: ChordLimit): number {
    return this.search(point, found.reset(limit.chordSquared), true);
  }

  /** The id of the arc nearest to the point, or −1 if none is within the squared chord. Ties go to the lowest id. */
  nearest(point: Vec3, chordSquared = 5): number {
    let best = this.search(point, found.reset(chordSquared), false);
    if (best >= 0 && found.limit > NEAR_ANTIPODE) {
      let least = this.arc(best).angleTo(point);
      const compare: ArcScanner = {
        scan: (ids, from, to) => {
          for (let k = from; k < to; k++) {
            const angle = this.arc(ids[k]).angleTo(point);
            if (angle < least - ROUNDING || (angle <= least + ROUNDING && ids[k] < best))
              [best, least] = [ids[k], angle];
          }
        },
      };
      this.tree.nearest(compare, point, found.reset(found.limit + 10 * ROUNDING), false);
    }
    return best;
  }

  /** Visits the arcs that may be within reach of one arc. Returns whether the search was ended. */
  near(arc: Arc, search: PairSearch): boolean {
    if (this.count > FEW) return this.tree.near(arc, search);
    const { ids } = this;
    for (let k = 0; k < this.count; k++) {
      if (!farApart(this.arc(ids[k]), arc, search.reach) && search.visit(ids[k], 0)) return true;
    }
    return false;
  }

  /** Visits the pairs of an arc of this outline and one of `other` that may be within reach. */
  pairs(other: Outline, search: PairSearch): boolean {
    if (this.count > FEW && other.count > FEW) return this.tree.pairs(other.tree, search);
    const [many, few] = this.count >= other.count ? [this, other] : [other, this];
    let fewId = 0;
    const inner: PairSearch = {
      reach: search.reach,
      visit(id: number): boolean {
        const ended = few === other ? search.visit(id, fewId) : search.visit(fewId, id);
        inner.reach = search.reach;
        return ended;
      },
    };
    for (let k = 0; k < few.count; k++) {
      fewId = few.ids[k];
      if (many.near(few.arc(fewId), inner)) return true;
    }
    return false;
  }

  /** Visits each pair of its own arcs that may be within reach, once. */
  ownPairs(search: PairSearch): boolean {
    return this.count > 1 && this.tree.ownPairs(search);
  }

  /** Offers the arcs to `nearest`, and returns its id. With `any`, it stops at the first that is within the limit. */
  search(point: Vec3, nearest: Nearest, any: boolean): number {
    if (this.count > FEW) this.tree.nearest(this, point, nearest, any);
    else this.scan(this.ids, 0, this.count, point, nearest);
    return nearest.id;
  }
}

const idsUpTo = (count: number): Uint32Array => (count <= FEW ? FIRST_IDS : sequence(count));

/** Arcs of any kind. An id is a place in the list. */
export class ArcOutline extends Outline {
  constructor(private readonly list: readonly Arc[]) {
    super(list.length);
  }

  arc(id: number): Arc {
    return this.list[id];
  }

  arcs(): readonly Arc[] {
    return this.list;
  }

  piecePoints(): Vec3[] {
    const continues = (arc: Arc, i: number): boolean =>
      i > 0 && arc.start.chordSquaredTo(this.list[i - 1].end) < ROUNDING ** 2;
    return this.list.filter((arc, i) => !continues(arc, i)).map((arc) => arc.start);
  }

  scan(ids: Uint32Array, from: number, to: number, point: Vec3, nearest: Nearest): void {
    for (let k = from; k < to; k++) {
      this.list[ids[k]].measure(point, nearest);
      nearest.offer(ids[k]);
    }
  }

  protected listIds(): Uint32Array {
    return idsUpTo(this.count);
  }

  protected thickEdges(): ThickEdges {
    return thickEdgesOf(this.list);
  }
}

const CELLS_FOR_EACH_EDGE = 16;
/** A cell with more edges than this is left to the tree. */
const CROWDED_CELL = 48;

/** Great-circle edges in flat storage. An id is the number of the edge's first vertex. */
export class EdgeOutline extends Outline {
  private grid: EdgeGrid | undefined = undefined;
  private gridChordSquared = 0;

  /** With a `gridReach`, the first search builds a grid that answers those that end within that angle. */
  constructor(
    readonly chains: Chains,
    private gridReach?: number,
  ) {
    super(chains.starts[chains.count] - chains.count);
  }

  override search(point: Vec3, nearest: Nearest, any: boolean): number {
    if (this.gridReach !== undefined) this.makeGrid(this.gridReach + TOUCHING);
    const { grid } = this;
    if (grid) {
      const cell = grid.cellAt(point);
      const from = cell < 0 ? 0 : grid.listStart(cell);
      const to = cell < 0 ? 0 : grid.listStart(cell + 1);
      offerEdges(this.chains.coords, grid.edges, from, Math.min(to, from + CROWDED_CELL), point, nearest, any);
      if ((any && nearest.id >= 0) || (to - from <= CROWDED_CELL && nearest.limit <= this.gridChordSquared))
        return nearest.id;
    }
    return super.search(point, nearest, any);
  }

  arc(id: number): Arc {
    return Arc.between(Vec3.at(this.chains.coords, id), Vec3.at(this.chains.coords, id + 1));
  }

  *arcs(): Iterable<Arc> {
    const { coords, starts, count } = this.chains;
    for (let chain = 0; chain < count; chain++) {
      let start = Vec3.at(coords, starts[chain]);
      for (let vertex = starts[chain] + 1; vertex < starts[chain + 1]; vertex++) {
        const arc = Arc.between(start, Vec3.at(coords, vertex));
        start = arc.end;
        yield arc;
      }
    }
  }

  piecePoints(): Vec3[] {
    return this.chains.starts.slice(0, -1).map((vertex) => Vec3.at(this.chains.coords, vertex));
  }

  scan(ids: Uint32Array, from: number, to: number, point: Vec3, nearest: Nearest): void {
    offerEdges(this.chains.coords, ids, from, to, point, nearest);
  }

  protected listIds(): Uint32Array {
    const { starts, count } = this.chains;
    if (count === 1) return idsUpTo(this.count);
    const ids = new Uint32Array(this.count);
    for (let chain = 0; chain < count; chain++) {
      for (let vertex = starts[chain]; vertex < starts[chain + 1] - 1; vertex++) ids[vertex - chain] = vertex;
    }
    return ids;
  }

  protected thickEdges(): ThickEdges {
    return { coords: this.chains.coords, stride: 3, bulges: undefined };
  }

  private makeGrid(reach: number): void {
    this.gridReach = undefined;
    const cap = Cap.around(this.chains.coords).grown(reach);
    if (this.count <= FEW || cap.radius > WIDEST_GRID_RADIUS) return;
    this.grid = new EdgeGrid(this.chains, cap, reach, CELLS_FOR_EACH_EDGE * this.count);
    this.gridChordSquared = chordOf(reach) ** 2;
  }
}

export const pointOutline = (point: Vec3): Outline => new ArcOutline([Arc.point(point)]);
