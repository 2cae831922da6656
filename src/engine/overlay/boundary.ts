import { Arc } from '../arc/arc.js';
import { Vec3 } from '../math/vec3.js';
import { Chains, chainsOfArcs, joinChains } from '../outline/chains.js';
import { pointClearOf } from '../outline/clear-point.js';
import { EdgeOutline, type Outline } from '../outline/outline.js';
import { KNOWN_BOUNDARY, type Region } from '../region/region.js';
import { partsWhere } from '../region/union-region.js';
import { arrangeChains, nodesOf } from './arrange.js';
import type { Arrangement } from './arrangement.js';
import type { Interior } from './edge-set.js';
import { snapFor } from './edge-set.js';
import { Operand } from './operand.js';
import { plainRingsOf } from './simple-rings.js';
import { arrangeSpans } from './spans.js';
import { traceLines, traceRings } from './trace.js';

export const NO_CHAINS: Chains = new Chains(0, 0);

/** The true boundary of a set, with overlaps, seams and inner arcs gone. */
export class Boundary {
  private knownOutline: Outline | undefined = undefined;

  constructor(
    /** Closed, with the inside on the left. They touch at most at their corners. */
    readonly rings: Chains,
    /** Asked only where the rings cannot tell: whether none, or only specks, mean nothing or everything. */
    readonly set: Interior,
    /** Arcs with the outside on both sides: lines, spikes and collapsed rings. */
    readonly lines: Chains = NO_CHAINS,
    /** Points with nothing else of the set round them. */
    readonly points: readonly Vec3[] = [],
  ) {}

  /** The arrangement's edges must cover the boundary of the set. */
  static of(arrangement: Arrangement, set: Interior, points: readonly Vec3[] = []): Boundary {
    const { edges, leaders } = arrangement;
    const labels = arrangement.label(set);
    const rings = traceRings(arrangement, labels, set);
    const thin = thinPieces(labels, leaders);
    const fillsBeside = (point: Vec3, vertex: number): boolean =>
      set.fills(point.advanced(point.perpendicular(), 10 * snapFor(edges.fitErrors?.[vertex] ?? 0)));
    const specks = arrangement.loneNodes().filter((node) => !fillsBeside(Vec3.at(edges.coords, node), node));
    return new Boundary(rings, set, thin.length > 0 ? traceLines(arrangement, thin) : NO_CHAINS, [
      ...specks.map((node) => Vec3.at(edges.coords, node)),
      ...points.filter((point) => !fillsBeside(point, -1)),
    ]);
  }

  /** For a set whose boundary lies within `fitError` of the chains. */
  static along(chains: Chains, fitError: number, set: Interior): Boundary {
    return Boundary.of(arrangeChains(chains, fitError), set);
  }

  get isWhole(): boolean {
    return this.rings.count === 0 && this.fillsFarOff;
  }

  /** Whether the set fills a point that is too far from the rings to be in a `SMALL_AREA` within them. */
  get fillsFarOff(): boolean {
    return this.set.fills(pointClearOf(this.rings, Math.sqrt(SMALL_AREA) / 3));
  }

  /** The rings, the lines and the points. */
  get outline(): Outline {
    this.knownOutline ??= new EdgeOutline(
      joinChains([this.rings, this.lines, chainsOfArcs(this.points.map(Arc.point))].filter(({ count }) => count > 0)),
    );
    return this.knownOutline;
  }
}

function thinPieces(labels: Int32Array, leaders: Int32Array): number[] {
  const thin: number[] = [];
  for (let piece = labels.indexOf(0); piece >= 0; piece = labels.indexOf(0, piece + 1))
    if (leaders[piece] === piece) thin.push(piece);
  return thin;
}

export function boundaryOf(region: Region): Boundary {
  if (!region[KNOWN_BOUNDARY]) {
    const rings = plainRingsOf(region);
    region[KNOWN_BOUNDARY] = rings ? new Boundary(rings, region) : arrangedBoundary(new Operand(region));
  }
  return region[KNOWN_BOUNDARY] as Boundary;
}

function arrangedBoundary(operand: Operand): Boundary {
  return Boundary.of(arrangeSpans(nodesOf([operand])), operand, operand.points);
}

/** The boundary of the region's areas alone. Its lines add none, and a tangled one would be slow to overlay. */
export const areaBoundaryOf = (region: Region): Boundary =>
  boundaryOf(partsWhere(region, ({ dimension }) => dimension === 2));

/**
 * Snapping can turn a sliver inside out, so the sign of an area under this size, 400 km² of the Earth, does not say which side
 * of its rings is inside.
 */
export const SMALL_AREA = 1e-5;
