import { codeOf } from './captions.js';
import type { Cities } from './cities.js';
import { byId, setRows, setText } from './dom.js';
import { formatArea, formatDegrees, formatLength, formatNumber, roundDown } from './format.js';
import type { Scene } from './scene.js';
import type { View } from './view.js';
import type { Picture } from './worker/picture.js';
import type { Bounds, Survey } from './worker/survey.js';

const MOST_NAMED = 4;

export function showSurvey(title: string, scene: Scene, survey: Survey, { cells }: Picture, { columns }: Cities): void {
  const { cities, area, length, bounds, legs } = survey;
  setText('title', title);
  setText('code', codeOf(scene));
  setText('count', formatNumber(cities.length));
  setText('measure', length > 0 ? 'Length' : 'Area');
  setText('area', length > 0 ? formatLength(length) : formatArea(area));

  const names = Array.from(cities.subarray(0, MOST_NAMED), (id) => columns.names[id]).join(', ');
  setText('largest', !bounds ? 'The result is empty.' : cities.length > MOST_NAMED ? `${names}…` : names);

  byId('route').hidden = legs.length === 0;
  setRows('legs', Object.fromEntries(legs.map(({ name, metres }) => [name, formatLength(metres)])));

  const [West, South, East, North] = bounds?.map(formatDegrees) ?? '––––';
  setRows('bounds', { West, South, East, North });
  setText('bounds-note', bounds ? noteOn(bounds) : '');

  const inside = cells.filter((cell) => cell.inside).length;
  setText('cells', cells.length > 0 ? `${inside} inside, ${cells.length - inside} on the edge` : 'No cells');
}

function noteOn([west, south, east, north]: Bounds): string {
  if (west > east) return 'West exceeds east: they cross the antimeridian.';
  if (east - west === 360 && (north === 90 || south === -90)) return 'They hold a pole, so they go all the way round.';
  return '';
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Undefined clears the message. */
export function showError(error: unknown): void {
  byId('alert').hidden = error === undefined;
  setText('error', messageOf(error ?? ''));
}

/** The bar is true at the middle of the window. */
export function showScale({ metresPerPixel, width }: View): void {
  const metres = roundDown(Math.min(120, width / 4) * metresPerPixel);
  setText('scale', formatLength(metres));
  byId('scale').style.width = `${metres / metresPerPixel}px`;
}
