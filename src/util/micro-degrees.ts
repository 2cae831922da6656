/** Geo search stores positions and distances in micro-degrees (µ°): millionths of a degree. */
export const MICRO_DEGREES_PER_DEGREE = 1e6;

/** Geo search converts lengths through the polar radius, 0.22% below the mean one. Never mix the two. */
const POLAR_RADIUS_METERS = 6_356_752;
const METERS_PER_MICRO_DEGREE = (Math.PI * POLAR_RADIUS_METERS) / (180 * MICRO_DEGREES_PER_DEGREE);

/** A coordinate in degrees as whole µ°: to nearest, halves away from zero, never −0. */
export function roundToMicroDegrees(degrees: number): number {
  const size = Math.abs(degrees);
  const below = Math.floor(size * MICRO_DEGREES_PER_DEGREE);
  // Comparing in degrees finds every half that was written in decimal; the product can land just short of one.
  const rounded = size >= (below + 0.5) / MICRO_DEGREES_PER_DEGREE ? below + 1 : below;
  return degrees < 0 ? 0 - rounded : rounded;
}

/** µ° as degrees. */
export function microDegreesToDegrees(microDegrees: number): number {
  return microDegrees / MICRO_DEGREES_PER_DEGREE;
}

/** A length as µ° of arc, unrounded. */
export function metersToMicroDegrees(meters: number): number {
  return meters / METERS_PER_MICRO_DEGREE;
}

/** The length of an arc given in µ°. */
export function microDegreesToMeters(microDegrees: number): number {
  return microDegrees * METERS_PER_MICRO_DEGREE;
}
