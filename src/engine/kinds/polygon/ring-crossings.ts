import type { Arc } from '../../arc/arc.js';
import { contacts, straddles } from '../../arc/arc-pair.js';
import { MINIMUM_RESOLUTION } from '../../math/resolution.js';
import { Vec3 } from '../../math/vec3.js';
import { nodesOfChains } from '../../overlay/arrange.js';
import { Arrangement, BOTH_SIDES } from '../../overlay/arrangement.js';
import { COMPUTED, REPEATED } from '../../overlay/edge-set.js';
import type { PolygonRegion } from './polygon-region.js';

/** A place where rings meet. The edges are named by their first stored vertex. */
export interface Meeting {
  readonly point: Vec3;
  readonly edge: number;
  readonly otherEdge: number;
  /** Whether the edges pass through each other, well away from their ends. */
  readonly isCrossing: boolean;
}

/** Whether `b` is clear of the circle of `a` on one side before the point, and on the other after it. */
function passesThrough(a: Arc, b: Arc, point: Vec3): boolean {
  if (a.isGreat && b.isGreat) return straddles(a, b, MINIMUM_RESOLUTION);
  // Curves may cross twice, so they are looked at near the point.
  const turn = b.turnTo(point);
  const step = Math.min(turn, b.sweep - turn) / 2;
  const [before, after] = [turn - step, turn + step].map((at) => a.offsetOf(b.pointAtTurn(at)));
  return before * after < 0 && Math.min(Math.abs(before), Math.abs(after)) > MINIMUM_RESOLUTION / 2;
}

/** Visits the places where edges meet, other than as neighbours, until `visit` returns true. Returns whether it did. */
export function forEachMeeting({ edges, rings }: PolygonRegion, visit: (meeting: Meeting) => boolean): boolean {
  return edges.ownPairs({
    reach: MINIMUM_RESOLUTION,
    visit(first: number, second: number): boolean {
      const edge = Math.min(first, second);
      const otherEdge = Math.max(first, second);
      if (otherEdge === edge + 1) return false;
      const ring = rings.chainOf(edge);
      if (edge === rings.starts[ring] && otherEdge === rings.starts[ring + 1] - 2) return false;
      const [a, b] = [edges.arc(edge), edges.arc(otherEdge)];
      const points = contacts(a, b, MINIMUM_RESOLUTION);
      const through = points.find((point) => passesThrough(a, b, point) && passesThrough(b, a, point));
      return points.length > 0 && visit({ point: through ?? points[0], edge, otherEdge, isCrossing: !!through });
    },
  });
}

/** Up to `most` places where the rings cross themselves or each other. Touching, spikes and seams are not crossings. */
export function findCrossings(region: PolygonRegion, most: number): Meeting[] {
  const crossings: Meeting[] = [];
  let touches = 0;
  // A ring that retraces itself touches far too often to list, and is left to the arrangement.
  forEachMeeting(region, (meeting) =>
    meeting.isCrossing ? crossings.push(meeting) >= most : ++touches > region.edges.count + 1000,
  );
  return crossings.length === 0 && touches > 0 ? findChangesOfSide(region, most) : crossings;
}

/** A ring that crosses at a vertex, or along a shared stretch, has the inside first on one side and then on the other. */
function findChangesOfSide(region: PolygonRegion, most: number): Meeting[] {
  const { rings } = region;
  const arrangement = new Arrangement(nodesOfChains(rings, 0));
  const { edges } = arrangement;
  // The edge set halves very long edges, which shifts the numbers after them.
  const given = new Int32Array(edges.size);
  for (let vertex = 1; vertex < edges.size; vertex++)
    given[vertex] = given[vertex - 1] + (edges.flags[vertex] & COMPUTED ? 0 : 1);
  const labels = arrangement.label(region);
  const lastSeen = new Map<number, { edge: number; label: number }>();
  const changes: Meeting[] = [];
  for (const [piece, label] of labels.entries()) {
    if (
      arrangement.leaders[piece] !== piece ||
      arrangement.roles[piece] & REPEATED ||
      label === 0 ||
      label === BOTH_SIDES
    )
      continue;
    const otherEdge = given[arrangement.edgeOf[piece]];
    const ring = rings.chainOf(otherEdge);
    const last = lastSeen.get(ring);
    lastSeen.set(ring, { edge: otherEdge, label });
    if (!last || last.label === label) continue;
    const point = Vec3.at(edges.coords, arrangement.from[piece]);
    if (changes.push({ point, edge: last.edge, otherEdge, isCrossing: true }) >= most) break;
  }
  return changes;
}
