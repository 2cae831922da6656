import { area, bbox, box, cover, type Grid, geohashGrid, s2Grid, tileGrid } from 'spatial3d';
import type { Cities } from './cities.js';
import { Drawing } from './drawing.js';
import type { Figure } from './figures.js';

export const GRIDS: Record<string, Grid | undefined> = { s2: s2Grid, geohash: geohashGrid, tiles: tileGrid };

/** All that the page shows about a figure. */
export interface Survey {
  readonly figure: Figure;
  /** Ids, largest city first. */
  readonly cities: Uint32Array;
  readonly area: number;
  readonly bounds: readonly [west: number, south: number, east: number, north: number];
  readonly cells: readonly { readonly drawing: Drawing; readonly inside: boolean }[];
  readonly shapeDrawing: Drawing;
  readonly boundsDrawing: Drawing;
}

export function survey(figure: Figure, cities: Cities, grid: Grid | undefined, maxCells: number): Survey {
  const { shape } = figure;
  const bounds = bbox(shape);
  return {
    figure,
    cities: cities.within(shape),
    area: area(shape),
    bounds,
    cells: grid
      ? cover(shape, grid, { maxCells }).map(({ cell, inside }) => ({ drawing: new Drawing(grid.shape(cell)), inside }))
      : [],
    shapeDrawing: new Drawing(shape),
    boundsDrawing: new Drawing(box(bounds)),
  };
}
