/** The one tolerance, 6 µm on the Earth. A point this near a boundary is on it, and so inside. */
export const MINIMUM_RESOLUTION = 1e-12;
/** The square of {@link MINIMUM_RESOLUTION}. */
export const MINIMUM_RESOLUTION_SQUARED = 1e-24;
/** The cube of {@link MINIMUM_RESOLUTION}. */
export const MINIMUM_RESOLUTION_CUBED = 1e-36;
/** A radius or width under this many radians counts as zero. */
export const MINIMUM_ANGULAR_RESOLUTION: number = Math.PI * MINIMUM_RESOLUTION;

/** Two outlines this near can share a point, as each reaches one resolution beyond itself. With room for corners. */
export const TOUCHING: number = 3 * MINIMUM_RESOLUTION;
/** A bound on the rounding error of a point computed on the unit sphere. */
export const ROUNDING = 2e-15;
