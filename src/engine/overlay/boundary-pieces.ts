// The boundary as loose pieces, for callers that need no rings. So programs that only ask questions bundle no linker.

import { Vec3 } from '../math/vec3.js';
import { Chains } from '../outline/chains.js';
import { Arrangement, BOTH_SIDES, LEFT } from './arrangement.js';
import type { Interior } from './edge-set.js';
import { Gaps } from './gaps.js';
import { mendLabels } from './mend-labels.js';
import type { Nodes } from './nodes.js';

export class BoundaryPieces {
  private readonly arrangement: Arrangement;
  private readonly labels: Int32Array;

  /** The nodes' edges must cover the boundary of the set. */
  constructor(nodes: Nodes, set: Interior) {
    const arrangement = new Arrangement(nodes);
    const labels = arrangement.label(set);
    this.arrangement = arrangement;
    this.labels = labels;
    const pieces = this.pieces(false);
    const ends = (forward: Int32Array, backward: Int32Array): Int32Array =>
      Int32Array.from(pieces, (piece) => (labels[piece] === LEFT ? forward : backward)[piece]);
    const { from, to, edges } = arrangement;
    mendLabels(arrangement, labels, set, new Gaps(edges.coords, ends(from, to), ends(to, from)));
  }

  /** The pieces that have the inside on one side; or the thin ones, which have it on neither. */
  chains(areThin: boolean): Chains {
    const { from, to, edgeOf, edges } = this.arrangement;
    const chains = new Chains(0, 16);
    for (const piece of this.pieces(areThin))
      chains.addArc(
        Vec3.at(edges.coords, from[piece]),
        Vec3.at(edges.coords, to[piece]),
        edges.curvatures[edgeOf[piece]],
      );
    return chains.finish();
  }

  /** A point on each connected part of the boundary of the area. It uses the nodes up, merging each such part into one. */
  points(): Vec3[] {
    const { from, to, nodes } = this.arrangement;
    const pieces = this.pieces(false);
    for (const piece of pieces) nodes.merge(from[piece], to[piece]);
    const heads = new Set(pieces.map((piece) => nodes.find(from[piece])));
    return [...heads].map((node) => Vec3.at(nodes.edges.coords, node));
  }

  private pieces(areThin: boolean): number[] {
    const { labels, arrangement } = this;
    return [...labels.keys()].filter(
      (piece) =>
        arrangement.leaders[piece] === piece && labels[piece] !== BOTH_SIDES && (labels[piece] === 0) === areThin,
    );
  }
}
