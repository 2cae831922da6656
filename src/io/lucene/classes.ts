// The byte that names each of Lucene's classes.
import { QUARTER_TURN } from '../../engine/math/angles.js';

export const GEO_POINT = 0;
export const CIRCLE = 2;
export const PATH = 3;
export const CONVEX_POLYGON = 4;
export const CONCAVE_POLYGON = 5;
export const LARGE_POLYGON = 6;
export const COMPOSITE_POLYGON = 7;
export const COMPOSITE_MEMBERSHIP = 8;
export const COMPOSITE_AREA = 9;
export const POINT_SHAPE = 10;
export const PLANET = 35;
export const LINE = 36;
export const EXACT_CIRCLE = 37;
export const S2_SHAPE = 38;

/** A solid's class is this plus the bits of the axes along which it is not flat. */
export const FLAT_SOLID = 27;
export const AXIS_BITS: readonly number[] = [4, 2, 1];

export const isSolid = (code: number): boolean => code >= FLAT_SOLID && code < PLANET;
export const isShape = (code: number): boolean => code !== GEO_POINT && code !== PLANET && !isSolid(code);
export const isPolygon = (code: number): boolean =>
  (code >= CONVEX_POLYGON && code <= COMPOSITE_POLYGON) || code === S2_SHAPE;

/** What a box stores. `latitude` is both its top and its bottom, and `longitude` both its sides. */
export type BoxField = 'top' | 'bottom' | 'latitude' | 'left' | 'right' | 'longitude';

/** A limit that is not stored is the world's. `wideCode` is for widths from π up. */
type BoxClass = readonly [fields: readonly BoxField[], code: number, wideCode?: number];

/** The most specific come first. */
export const BOX_CLASSES: readonly BoxClass[] = [
  [[], 26],
  [['latitude'], 12],
  [['longitude'], 13],
  [['bottom'], 17],
  [['top'], 19],
  [['top', 'bottom'], 15],
  [['top', 'bottom', 'longitude'], 14],
  [['left', 'right'], 16, 22],
  [['latitude', 'left', 'right'], 11, 21],
  [['bottom', 'left', 'right'], 18, 23],
  [['top', 'left', 'right'], 20, 25],
  [['top', 'bottom', 'left', 'right'], 1, 24],
];

/** The top, bottom, left and right that a box's stored fields stand for. */
export function boxLimits(fields: readonly BoxField[], values: readonly number[]): [number, number, number, number] {
  const stored = (field: BoxField): number | undefined => values[fields.indexOf(field)];
  return [
    stored('top') ?? stored('latitude') ?? QUARTER_TURN,
    stored('bottom') ?? stored('latitude') ?? -QUARTER_TURN,
    stored('left') ?? stored('longitude') ?? -Math.PI,
    stored('right') ?? stored('longitude') ?? Math.PI,
  ];
}
