import { PolygonRegion } from '../kinds/polygon/polygon-region.js';
import { signedArea } from '../kinds/polygon/ring-sides.js';
import { TOUCHING } from '../math/resolution.js';
import type { Vec3 } from '../math/vec3.js';
import { ANGULAR } from '../metric/angular.js';
import { type Chains, eachChain, joinChains } from '../outline/chains.js';
import type { Region } from '../region/region.js';
import { intersects, isPoint } from '../region/relate.js';
import { UnionRegion } from '../region/union-region.js';

/** A point of a ring that no other clean ring passes through. */
function pointOn(ring: Chains): Vec3 {
  return ring.arc(0).midpoint;
}

/** The areas of a polygon with clean rings whose insides are connected: each a shell with its holes, or all that is outside some holes. */
export function facesOf(polygon: PolygonRegion): PolygonRegion[] {
  if (polygon.rings.count < 2) return polygon.rings.count === 1 || polygon.isComplement ? [polygon] : [];
  // The smaller sides of the rings are nested or apart. A hole belongs to the smallest shell round it.
  const measured = eachChain(polygon.rings).map((ring) => ({ ring, area: signedArea(ring) }));
  const shells = measured.filter(({ area }) => area > 0);
  const discs = new UnionRegion(shells.map(({ ring }) => new PolygonRegion(ring, false)));
  const faces = shells.map(({ ring }) => [ring]);
  const outermost: Chains[] = [];
  for (const { ring, area } of measured) {
    if (area > 0) continue;
    const around = discs.allParts(pointOn(ring)).sort((a, b) => shells[a].area - shells[b].area);
    (faces[around[0]] ?? outermost).push(ring);
  }
  const bounded = faces.map((rings) => new PolygonRegion(joinChains(rings), false, true));
  return polygon.isComplement ? [new PolygonRegion(joinChains(outermost), true, true), ...bounded] : bounded;
}

/** As `intersects`, with a point reaching as far beyond itself as an outline does. */
function touch(a: Region, b: Region): boolean {
  const [point, other] = isPoint(a) ? [a, b] : [b, a];
  return intersects(a, b) || (isPoint(point) && other.distanceFrom(ANGULAR, point.cap.center) <= TOUCHING);
}

/** Sorts regions into groups that touch within, and not between. Each group lists numbers, ascending. */
export function connectedGroups(regions: readonly Region[]): number[][] {
  const all = new UnionRegion(regions);
  const isTaken = new Uint8Array(regions.length);
  const groups: number[][] = [];
  for (let first = 0; first < regions.length; first++) {
    if (isTaken[first]) continue;
    isTaken[first] = 1;
    const group = [first];
    for (const id of group) {
      for (const other of all.idsNear(regions[id].cap)) {
        if (isTaken[other] || !touch(regions[id], regions[other])) continue;
        isTaken[other] = 1;
        group.push(other);
      }
    }
    groups.push(group.sort((a, b) => a - b));
  }
  return groups;
}
