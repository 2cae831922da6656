import { Vec3 } from '../math/vec3.js';

/** From a node that a boundary reaches more often than it leaves, to one that it leaves more often. */
export interface BoundaryGap {
  readonly deadEnd: number;
  readonly looseStart: number;
  readonly chord: number;
}

/** The places where a boundary fails to close, the narrowest first. */
export class Gaps {
  readonly looseStarts: number[] = [];
  /** The longest chord from a dead end to its nearest loose start, or 0. */
  readonly widest: number;
  private readonly deadEnds: number[];

  /** `surplus` has, for each node, how many more pieces arrive than leave. */
  constructor(
    private readonly coords: Float64Array,
    surplus: Int32Array,
  ) {
    const deadEnds: number[] = [];
    for (let node = 0; node < surplus.length; node++) {
      for (let k = Math.abs(surplus[node]); k > 0; k--) (surplus[node] > 0 ? deadEnds : this.looseStarts).push(node);
    }
    const gaps = deadEnds.map((node) => this.gapFrom(node));
    this.deadEnds = gaps.sort((a, b) => b.chord - a.chord).map(({ deadEnd }) => deadEnd);
    this.widest = gaps[0]?.chord ?? 0;
  }

  get remain(): boolean {
    return this.deadEnds.length > 0;
  }

  /** Takes a dead end, and gives the nearest loose start. Then `take` that, or another. */
  next(): BoundaryGap {
    return this.gapFrom(this.deadEnds.pop() as number);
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
