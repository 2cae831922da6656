// Rings as they are drawn on a flat map of longitude and latitude.

import { signedArea } from '../engine/kinds/polygon/ring-sides.js';
import { FULL_TURN } from '../engine/math/angles.js';
import { fromDegrees, RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import type { Chains } from '../engine/outline/chains.js';
import { type Position, tryLonLat, wrapDegrees } from './position.js';

type Ring = readonly Position[];

interface Rectangle {
  /** In radians. */
  readonly limits: [top: number, bottom: number, left: number, right: number];
  readonly isWorld: boolean;
  readonly isCounterClockwise: boolean;
  readonly inside: Vec3;
}

const [before, after] = [Vec3.scratch(), Vec3.scratch()];
/** Degrees. */
const ROUNDING = 1e-9;

/** The box that a ring is, if it is a lon/lat rectangle to which great circles give no meaning. */
export function undefinedRectangle(ring: Ring): Rectangle | undefined {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  let area = 0;
  let hasAntipodes = false;
  for (let i = 0; i < ring.length; i++) {
    if (!tryLonLat(before, ring[i]) || !tryLonLat(after, ring[(i + 1) % ring.length])) return undefined;
    const across = Math.abs(after.x - before.x);
    const up = Math.abs(after.y - before.y);
    if (across > ROUNDING && up > ROUNDING) return undefined;
    hasAntipodes ||=
      up > 180 - ROUNDING || (Math.abs(across - 180) < ROUNDING && Math.abs(before.y) < MINIMUM_RESOLUTION);
    area += (before.x - after.x) * before.y;
    west = Math.min(west, before.x);
    south = Math.min(south, before.y);
    east = Math.max(east, before.x);
    north = Math.max(north, before.y);
  }
  const isAllRound = east - west > 360 - ROUNDING;
  const full = (east - west) * (north - south);
  // Only a rectangle fills its bounds.
  if (!(isAllRound || hasAntipodes) || !(full > 0) || Math.abs(Math.abs(area) - full) > 1e-9 * full) return undefined;
  return {
    limits: [north, south, isAllRound ? -180 : wrapDegrees(west), isAllRound ? 180 : wrapDegrees(east)].map(
      (degrees) => degrees * RADIANS_PER_DEGREE,
    ) as Rectangle['limits'],
    isWorld: isAllRound && north - south > 180 - ROUNDING,
    isCounterClockwise: area > 0,
    inside: fromDegrees((west + east) / 2, (south + north) / 2),
  };
}

/** The area on the unit sphere of what a ring of sound positions encloses on the map: positive if counter-clockwise. */
function areaOnMap(ring: Ring): number {
  tryLonLat(before, ring[0]);
  const base = Math.sin(before.y * RADIANS_PER_DEGREE);
  let area = 0;
  for (let i = 0; i < ring.length; i++) {
    tryLonLat(before, ring[i]);
    tryLonLat(after, ring[(i + 1) % ring.length]);
    const half = ((after.y - before.y) * RADIANS_PER_DEGREE) / 2;
    const meanSine = Math.sin(before.y * RADIANS_PER_DEGREE + half) * (half === 0 ? 1 : Math.sin(half) / half);
    area += (before.x - after.x) * RADIANS_PER_DEGREE * (meanSine - base);
  }
  return area;
}

/** A ring that encloses less than this has collapsed, and has no winding. */
const LEAST_AREA = 1e-22;

/**
 * Whether the left of the largest ring is the complement of the rings' smaller sides. On the map, a ring's inside and its
 * winding are never in doubt. `hasWorld` says that there is also a ring round the whole world.
 */
export function leftOnMapIsComplement(rings: readonly Ring[], stored: Chains, hasWorld: boolean): boolean {
  const areas = rings.map(areaOnMap);
  const larger = areas.filter((area, ring) => Math.abs(area - signedArea(stored.only(ring))) > FULL_TURN);
  const largest = areas.reduce((best, area) => (Math.abs(area) > Math.abs(best) ? area : best), 0);
  return (larger.length % 2 === 1) !== (hasWorld || largest < -LEAST_AREA);
}
