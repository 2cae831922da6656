// A scene as the part of an address after the #. Anyone can write a link, so nothing in one is taken on trust.
import type { LonLat } from 'spatial3d';
import { formatNumber } from './format.js';
import {
  CELL_LIMITS,
  DEFAULTS,
  EDGES,
  type Figure,
  GRIDS,
  OPERATIONS,
  type Operand,
  type Scene,
  SLOTS,
  type Slot,
  WIDEST_BUFFER,
} from './scene.js';
import { MAX_ZOOM, type Viewpoint } from './view.js';

export interface Link {
  readonly scene: Scene;
  readonly viewpoint?: Viewpoint;
}

/** Characters. */
export const LONGEST_LINK = 16_000;

const KEYS = ['a', 'a-buffer', 'b', 'b-buffer', 'op', 'edges', 'grid', 'cells', 'view'];
const KINDS = ['circle', 'box', 'path', 'polygon', 'text', 'fiji', 'countries'] as const;
const DECIMAL = /^-?\d+(\.\d+)?(e-?\d+)?$/;

/** Undefined if the scene is too large for a link. */
export function writeLink({ scene, viewpoint }: Link): string | undefined {
  const fields = new URLSearchParams();
  for (const slot of SLOTS) {
    const operand = scene[slot];
    if (operand) fields.set(slot, writeFigure(operand.figure));
    if (operand?.buffer) fields.set(`${slot}-buffer`, String(operand.buffer));
  }
  if (scene.b) fields.set('op', scene.operation);
  if (scene.edges !== DEFAULTS.edges) fields.set('edges', scene.edges);
  if (scene.grid !== DEFAULTS.grid) fields.set('grid', scene.grid);
  if (scene.maxCells !== DEFAULTS.maxCells) fields.set('cells', String(scene.maxCells));
  if (viewpoint) fields.set('view', String([...viewpoint.center, viewpoint.zoom].map((n) => Number(n.toFixed(5)))));
  const text = String(fields).replaceAll('%2C', ',').replaceAll('%3A', ':');
  return text.length <= LONGEST_LINK ? text : undefined;
}

function writeFigure(figure: Figure): string {
  switch (figure.kind) {
    case 'circle':
      return `circle:${figure.center},${figure.radius}`;
    case 'box':
      return `box:${figure.limits}`;
    case 'path':
      return `path:${figure.line},${figure.halfWidth}`;
    case 'polygon':
      return `polygon:${figure.ring}`;
    case 'text':
      // More than this cannot fit, and need not be encoded to find that out.
      return `text:${figure.text.slice(0, LONGEST_LINK)}`;
    default:
      return figure.kind;
  }
}

/** Checks the link's form. Whether its numbers and its text make shapes is for the library to say. */
export function readLink(text: string): Link {
  if (text.length > LONGEST_LINK)
    throw new Error(`It has ${formatNumber(text.length)} characters, and the limit is ${formatNumber(LONGEST_LINK)}.`);
  const fields = new Map<string, string>();
  for (const [key, value] of new URLSearchParams(text)) {
    if (fields.has(oneOf(key, KEYS, 'The name of a field'))) throw new Error(`It gives ${key} twice.`);
    fields.set(key, value);
  }
  const field = <T>(key: string, read: (value: string, place: string) => T): T | undefined => {
    const value = fields.get(key);
    return value === undefined ? undefined : read(value, `The field ${key}`);
  };
  const choice = <T extends string>(key: string, choices: readonly T[]): T | undefined =>
    field(key, (value, place) => oneOf(value, choices, place));
  const number = (key: string, min: number, max: number): number | undefined =>
    field(key, (value, place) => within(numberIn(value, place), min, max, place));
  const operand = (slot: Slot): Operand | undefined => {
    const figure = field(slot, readFigure);
    return figure && { figure, buffer: number(`${slot}-buffer`, -WIDEST_BUFFER, WIDEST_BUFFER) ?? 0 };
  };

  const [a, b] = SLOTS.map(operand);
  if (!a) throw new Error('It has no shape a.');
  if (!b && (fields.has('op') || fields.has('b-buffer'))) throw new Error('It speaks of a shape b, and has none.');
  const scene: Scene = {
    a,
    b,
    operation: choice('op', OPERATIONS) ?? DEFAULTS.operation,
    edges: choice('edges', EDGES) ?? DEFAULTS.edges,
    grid: choice('grid', GRIDS) ?? DEFAULTS.grid,
    maxCells: Math.round(number('cells', ...CELL_LIMITS) ?? DEFAULTS.maxCells),
  };
  return { scene, viewpoint: field('view', readViewpoint) };
}

function readFigure(value: string, place: string): Figure {
  const [head] = value.split(':', 1);
  const kind = oneOf(head, KINDS, `${place} has a kind of shape that`);
  const body = value.slice(head.length + 1);
  if (kind === 'text') return { kind, text: body };
  if (kind === 'fiji' || kind === 'countries') return { kind };

  const numbers = numbersIn(body, place);
  const count = numbers.length;
  const need = (holds: boolean, wanted: string): void => {
    if (!holds) throw new Error(`${place} has ${count} numbers, and a ${kind} needs ${wanted}. Was it cut short?`);
  };
  const positions = Array.from({ length: count >> 1 }, (_, i): LonLat => [numbers[2 * i], numbers[2 * i + 1]]);
  switch (kind) {
    case 'circle':
      need(count === 3, 'a longitude, a latitude and a radius');
      return { kind, center: positions[0], radius: numbers[2] };
    case 'box':
      need(count === 4, 'west, south, east and north');
      return { kind, limits: numbers };
    case 'path':
      need(count >= 5 && count % 2 === 1, 'two or more positions, and a half-width');
      return { kind, line: positions, halfWidth: numbers[count - 1] };
    case 'polygon':
      need(count >= 6 && count % 2 === 0, 'three or more positions');
      return { kind, ring: positions };
  }
}

function readViewpoint(value: string, place: string): Viewpoint {
  const numbers = numbersIn(value, place);
  if (numbers.length !== 3) throw new Error(`${place} needs a longitude, a latitude and a zoom.`);
  const [lon, lat, zoom] = numbers;
  return {
    center: [within(lon, -180, 180, 'The longitude of the view'), within(lat, -90, 90, 'The latitude of the view')],
    zoom: within(zoom, 1, MAX_ZOOM, 'The zoom of the view'),
  };
}

/** Short, so that a link cannot fill the page with words of its own. */
const quote = (text: string): string => JSON.stringify(text.length > 24 ? `${text.slice(0, 24)}…` : text);

function oneOf<T extends string>(text: string, choices: readonly T[], place: string): T {
  const choice = choices.find((choice) => choice === text);
  if (choice === undefined) throw new Error(`${place} is ${quote(text)}, not one of: ${choices.join(', ')}.`);
  return choice;
}

const numbersIn = (text: string, place: string): number[] => text.split(',').map((item) => numberIn(item, place));

function numberIn(text: string, place: string): number {
  if (DECIMAL.test(text) && Math.abs(Number(text)) < 1e15) return Number(text);
  throw new Error(`${place} has ${quote(text)} where a number of ordinary size should be.`);
}

function within(value: number, min: number, max: number, place: string): number {
  if (value >= min && value <= max) return value;
  throw new Error(`${place} is ${value}, and must be from ${formatNumber(min)} to ${formatNumber(max)}.`);
}
