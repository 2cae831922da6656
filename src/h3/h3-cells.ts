import { cellToBoundary, cellToChildren, cellToChildrenSize, cellToLatLng, getRes0Cells } from 'h3-js';
import { choiceOf } from '../earth/edge-options.js';
import { checkOptions } from '../earth/planet.js';
import { polygon } from '../earth/polygon.js';
import { Cap } from '../engine/math/cap.js';
import { fromDegrees } from '../engine/math/degrees.js';
import { TOUCHING } from '../engine/math/resolution.js';
import type { Vec3 } from '../engine/math/vec3.js';
import { ANGULAR } from '../engine/metric/angular.js';
import { covers } from '../engine/overlay/covers.js';
import { INSIDE, MIXED, type Region } from '../engine/region/region.js';
import { distanceBetween, intersects } from '../engine/region/relate.js';
import { regionToCover } from '../search/cover/cell-placer.js';
import type { GeoShape } from '../shapes/interfaces.js';
import { regionOf } from '../shapes/region-of.js';
import { describe, InvalidGeoException } from '../util/errors.js';
import { addDescendants } from './descendants.js';

/**
 * Which cells `h3Cells` gives.
 *
 * @category Cell coverings
 */
export interface H3Options {
  /**
   * `'overlap'` by default: those that share a point with the shape. `'center'`: those whose centre it holds.
   * `'inside'`: those that it holds whole.
   */
  readonly mode?: 'overlap' | 'center' | 'inside';
}

const MODES = ['overlap', 'center', 'inside'] as const;
const FINEST_RESOLUTION = 15;
/** The cells that one call may give or test. */
const MAX_H3_CELLS = 10_000_000;

/** From a top cell's centre to a vertex, on the flat faces that H3 draws on. Projecting onto the sphere only shortens it. */
const TOP_RADIUS = 0.2206;
/** Children stick out of their parent: on the faces, descendants reach √3 / (√7 − 1) = 1.053 times its radius. */
const DESCENDANTS_REACH = 1.1;
/** The most that `errorOf` gives. */
const WORST_ERROR = 3e-8;

/**
 * The H3 cells of one resolution, from 0 to 15, that overlap a shape of any kind and planet, in ascending order.
 * Every position in the shape has its `latLngToCell` among them: at a pole, at ±180° and at a pentagon too.
 *
 * @category Cell coverings
 * @example
 * ```js
 * import { circle } from 'spatial3d';
 * import { h3Cells } from 'spatial3d/h3';
 *
 * console.log(h3Cells(circle([0, 90], 1000), 0).join()); // → 8001fffffffffff
 * ```
 */
export function h3Cells(shape: GeoShape, resolution: number, options?: H3Options): string[] {
  const region = regionToCover(shape);
  if (!(Number.isInteger(resolution) && resolution >= 0 && resolution <= FINEST_RESOLUTION)) {
    throw new InvalidGeoException(
      `The resolution is ${describe(resolution)}. Pass a whole number from 0 to ${FINEST_RESOLUTION}.`,
    );
  }
  checkOptions(options, "{ mode: 'center' }", ['mode']);
  const mode = choiceOf(options?.mode, 'mode', MODES);
  const isWanted = TESTS[mode].bind(undefined, mode === 'overlap' ? region : regionOf(shape));

  // Cells whose descendants are all wanted are counted first, so that a refusal comes before they are listed.
  const wanted: [cell: string, level: number][] = [];
  let count = 0;
  const visit = (cell: string, level: number): void => {
    const [lat, lon] = cellToLatLng(cell);
    const center = fromDegrees(lon, lat);
    const reach = (level < resolution ? DESCENDANTS_REACH : 1) * TOP_RADIUS * 7 ** (-level / 2);
    const placement = region.place(new Cap(center, reach + 2 * WORST_ERROR));
    if (placement === MIXED && level < resolution) {
      for (const child of cellToChildren(cell, level + 1)) visit(child, level + 1);
      return;
    }
    if (placement === INSIDE || (placement === MIXED && isWanted(cell, center))) wanted.push([cell, level]);
    count += placement === INSIDE ? cellToChildrenSize(cell, resolution) : 1;
    if (count > MAX_H3_CELLS) {
      const fault = `The shape takes more cells of resolution ${resolution} than the limit of ${MAX_H3_CELLS}.`;
      throw new InvalidGeoException(`${fault} Pass a lower resolution, or the shape in pieces.`);
    }
  };
  for (const cell of getRes0Cells()) visit(cell, 0);

  const cells: string[] = [];
  for (const [cell, level] of wanted) addDescendants(cells, cell, level, resolution);
  return cells;
}

/** How far H3's vertices may be from the true ones. They come from an arcsine, which is coarse near a pole. */
function errorOf(corners: readonly Vec3[]): number {
  const toPole = corners.reduce((least, { x, y }) => Math.min(least, Math.sqrt(x * x + y * y)), 1);
  return (2 * Number.EPSILON) / (toPole + Math.sqrt(Number.EPSILON));
}

/** H3's edges are great circles, and bend only at the vertices that it lists. */
function outlineOf(cell: string): { corners: Vec3[]; makeRegion: () => Region } {
  const ring = cellToBoundary(cell, true);
  return {
    corners: ring.slice(1).map(([lon, lat]) => fromDegrees(lon, lat)),
    makeRegion: () => regionOf(polygon(ring)),
  };
}

const TESTS: Record<(typeof MODES)[number], (region: Region, cell: string, center: Vec3) => boolean> = {
  overlap(region, cell, center) {
    if (region.holds(center)) return true;
    const { corners, makeRegion } = outlineOf(cell);
    if (corners.some((corner) => region.holds(corner))) return true;
    const error = errorOf(corners);
    return error < TOUCHING
      ? intersects(makeRegion(), region)
      : distanceBetween(ANGULAR, makeRegion(), region, error) <= error;
  },
  center: (region, _, center) => region.holds(center),
  inside(region, cell) {
    const { corners, makeRegion } = outlineOf(cell);
    return corners.every((corner) => region.holds(corner)) && covers(region, makeRegion());
  },
};
