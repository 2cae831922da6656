import { sequence } from '../../util/arrays.js';
import { Arc } from '../arc/arc.js';
import { ArcTree, type PairSearch } from '../arc/arc-tree.js';
import type { Cap } from '../cap.js';
import { TOUCHING } from '../resolution.js';
import { chordOf } from '../vec3.js';

/** Up to this many caps are scanned. */
const FEW = 64;

/** Finds the caps near a cap. To the arc tree, a cap is a point with a bulge. */
export class CapTree {
  private knownTree: ArcTree | undefined = undefined;
  private readonly chords: Float64Array;

  constructor(private readonly caps: readonly Cap[]) {
    this.chords = Float64Array.from(caps, (cap) => chordOf(cap.radius));
  }

  /** There must be a cap. */
  get tree(): ArcTree {
    if (!this.knownTree) {
      const coords = new Float64Array(6 * this.caps.length);
      for (let i = 0; 3 * i < coords.length; i++) this.caps[i >> 1].center.store(coords, i);
      this.knownTree = new ArcTree({ coords, stride: 6, bulges: this.chords }, sequence(this.caps.length));
    }
    return this.knownTree;
  }

  /**
   * Visits at least the caps within the angle `reach` of `cap`, nearer ones tending to come first.
   * `visit` returns the reach from then on; a negative one ends the search.
   */
  near(cap: Cap, reach: number, visit: (id: number) => number): void {
    let angle = reach;
    const search: PairSearch = {
      reach: chordOf(cap.radius + angle) + TOUCHING,
      visit(id: number): boolean {
        const next = visit(id);
        if (next !== angle) search.reach = chordOf(cap.radius + next) + TOUCHING;
        angle = next;
        return next < 0;
      },
    };
    if (this.caps.length > FEW) this.tree.near(Arc.point(cap.center), search);
    else {
      for (let id = 0; id < this.caps.length; id++) {
        const limit = search.reach + this.chords[id];
        if (this.caps[id].center.chordSquaredTo(cap.center) <= limit * limit && search.visit(id, 0)) return;
      }
    }
  }

  /** At least the caps that touch `cap`. */
  touching(cap: Cap): number[] {
    const ids: number[] = [];
    this.near(cap, 0, (id) => {
      ids.push(id);
      return 0;
    });
    return ids;
  }
}
