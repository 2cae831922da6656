import type { Cities } from './cities.js';
import { COLORS, type Pen } from './pen.js';
import type { Pixel } from './view.js';

/** A moving globe shows only so many cities, the largest. */
const MOST_WHILE_MOVING = 8000;
/** Only so many of the largest, lit or unlit, try for a label. */
const MOST_LABELS = 250;
/** More lit cities than this are drawn fainter, and named more sparsely. */
const CROWD = 2000;

interface Dot {
  readonly id: number;
  readonly pixel: Pixel;
}

/** Every city in sight, with those of `inside` lit, and names where there is room. Controls hide the `covered` places. */
export function paintCities(
  pen: Pen,
  cities: Cities,
  inside: Uint32Array,
  isMoving: boolean,
  covered: DOMRect[],
): void {
  const { view, context } = pen;
  const isLit = new Uint8Array(cities.index.size);
  for (const id of inside) isLit[id] = 1;

  const [lit, unlit]: Dot[][] = [[], []];
  for (const id of cities.within(view.horizon).subarray(0, isMoving ? MOST_WHILE_MOVING : undefined)) {
    const pixel = view.projection(cities.position(id)) as Pixel;
    const [x, y] = pixel;
    if (x > 0 && y > 0 && x < view.width && y < view.height) (isLit[id] ? lit : unlit).push({ id, pixel });
  }

  // Dots grow with the population, and shrink in a crowd.
  const paint = (dots: Dot[], color: string, largest: number): void => {
    const size = Math.min(largest, 0.1 + Math.sqrt(view.radius) / 90 + 14 / Math.sqrt(dots.length));
    context.fillStyle = color;
    for (const { id, pixel } of dots) {
      const radius = size * (0.6 + Math.min(cities.columns.populations[id] / 1e6, 4) ** 0.3);
      if (radius < 1) context.fillRect(pixel[0] - radius, pixel[1] - radius, 2 * radius, 2 * radius);
      else pen.traceDisc(pixel, radius).fill(color);
    }
  };
  paint(unlit, '#86a9d973', 1.6);
  paint(lit, `${COLORS.city}${lit.length > CROWD ? 'b3' : 'ff'}`, 2.8);

  const taken: DOMRect[] = [];
  const label = (dots: Dot[], color: string, margin: number): void => {
    for (const { id, pixel } of dots.slice(0, Math.min(MOST_LABELS, view.radius / 12))) {
      const name = cities.columns.names[id];
      const place = new DOMRect(pixel[0] - 4, pixel[1] - 7, context.measureText(name).width + 12, 14);
      const isCrowded =
        taken.some((other) => gapBetween(place, other) < margin) ||
        covered.some((other) => gapBetween(place, other) < 0);
      if (isCrowded || place.right > view.width || place.top < 0 || place.bottom > view.height) continue;
      taken.push(place);
      pen.write(name, [pixel[0] + 8, pixel[1]], color);
    }
  };
  label(lit, '#fff3d9', lit.length > CROWD ? 13 : 5);
  if (view.zoom > 3) label(unlit, '#8fa1bc', 44);
}

const gapBetween = (a: DOMRect, b: DOMRect): number =>
  Math.max(a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom);
