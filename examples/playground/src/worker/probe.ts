import { contains, distance, GeoStandardPath, isEmpty, type LonLat, locate, nearestPoint } from 'spatial3d';
import { formatLength, formatLonLat } from '../format.js';
import { drawingOf } from './drawing.js';
import type { Shapes } from './shapes.js';

/** The distances from the point under the pointer. */
export interface Probe {
  readonly position: LonLat;
  readonly readings: Record<string, string>;
  /** The nearest point of the outline, or of a lone path's centre line. */
  readonly foot?: LonLat;
}

export function probe(position: LonLat, { result, operands }: Shapes): Probe {
  const readings: Record<string, string> = { Position: formatLonLat(position) };
  let foot: LonLat | undefined;
  if (!isEmpty(result)) {
    const isInside = contains(result, position);
    readings['To the shape'] = isInside ? 'inside' : formatLength(distance(result, position));
    if (drawingOf(result).hasOutline) foot = nearestPoint(result, position);
    if (foot && isInside) readings['To its outline'] = formatLength(distance(position, foot));
  }
  const [{ figure }, second] = operands;
  if (figure.kind === 'circle' && !second) readings['To its centre'] = formatLength(distance(position, figure.center));
  const path = operands.find(({ plain }) => plain instanceof GeoStandardPath);
  if (path) {
    const place = locate(path.plain, position);
    readings['Along the path'] = `${formatLength(place.along)}, ${Math.round(100 * place.fraction)}%`;
    readings['Off the path'] = place.side === 'on' ? '0 m' : `${formatLength(place.distance)} ${place.side}`;
    if (!second) foot = place.position;
  }
  return { position, readings, foot };
}
