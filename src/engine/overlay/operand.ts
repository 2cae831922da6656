import type { Cap } from '../math/cap.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import type { Chains } from '../outline/chains.js';
import type { Region } from '../region/region.js';
import type { Interior } from './edge-set.js';
import { EdgeSet } from './edge-set.js';

/** A region's parts, sorted by dimension. */
export class Operand implements Interior {
  readonly areas: Region[] = [];
  readonly lines: Region[] = [];
  readonly points: Vec3[] = [];

  /** With a `window`, whatever lies outside it may be left out. */
  constructor(
    readonly region: Region,
    readonly window?: Cap,
  ) {
    for (const part of window ? region.partsNear(window) : region.parts) {
      const { dimension } = part;
      if (dimension > 0) (dimension === 2 ? this.areas : this.lines).push(part);
      else this.points.push(part.cap.center);
      // Snapping may leave nothing of a line that is about as short as the tolerance.
      if (dimension === 1 && part.cap.radius <= 2 * TOUCHING) this.points.push(part.outline.arc(0).midpoint);
    }
  }

  fills(point: Vec3): boolean {
    return this.areas.length > 0 && this.region.fills(point);
  }
}

/** Some or all of the edges of one part. */
export interface PartEdges {
  readonly chains: Chains;
  readonly ids: Int32Array | undefined;
  readonly fitError: number;
}

/** An outline with fewer arcs than this is taken whole. */
const WORTH_CLIPPING = 32;

/** At least the edges of a part that meet the window. */
export function edgesOf(part: Region, window: Cap | undefined): PartEdges {
  const { fitError } = part;
  const cap =
    window && window.gapTo(part.cap) + 2 * part.cap.radius > 0 ? window.grown(10 * (TOUCHING + fitError)) : undefined;
  const outline = cap ? part.outlineNear(cap) : part.outline;
  if (!cap || outline.count < WORTH_CLIPPING) return { chains: outline.chains, ids: undefined, fitError };
  return { ...outline.select(outline.idsNear(cap)), fitError };
}

/** An edge set with room for the edges, and for some crossings. */
export function edgeSetFor(all: readonly PartEdges[]): EdgeSet {
  const vertices = all.reduce((sum, { chains, ids }) => sum + (ids ? 2 * ids.length : chains.coords.length / 3), 0);
  return new EdgeSet(vertices + (vertices >> 4) + 16);
}
