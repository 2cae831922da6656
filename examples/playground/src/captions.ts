// A scene in words, and as the calls that make it.
import { type Figure, isGeoJSON, type Operand, type Recipe } from './scene.js';

const TITLES: Record<Recipe['operation'], string> = {
  union: 'What is in A or B',
  intersection: 'What is in both A and B',
  difference: 'What is in A and not in B',
  symmetricDifference: 'What is in A or B, and not in both',
};

export function nameOf(figure: Figure): string {
  if (figure.kind === 'text') return isGeoJSON(figure.text) ? 'GeoJSON' : 'WKT';
  return figure.kind[0].toUpperCase() + figure.kind.slice(1);
}

export function titleOf({ a: { figure, buffer }, b, operation }: Recipe): string {
  if (b) return TITLES[operation];
  const isBuiltIn = figure.kind === 'fiji' || figure.kind === 'countries';
  const name = isBuiltIn ? nameOf(figure) : `Your ${figure.kind === 'text' ? nameOf(figure) : figure.kind}`;
  return buffer === 0 ? name : `${name}, ${buffer > 0 ? 'grown' : 'shrunk'}`;
}

export function codeOf({ a, b, operation, edges }: Recipe): string {
  const options = edges === 'great-circle' ? '' : `, { edges: '${edges}' }`;
  const call = ({ figure, buffer }: Operand): string =>
    buffer === 0 ? callOf(figure, options) : `buffer(${callOf(figure, options)}, ${buffer})`;
  if (!b) return call(a);
  return `a = ${call(a)}\nb = ${call(b)}\n${operation}(${operation === 'union' ? '[a, b]' : 'a, b'})`;
}

const literal = (value: unknown): string => JSON.stringify(value).replaceAll(',', ', ');

function callOf(figure: Figure, options: string): string {
  switch (figure.kind) {
    case 'circle':
      return `circle(${literal(figure.center)}, ${figure.radius})`;
    case 'box':
      return `box(${literal(figure.limits)})`;
    case 'path':
      return `corridor(${literal(figure.line)}, ${figure.halfWidth}${options})`;
    case 'polygon':
      return `polygon(${literal([figure.ring])}${options})`;
    case 'text':
      return `from${nameOf(figure)}(text${options})`;
    default:
      return `fromGeoJSON(${figure.kind})`;
  }
}
