import { Cap } from '../math/cap.js';
import { MINIMUM_RESOLUTION } from '../math/resolution.js';
import { Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import type { Region } from '../region/region.js';
import { CONTAINS, DISJOINT, OVERLAPS, relate } from '../region/relate.js';
import { unionOf } from '../region/union-region.js';
import { arrange } from './arrange.js';
import { NO_CHAINS } from './boundary.js';
import { OTHER_AREA, OTHER_LINE } from './edge-set.js';
import { Operand } from './operand.js';

/** With more parts than this, one overlay of all is quicker than relating each. */
const MOST_RELATED = 16;

/** Whether every point of `inner` is in `outer`. Right where outlines are shared, and where it takes several parts. */
export function covers(outer: Region, inner: Region): boolean {
  if (outer === inner) return true;
  const doubtful: Region[] = [];
  for (const part of inner.parts) {
    if (!part.componentPoints.every((point) => holdsRoughly(outer, point, part.fitError))) return false;
    if (part.componentPoints.length === 0 || part.dimension === 0) continue;
    const isListed = part.hasOutline && outer.hasOutline && inner.parts.length > MOST_RELATED;
    const relationship = isListed ? OVERLAPS : relate(part, outer);
    if (relationship === DISJOINT) return false;
    if (relationship !== CONTAINS) doubtful.push(part);
  }
  return doubtful.length === 0 || coversByOverlay(outer, unionOf(doubtful));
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

function coversByOverlay(outer: Region, inner: Region): boolean {
  const operands = [new Operand(inner), new Operand(outer, inner.cap.grown(10 * inner.fitError))];
  const vertex = Vec3.scratch();
  // A vertex that is outside settles it soonest, and sees a gap that snapping would close.
  for (const part of outer.fitError === 0 ? inner.parts : []) {
    const { coords } =
      part.fitError === 0 && part.metric === ANGULAR ? part.skeleton(ANGULAR).outline.chains : NO_CHAINS;
    for (let i = 0; 3 * i < coords.length; i++) if (!outer.holds(vertex.load(coords, i))) return false;
  }
  const arrangement = arrange(operands);
  const escapes = arrangement.label({ fills: (point) => operands[0].fills(point) && !outer.fills(point) });
  if (escapes.some((label) => label !== 0)) return false;
  // What is left are lines, and the spikes of areas, where no edge of the outer region runs along them.
  const isAlone = (roles: number): boolean => roles !== 0 && (roles & (OTHER_AREA | OTHER_LINE)) === 0;
  if (!arrangement.roles.some(isAlone)) return true;
  return arrangement.label(operands[1]).every((label, piece) => label !== 0 || !isAlone(arrangement.roles[piece]));
}
