import { Nearest } from '../math/nearest.js';
import { Vec3 } from '../math/vec3.js';
import { Chains } from './chains.js';
import { offerEdges } from './edges.js';
import { EdgeOutline } from './outline.js';

const MOST_CHOOSY_TRIES = 100;

/** At no round number of degrees or radians, so that nothing is likely to pass through it. */
export const ANY_POINT: Vec3 = Vec3.fromRadians(Math.sin(1), Math.E);

/**
 * A point well clear of every edge and of every chord: if possible, by more than twice the angle `room`. It is no round number
 * of degrees or radians, so that nothing else is likely to pass through it.
 */
export function pointClearOf(chains: Chains, room = 0): Vec3 {
  const nearest = new Nearest();
  const { ids } = new EdgeOutline(chains);
  const versions = chains.curvatures ? [chains, Chains.over(chains.coords, chains.starts, undefined)] : [chains];
  for (let k = 1; ; k++) {
    const candidate = Vec3.fromRadians(Math.sin(k), Math.E * k);
    nearest.reset(Math.max(1e-12 / k ** 4, k < MOST_CHOOSY_TRIES ? 4 * room * room : 0));
    for (const version of versions) offerEdges(version, ids, 0, chains.edgeCount, candidate, nearest, true);
    if (nearest.id < 0) return candidate;
  }
}
