import { PolygonRegion } from '../../engine/kinds/polygon/polygon-region.js';
import type { Chains } from '../../engine/outline/chains.js';
import { arrangeChains } from '../../engine/overlay/arrange.js';
import { LEFT } from '../../engine/overlay/arrangement.js';
import { simpleRings } from '../../engine/overlay/simple-rings.js';

/**
 * A stored polygon that says its rings are clean. Rings that cross would never finish exporting, so the claim is tested when
 * it is first relied on. If it is false, the polygon answers as one that made none.
 */
export class ClaimedCleanRegion extends PolygonRegion {
  private verdict: { readonly rings: Chains | undefined } | undefined = undefined;

  constructor(rings: Chains, isComplement: boolean) {
    super(rings, isComplement, true);
  }

  override boundaryRings(): Chains | undefined {
    this.verdict ??= { rings: simpleRings(this.rings, this) ?? (this.isInsideOnLeft() ? this.rings : undefined) };
    return this.verdict.rings;
  }

  /** Whether every stretch of the rings is drawn once, with the inside on its left alone. */
  private isInsideOnLeft(): boolean {
    const arrangement = arrangeChains(this.rings, 0);
    return (
      arrangement.label(this).every((label, piece) => label === LEFT && arrangement.leaders[piece] === piece) &&
      arrangement.loneNodes().length === 0
    );
  }
}
