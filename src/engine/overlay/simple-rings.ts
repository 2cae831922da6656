import { temporaryInts } from '../../util/arrays.js';
import { ArcFrame } from '../arc/arc-frame.js';
import { crossFrames, touches } from '../arc/contact.js';
import { MINIMUM_RESOLUTION } from '../math/resolution.js';
import { chordSquaredAt, Vec3 } from '../math/vec3.js';
import { type Chains, joinChains, reverseChain } from '../outline/chains.js';
import { EdgeSearch, listEdges, type PairVisitor } from '../outline/edge-search.js';
import type { Region } from '../region/region.js';
import type { Interior } from './edge-set.js';

/** Edges that come this near each other are left to the overlay. */
const CLEARANCE = 4 * MINIMUM_RESOLUTION;
/** With longer edges than this squared chord, the quick tests are not sound. */
const LONGEST_EDGE = 3;

// No user code runs while these are in use.
const [first, second] = [new ArcFrame(), new ArcFrame()];
const points = [Vec3.scratch(), Vec3.scratch()];

/** The region's boundary as clean rings, if that is known without an overlay. */
export function plainRingsOf(region: Region): Chains | undefined {
  return region.boundaryRings() ?? (region.givenRings && simpleRings(region.givenRings, region));
}

/** Rings that touch neither themselves nor each other, each turned to have the inside on its left. Otherwise nothing. */
export function simpleRings(chains: Chains, set: Interior): Chains | undefined {
  const { coords, starts, bulges, count } = chains;
  const longest: number[] = [];
  for (let ring = 0; ring < count; ring++) longest.push(longestEdge(coords, starts[ring], starts[ring + 1] - 1));
  if (count === 0 || longest.includes(-1)) return undefined;
  if (
    new EdgeSearch(
      { coords, stride: 3, bulges },
      listEdges(chains, temporaryInts(chains.edgeCount)),
      CLEARANCE,
    ).meetings(new ContactFinder(chains))
  )
    return undefined;

  const isBackward = longest.map((edge) => {
    const half = first.load(coords, chains.curvatures, edge).between(0, first.last);
    const middle = first.pointAt(half, points[0]);
    return !set.fills(middle.plus(middle.cross(first.headingAt(half, points[1])), MINIMUM_RESOLUTION / 10));
  });
  return isBackward.includes(true)
    ? joinChains(isBackward.map((turns, ring) => (turns ? reverseChain(chains.only(ring)) : chains.only(ring))))
    : chains;
}

/** The longest of the edges `from…to`; or −1 if there are under three, or one is very long or very short. */
function longestEdge(coords: Float64Array, from: number, to: number): number {
  let longest = -1;
  for (let edge = from, most = 0; edge < to && to - from > 2; edge++) {
    const chordSquared = chordSquaredAt(coords, edge, edge + 1);
    if (chordSquared > LONGEST_EDGE || chordSquared <= CLEARANCE ** 2) return -1;
    if (chordSquared <= most) continue;
    most = chordSquared;
    longest = edge;
  }
  return longest;
}

/** Stops at two edges that meet, other than at the vertex between neighbours. */
class ContactFinder implements PairVisitor {
  constructor(private readonly rings: Chains) {}

  visit(a: number, b: number): boolean {
    const { coords, curvatures, starts } = this.rings;
    const i = Math.min(a, b);
    const j = Math.max(a, b);
    const follows = j === i + 1;
    first.load(coords, curvatures, i);
    second.load(coords, curvatures, j);
    const closes =
      first.start.equals(second.end) &&
      i === starts[this.rings.chainOf(j)] &&
      j + 2 === starts[this.rings.chainOf(j) + 1];
    return (
      (!follows && (touches(first, second.start, CLEARANCE) || touches(second, first.end, CLEARANCE))) ||
      (!closes && (touches(first, second.end, CLEARANCE) || touches(second, first.start, CLEARANCE))) ||
      crossFrames(first, second, CLEARANCE, points) > 0
    );
  }
}
