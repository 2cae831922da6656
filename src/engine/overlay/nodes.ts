// The first step of every overlay: find where arcs meet.
import { InvalidGeoException } from '../../util/errors.js';
import { MAX_CROSSINGS } from '../../util/limits.js';
import { firstOccurrences } from '../../util/repeats.js';
import { Arc } from '../arc/arc.js';
import { crossings } from '../arc/arc-pair.js';
import type { Vec3 } from '../math/vec3.js';
import { ArcOutline } from '../outline/outline.js';

/** A node, and how far about an arc's axis it lies from the arc's start. */
export interface Stop {
  readonly node: number;
  readonly turn: number;
}

function firstTwins(arcs: readonly Arc[]): Int32Array {
  const records = new Float64Array(9 * arcs.length);
  arcs.forEach(({ start, end, axis }, id) => {
    start.store(records, 3 * id);
    end.store(records, 3 * id + 1);
    axis.store(records, 3 * id + 2);
  });
  return firstOccurrences(records, arcs.length, 9, 9);
}

/**
 * Every end and every crossing is a node. It cuts each arc within snapping distance, and merges with the nodes that near.
 * `snaps` has that distance for each arc; of two, the larger counts.
 */
export class Nodes {
  readonly points: Vec3[] = [];
  /** Union-find over the nodes. */
  private readonly leaders: number[] = [];
  /** For each arc, the first that is the very same. Only those are searched, so that laps cost no more than their length. */
  private readonly twins: Int32Array;
  /** The nodes at the start and the end of each arc. */
  private readonly ends: Int32Array;
  private readonly cuts = new Map<number, Stop[]>();

  constructor(
    private readonly arcs: readonly Arc[],
    private readonly snaps: readonly number[],
  ) {
    this.twins = firstTwins(arcs);
    this.ends = new Int32Array(2 * arcs.length);
    const distinct = [...arcs.keys()].filter((id) => this.twins[id] === id);
    distinct.forEach((id, k) => {
      const continues = k > 0 && arcs[distinct[k - 1]].end.equals(arcs[id].start);
      this.ends[2 * id] = continues ? this.ends[2 * distinct[k - 1] + 1] : this.add(arcs[id].start);
      this.ends[2 * id + 1] = this.add(arcs[id].end);
    });
    this.findCuts(distinct);
    for (const id of distinct) this.mergeAlong(id);
  }

  /** The nodes along an arc, in order, its ends included. Neighbours may be the same node. */
  stopsOf(id: number): Stop[] {
    const twin = this.twins[id];
    const first = { node: this.find(this.ends[2 * twin]), turn: 0 };
    const last = { node: this.find(this.ends[2 * twin + 1]), turn: this.arcs[twin].sweep };
    const cuts = this.cuts.get(twin);
    return cuts ? [first, ...cuts.map(({ node, turn }) => ({ node: this.find(node), turn })), last] : [first, last];
  }

  private add(point: Vec3): number {
    this.leaders.push(this.points.length);
    return this.points.push(point) - 1;
  }

  private find(node: number): number {
    const { leaders } = this;
    let at = node;
    while (leaders[at] !== at) {
      leaders[at] = leaders[leaders[at]];
      at = leaders[at];
    }
    return at;
  }

  private findCuts(distinct: readonly number[]): void {
    const { arcs, ends, snaps, points } = this;
    const reach = snaps.reduce((most, snap) => Math.max(most, snap), 0);
    const crossingSnaps: number[] = [];
    const outline = new ArcOutline(distinct.map((id) => arcs[id]));
    const firstCrossing = points.length;
    outline.ownPairs({
      reach,
      visit: (first, second) => {
        const i = distinct[first];
        const j = distinct[second];
        const snap = Math.max(snaps[i], snaps[j]);
        for (let end = 0; end < 2; end++) {
          this.cut(i, ends[2 * j + end], snap);
          this.cut(j, ends[2 * i + end], snap);
        }
        for (const point of crossings(arcs[i], arcs[j], snap)) {
          const isNew = (end: Vec3): boolean => end.chordSquaredTo(point) > (snap / 4) ** 2;
          if (![arcs[i].start, arcs[i].end, arcs[j].start, arcs[j].end].every(isNew)) continue;
          this.add(point);
          crossingSnaps.push(snap);
        }
        if (points.length - firstCrossing <= MAX_CROSSINGS) return false;
        throw new InvalidGeoException(
          `The outline crosses itself more than ${MAX_CROSSINGS} times. Simplify the shape first.`,
        );
      },
    });
    points.slice(firstCrossing).forEach((point, k) => {
      const visit = (id: number): boolean =>
        this.cut(distinct[id], firstCrossing + k, Math.max(snaps[distinct[id]], crossingSnaps[k]));
      outline.near(Arc.point(point), { reach, visit });
    });
  }

  /** Returns false, so that a search goes on. */
  private cut(id: number, node: number, snap: number): false {
    const arc = this.arcs[id];
    const point = this.points[node];
    if (node === this.ends[2 * id] || node === this.ends[2 * id + 1]) return false;
    if ((arc.isGreat && Math.abs(arc.axis.dot(point)) > snap) || arc.angleTo(point) > snap) return false;
    // Many arcs may end at one node; merging their ends now keeps the lists of cuts short.
    const end = [arc.start, arc.end].findIndex((corner) => corner.chordSquaredTo(point) <= snap ** 2);
    if (end >= 0) this.merge(node, this.ends[2 * id + end]);
    else {
      const stop = { node, turn: Math.max(0, Math.min(arc.turnTo(point), arc.sweep)) };
      if (!this.cuts.get(id)?.push(stop)) this.cuts.set(id, [stop]);
    }
    return false;
  }

  private mergeAlong(id: number): void {
    this.cuts.get(id)?.sort((a, b) => a.turn - b.turn);
    const stops = this.stopsOf(id);
    const leastTurn = this.snaps[id] / Math.sin(this.arcs[id].radius);
    for (let k = 1; k < stops.length; k++) {
      if (stops[k].turn - stops[k - 1].turn <= leastTurn) this.merge(stops[k - 1].node, stops[k].node);
    }
  }

  /** The lower node leads, so that a given vertex is kept in preference to a computed crossing. */
  private merge(first: number, second: number): void {
    const [a, b] = [this.find(first), this.find(second)];
    this.leaders[Math.max(a, b)] = Math.min(a, b);
  }
}
