import { contains, distance, GeoStandardPath, type LonLat, locate, nearestPoint } from 'spatial3d';
import type { Cities } from './cities.js';
import { formatLength, formatLonLat } from './format.js';
import { COLORS, type Pen } from './pen.js';
import type { Survey } from './survey.js';

/** The distances from the point under the pointer. */
export interface Probe {
  readonly position: LonLat;
  readonly readings: Record<string, string>;
  /** The nearest point of the outline, or of a path's centre line. */
  readonly foot?: LonLat;
}

export function probe(position: LonLat, { figure: { shape, center }, shapeDrawing }: Survey, cities: Cities): Probe {
  const readings: Record<string, string> = {
    Position: formatLonLat(position),
    'To the shape': contains(shape, position) ? 'inside' : formatLength(distance(shape, position)),
  };
  let foot: LonLat | undefined;
  if (shapeDrawing.hasOutline) {
    foot = nearestPoint(shape, position);
    if (contains(shape, position)) readings['To its outline'] = formatLength(distance(position, foot));
  }
  if (center) readings['To its centre'] = formatLength(distance(position, center));
  if (shape instanceof GeoStandardPath) {
    const place = locate(shape, position);
    readings['Along the path'] = `${formatLength(place.along)}, ${Math.round(100 * place.fraction)}%`;
    readings['Off the path'] = place.side === 'on' ? '0 m' : `${formatLength(place.distance)} ${place.side}`;
    foot = place.position;
  }
  const [nearest] = cities.index.nearest(position);
  readings['Nearest city'] = `${formatLength(nearest.distance)}, ${cities.columns.names[nearest.id]}`;
  return { position, readings, foot };
}

export function paintProbe(pen: Pen, { position, foot }: Probe): void {
  if (foot) {
    pen.traceLines([[position, foot]]).stroke(COLORS.ink, 1.3, [3, 3]);
    const [from, to] = [pen.view.pixelOf(position), pen.view.pixelOf(foot)];
    if (to) pen.traceDisc(to, 3).fill(COLORS.ink);
    if (from) pen.tag(formatLength(distance(position, foot)), [from[0] + 8, from[1] + 8]);
  }
  pen.mark([position], COLORS.ink);
}
