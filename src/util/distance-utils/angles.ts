export const DEGREES_TO_RADIANS: number = Math.PI / 180;
export const RADIANS_TO_DEGREES: number = 180 / Math.PI;

/** Degrees as radians. */
export function toRadians(degrees: number): number {
  return degrees * DEGREES_TO_RADIANS;
}

/** Radians as degrees. */
export function toDegrees(radians: number): number {
  return radians * RADIANS_TO_DEGREES;
}

/** The angle, in radians, of a distance along a sphere. `dist` and `radius` share any one unit. */
export function dist2Radians(dist: number, radius: number): number {
  return dist / radius;
}

/** The distance along a sphere, in the unit of `radius`, of an angle in radians. */
export function radians2Dist(radians: number, radius: number): number {
  return radians * radius;
}

/** The angle, in degrees, of a distance along a sphere. `dist` and `radius` share any one unit. */
export function dist2Degrees(dist: number, radius: number): number {
  return toDegrees(dist / radius);
}

/** The distance along a sphere, in the unit of `radius`, of an angle in degrees. */
export function degrees2Dist(degrees: number, radius: number): number {
  return toRadians(degrees) * radius;
}

/** Adds whole turns to reach [−halfTurn, halfTurn]. An angle already there comes back bit for bit. */
export function wrap(angle: number, halfTurn: number): number {
  if (Math.abs(angle) <= halfTurn) return angle;
  const rest = angle % (2 * halfTurn);
  // Adding 0 turns −0 into 0.
  return Math.abs(rest) > halfTurn ? rest - Math.sign(rest) * 2 * halfTurn : rest + 0;
}

/** Reflects a wrapped angle that lies beyond a pole. */
function fold(wrapped: number, halfTurn: number): number {
  return Math.abs(wrapped) > halfTurn / 2 ? Math.sign(wrapped) * halfTurn - wrapped : wrapped;
}

/** Wraps a longitude in degrees into [−180, 180]: 181 gives −179, 540 gives 180 and −540 gives −180. */
export function normLonDEG(lonDEG: number): number {
  return wrap(lonDEG, 180);
}

/** Folds a latitude in degrees over the poles into [−90, 90]: 91 gives 89. It cannot flip the longitude to match. */
export function normLatDEG(latDEG: number): number {
  return fold(wrap(latDEG, 180), 180);
}

/** Wraps the longitude of `[lat, lon]`, in radians, into [−π, π], in place. */
export function normLng(latLng: number[]): void {
  latLng[1] = wrap(latLng[1], Math.PI);
}

/**
 * Folds the latitude of `[lat, lon]`, in radians, into [−π/2, π/2], in place. Going over a pole moves the longitude
 * half a turn. It is not otherwise wrapped: call `normLng` first.
 */
export function normLat(latLng: number[]): void {
  const wrapped = wrap(latLng[0], Math.PI);
  latLng[0] = fold(wrapped, Math.PI);
  if (Math.abs(wrapped) > Math.PI / 2) latLng[1] += latLng[1] < 0 ? Math.PI : -Math.PI;
}

/** Keeps rounding from pushing a sine or a cosine out of the domain of `asin` and `acos`. */
export function clampToUnit(value: number): number {
  return Math.max(-1, Math.min(1, value));
}
