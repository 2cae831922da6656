import { COLORS, type Pen } from './pen.js';
import type { Survey } from './survey.js';

/** What lies under the cities: the cells, the bounds and the shape. */
export function paintSurvey(pen: Pen, { figure, cells, boundsDrawing, shapeDrawing }: Survey): void {
  const { metresPerPixel } = pen.view;
  for (const { drawing, inside } of cells) {
    const { areas, lines } = drawing.at(metresPerPixel);
    pen.trace(areas).fill(inside ? '#1e9bff2b' : '#1e9bff12');
    pen.traceLines(lines).stroke(`${COLORS.cell}59`, 0.7);
  }
  pen.traceLines(boundsDrawing.at(metresPerPixel).lines).stroke(`${COLORS.bounds}d9`, 1.2, [5, 5]);

  const { areas, lines, points } = shapeDrawing.at(metresPerPixel);
  pen.trace(areas).fill(COLORS.shape + (cells.length > 0 ? '0a' : '26'));
  pen.traceLines(lines).stroke(`${COLORS.shape}2e`, 6).stroke(COLORS.shape, 1.8);

  const line = figure.route?.line ?? [];
  pen.traceLines([line]).stroke(`${COLORS.shape}b3`, 1, [2, 4]);
  pen.mark(figure.center ? [figure.center] : [...points, ...line], COLORS.shape);
}
