import { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION, TOUCHING } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { ANY_POINT } from '../outline/clear-point.js';
import type { Region } from '../region/region.js';
import { CONTAINS, DISJOINT, relate } from '../region/relate.js';
import { unionOf } from '../region/union-region.js';
import { nodesOf } from './arrange.js';
import { Arrangement } from './arrangement.js';
import { AREA, LINE, OTHER_AREA, OTHER_LINE } from './edge-set.js';
import { Operand } from './operand.js';

/** With more edges than this, one overlay is quicker than first trying to relate each part. */
const MOST_RELATED = 200;

/** Whether every point of `inner` is in `outer`. Right where outlines are shared, and where it takes several parts. */
export function covers(outer: Region, inner: Region): boolean {
  if (outer === inner) return true;
  const isLarge =
    inner.hasOutline &&
    outer.hasOutline &&
    inner.parts.reduce((sum, part) => sum + part.skeleton(part.metric).outline.count, 0) > MOST_RELATED;
  const doubtful: Region[] = [];
  for (const part of inner.parts) {
    // The overlay sees all but points. A look at the first part is worth it, as that often settles the matter.
    const isLookedAt = !isLarge || part.dimension === 0 || part === inner.parts[0];
    if (isLookedAt && !part.componentPoints.every((point) => holdsRoughly(outer, point, part.fitError))) return false;
    if (part.dimension === 0 || (isLookedAt && part.isEmpty)) continue;
    if (isLarge) {
      for (const piece of inner.partCount === 1 ? part.piecesInDoubt(outer) : [part]) doubtful.push(piece);
      continue;
    }
    const relationship = relate(part, outer);
    if (relationship === DISJOINT) return false;
    if (relationship !== CONTAINS) doubtful.push(part);
  }
  if (doubtful.length === 0) return true;
  return (isLarge || doubtful.every((part) => holdsVertices(outer, part))) && coversByOverlay(outer, unionOf(doubtful));
}

/** Whether the region holds a point, or would if its outline were no better than its fit, nor the point than `error`. */
function holdsRoughly(region: Region, point: Vec3, error: number): boolean {
  if (region.holds(point)) return true;
  const blur = region.fitError + error;
  return (
    blur > 0 &&
    region.partsNear(new Cap(point, blur)).some((part) => {
      const reach = part.fitError + error;
      return reach > 0 && part.distanceFrom(part.metric, point) <= reach * part.metric.mostStretch + MINIMUM_RESOLUTION;
    })
  );
}

/** A vertex that is outside settles it soonest, and sees a gap that snapping would close. */
function holdsVertices(outer: Region, part: Region): boolean {
  if (outer.fitError + part.fitError > 0) return true;
  const { coords } = part.skeleton(part.metric).outline.chains;
  const vertex = Vec3.scratch();
  for (let i = 0; 3 * i < coords.length; i++) if (!outer.holds(vertex.load(coords, i))) return false;
  return true;
}

function coversByOverlay(outer: Region, inner: Region): boolean {
  const [first, second] = [new Operand(inner), new Operand(outer, inner.cap.grown(10 * inner.fitError))];
  const arrangement = new Arrangement(nodesOf([first, second]));
  const { roles, edges, from, to } = arrangement;
  const pointOf = (node: number): Vec3 => Vec3.at(edges.coords, node);
  const isHeld = (node: number): boolean => holdsRoughly(outer, pointOf(node), TOUCHING);
  const inOuter = arrangement.label(second, OTHER_AREA);
  // Lines, and the spikes of areas, must be in the outer region or run along an edge of it.
  const isAlone = (piece: number): boolean => roles[piece] !== 0 && (roles[piece] & (OTHER_AREA | OTHER_LINE)) === 0;
  const middle = Vec3.scratch();
  const middleIsHeld = (piece: number): boolean => {
    arrangement.middleOf(piece, middle);
    return outer.holds(middle);
  };
  if (inOuter.some((label, piece) => label === 0 && isAlone(piece) && !middleIsHeld(piece))) return false;
  if (!arrangement.loneNodes().every((node) => !(edges.flags[node] & (AREA | LINE)) || isHeld(node))) return false;
  if (arrangement.count === 0) return !first.fills(ANY_POINT) || outer.fills(ANY_POINT);
  // The labels of a piece that is hardly longer than the snap say little.
  const isHeldSpeck = (piece: number): boolean =>
    pointOf(from[piece]).angleTo(pointOf(to[piece])) < 2 * TOUCHING && middleIsHeld(piece);
  return arrangement.label(first, AREA, inOuter).every((label, piece) => label === 0 || isHeldSpeck(piece));
}
