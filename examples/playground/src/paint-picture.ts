import { COLORS, type Pen } from './pen.js';
import type { Picture } from './worker/picture.js';

/** What lies under the cities: the cells, the bounds, the operands and the result. */
export function paintPicture(pen: Pen, { cells, bounds, operands, result, routes, marks }: Picture): void {
  for (const { parts, inside } of cells) {
    pen.trace(parts.areas).fill(inside ? '#1e9bff2b' : '#1e9bff12');
    pen.traceLines(parts.lines).stroke(`${COLORS.cell}59`, 0.7);
  }
  pen.traceLines(bounds).stroke(`${COLORS.bounds}d9`, 1.2, [5, 5]);

  for (const [slot, sources] of operands.entries()) {
    const color = [COLORS.a, COLORS.b][slot];
    for (const { areas, lines, points } of sources) {
      pen.trace(areas).fill(`${color}12`);
      pen.traceLines(lines).stroke(`${color}b3`, 1);
      pen.mark(points, color);
    }
  }

  const isAlone = operands.length === 1;
  pen.trace(result.areas).fill(COLORS.shape + (cells.length === 0 ? '33' : isAlone ? '0a' : '1f'));
  pen.traceLines(routes).stroke(`${isAlone ? COLORS.shape : COLORS.a}b3`, 1, [2, 4]);
  pen.traceLines(result.lines).stroke(`${COLORS.shape}2e`, 6).stroke(COLORS.shape, 1.8);
  pen.mark([...result.points, ...marks], COLORS.shape);
}
