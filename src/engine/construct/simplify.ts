// Douglas and Peucker's method, with Saalfeld's repair: a shortcut is divided again while it would pass another kept vertex on
// the wrong side. Then no edges come to cross, and every hole and island stays where it was.

import {
  IntList,
  lastAtMost,
  sequence,
  temporaryDoubles,
  temporaryInts,
  temporarySequence,
} from '../../util/arrays.js';
import { firstOccurrences } from '../../util/repeats.js';
import { Arc } from '../arc/arc.js';
import { ArcFrame } from '../arc/arc-frame.js';
import { crossFrames } from '../arc/contact.js';
import { bulgeOf, limitCurvature } from '../arc/curvature.js';
import { PolygonRegion, polygonLeftOf } from '../kinds/polygon/polygon-region.js';
import { Ray } from '../math/predicates.js';
import { MINIMUM_RESOLUTION, MINIMUM_RESOLUTION_SQUARED, TOUCHING } from '../math/resolution.js';
import { chordOf, Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import type { Metric } from '../metric/metric.js';
import { GEODESIC_TOLERANCE } from '../metric/metric.js';
import { Chains, chainsOfArcs, eachChain, joinChains } from '../outline/chains.js';
import { EdgeSearch, type PairVisitor } from '../outline/edge-search.js';
import { mayReach } from '../outline/edges.js';
import { isInOddLenses } from '../outline/lenses.js';
import { areaBoundaryOf, Boundary } from '../overlay/boundary.js';
import type { Region } from '../region/region.js';

/** A shortcut spans at most this squared chord, a quarter turn. */
const LONGEST_SHORTCUT = 2;
/** Deeper than this, splits are so lopsided that they are made near the middle instead, to keep the time near linear. */
const DEEPEST_FREE_SPLIT = 40;

class Simplifier implements PairVisitor {
  /** For each kept vertex: the next kept one of its chain, or 0; and how far the shortcut to it strays. */
  private readonly next: Int32Array;
  private readonly strays: Float64Array;
  private readonly frame = new ArcFrame();
  private readonly other = new ArcFrame();
  private readonly point = Vec3.scratch();
  private readonly crossings = [Vec3.scratch(), Vec3.scratch()];
  private readonly ids: Uint32Array;
  /** Set by `measure`. */
  private stray = Number.NaN;
  /** The kept vertices whose edges are being searched, the ends of those edges, and how far from their chords they matter. */
  private searched: Int32Array = new Int32Array(0);
  private ends: Float64Array = new Float64Array(0);
  private reaches: Float64Array = new Float64Array(0);
  /** Those whose shortcut must be divided. */
  private readonly faulty = new Set<number>();
  /** The pairs that the first search found, interleaved. What a shortcut is divided into is near nothing else. */
  private readonly neighbours = new IntList(16);
  private isFirstSearch = true;

  constructor(
    private readonly chains: Chains,
    private readonly metric: Metric,
    private readonly tolerance: number,
  ) {
    this.next = temporaryInts(chains.coords.length / 3);
    this.strays = temporaryDoubles(this.next.length);
    this.ids = sequence(this.next.length);
  }

  /** The first `ringCount` chains are clean rings. The ends of every chain are kept, as are the vertices where rings touch. */
  run(ringCount: number): Chains {
    const { coords, starts, count } = this.chains;
    const firsts = firstOccurrences(coords, starts[ringCount], 3, 3);
    const isPinned = temporaryInts(this.next.length);
    for (let vertex = 0; vertex < firsts.length; vertex++) {
      if (firsts[vertex] === vertex) continue;
      isPinned[vertex] = 1;
      isPinned[firsts[vertex]] = 1;
    }
    for (let chain = 0; chain < count; chain++) {
      for (let from = starts[chain], to = from + 1; to < starts[chain + 1]; to++) {
        if (!isPinned[to] && to + 1 < starts[chain + 1]) continue;
        this.reduce(from, to, 0);
        from = to;
      }
    }
    this.repair();
    return this.collect();
  }

  /** Keeps enough vertices between two. With `mustSplit`, that is at least one. */
  private reduce(from: number, to: number, depth: number, mustSplit = false): void {
    this.next[from] = to;
    if (to === from + 1) return;
    const farthest = this.measure(from, to, depth > DEEPEST_FREE_SPLIT ? (to - from) >> 2 : 0);
    this.strays[from] = this.stray;
    const chordSquared = this.frame.start.chordSquaredTo(this.frame.end);
    if (
      !mustSplit &&
      this.stray <= this.tolerance &&
      chordSquared > MINIMUM_RESOLUTION_SQUARED &&
      chordSquared < LONGEST_SHORTCUT
    )
      return;
    this.reduce(from, farthest, depth + 1);
    this.reduce(farthest, to, depth + 1);
  }

  /** Sets `stray`, and returns the farthest vertex that is over `margin` vertices from both ends. */
  private measure(from: number, to: number, margin: number): number {
    const { coords, bulges } = this.chains;
    const frame = this.aim(this.frame, from, to);
    let farthest = (from + to) >> 1;
    let most = 0;
    let stray = 0;
    for (let vertex = from + 1, last = 0; vertex <= to; vertex++) {
      const chord = Math.sqrt(frame.project(this.point.load(coords, vertex)).footChordSquared);
      // An edge strays no farther than its ends, but for its own curve and that of the shortcut.
      const reach = bulges ? Math.max(chord, last) + bulges[vertex - 1] : chord;
      if (reach > stray) stray = reach;
      last = chord;
      if (chord <= most || vertex <= from + margin || vertex >= to - margin) continue;
      most = chord;
      farthest = vertex;
    }
    this.stray = stray;
    return farthest;
  }

  /** Aims the frame at the edge that would join two vertices. On an ellipsoid, a long shortcut follows the geodesic. */
  private aim(frame: ArcFrame, from: number, to: number): ArcFrame {
    const { coords, curvatures } = this.chains;
    if (to === from + 1) return frame.load(coords, curvatures, from);
    const chordSquared = frame.start.load(coords, from).chordSquaredTo(frame.end.load(coords, to));
    const bend =
      this.metric === ANGULAR || chordSquared === 0
        ? 0
        : limitCurvature(chordSquared, this.metric.geodesicCurvature(frame.start, frame.end));
    return frame.set(frame.start, frame.end, bulgeOf(chordSquared, bend) > GEODESIC_TOLERANCE ? bend : 0);
  }

  /** Divides shortcuts until none is at fault. */
  private repair(): void {
    const { next, faulty } = this;
    const shortcuts = this.keptBetween(0, next.length, new IntList(16)).finish();
    const lasts = shortcuts.map((from) => next[from]);
    this.search(shortcuts);
    this.isFirstSearch = false;
    const neighbours = this.neighbours.finish();
    while (faulty.size > 0) {
      const isChanged = temporaryInts(shortcuts.length);
      for (const from of faulty) {
        isChanged[lastAtMost(shortcuts, from)] = 1;
        this.reduce(from, next[from], 0, true);
      }
      const matters = isChanged.slice();
      for (let k = 0; k < neighbours.length; k++) matters[neighbours[k]] |= isChanged[neighbours[k ^ 1]];
      const kept = new IntList(16);
      for (let id = matters.indexOf(1); id >= 0; id = matters.indexOf(1, id + 1))
        this.keptBetween(shortcuts[id], lasts[id], kept);
      this.search(kept.finish());
    }
  }

  private keptBetween(from: number, to: number, kept: IntList): IntList {
    for (let vertex = from; vertex < to; vertex++) if (this.next[vertex] > 0) kept.push(vertex);
    return kept;
  }

  /** Finds the faulty ones among the edges from some kept vertices. */
  private search(kept: Int32Array): void {
    const { next, strays, point } = this;
    const { coords, curvatures } = this.chains;
    this.searched = kept;
    this.ends = temporaryDoubles(6 * kept.length);
    this.reaches = temporaryDoubles(kept.length);
    for (let id = 0; id < kept.length; id++) {
      const from = kept[id];
      point.load(coords, from).store(this.ends, 2 * id);
      point.load(coords, next[from]).store(this.ends, 2 * id + 1);
      if (next[from] > from + 1) this.reaches[id] = strays[from];
      if (!curvatures && this.metric === ANGULAR) continue;
      const { start, end, curvature } = this.aim(this.frame, from, next[from]);
      this.reaches[id] += 2 * bulgeOf(start.chordSquaredTo(end), curvature);
    }
    this.faulty.clear();
    new EdgeSearch(
      { coords: this.ends, stride: 6, bulges: this.reaches },
      temporarySequence(kept.length),
      TOUCHING,
    ).meetings(this, false);
  }

  visit(first: number, second: number): boolean {
    if (this.isFirstSearch) {
      this.neighbours.push(first);
      this.neighbours.push(second);
    }
    const a = this.searched[first];
    const b = this.searched[second];
    if (this.maySweep(first, second) && this.isAtFault(a, b)) this.faulty.add(a);
    else if (this.maySweep(second, first) && this.isAtFault(b, a)) this.faulty.add(b);
    return false;
  }

  /** A quick test for great edges: whether the other's ends, unless one alone is shared, come within the shortcut's reach. */
  private maySweep(id: number, otherId: number): boolean {
    const { ends, point, searched, next } = this;
    if (this.chains.curvatures || this.metric !== ANGULAR) return true;
    const reach = this.reaches[id] + TOUCHING;
    return (
      (searched[otherId] !== next[searched[id]] && mayReach(ends, 2 * id, point.load(ends, 2 * otherId), reach)) ||
      (searched[id] !== next[searched[otherId]] && mayReach(ends, 2 * id, point.load(ends, 2 * otherId + 1), reach))
    );
  }

  /** Whether the shortcut from one kept vertex goes wrong with the edge from another. */
  private isAtFault(from: number, otherFrom: number): boolean {
    const { next } = this;
    if (next[from] === from + 1 || this.faulty.has(from)) return false;
    const frame = this.aim(this.frame, from, next[from]);
    const other = this.aim(this.other, otherFrom, next[otherFrom]);
    const sharesStart = other.start.equals(frame.start) || other.start.equals(frame.end);
    const sharesEnd = other.end.equals(frame.start) || other.end.equals(frame.end);
    return (
      (sharesStart && sharesEnd) ||
      (!sharesStart && this.sweeps(from, other.start)) ||
      (!sharesEnd && this.sweeps(from, other.end)) ||
      ((other.curvature !== 0 || frame.curvature !== 0) &&
        crossFrames(frame, other, MINIMUM_RESOLUTION, this.crossings) > 0)
    );
  }

  /** Whether the point is on the shortcut in the frame, or between it and the edges that it stands for. */
  private sweeps(from: number, point: Vec3): boolean {
    const { frame, chains, ids } = this;
    const { footChordSquared } = frame.project(point);
    if (footChordSquared > (this.strays[from] + TOUCHING) ** 2) return false;
    if (footChordSquared <= TOUCHING ** 2) return true;
    const shortcut = chainsOfArcs([Arc.curved(frame.start, frame.end, frame.curvature)]);
    const ray = new Ray();
    ray.aim(frame.normal, point);
    const isAcross = (edges: Chains, first: number, end: number): boolean =>
      ray.crossesOddly(edges.coords, ids, first, end) !== isInOddLenses(edges, ids, first, end, point);
    return isAcross(chains, from, this.next[from]) !== isAcross(shortcut, 0, 1);
  }

  private collect(): Chains {
    const { coords, starts, count } = this.chains;
    const result = new Chains(0, 2 * count + 16);
    for (let chain = 0; chain < count; chain++) {
      result.append(this.point.load(coords, starts[chain]));
      for (let from = starts[chain]; this.next[from] > 0; from = this.next[from]) {
        const { end, curvature } = this.aim(this.frame, from, this.next[from]);
        result.append(end, curvature);
      }
      result.endLine();
    }
    return result.finish();
  }
}

/** Beyond this chord, a shortcut and the edges that it stands for no longer lie in one hemisphere. */
const WIDEST_TOLERANCE = 0.7;

/** The region with fewer vertices, and an outline within `distance` of its own. Lines keep their order, their laps and their ends. */
export function simplified(region: Region, metric: Metric, distance: number): Boundary {
  const boundary = areaBoundaryOf(region);
  const { rings } = boundary;
  const lines = region.parts.flatMap((part) => (part.dimension === 1 ? part.outline.chains : []));
  const points = region.parts.flatMap((part) => (part.dimension === 0 ? part.cap.center : []));
  const tolerance = Math.min(chordOf(distance / metric.mostStretch), WIDEST_TOLERANCE);
  const all = eachChain(new Simplifier(joinChains([rings, ...lines]), metric, tolerance).run(rings.count));
  const simpler = joinChains(all.slice(0, rings.count));
  const set =
    rings.count > 0 ? polygonLeftOf(simpler, () => PolygonRegion.within(boundary).isComplement) : boundary.set;
  return new Boundary(simpler, set, joinChains(all.slice(rings.count)), points);
}
