import { IntList, sequence } from '../../util/arrays.js';
import { Arc } from '../arc/arc.js';
import type { Cap } from '../math/cap.js';
import { Nearest } from '../math/nearest.js';
import { ROUNDING, TOUCHING } from '../math/resolution.js';
import { chordOf, Vec3 } from '../math/vec3.js';
import { type ArcScanner, ArcTree, type PairSearch, thickEdgesOf } from './arc-tree.js';
import { type Chains, chainsOfArcs } from './chains.js';
import { EdgeGrid, WIDEST_GRID_RADIUS } from './edge-grid.js';
import { listEdges } from './edge-search.js';
import { EdgeTree, visitNear } from './edge-tree.js';
import { edgesApart, offerEdges } from './edges.js';
import type { ThickEdges } from './oriented-box.js';

/** Up to this many arcs are scanned, and get no tree. */
const FEW = 12;
/** A tree costs about as much as this many scans of all the arcs, so it is built only after them. */
const SCANS_BEFORE_TREE = 48;
/** Small outlines share this list of ids, as making one costs more than a scan. */
const FIRST_IDS = sequence(256);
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

/** A set of arcs, which gets a tree once it has been searched often enough. */
export abstract class Outline implements ArcScanner {
  private knownTree: ArcTree | undefined = undefined;
  private knownIds: Uint32Array | undefined = undefined;
  private scans = 0;

  constructor(readonly count: number) {}

  /** The arcs in flat storage. */
  abstract get chains(): Chains;
  /** The arcs with these ascending ids: as edges of some chains, or as all of them. */
  abstract select(ids: Int32Array): { chains: Chains; ids: Int32Array | undefined };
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
    this.knownTree ??= new ArcTree(this.thickEdges(), this.ids === FIRST_IDS ? sequence(this.count) : this.ids);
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
    if (this.hasTree(2)) return this.tree.near(arc, search);
    const { ids } = this;
    const { coords, stride, bulges } = this.thickEdges();
    const other = thickEdgesOf([arc]);
    const margin = arc.bulge + ROUNDING;
    // A visit may build the tree, which reorders the ids.
    for (const id of ids.slice(0, this.count)) {
      const reach = search.reach + margin + (bulges ? bulges[id] : 0);
      if (!edgesApart(coords, id * stride, other.coords, 0, reach) && search.visit(id, 0)) return true;
    }
    return false;
  }

  /** The ids of at least the arcs that meet the cap, ascending. */
  idsNear({ center, radius }: Cap): Int32Array {
    const ids = new IntList(16);
    const visit = (id: number): boolean => {
      ids.push(id);
      return false;
    };
    this.near(Arc.point(center), { reach: chordOf(radius) + TOUCHING, visit });
    return ids.finish().sort();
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
    if (this.hasTree()) this.tree.nearest(this, point, nearest, any);
    else this.scan(this.ids, 0, this.count, point, nearest);
    return nearest.id;
  }

  /** Whether a search should use the tree. Each no counts as so many scans. */
  hasTree(cost = 1): boolean {
    if (this.count <= FEW || this.knownTree !== undefined) return this.count > FEW;
    this.scans += cost;
    return this.scans > SCANS_BEFORE_TREE;
  }
}

const idsUpTo = (count: number): Uint32Array => (count <= FIRST_IDS.length ? FIRST_IDS : sequence(count));

/** Arcs of any kind. An id is a place in the list. */
export class ArcOutline extends Outline {
  private knownEdges: ThickEdges | undefined = undefined;

  constructor(private readonly list: readonly Arc[]) {
    super(list.length);
  }

  get chains(): Chains {
    return chainsOfArcs(this.list);
  }

  select(ids: Int32Array): { chains: Chains; ids: undefined } {
    return { chains: chainsOfArcs(Array.from(ids, (id) => this.list[id])), ids: undefined };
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
    this.knownEdges ??= thickEdgesOf(this.list);
    return this.knownEdges;
  }
}

const CELLS_FOR_EACH_EDGE = 16;
const LOOKUPS_BEFORE_BOXES = 12;
/** A cell with more edges than this is left to the tree. */
const CROWDED_CELL = 100;
const CROWDED_FOR_NEAREST = 40;

/** Arcs in flat storage. An id is the number of the edge's first vertex. */
export class EdgeOutline extends Outline {
  private grid: EdgeGrid | undefined = undefined;
  private gridChordSquared = 0;
  private searches = 0;
  private lookups = 0;
  private boxes: EdgeTree | undefined = undefined;
  private knownCap: Cap | undefined = undefined;

  /** With a `gridReach`, it soon builds a grid that answers the searches that end within that angle. */
  constructor(
    readonly chains: Chains,
    private gridReach?: number,
  ) {
    super(chains.edgeCount);
  }

  get cap(): Cap {
    this.knownCap ??= this.chains.cap;
    return this.knownCap;
  }

  override search(point: Vec3, nearest: Nearest, any: boolean): number {
    if (this.gridReach !== undefined && ++this.searches > SCANS_BEFORE_TREE / 4)
      this.makeGrid(this.gridReach + TOUCHING);
    const { grid } = this;
    if (grid) {
      const cell = grid.cellAt(point);
      const from = cell < 0 ? 0 : grid.listStart(cell);
      const to = cell < 0 ? 0 : grid.listStart(cell + 1);
      if (to - from <= (any ? CROWDED_CELL : CROWDED_FOR_NEAREST)) {
        offerEdges(this.chains, grid.edges, from, to, point, nearest, any);
        if ((any && nearest.id >= 0) || nearest.limit <= this.gridChordSquared) return nearest.id;
      }
    }
    return super.search(point, nearest, any);
  }

  /** It goes through the edges until that has cost as much as upright boxes, which is soon. `isOneOfMany` builds them at once. */
  override idsNear({ center, radius }: Cap, isOneOfMany = false): Int32Array {
    const reach = chordOf(radius) + TOUCHING;
    if (this.count > FEW && (isOneOfMany || ++this.lookups === LOOKUPS_BEFORE_BOXES))
      this.boxes ??= new EdgeTree(this.thickEdges(), listEdges(this.chains, new Int32Array(this.count)), 0).keep();
    const ids = new IntList(16);
    const visit = (id: number): void => ids.push(id);
    if (this.boxes) this.boxes.near(center, reach, visit);
    else visitNear(this.thickEdges(), this.ids, 0, this.count, center, reach, visit);
    return ids.finish().sort();
  }

  select(ids: Int32Array): { chains: Chains; ids: Int32Array } {
    return { chains: this.chains, ids };
  }

  arc(id: number): Arc {
    return this.chains.arc(id);
  }

  *arcs(): Iterable<Arc> {
    const { coords, curvatures, starts, count } = this.chains;
    for (let chain = 0; chain < count; chain++) {
      let start = Vec3.at(coords, starts[chain]);
      for (let vertex = starts[chain] + 1; vertex < starts[chain + 1]; vertex++) {
        const arc = Arc.curved(start, Vec3.at(coords, vertex), curvatures?.[vertex - 1] ?? 0);
        start = arc.end;
        yield arc;
      }
    }
  }

  piecePoints(): Vec3[] {
    return this.chains.starts.slice(0, -1).map((vertex) => Vec3.at(this.chains.coords, vertex));
  }

  scan(ids: Uint32Array, from: number, to: number, point: Vec3, nearest: Nearest): void {
    offerEdges(this.chains, ids, from, to, point, nearest);
  }

  protected listIds(): Uint32Array {
    return this.chains.count === 1 ? idsUpTo(this.count) : listEdges(this.chains, new Uint32Array(this.count));
  }

  protected thickEdges(): ThickEdges {
    return { coords: this.chains.coords, stride: 3, bulges: this.chains.bulges };
  }

  private makeGrid(reach: number): void {
    this.gridReach = undefined;
    const cap = this.cap.grown(reach);
    if (this.count <= FEW || cap.radius > WIDEST_GRID_RADIUS) return;
    this.grid = new EdgeGrid(this.chains, cap, reach, CELLS_FOR_EACH_EDGE * this.count);
    this.gridChordSquared = chordOf(reach) ** 2;
  }
}

export const pointOutline = (point: Vec3): Outline => new ArcOutline([Arc.point(point)]);
