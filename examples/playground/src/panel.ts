import type { Cities } from './cities.js';
import { byId, setRows, setText } from './dom.js';
import { formatArea, formatDegrees, formatLength, formatNumber, roundDown } from './format.js';
import type { Survey } from './survey.js';
import type { View } from './view.js';

const MOST_NAMED = 4;

export function showSurvey({ figure, cities, area, bounds, cells }: Survey, { columns }: Cities): void {
  setText('title', figure.title);
  setText('code', figure.code);
  setText('count', formatNumber(cities.length));
  setText('area', formatArea(area));

  const names = Array.from(cities.subarray(0, MOST_NAMED), (id) => columns.names[id]).join(', ');
  setText('largest', cities.length > MOST_NAMED ? `${names}…` : names);

  const [West, South, East, North] = bounds.map(formatDegrees);
  setRows('bounds', { West, South, East, North });
  setText('bounds-note', noteOn(bounds));

  const inside = cells.filter((cell) => cell.inside).length;
  setText('cells', cells.length > 0 ? `${inside} inside, ${cells.length - inside} on the edge` : 'No cells');

  byId('width-row').hidden = !figure.route;
  const width = byId<HTMLInputElement>('width');
  if (figure.route && width !== document.activeElement) width.valueAsNumber = figure.route.halfWidth / 1000;
}

function noteOn([west, south, east, north]: Survey['bounds']): string {
  if (west > east) return 'West exceeds east: they cross the antimeridian.';
  if (east - west === 360 && (north === 90 || south === -90)) return 'They hold a pole, so they go all the way round.';
  return '';
}

/** Undefined clears the message. */
export function showError(error: unknown): void {
  byId('error').hidden = error === undefined;
  setText('error', error instanceof Error ? error.message : String(error ?? ''));
  byId('error').scrollIntoView({ block: 'nearest' });
}

/** The bar is true at the middle of the window. */
export function showScale({ metresPerPixel }: View): void {
  const metres = roundDown(120 * metresPerPixel);
  setText('scale', formatLength(metres));
  byId('scale').style.width = `${metres / metresPerPixel}px`;
}
