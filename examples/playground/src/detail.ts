/** Metres to a pixel, for when detail does not matter. */
export const COARSE = 10_000;

/** Metres that come to half a pixel or less. It changes in steps, so that a drawing serves for a range of zooms. */
export const toleranceAt = (metresPerPixel: number): number => 4 ** Math.floor(Math.log2(metresPerPixel / 2) / 2);
