// Rings as they are drawn on a flat map of longitude and latitude.
import { fromDegrees, RADIANS_PER_DEGREE } from '../geom/degrees.js';
import { MINIMUM_RESOLUTION } from '../geom/resolution.js';
import { Vec3 } from '../geom/vec3.js';
import { type Position, tryLonLat } from './position.js';

type Ring = readonly Position[];

export interface Rectangle {
  readonly limits: readonly number[];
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
    limits: [west, south, isAllRound ? west + 361 : east, north],
    isWorld: isAllRound && north - south > 180 - ROUNDING,
    isCounterClockwise: area > 0,
    inside: fromDegrees((west + east) / 2, (south + north) / 2),
  };
}

/** The area on the unit sphere of what a ring of sound positions encloses on the map: positive if counter-clockwise. */
export function areaOnMap(ring: Ring): number {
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
