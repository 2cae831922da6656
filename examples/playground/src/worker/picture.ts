import {
  bbox,
  box,
  corridor,
  cover,
  type GeoShape,
  type Grid,
  geohashGrid,
  intersects,
  isEmpty,
  type LonLat,
  s2Grid,
  tileGrid,
} from 'spatial3d';
import { formatNumber } from '../format.js';
import type { Scene } from '../scene.js';
import { drawingOf, type Parts } from './drawing.js';
import type { MadeOperand, Shapes } from './shapes.js';

const GRIDS: Record<Scene['grid'], Grid | undefined> = {
  s2: s2Grid,
  geohash: geohashGrid,
  tiles: tileGrid,
  none: undefined,
};

/** The page paints on its own thread, which more positions than this would hold up for seconds. */
const MOST_POSITIONS = 1_500_000;

/** All that is painted of a scene, in the detail that one zoom needs. */
export interface Picture {
  readonly result: Parts;
  /** What the result was made from: A and B, or a lone shape without its buffer. */
  readonly operands: readonly (readonly Parts[])[];
  readonly bounds: LonLat[][];
  readonly cells: readonly { readonly parts: Parts; readonly inside: boolean }[];
  /** For each operand, its centre line if it is a path. */
  readonly routes: LonLat[][][];
  /** For each operand, the centre of a circle or the stops of a path. */
  readonly marks: LonLat[][];
}

/** Prepares what does not depend on the zoom, and gives a function for the rest. */
export function illustrate(
  shapes: Shapes,
  { grid: name, maxCells, edges }: Scene,
): (metresPerPixel: number) => Picture {
  const { result, operands } = shapes;
  const grid = GRIDS[name];
  const cells = grid
    ? cover(result, grid, { maxCells }).map(({ cell, inside }) => ({ shape: grid.shape(cell), inside }))
    : [];
  const bounds = isEmpty(result) ? [] : [box(bbox(result))];
  const sources = operands.map((operand) => sourcesOf(operand, shapes));
  const figures = operands.map(({ figure }) => figure);
  const routes = figures.map((figure) => figure.kind === 'path' && corridor(figure.line, 0, { edges }));
  const marks = figures.map((figure) =>
    figure.kind === 'circle' ? [figure.center] : figure.kind === 'path' ? figure.line : [],
  );

  return (metresPerPixel) => {
    let positions = 0;
    const draw = (shape: GeoShape): Parts => {
      const parts = drawingOf(shape).at(metresPerPixel);
      positions += parts.lines.reduce((sum, line) => sum + line.length, parts.points.length);
      if (positions <= MOST_POSITIONS) return parts;
      throw new Error(`Drawing this takes over ${formatNumber(MOST_POSITIONS)} points. Zoom out, or simplify it.`);
    };
    return {
      result: draw(result),
      operands: sources.map((source) => source.map(draw)),
      bounds: bounds.flatMap((shape) => draw(shape).lines),
      cells: cells.map(({ shape, inside }) => ({ parts: draw(shape), inside })),
      routes: routes.map((shape) => (shape ? draw(shape).lines : [])),
      marks,
    };
  };
}

function sourcesOf(operand: MadeOperand, { operands, countries }: Shapes): GeoShape[] {
  const { figure, plain, shape } = operand;
  const other = operands.find((other) => other !== operand);
  if (!other) return shape === plain ? [] : [plain];
  if (figure.kind !== 'countries' || shape !== plain) return [shape];
  // The map shows them all already, so only those that the other shape meets are picked out.
  return countries.map((country) => country.shape).filter((country) => intersects(country, other.shape));
}
