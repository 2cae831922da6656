export const QUARTER_TURN: number = Math.PI / 2;
export const FULL_TURN: number = 2 * Math.PI;
/** The area of the unit sphere. */
export const SPHERE_AREA: number = 4 * Math.PI;
