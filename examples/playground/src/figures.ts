import { box, circle, corridor, fromGeoJSON, fromWKT, type GeoShape, type LonLat, polygon } from 'spatial3d';

/** A shape, with the call that makes it. */
export interface Figure {
  readonly title: string;
  readonly code: string;
  readonly shape: GeoShape;
  /** Of a circle. */
  readonly center?: LonLat;
  /** Of a corridor. */
  readonly route?: { readonly line: LonLat[]; readonly halfWidth: number };
}

const literal = (value: unknown): string => JSON.stringify(value).replaceAll(',', ', ');

export function circleFigure(center: LonLat, radius: number, title = 'Your circle'): Figure {
  return { title, code: `circle(${literal(center)}, ${radius})`, shape: circle(center, radius), center };
}

export function boxFigure(limits: number[]): Figure {
  return { title: 'Your box', code: `box(${literal(limits)})`, shape: box(limits) };
}

export function pathFigure(line: LonLat[], halfWidth: number, title = 'Your path'): Figure {
  const code = `corridor(${literal(line)}, ${halfWidth})`;
  return { title, code, shape: corridor(line, halfWidth), route: { line, halfWidth } };
}

export function polygonFigure(ring: LonLat[]): Figure {
  return { title: 'Your polygon', code: `polygon(${literal([ring])})`, shape: polygon([ring]) };
}

export function pastedFigure(text: string): Figure {
  if (text.trim() === '') throw new Error('There is nothing to show yet. Paste GeoJSON or WKT into the box.');
  return /^\s*[{[]/.test(text)
    ? { title: 'Your GeoJSON', code: 'fromGeoJSON(text)', shape: fromGeoJSON(text) }
    : { title: 'Your WKT', code: 'fromWKT(text)', shape: fromWKT(text) };
}
