import { ROUNDING } from '../engine/math/resolution.js';
import { angleOfChordSquared, chordOf } from '../engine/math/vec3.js';
import type { NearestLimits } from './nearest-options.js';

const MOST_WANTED = 64;
/** Leaves room for ties. */
const ROOM = 2 * MOST_WANTED;
/** Squared chords that differ by more than this factor give different distances. */
const TIE = 1 + 1e-11;
/** The squared chord of a right angle. Beyond it, chords are too coarse to give distances. */
const WIDEST = 2;

/**
 * The quick way to the few nearest points on a sphere: it compares squared chords, and makes nothing until the end. It gives up
 * on a crowd of ties and beyond a right angle, which are left to the general search.
 */
export class ClosestPoints {
  /** The squared chord of the point being offered. Set it first: a number passed as an argument may be allocated. */
  offered = Number.NaN;
  /** The squared chord beyond which points no longer matter; negative once it has given up. */
  reach = Number.NaN;
  private k = 0;
  private rankOf: ((item: number) => number) | undefined = undefined;
  private count = 0;
  private maxDistance = Number.NaN;
  private metresPerRadius = Number.NaN;
  private readonly chords = new Float64Array(ROOM);
  private readonly items = new Int32Array(ROOM);

  /**
   * Returns false if the options do not suit it. No user code may run from here until `finish`. With `rankOf`, it keeps only
   * the first few of a stack of identical points, and goes on.
   */
  start(
    { k, maxDistance, filter }: NearestLimits<never>,
    metresPerRadius: number,
    rankOf?: (item: number) => number,
  ): boolean {
    if (filter || k > MOST_WANTED || k === 0) return false;
    this.k = k | 0;
    this.count = 0;
    this.rankOf = rankOf;
    this.maxDistance = maxDistance;
    this.metresPerRadius = metresPerRadius;
    const angle = maxDistance / metresPerRadius;
    this.reach = angle < 1.5 ? (chordOf(angle) + ROUNDING) ** 2 : WIDEST;
    return true;
  }

  /** `offered` must be within reach. */
  offer(item: number): void {
    const { chords, items, offered, k, rankOf } = this;
    let count = this.count;
    let at = count++;
    for (; at > 0 && chords[at - 1] >= offered; at--) {
      if (chords[at - 1] === offered && !(rankOf && rankOf(items[at - 1]) > rankOf(item))) break;
      chords[at] = chords[at - 1];
      items[at] = items[at - 1];
    }
    chords[at] = offered;
    items[at] = item;
    if (count >= k) {
      this.reach = Math.min(this.reach, chords[k - 1] * TIE);
      while (chords[count - 1] > this.reach) count--;
      if (rankOf && count > k && chords[count - 1] === chords[count - 1 - k]) count--;
    }
    if (count === ROOM) this.reach = -1;
    this.count = count;
  }

  /** Nearest first, and then by `rankOf`. Nothing if it gave up. */
  finish<T extends { distance: number }>(
    make: (item: number, distance: number) => T,
    rankOf: (item: number) => number,
  ): T[] | undefined {
    const { chords, items, count } = this;
    this.rankOf = undefined;
    if (this.reach < 0 || this.reach === WIDEST) return undefined;
    for (let i = 0; i < count; i++) {
      const item = items[i];
      const distance = this.metresPerRadius * angleOfChordSquared(chords[i]);
      let at = i;
      for (; at > 0 && (chords[at - 1] - distance || rankOf(items[at - 1]) - rankOf(item)) > 0; at--) {
        chords[at] = chords[at - 1];
        items[at] = items[at - 1];
      }
      // From here on, the array holds distances.
      chords[at] = distance;
      items[at] = item;
    }
    const results: T[] = [];
    for (let i = 0; i < count && i < this.k && chords[i] <= this.maxDistance; i++)
      results.push(make(items[i], chords[i]));
    return results;
  }
}

export const closest: ClosestPoints = /* @__PURE__ */ new ClosestPoints();
