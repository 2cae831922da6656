import { FULL_TURN } from './angles.js';
import { Vec3 } from './vec3.js';

export const RADIANS_PER_DEGREE: number = Math.PI / 180;

/** Whole degrees in the table run from −OFFSET to OFFSET + 90. */
const OFFSET = 360;

function sineOfWholeDegrees(degrees: number): number {
  const turned = (degrees + OFFSET) % 360;
  const acute = 90 - Math.abs((turned % 180) - 90);
  const sine = acute <= 45 ? Math.sin(acute * RADIANS_PER_DEGREE) : Math.cos((90 - acute) * RADIANS_PER_DEGREE);
  return turned > 180 ? -sine : sine;
}

const SINES = Float64Array.from({ length: 2 * OFFSET + 91 }, (_, i) => sineOfWholeDegrees(i - OFFSET));

/**
 * Turns `v`, which holds a finite longitude in x and a latitude in y, both in degrees, into that unit vector.
 * Whole degrees come from a table and the rest from a short series: several times faster than `Math.sin`, as accurate,
 * and exact at the poles, the equator and ±180°.
 */
export function convertDegrees(v: Vec3): Vec3 {
  const lon = Math.abs(v.x) <= OFFSET ? v.x : v.x % 360;
  const i = (lon + (OFFSET + 0.5)) | 0;
  const j = (v.y + (OFFSET + 0.5)) | 0;
  const a = (lon - (i - OFFSET)) * RADIANS_PER_DEGREE;
  const b = (v.y - (j - OFFSET)) * RADIANS_PER_DEGREE;
  const aa = a * a;
  const bb = b * b;
  const sinA = a + a * aa * (aa * (1 / 120) - 1 / 6);
  const sinB = b + b * bb * (bb * (1 / 120) - 1 / 6);
  const versineA = aa * (0.5 - aa * (1 / 24 - aa * (1 / 720)));
  const versineB = bb * (0.5 - bb * (1 / 24 - bb * (1 / 720)));
  const sinI = SINES[i];
  const cosI = SINES[i + 90];
  const sinJ = SINES[j];
  const cosJ = SINES[j + 90];
  const cosLat = cosJ - (cosJ * versineB + sinJ * sinB);
  v.x = cosLat * (cosI - (cosI * versineA + sinI * sinA));
  v.y = cosLat * (sinI + (cosI * sinA - sinI * versineA));
  v.z = sinJ + (cosJ * sinB - sinJ * versineB);
  return v;
}

/** The unit vector at a finite longitude and a latitude within ±90. */
export function fromDegrees(lon: number, lat: number): Vec3 {
  return convertDegrees(new Vec3(lon, lat, Number.NaN));
}

/** Rounds to 1e-12° (0.1 µm), so that 21° comes back from a trip through vectors as 21, not 21.000000000000004. */
export function toDegrees(radians: number): number {
  return Math.round((radians / RADIANS_PER_DEGREE) * 1e12) / 1e12 + 0;
}

/** `[lon, lat]` in degrees. */
export function toLonLat(direction: Vec3): [lon: number, lat: number] {
  return [toDegrees(direction.longitude), toDegrees(direction.latitude)];
}

/** Adds whole turns to reach −π…π. */
export function wrapLongitude(radians: number): number {
  return Math.abs(radians) <= Math.PI ? radians : radians - FULL_TURN * Math.round(radians / FULL_TURN);
}
