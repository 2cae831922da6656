import { Arc } from '../../engine/arc/arc.js';
import { MINIMUM_RESOLUTION } from '../../engine/math/resolution.js';
import { NORTH, SOUTH, Vec3 } from '../../engine/math/vec3.js';

const ON_EQUATOR = new Vec3(-1, 0, 0);
/** Northward, so that the map's east edge is on its left. */
export const ANTIMERIDIAN: readonly Arc[] = [Arc.between(SOUTH, ON_EQUATOR), Arc.between(ON_EQUATOR, NORTH)];

/** A point that shows which side of the antimeridian the arc is on at one end: clear of it, yet not round a pole. */
export function pointBeside(arc: Arc, end: Vec3): Vec3 {
  for (let turn = (Math.hypot(end.x, end.y) + MINIMUM_RESOLUTION) / 2; turn < arc.sweep / 2; turn *= 2) {
    const point = arc.pointAtTurn(end === arc.start ? turn : arc.sweep - turn);
    if (Math.abs(point.y) > 2 * MINIMUM_RESOLUTION) return point;
  }
  return arc.midpoint;
}

/** The longitude of the nearer edge of the map. */
export const edgeNear = ({ y }: Vec3): number => (y < 0 ? -180 : 180);
