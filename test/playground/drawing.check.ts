import { geoArea, geoContains, geoInterpolate } from 'd3-geo';
import { area, box, circle, contains, corridor, distance, fromWKT, nearestPoint, polygon } from 'spatial3d';
import { expect, test } from 'vitest';
import { Drawing } from '../../examples/playground/src/worker/drawing.js';

const METRES_PER_PIXEL = 4000;
const R = 6_371_008.8;

const shapes = {
  'a small circle': circle([2, 48], 300_000),
  'a circle over the North Pole': circle([15, 68], 3e6),
  'a circle over the South Pole': circle([-120, -80], 2e6),
  'a circle over both poles': circle([180, 0], 15e6),
  'a circle over both poles, with its gap on the antimeridian': circle([0, 0], 15e6),
  'a wide box': box([-100, 40, 100, 60]),
  'a box across the antimeridian': box([170, -30, -160, 10]),
  'a box that ends on the antimeridian': box([135, 45, 180, 90]),
  'a box that starts on the antimeridian': box([-180, -90, -135, -45]),
  'a belt': box([-180, -20, 180, 35]),
  'a corridor that loops': corridor(
    [
      [160, 0],
      [-160, 0],
      [180, 40],
      [170, -20],
    ],
    200_000,
  ),
  'a polygon with a hole': polygon([
    [
      [0, 0],
      [60, 0],
      [30, 60],
    ],
    [
      [20, 10],
      [40, 10],
      [30, 30],
    ],
  ]),
  'a ring round the pole': fromWKT('POLYGON ((0 50, 120 50, -120 50, 0 50), (0 85, 120 85, -120 85, 0 85))'),
};

const lattice = Array.from({ length: 300 }, (_, i) => [
  ((i * 137.5) % 360) - 179.9,
  (Math.asin((i + 0.5) / 150 - 1) * 180) / Math.PI,
]);

test.each(Object.entries(shapes))('d3-geo is given %s as it is', (_, shape) => {
  const { areas, lines } = new Drawing(shape).at(METRES_PER_PIXEL);
  const offOutline = (position) => distance(position, nearestPoint(shape, position));

  const drawnArea = areas.reduce((sum, part) => sum + geoArea(part) * R * R, 0);
  expect(drawnArea / area(shape)).toBeCloseTo(1, 1);
  for (const position of lattice.filter((position) => offOutline(position) > METRES_PER_PIXEL)) {
    expect(
      areas.some((part) => geoContains(part, position)),
      `${position}`,
    ).toBe(contains(shape, position));
  }

  // No cut is stroked, and no piece of the outline is left out.
  const edges = lines.flatMap((line) => line.slice(1).map((end, i) => geoInterpolate(line[i], end)));
  expect(Math.max(...edges.map((edge) => offOutline(edge(0.5))))).toBeLessThan(METRES_PER_PIXEL);
  const strokes = lines.map((line) => corridor(line, 0));
  for (const position of lattice) {
    const foot = nearestPoint(shape, position);
    expect(Math.min(...strokes.map((stroke) => distance(stroke, foot)))).toBeLessThan(METRES_PER_PIXEL);
  }
});

test('the whole planet is the sphere, with no outline', () => {
  const drawing = new Drawing(box([-180, -90, 180, 90]));
  expect(drawing.at(METRES_PER_PIXEL).areas).toEqual([{ type: 'Sphere' }]);
  expect(drawing.hasOutline).toBe(false);
});

test('a sliver under a parallel is stroked, and does not paint the whole globe', () => {
  const sliver = fromWKT('POLYGON ((0 50, 2 50, 1 50.0001, 0 50))', { edges: 'map' });
  const { areas, lines } = new Drawing(sliver).at(METRES_PER_PIXEL);
  expect(areas.some((part) => geoContains(part, [100, 0]))).toBe(false);
  expect(lines).toHaveLength(1);
});
