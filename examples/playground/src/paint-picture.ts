import { COLORS, type Pen } from './pen.js';
import type { Picture } from './worker/picture.js';

/** An outline of more rings than this is drawn finer, lest they run together. */
const MANY_RINGS = 20;

/** What lies under the cities: the cells, the bounds, the operands and the result. */
export function paintPicture(
  pen: Pen,
  { cells, bounds, operands, result, routes, marks }: Picture,
  isMoving: boolean,
): void {
  for (const { parts, inside } of cells) {
    pen.trace(parts.areas).fill(inside ? '#1e9bff2b' : '#1e9bff12');
    pen.traceLines(parts.lines).stroke(`${COLORS.cell}59`, 0.7);
  }
  pen.traceLines(bounds).stroke(`${COLORS.bounds}d9`, 1.2, [5, 5]);

  const isAlone = operands.length === 1;
  const isFlat = result.areas.length === 0;
  const colorOf = (slot: number): string => [COLORS.a, COLORS.b][slot];
  for (const [slot, sources] of operands.entries()) {
    for (const { areas, lines, points } of sources) {
      // Under a result with an area, a second tint would only muddy the first.
      if (isFlat && !isMoving) pen.trace(areas).fill(`${colorOf(slot)}14`);
      pen.traceLines(lines).stroke(colorOf(slot) + (sources.length > 1 ? '66' : 'd9'), 1);
      pen.mark(points, colorOf(slot));
    }
  }

  pen.trace(result.areas).fill(COLORS.shape + (cells.length === 0 ? '33' : isAlone ? '0a' : '14'));
  for (const [slot, route] of routes.entries())
    pen.traceLines(route).stroke(`${isAlone ? COLORS.shape : colorOf(slot)}b3`, 1, [2, 4]);
  const weight = isFlat ? 3 : result.lines.length > MANY_RINGS ? 1.1 : 1.8;
  pen
    .traceLines(result.lines)
    .stroke(`${COLORS.shape}2e`, 3.3 * weight)
    .stroke(COLORS.shape, weight);
  pen.mark(result.points, COLORS.shape);
  for (const [slot, positions] of marks.entries()) pen.mark(positions, isAlone ? COLORS.shape : colorOf(slot));
}
