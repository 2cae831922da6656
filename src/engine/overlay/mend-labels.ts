// Snapping is not transitive. Where three edges run within a few snaps of each other, two probes can each leave the boundary to
// the other, or both claim it. The boundary then fails to close, and is mended here along the arrangement's own edges.

import { temporaryInts } from '../../util/arrays.js';
import { chordSquaredAt } from '../math/vec3.js';
import { type Arrangement, BOTH_SIDES, LEFT, RIGHT } from './arrangement.js';
import type { Interior } from './edge-set.js';
import type { Gaps } from './gaps.js';

/** A way is at most this many times as long as the gap that it closes. A gap that has none is bridged when the rings are linked. */
const LONGEST_DETOUR = 5;
/** A piece with nothing to speak for it, such as the side of a sliver, counts as so many times as long. */
const TOLL = 2.5;

/** 1 if the boundary runs along a piece, −1 if against it, and otherwise 0. */
const flowOf = (label: number): number => +(label === LEFT) - +(label === RIGHT);

/** Changes the labels of as little as it takes to close the gaps. Only those of the bundles' first pieces are kept right. */
export function mendLabels(arrangement: Arrangement, labels: Int32Array, set: Interior, gaps: Gaps): void {
  if (!gaps.remain) return;
  const ways = new Ways(arrangement, labels, set);
  while (gaps.remain) {
    const { deadEnd, looseStart, chord } = gaps.next();
    gaps.take(ways.lead(deadEnd, gaps.looseStarts, LONGEST_DETOUR * chord) ?? looseStart);
  }
}

/** A way as far as a node. Its last piece is run along (1) or against (−1). */
interface Way {
  readonly node: number;
  readonly length: number;
  readonly piece: number;
  readonly flow: number;
  readonly before: Way | undefined;
}

class Ways {
  /** Lists of the ends of bundles at each node. An end is twice its piece, plus 1 at `to`; these hold it plus 1. */
  private readonly latest: Int32Array;
  private readonly earlier: Int32Array;

  constructor(
    private readonly arrangement: Arrangement,
    private readonly labels: Int32Array,
    private readonly set: Interior,
  ) {
    const { count, leaders, from, to, edges } = arrangement;
    this.latest = temporaryInts(edges.size);
    this.earlier = temporaryInts(2 * count);
    for (let end = 0; end < 2 * count; end++) {
      if (leaders[end >> 1] !== end >> 1) continue;
      const node = (end & 1 ? to : from)[end >> 1];
      this.earlier[end] = this.latest[node];
      this.latest[node] = end + 1;
    }
  }

  /** Leads the boundary the shortest way from a node to one of the goals. Returns that one, if any is in reach. */
  lead(first: number, goals: readonly number[], reach: number): number | undefined {
    const { arrangement, labels } = this;
    const seen = new Set<number>();
    const waiting: Way[] = [{ node: first, length: 0, piece: -1, flow: 0, before: undefined }];
    for (let way = waiting.pop(); way; way = waiting.sort((a, b) => b.length - a.length).pop()) {
      if (seen.has(way.node)) continue;
      seen.add(way.node);
      if (goals.includes(way.node)) {
        for (let step = way; step.before; step = step.before) labels[step.piece] = this.labelWith(step);
        return way.node;
      }
      for (let end = this.latest[way.node] - 1; end >= 0; end = this.earlier[end] - 1) {
        const [piece, flow] = [end >> 1, end & 1 ? -1 : 1];
        const node = (end & 1 ? arrangement.from : arrangement.to)[piece];
        const length = way.length + this.lengthOf(piece) * this.tollOf(piece, flow);
        if (length <= reach) waiting.push({ node, length, piece, flow, before: way });
      }
    }
    return undefined;
  }

  private lengthOf(piece: number): number {
    const { arrangement } = this;
    if (!arrangement.isSpan(piece)) return Math.sqrt(arrangement.chordSquaredOf(piece));
    const { edges, stretches, stretchOf } = arrangement;
    let length = 0;
    for (let edge = stretches.firsts[stretchOf[piece]]; edge <= stretches.lasts[stretchOf[piece]]; edge++)
      length += Math.sqrt(chordSquaredAt(edges.coords, edge, edge + 1));
    return length;
  }

  /** Where the boundary cancels itself, what is left is a line if it has nothing round it. */
  private labelWith({ piece, flow }: Way): number {
    if (flowOf(this.labels[piece]) === 0) return flow > 0 ? LEFT : RIGHT;
    return this.arrangement.labelFromAfar(piece, this.set) === 0 ? 0 : BOTH_SIDES;
  }

  /** The boundary may freely cancel itself, cross a speck, or take a piece that looks like part of it from afar. */
  private tollOf(piece: number, flow: number): number {
    const { arrangement } = this;
    const own = flowOf(this.labels[piece]);
    if (own !== 0) return own === flow ? Infinity : 1;
    return arrangement.isSpeck(piece) || flowOf(arrangement.labelFromAfar(piece, this.set)) === flow ? 1 : TOLL;
  }
}
