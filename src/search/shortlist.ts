import type { NearestOptions, Neighbor } from './nearest-options.js';

/** Up to this many are kept in order as they come. More are gathered, and sorted now and then. */
const FEW = 64;

/** The `k` nearest of the points offered to it, by distance and then by id. */
export class Shortlist {
  /** The distance of the point being offered. Set it first: a number passed as an argument may be allocated. */
  offered = Number.NaN;
  /** The greatest id that can still be kept at the very limit. */
  private lastId = Infinity;
  private readonly kept: Neighbor[] = [];

  /** `limit` is the distance beyond which points no longer matter. It shrinks as the list fills. */
  constructor(
    private readonly k: number,
    public limit: number,
    private readonly filter: NearestOptions['filter'],
  ) {}

  /** Asks the filter, for a search that would rather not measure the point first. */
  admits(id: number): boolean {
    const { filter } = this;
    return !filter || filter(id);
  }

  /** Returns false if the point comes too late in the order, whatever the filter would say. */
  offer(id: number, isAdmitted = false): boolean {
    const { kept, k, offered: distance } = this;
    if (!(distance < this.limit || (distance === this.limit && id <= this.lastId))) return false;
    if (!isAdmitted && !this.admits(id)) return true;
    if (k <= FEW) this.insert(id);
    else {
      const count = kept.push({ id, distance });
      if (count !== k && count < 1.5 * k) return true;
      this.finish();
    }
    if (kept.length === k) {
      this.limit = kept[k - 1].distance;
      this.lastId = kept[k - 1].id;
    }
    return true;
  }

  /** Nearest first. */
  finish(): Neighbor[] {
    const { kept, k } = this;
    if (k > FEW) kept.sort((a, b) => a.distance - b.distance || a.id - b.id).length = Math.min(kept.length, k);
    return kept;
  }

  private insert(id: number): void {
    const { kept, offered: distance } = this;
    if (kept.length < this.k) kept.push({ id, distance });
    let at = kept.length - 1;
    const entry = kept[at];
    entry.id = id;
    entry.distance = distance;
    for (; at > 0; at--) {
      const before = kept[at - 1];
      if (before.distance < distance || (before.distance === distance && before.id < id)) break;
      kept[at] = before;
    }
    kept[at] = entry;
  }
}
