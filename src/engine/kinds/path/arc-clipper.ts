import { ArcFrame } from '../../arc/arc-frame.js';
import { MINIMUM_RESOLUTION, ROUNDING } from '../../math/resolution.js';
import { chordOf, Vec3 } from '../../math/vec3.js';
import { EdgeTree } from '../../outline/edge-tree.js';
import type { LocalSphere } from './local-sphere.js';
import type { Offset } from './offset.js';
import { RECENT, RecentEdges } from './recent-edges.js';

/** An arc is cut only by an edge that covers it this deeply. The overlay merges what is shallower. */
const LEAST_DEPTH = MINIMUM_RESOLUTION / 8;
/** How many of the edges that covered most lately are tried first. */
const REMEMBERED = 8;
const HINTS = 4;

/**
 * Cuts from an arc whatever is nearer than a width to some edge of the chains. It never cuts too much, but may leave a little
 * that is covered. An arc is dropped as soon as nothing is left of it, so a track that stands still costs no more than a straight one.
 */
export class ArcClipper {
  private readonly leaves: EdgeTree;
  /** What `expect` was told, and then the edges that covered most lately. */
  private readonly hints = new Int32Array(HINTS + REMEMBERED).fill(-1);
  /** Where edges pile up: those that covered on earlier laps, and the list of them for the stretch in hand. */
  private readonly earlier: RecentEdges | undefined;
  private list = 0;
  private readonly kept: number[] = [];
  /** For each edge, the number of the last stretch that it was tried on. */
  private readonly tried: Int32Array;
  private stretches = 0;
  /** The arc in hand; the edge that it runs beside, if it is no join; and the stretches of it that wait, last first. */
  private arc = new ArcFrame();
  private source: ArcFrame | undefined = undefined;
  private readonly waiting: number[] = [];
  private isFitted = false;
  /** The stretch in hand: its parameters, and a ball round it on the ground. */
  private low = Number.NaN;
  private high = Number.NaN;
  private readonly center = Vec3.scratch();
  /** The squared chord from that centre beyond which no edge matters. */
  limit = Number.NaN;
  private readonly edge = new ArcFrame();
  private readonly point = Vec3.scratch();
  private readonly stops = new Float64Array(10);
  private stopCount = 0;
  private readonly widthChord: number;
  /** The arc's normal at its end; and how far along that, and along the one at its start, a point on the ground is a width behind it. */
  private readonly endNormal = Vec3.scratch();
  private behindStart = Number.NaN;
  private behindEnd = Number.NaN;
  private readonly widthSin: number;

  constructor(
    private readonly map: LocalSphere,
    ids: Int32Array,
    private readonly bulges: Float64Array | undefined,
    private readonly offset: Offset,
  ) {
    this.leaves = new EdgeTree({ coords: map.ground, stride: 3, bulges }, ids, 0);
    this.tried = new Int32Array(map.ground.length / 3);
    this.earlier = this.leaves.tree.isPiled ? new RecentEdges(ids.length, offset.width / 3) : undefined;
    this.widthChord = chordOf(offset.width);
    this.widthSin = Math.sin(offset.width);
  }

  /**
   * Says what is known of the next arcs: the edge that they run beside, unless they are a join; two edges that do not cover them;
   * and two that are likely to. −1 stands for no edge.
   */
  expect(
    source: ArcFrame | undefined,
    harmless: number,
    otherHarmless: number,
    likely: number,
    otherLikely: number,
  ): void {
    const { hints } = this;
    this.source = source;
    hints[0] = harmless;
    hints[1] = otherHarmless;
    hints[2] = likely;
    hints[3] = otherLikely;
  }

  /** What is left of an arc on the map, as ascending pairs of parameters. The list is reused. More is left of an arc that is to be fitted. */
  clip(arc: ArcFrame, isFitted: boolean): readonly number[] {
    const { waiting, tried, hints, kept } = this;
    this.arc = arc;
    this.isFitted = isFitted;
    this.measureEnds();
    while (kept.length > 0) kept.pop();
    for (waiting.push(arc.last, 0); waiting.length > 0; ) {
      this.takeNext();
      this.stretches++;
      for (let k = 0; k < 2; k++) if (hints[k] >= 0) tried[hints[k]] = this.stretches;
      for (let k = 2; k < hints.length && this.limit >= 0; k++) if (hints[k] >= 0) this.tryEdge(hints[k]);
      if (this.earlier && this.limit >= 0) this.tryEarlier(this.earlier);
      if (this.limit >= 0) this.leaves.tree.searchFrom(this.center, this);
      if (this.limit >= 0) kept.push(this.low, this.high);
    }
    return kept;
  }

  visit(leaf: number): void {
    const { ids, starts } = this.leaves;
    for (let k = starts[leaf]; k < starts[leaf + 1] && this.limit >= 0; k++) {
      const { low, high } = this;
      this.tryEdge(ids[k]);
      if (this.limit < 0 || this.low !== low || this.high !== high) this.earlier?.remember(this.list, ids[k]);
    }
  }

  private tryEarlier(earlier: RecentEdges): void {
    const { lists } = earlier;
    this.list = earlier.listAt(this.center);
    for (let k = this.list; k < this.list + RECENT && lists[k] >= 0 && this.limit >= 0; k++) this.tryEdge(lists[k]);
  }

  /** Cuts the stretch in hand by an edge. If nothing is left, the limit turns negative. */
  private tryEdge(id: number): void {
    if (this.tried[id] === this.stretches) return;
    this.tried[id] = this.stretches;
    if (!this.isOutOfReach(id) && this.cutBy(id)) this.limit = -1;
  }

  private cutBy(id: number): boolean {
    const { map, arc, point } = this;
    const { width, fitError } = this.offset;
    const edge = map.load(this.edge, id, id + 1);
    // Cutting a little late makes sure that what is kept of two arcs meets. Rounding grows with the length of an edge.
    const rounding = ROUNDING * (1 + 4 * (edge.last + (this.source ? this.source.last : 0)));
    const doubt = fitError && this.mapError(edge);
    const radius = width - rounding - doubt - (this.isFitted ? 1.5 * fitError : Math.min(doubt, 1.5 * fitError));
    if (!(radius > LEAST_DEPTH)) return false;
    const halfSin = Math.sin(radius / 2);
    const deep = (2 * halfSin - LEAST_DEPTH) ** 2;

    // The points within the radius of the edge are bounded by a circle about each end, and one along each side.
    const versine = 2 * halfSin * halfSin;
    const sin = 2 * halfSin * Math.sqrt(1 - halfSin * halfSin);
    this.stops[0] = this.low;
    this.stopCount = 1;
    for (let circle = 0; circle < 4; circle++) {
      const isSide = circle > 1;
      const bend = isSide ? edge.curvature : 1;
      const level = (circle === 2 ? sin : circle === 3 ? -sin : 0) - bend * versine;
      this.addStops(arc.solve(circle === 1 ? edge.end : edge.start, isSide ? edge.normal : ORIGIN, bend, level));
    }
    const { stops, stopCount } = this;
    stops[stopCount] = this.high;
    let covered = 0;
    for (let k = 0; k < stopCount; k++) {
      if (edge.project(arc.pointAt((stops[k] + stops[k + 1]) / 2, point)).footChordSquared < deep) covered |= 1 << k;
    }
    if (covered === 0) return false;
    const isGone = this.keepUncovered(covered);
    this.remember(id, isGone);
    return isGone;
  }

  /** How far the map may misjudge the distance from the arc to an edge. */
  private mapError(edge: ArcFrame): number {
    const { map, source } = this;
    const { width } = this.offset;
    const own = source ? 2 * source.last : 0;
    const span = Math.sqrt(map.center.chordSquaredTo(edge.start)) + 2 * edge.last + own;
    const skewed = source ? map.skewOf(source) * (own / 4 + Math.min(width, span)) : 0;
    return map.errorWithin(span, width) + (map.skewOf(edge) * edge.last) / 2 + skewed;
  }

  private measureEnds(): void {
    const { arc, source } = this;
    const { x, y, z } = arc.headingAt(arc.last, this.point);
    const { end } = arc;
    this.endNormal.set(end.y * z - end.z * y, end.z * x - end.x * z, end.x * y - end.y * x);
    const sag = source ? Math.abs(source.curvature) * source.last * source.last : 0;
    // Past a quarter turn, the ends say nothing of the middle.
    const behind = this.offset.width < 1 ? this.widthSin - LEAST_DEPTH / 2 + sag : Infinity;
    this.behindStart = behind - this.map.shift.dot(arc.normal);
    this.behindEnd = behind - this.map.shift.dot(this.endNormal);
  }

  /** A quick test, on the straight chord: it is far from the stretch in hand, or a whole width behind both ends of the arc. */
  private isOutOfReach(id: number): boolean {
    const { ground } = this.map;
    const i = 3 * id;
    const dx = ground[i + 3] - ground[i];
    const dy = ground[i + 4] - ground[i + 1];
    const dz = ground[i + 5] - ground[i + 2];
    const x = this.center.x - ground[i];
    const y = this.center.y - ground[i + 1];
    const z = this.center.z - ground[i + 2];
    const chordSquared = dx * dx + dy * dy + dz * dz;
    const along = x * dx + y * dy + z * dz;
    const share = Math.max(0, Math.min(along / chordSquared || 0, 1));
    const gap = Math.sqrt((x - share * dx) ** 2 + (y - share * dy) ** 2 + (z - share * dz) ** 2);
    const bulge = this.bulges ? this.bulges[id] : 0;
    const least = gap - chordSquared / 4 - bulge;
    if (least > 0 && least * least >= this.limit) return true;
    const first = this.arc.normal;
    const last = this.endNormal;
    const fromFirst = first.x * ground[i] + first.y * ground[i + 1] + first.z * ground[i + 2];
    const fromLast = last.x * ground[i] + last.y * ground[i + 1] + last.z * ground[i + 2];
    return (
      fromFirst + Math.min(0, first.x * dx + first.y * dy + first.z * dz) - bulge > this.behindStart &&
      fromLast + Math.min(0, last.x * dx + last.y * dy + last.z * dz) - bulge > this.behindEnd
    );
  }

  private addStops({ lowRoot, highRoot }: ArcFrame): void {
    const { stops } = this;
    for (let which = 0; which < 2; which++) {
      const root = which === 0 ? lowRoot : highRoot;
      if (!(root > this.low && root < this.high)) continue;
      let at = this.stopCount++;
      for (; stops[at - 1] > root; at--) stops[at] = stops[at - 1];
      stops[at] = root;
    }
  }

  /** `covered` has a bit for each gap between stops. The first stretch that is left stays in hand. Returns true if there is none. */
  private keepUncovered(covered: number): boolean {
    const { stops, waiting } = this;
    const before = waiting.length;
    for (let end = this.stopCount; end > 0; end--) {
      if (covered & (1 << (end - 1))) continue;
      waiting.push(stops[end]);
      while (end > 1 && !(covered & (1 << (end - 2)))) end--;
      waiting.push(stops[end - 1]);
    }
    if (waiting.length === before) return true;
    this.takeNext();
    return false;
  }

  private takeNext(): void {
    const { arc, center, point, waiting } = this;
    this.low = waiting.pop() as number;
    this.high = waiting.pop() as number;
    arc.pointAt(this.low, center);
    const radius = Math.sqrt(center.chordSquaredTo(arc.pointAt(this.high, point))) / 2;
    center.set((center.x + point.x) / 2, (center.y + point.y) / 2, (center.z + point.z) / 2).add(this.map.shift, -1);
    this.limit = (this.widthChord + radius) ** 2;
  }

  /** An edge that finished a stretch off goes first next time. */
  private remember(id: number, isBest: boolean): void {
    const { hints } = this;
    let at = HINTS;
    while (at < hints.length - 1 && hints[at] !== id && hints[at] >= 0) at++;
    for (; isBest && at > HINTS; at--) hints[at] = hints[at - 1];
    hints[at] = id;
  }
}

const ORIGIN = new Vec3(0, 0, 0);
