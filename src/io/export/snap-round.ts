// Puts rings on a grid and makes valid polygons of them, by Hobby's snap rounding: each vertex and each crossing makes its cell
// _hot_, and each segment is led through the middle of every hot cell that it passes. After that, no segments cross.
// Coordinates are whole numbers of 1e-12°, so every decision is exact.

import { orient2d } from 'robust-predicates';
import type { LonLat } from '../../earth/position.js';
import { firstOccurrences } from '../../util/repeats.js';
import { appendPosition } from './drawing.js';
import { liesAcross, PlanarGraph, SegmentSearch } from './planar-graph.js';
import { nestRings } from './polygons.js';

const UNITS_IN_A_DEGREE = 1e12;

const toUnits = (degrees: number): number => Math.round(degrees * UNITS_IN_A_DEGREE);

/** The number of the cell that holds a coordinate. A cell has its lower edge, and not its upper. */
function cellOf(units: number, size: number): number {
  const shifted = units + size / 2;
  return (shifted - (((shifted % size) + size) % size)) / size + 0;
}

const toDegreesOnGrid = (cell: number, size: number): number => cell / (UNITS_IN_A_DEGREE / size);

/** `size` is the side of a cell, in units of 1e-12°. */
export function roundPosition(position: LonLat, size: number): LonLat {
  return position.map((degrees) => toDegreesOnGrid(cellOf(toUnits(degrees), size), size)) as LonLat;
}

/** A line or a ring, rounded vertex by vertex, without repeats. */
export function roundLine(line: readonly LonLat[], size: number): LonLat[] {
  const rounded = line.map((position) => roundPosition(position, size));
  return rounded.filter(([lon, lat], i) => i === 0 || lon !== rounded[i - 1][0] || lat !== rounded[i - 1][1]);
}

/** Whether the segment from vertex `i` meets a cell. */
function passesCell(points: Float64Array, i: number, column: number, row: number, size: number): boolean {
  const [ax, ay, bx, by] = points.subarray(2 * i, 2 * i + 4);
  if (column < cellOf(Math.min(ax, bx), size) || column > cellOf(Math.max(ax, bx), size)) return false;
  if (row < cellOf(Math.min(ay, by), size) || row > cellOf(Math.max(ay, by), size)) return false;
  // The two corners that lie farthest to each side. Ties go as if the cell were a hair to the west, and far less to the south.
  const [dx, dy] = [by > ay ? 0.5 : -0.5, bx > ax ? -0.5 : 0.5];
  const isLeft = (way: number): boolean =>
    (-orient2d(ax, ay, bx, by, (column + way * dx) * size, (row + way * dy) * size) || by - ay || ax - bx) > 0;
  return isLeft(1) !== isLeft(-1);
}

/** The cell in which the segments from two vertices cross, if they do. */
function crossingCell(points: Float64Array, i: number, j: number, size: number): number[] {
  if (!(liesAcross(points, i, i + 1, j, j + 1) && liesAcross(points, j, j + 1, i, i + 1))) return [];
  const [ax, ay, bx, by, cx, cy, dx, dy] = [
    ...points.subarray(2 * i, 2 * i + 4),
    ...points.subarray(2 * j, 2 * j + 4),
  ].map(BigInt);
  const whole = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const part = (cx - ax) * (dy - cy) - (cy - ay) * (dx - cx);
  const side = BigInt(size);
  return [
    [ax, bx],
    [ay, by],
  ].map(([from, to]) => {
    const way = whole < 0n ? -1n : 1n;
    const [above, below] = [way * (2n * (from * whole + (to - from) * part) + side * whole), way * 2n * side * whole];
    return Number(above / below) - (above % below < 0n ? 1 : 0);
  });
}

/** Valid polygons on the grid, that cover where the rings wind round counter-clockwise. What is thinner than a cell may vanish. */
export function snapRound(rings: readonly LonLat[][], size: number): LonLat[][][] {
  const points = new Float64Array(2 * rings.reduce((sum, ring) => sum + ring.length, 0));
  const segments: number[] = [];
  const hot: number[] = [];
  for (const ring of rings) {
    for (const [i, [lon, lat]] of ring.entries()) {
      if (i > 0) segments.push(hot.length / 2 - 1);
      points[hot.length] = toUnits(lon);
      points[hot.length + 1] = toUnits(lat);
      hot.push(cellOf(toUnits(lon), size), cellOf(toUnits(lat), size));
    }
  }
  if (segments.length === 0) return [];
  const search = new SegmentSearch(
    points,
    segments,
    segments.map((i) => i + 1),
  );
  for (const i of segments) {
    search.inBox(points[2 * i], points[2 * i + 1], points[2 * i + 2], points[2 * i + 3], (k) => {
      if (segments[k] > i) hot.push(...crossingCell(points, i, segments[k], size));
    });
  }

  const cells = Float64Array.from(hot);
  const firsts = firstOccurrences(cells, cells.length / 2, 2, 2);
  const passed = new Map<number, number[]>();
  for (const [cell, first] of firsts.entries()) {
    if (first !== cell) continue;
    const [column, row] = [cells[2 * cell], cells[2 * cell + 1]];
    search.inBox((column - 0.5) * size, (row - 0.5) * size, (column + 0.5) * size, (row + 0.5) * size, (k) => {
      const i = segments[k];
      if (cell === firsts[i] || cell === firsts[i + 1] || !passesCell(points, i, column, row, size)) return;
      if (!passed.get(i)?.push(cell)) passed.set(i, [cell]);
    });
  }

  const graph = new PlanarGraph(cells);
  for (const i of segments) {
    const [east, north] = [
      Math.sign(points[2 * i + 2] - points[2 * i]),
      Math.sign(points[2 * i + 3] - points[2 * i + 1]),
    ];
    const between = passed
      .get(i)
      ?.sort((a, b) => (cells[2 * a] - cells[2 * b]) * east + (cells[2 * a + 1] - cells[2 * b + 1]) * north);
    let from = firsts[i];
    for (const to of [...(between ?? []), firsts[i + 1]]) {
      graph.addStep(from, to);
      from = to;
    }
  }
  const positionOf = (cell: number): LonLat => [
    toDegreesOnGrid(cells[2 * cell], size),
    toDegreesOnGrid(cells[2 * cell + 1], size),
  ];
  return nestRings(
    graph.rings().map((ring) => {
      const positions: LonLat[] = [];
      for (const cell of ring) appendPosition(positions, positionOf(cell));
      return positions;
    }),
  );
}
