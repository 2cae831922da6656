import { sortedAscending, temporaryInts } from '../../util/arrays.js';
import { Vec3 } from '../math/vec3.js';

/** From a node that a boundary reaches more often than it leaves, to one that it leaves more often. */
export interface BoundaryGap {
  readonly deadEnd: number;
  readonly looseStart: number;
  readonly chord: number;
}

const widestFirst = (a: BoundaryGap, b: BoundaryGap): number => b.chord - a.chord;

function addToEach(surplus: Int32Array, nodes: Int32Array, step: number): void {
  for (let k = 0; k < nodes.length; k++) surplus[nodes[k]] += step;
}

/** Each of the nodes once for each step of surplus that it has. */
function takeExcess(surplus: Int32Array, nodes: Int32Array, step: number): number[] {
  const found: number[] = [];
  for (let k = 0; k < nodes.length; k++) {
    if (surplus[nodes[k]] * step <= 0) continue;
    surplus[nodes[k]] -= step;
    found.push(nodes[k]);
  }
  return sortedAscending(found);
}

/** The places where a boundary fails to close, the narrowest first. */
export class Gaps {
  readonly looseStarts: number[];
  /** The longest chord from a dead end to its nearest loose start, or 0. */
  readonly widest: number;
  /** The narrowest last. The loose start of one may have been taken since. */
  private readonly waiting: BoundaryGap[];

  /** The boundary runs from each of the nodes `from` to the one at that place in `to`. */
  constructor(
    private readonly coords: Float64Array,
    from: Int32Array,
    to: Int32Array,
  ) {
    const surplus = temporaryInts(coords.length / 3);
    addToEach(surplus, to, 1);
    addToEach(surplus, from, -1);
    const deadEnds = takeExcess(surplus, to, 1);
    this.looseStarts = takeExcess(surplus, from, -1);
    this.waiting = deadEnds.map((node) => this.gapFrom(node)).sort(widestFirst);
    this.widest = this.waiting[0]?.chord ?? 0;
  }

  get remain(): boolean {
    return this.waiting.length > 0;
  }

  /** Takes a dead end, and gives the nearest loose start. Then `take` that, or another. */
  next(): BoundaryGap {
    for (const { waiting } = this; ; waiting.sort(widestFirst)) {
      const { deadEnd, chord } = waiting.pop() as BoundaryGap;
      const gap = this.gapFrom(deadEnd);
      if (gap.chord <= 2 * chord) return gap;
      // It has widened, and must not take the loose start of a narrower one.
      waiting.push(gap);
    }
  }

  take(looseStart: number): void {
    this.looseStarts.splice(this.looseStarts.indexOf(looseStart), 1);
  }

  private gapFrom(deadEnd: number): BoundaryGap {
    const [end, start] = [Vec3.at(this.coords, deadEnd), Vec3.scratch()];
    const chords = this.looseStarts.map((node) => start.load(this.coords, node).chordSquaredTo(end));
    const least = chords.reduce((a, b) => Math.min(a, b));
    return { deadEnd, looseStart: this.looseStarts[chords.indexOf(least)], chord: Math.sqrt(least) };
  }
}
