import { sequence } from '../../util/arrays.js';
import { Arc } from '../arc/arc.js';
import type { Cap } from '../math/cap.js';
import { TOUCHING } from '../math/resolution.js';
import { chordOf } from '../math/vec3.js';
import { ArcTree, type PairSearch } from '../outline/arc-tree.js';

/** Finds the caps near a cap. To the arc tree, a cap is a point with a bulge. */
export class CapTree {
  private knownTree: ArcTree | undefined = undefined;
  private readonly chords: Float64Array;
  /** Each one twice, as the two ends of an arc. */
  private readonly centers: Float64Array;

  constructor(caps: readonly Cap[]) {
    this.centers = new Float64Array(6 * caps.length);
    for (let i = 0; i < 2 * caps.length; i++) caps[i >> 1].center.store(this.centers, i);
    this.chords = Float64Array.from(caps, (cap) => chordOf(cap.radius));
  }

  /** There must be a cap. */
  get tree(): ArcTree {
    this.knownTree ??= new ArcTree(
      { coords: this.centers, stride: 6, bulges: this.chords },
      sequence(this.chords.length),
    );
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
    if (this.chords.length > 0) this.tree.near(Arc.point(cap.center), search);
  }
}
