// Rings as they are drawn on a flat map of longitude and latitude.

import { fromDegrees, RADIANS_PER_DEGREE } from '../engine/math/degrees.js';
import { MINIMUM_RESOLUTION } from '../engine/math/resolution.js';
import { Vec3 } from '../engine/math/vec3.js';
import { type Position, tryLonLat, wrapDegrees } from './position.js';

export type Ring = readonly Position[];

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

/**
 * The area on the unit sphere of what a ring of sound positions encloses on the map: positive if counter-clockwise.
 * With `wraps`, an edge takes the short way across the antimeridian.
 */
export function areaOnMap(ring: Ring, wraps: boolean): number {
  const base = Math.sin(read(before, ring, 0).y * RADIANS_PER_DEGREE);
  let area = 0;
  for (let i = 0; i < ring.length; i++) {
    const westward = read(before, ring, i).x - read(after, ring, i + 1).x;
    const half = ((after.y - before.y) * RADIANS_PER_DEGREE) / 2;
    const meanSine = Math.sin(before.y * RADIANS_PER_DEGREE + half) * (half === 0 ? 1 : Math.sin(half) / half);
    area += (wraps ? wrapDegrees(westward) : westward) * RADIANS_PER_DEGREE * (meanSine - base);
  }
  return area;
}

/** Writes the longitude and latitude of a sound position. The ring repeats, so `i` may be past its end. */
function read(out: Vec3, ring: Ring, i: number): Vec3 {
  tryLonLat(out, ring[i % ring.length]);
  return out;
}

/** Whether a ring of sound positions holds the position on the map, even-odd. The map repeats every 360°. */
export function isInsideOnMap(ring: Ring, lon: number, lat: number): boolean {
  let isOdd = false;
  for (let i = 0; i < ring.length; i++) {
    const from = Math.ceil((read(before, ring, i).x - lon) / 360);
    const to = Math.ceil((read(after, ring, i + 1).x - lon) / 360);
    for (let turn = Math.min(from, to); turn < Math.max(from, to); turn++) {
      if (before.y + ((after.y - before.y) * (lon + 360 * turn - before.x)) / (after.x - before.x) > lat)
        isOdd = !isOdd;
    }
  }
  return isOdd;
}

/** Files often stop a little short of a pole, and of ±180°. Both are degrees. */
const POLAR_LATITUDE = 89.9;
const SEAM_WIDTH = 0.01;

const isOneMeridian = (a: number, b: number): boolean => Math.abs(wrapDegrees(a - b)) <= SEAM_WIDTH;

/**
 * A point just beside the seam, if a ring of sound positions has one to the north (1) or south (−1) pole: it goes there and
 * back along one meridian, and round the planet in between.
 */
export function besideSeam(ring: Ring, pole: 1 | -1, isLonLat: boolean): Vec3 | undefined {
  const isPolar = (i: number): boolean => pole * read(before, ring, i).y >= POLAR_LATITUDE;
  const at = (i: number): Vec3 => read(Vec3.scratch(), ring, i);
  // The shortest way to the pole itself is a meridian, whatever longitude the pole is given.
  const isMeridian = (foot: Vec3, top: Vec3): boolean =>
    isOneMeridian(foot.x, top.x) || (!isLonLat && pole * top.y === 90);
  let goesRound: boolean | undefined;
  for (let i = 0; i < ring.length; i++) {
    if (isPolar(i) || !isPolar(i + 1)) continue;
    let back = i + 2;
    while (isPolar(back)) back++;
    const [from, arrival, departure, to] = [i, i + 1, back - 1, back].map(at);
    if (!isOneMeridian(from.x, to.x) || !isMeridian(from, arrival) || !isMeridian(to, departure)) continue;
    // If both sides have the same longitude as written, the ring may still go round by crossing the antimeridian.
    if (Math.abs(from.x - to.x) < 180) {
      goesRound ??= !isLonLat && Math.abs(eastwardOf(ring, back, i + ring.length)) > 180;
      if (!goesRound) continue;
    }
    return fromDegrees(from.x + 3 * SEAM_WIDTH, 0.9 * arrival.y + 0.1 * from.y);
  }
  return undefined;
}

/** The degrees of longitude gained from one vertex to a later one by the shortest ways. A visit to a pole gains none itself. */
function eastwardOf(ring: Ring, from: number, to: number): number {
  let degrees = 0;
  for (let i = from + 1, lon = read(before, ring, from).x; i <= to; i++) {
    if (Math.abs(read(before, ring, i).y) === 90 && i < to) continue;
    degrees += wrapDegrees(before.x - lon);
    lon = before.x;
  }
  return degrees;
}
