import { ArcFrame } from '../../arc/arc-frame.js';
import { crossFrames, isObtuse, touches } from '../../arc/contact.js';
import { MINIMUM_RESOLUTION } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import { type Chains, joinChains, reverseChain } from '../../outline/chains.js';
import { EdgeSearch, type PairVisitor } from '../../outline/edge-search.js';
import type { EdgeOutline } from '../../outline/outline.js';
import type { Interior } from '../../overlay/arrangement.js';

/** Edges that come this near each other are left to the overlay. */
const CLEARANCE = 4 * MINIMUM_RESOLUTION;
/** With longer edges than this squared chord, the quick tests are not sound. */
const LONGEST_EDGE = 3;

/** Rings that touch neither themselves nor each other, each turned to have the inside on its left. Otherwise nothing. */
export function simpleRings({ chains, ids, count }: EdgeOutline, set: Interior): Chains | undefined {
  const { coords, starts, bulges } = chains;
  const longest = Array.from({ length: chains.count }, (_, ring) =>
    longestEdge(coords, starts[ring], starts[ring + 1] - 1),
  );
  if (count === 0 || longest.includes(-1)) return undefined;
  const search = new EdgeSearch(
    { coords, stride: 3, bulges },
    new Int32Array(ids.buffer, ids.byteOffset, count).slice().sort(),
    CLEARANCE,
  );
  if (search.pairs(new ContactFinder(chains))) return undefined;

  const frame = new ArcFrame();
  const isBackward = longest.map((edge) => {
    const half = frame.load(coords, chains.curvatures, edge).between(0, frame.last);
    const middle = frame.pointAt(half, Vec3.scratch());
    return !set.fills(middle.plus(middle.cross(frame.headingAt(half, Vec3.scratch())), MINIMUM_RESOLUTION / 10));
  });
  return isBackward.includes(true)
    ? joinChains(isBackward.map((turns, ring) => (turns ? reverseChain(chains.only(ring)) : chains.only(ring))))
    : chains;
}

/** The longest of the edges `from…to`; or −1 if there are under three, or one is very long or very short. */
function longestEdge(coords: Float64Array, from: number, to: number): number {
  const [start, end] = [Vec3.scratch(), Vec3.scratch()];
  let longest = -1;
  for (let edge = from, most = 0; edge < to && to - from > 2; edge++) {
    const chordSquared = start.load(coords, edge).chordSquaredTo(end.load(coords, edge + 1));
    if (chordSquared > LONGEST_EDGE || chordSquared <= CLEARANCE ** 2) return -1;
    if (chordSquared <= most) continue;
    most = chordSquared;
    longest = edge;
  }
  return longest;
}

/** Stops at two edges that meet, other than at the vertex between neighbours. */
class ContactFinder implements PairVisitor {
  private readonly first = new ArcFrame();
  private readonly second = new ArcFrame();
  private readonly crossings = [Vec3.scratch(), Vec3.scratch()];

  constructor(private readonly rings: Chains) {}

  visit(a: number, b: number): boolean {
    const { coords, curvatures, starts } = this.rings;
    const i = Math.min(a, b);
    const j = Math.max(a, b);
    const follows = j === i + 1;
    if (follows && isObtuse(coords, j, i, j + 1)) return false;
    const first = this.first.load(coords, curvatures, i);
    const second = this.second.load(coords, curvatures, j);
    const closes =
      first.start.equals(second.end) &&
      i === starts[this.rings.chainOf(j)] &&
      j + 2 === starts[this.rings.chainOf(j) + 1];
    return (
      (!follows && (touches(first, second.start, CLEARANCE) || touches(second, first.end, CLEARANCE))) ||
      (!closes && (touches(first, second.end, CLEARANCE) || touches(second, first.start, CLEARANCE))) ||
      crossFrames(first, second, CLEARANCE, this.crossings) > 0
    );
  }
}
