// A scene is plain data, so that it can go to the worker and into a link.
import type { LonLat } from 'spatial3d';

export const SLOTS = ['a', 'b'] as const;
export const OPERATIONS = ['union', 'intersection', 'difference', 'symmetricDifference'] as const;
export const EDGES = ['great-circle', 'lonlat', 'map'] as const;
export const GRIDS = ['s2', 'geohash', 'tiles', 'none'] as const;
export const CELL_LIMITS = [8, 512] as const;
/** Metres, either way. No two places are much further apart. */
export const WIDEST_BUFFER = 20_000_000;

export type Slot = (typeof SLOTS)[number];

/** What a shape is made from. */
export type Figure =
  | { readonly kind: 'circle'; readonly center: LonLat; readonly radius: number }
  | { readonly kind: 'box'; readonly limits: number[] }
  | { readonly kind: 'path'; readonly line: LonLat[]; readonly halfWidth: number }
  | { readonly kind: 'polygon'; readonly ring: LonLat[] }
  | { readonly kind: 'text'; readonly text: string }
  | { readonly kind: 'fiji' }
  | { readonly kind: 'countries' };

export interface Operand {
  readonly figure: Figure;
  /** Metres. A negative buffer shrinks the figure. */
  readonly buffer: number;
}

/** What decides the resulting shape. The operation counts only if there is a `b`. */
export interface Recipe {
  readonly a: Operand;
  readonly b: Operand | undefined;
  readonly operation: (typeof OPERATIONS)[number];
  readonly edges: (typeof EDGES)[number];
}

export interface Scene extends Recipe {
  readonly grid: (typeof GRIDS)[number];
  readonly maxCells: number;
}

export const DEFAULTS: Omit<Scene, 'a'> = {
  b: undefined,
  operation: 'union',
  edges: 'great-circle',
  grid: 's2',
  maxCells: 256,
};

export const operandsOf = ({ a, b }: Recipe): Operand[] => (b ? [a, b] : [a]);

export const isGeoJSON = (text: string): boolean => /^\s*[{[]/.test(text);

/** Circles and boxes have no edges to choose, and the map's own outlines are made for great circles. */
export const takesEdges = ({ kind }: Figure): boolean => kind === 'path' || kind === 'polygon' || kind === 'text';
