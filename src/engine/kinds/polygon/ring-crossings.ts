import { contacts, straddles } from '../../arc/arc-pair.js';
import { MINIMUM_RESOLUTION } from '../../math/resolution.js';
import type { Vec3 } from '../../math/vec3.js';
import { Arrangement, rememberingSides } from '../../overlay/arrangement.js';
import type { PolygonRegion } from './polygon-region.js';

/** A place where rings meet. The edges are named by their first stored vertex. */
export interface Meeting {
  readonly point: Vec3;
  readonly edge: number;
  readonly otherEdge: number;
  /** Whether the edges pass through each other, well away from their ends. */
  readonly isCrossing: boolean;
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
      const [point] = contacts(a, b, MINIMUM_RESOLUTION);
      const isCrossing = straddles(a, b, MINIMUM_RESOLUTION) && straddles(b, a, MINIMUM_RESOLUTION);
      return point !== undefined && visit({ point, edge, otherEdge, isCrossing });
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
  const { rings, edges } = region;
  const ids = Array.from(edges.ids.subarray(0, edges.count)).sort((a, b) => a - b);
  const lastSeen = new Map<number, { edge: number; insideIsLeft: boolean }>();
  const changes: Meeting[] = [];
  const fills = rememberingSides((point) => region.fills(point));
  for (const { arc, pieces, left, right } of new Arrangement([...edges.arcs()], 0).edges()) {
    const insideIsLeft = fills(left);
    if (pieces.length > 1 || insideIsLeft === fills(right)) continue;
    const otherEdge = ids[pieces[0].source];
    const ring = rings.chainOf(otherEdge);
    const last = lastSeen.get(ring);
    lastSeen.set(ring, { edge: otherEdge, insideIsLeft });
    if (!last || last.insideIsLeft === insideIsLeft) continue;
    if (changes.push({ point: arc.start, edge: last.edge, otherEdge, isCrossing: true }) >= most) break;
  }
  return changes;
}
