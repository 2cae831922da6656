import { parseDecimal } from '../../util/distance-utils/decimal.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { coordinatesOfType } from '../../util/position-forms.js';
import { type ParsedBBox, parseBBox, parseRadius } from '../../util/position-text/index.js';
import {
  directionAt,
  type MicroPosition,
  naming,
  RADIANS_PER_MICRO_DEGREE,
  readMicroPosition,
  refuse,
  toMicroDegrees,
} from './micro-position.js';
import type { Parameters } from './parameters.js';
import { SearchPath } from './search-path.js';

/** What a query asks of positions. */
export interface GeoCondition {
  center: MicroPosition | undefined;
  /** In µ°; Infinity for no limit. */
  radius: number;
  /** West above east, which only YQL can say, crosses the antimeridian. */
  box: ParsedBBox | undefined;
}

/** The query's settings for the rank features of one field. Lengths are in µ°. */
export interface FeatureSettings {
  maxDistance: number;
  scale: number;
  path: SearchPath | undefined;
}

const DEFAULT_RADIUS = '50km';
const DEFAULT_MAX_DISTANCE = 9013305;
const DEFAULT_SCALE = 45066.525;

/** Refuses a misspelt geo parameter, which would otherwise widen the search unnoticed. */
export function checkNames(parameters: Parameters, fields: readonly string[]): void {
  for (const name of parameters.keys()) {
    if (!/^(pos|closeness|distanceToPath)/.test(name) || /^pos\.(ll|xy|radius|bb|attribute)$/.test(name)) continue;
    const known =
      /^(?:closeness\((.*)\)\.(?:maxDistance|scaleDistance|halfResponse)|distanceToPath\((.*)\)\.path)$/.exec(name);
    if (!known) {
      throw new InvalidGeoException(
        `The parameter ${describe(name)} is unknown. Use pos.ll, .xy, .radius, .bb or .attribute; closeness(field).maxDistance, .scaleDistance or .halfResponse; or distanceToPath(field).path.`,
      );
    }
    checkField(known[1] ?? known[2], fields, `The field in ${name}`);
  }
}

export function checkField<Field extends string>(field: unknown, fields: readonly Field[], name: string): Field {
  return fields.find((known) => known === field) ?? refuse(name, field, `one of the fields: ${fields.join(', ')}`);
}

export function readCondition(parameters: Parameters): GeoCondition {
  const [ll, xy, radius = DEFAULT_RADIUS, bb] = ['ll', 'xy', 'radius', 'bb'].map((key) => parameters.get(`pos.${key}`));
  if (ll !== undefined && xy !== undefined) {
    throw new InvalidGeoException('The query has both pos.ll and pos.xy. Give the centre once.');
  }
  let center = ll === undefined ? undefined : readMicroPosition(ll, 'The parameter pos.ll');
  if (xy !== undefined) {
    const [x, y, extra] = typeof xy === 'string' ? readNumbers(xy, ';') : [];
    if (x === undefined || y === undefined || extra !== undefined)
      refuse('The parameter pos.xy', xy, '"x;y" in micro-degrees');
    center = readMicroPosition({ x, y }, 'The parameter pos.xy');
  }
  const radiusText = typeof radius === 'number' ? String(radius) : radius;
  const boxText =
    typeof bb === 'object'
      ? Object.entries(bb as object)
          .map((limit) => limit.join('='))
          .join()
      : bb;
  return {
    center,
    radius: center ? naming('The parameter pos.radius', readRadius, radiusText) : Infinity,
    box: bb === undefined ? undefined : naming('The parameter pos.bb', parseBBox, boxText),
  };
}

/** Radius text as µ°, or Infinity. */
export function readRadius(text: string): number {
  const { microDegrees } = parseRadius(text);
  return microDegrees === undefined ? Infinity : toMicroDegrees(microDegrees * RADIANS_PER_MICRO_DEGREE);
}

export function readFeatureSettings(parameters: Parameters, field: string): FeatureSettings {
  const read = (key: string, fallback: number | undefined, below: number): number =>
    parameters.number(
      `closeness(${field}).${key}`,
      fallback,
      (value) => value > 0 && value < below,
      `micro-degrees above 0${below < Infinity ? ` and below half of maxDistance, ${below}` : ''}`,
    );
  const maxDistance = read('maxDistance', DEFAULT_MAX_DISTANCE, Infinity);
  let scale = read('scaleDistance', DEFAULT_SCALE, Infinity);
  if (parameters.has(`closeness(${field}).halfResponse`)) {
    const half = read('halfResponse', undefined, maxDistance / 2);
    scale = (half * half) / (maxDistance - 2 * half);
  }
  const name = `distanceToPath(${field}).path`;
  return { maxDistance, scale, path: readPath(parameters.get(name) ?? [], name) };
}

/** None for fewer than two points. */
function readPath(value: unknown, name: string): SearchPath | undefined {
  const malformed = (): never =>
    refuse(`The parameter ${name}`, value, '"(x1,y1,x2,y2,…)" in micro-degrees, an array of positions or a LineString');
  let positions = coordinatesOfType(value, 'LineString') ?? value;
  if (typeof value === 'string') {
    const list = /^\((.*)\)$/s.exec(value.trim())?.[1] ?? malformed();
    const numbers = list.trim() ? readNumbers(list, ',') : [];
    if (numbers.length % 2 || numbers.some(Number.isNaN)) malformed();
    positions = Array.from({ length: numbers.length / 2 }, (_, i) => ({ x: numbers[2 * i], y: numbers[2 * i + 1] }));
  }
  const points = Array.from(Array.isArray(positions) ? positions : malformed(), (position, i) =>
    directionAt(readMicroPosition(position, `Point ${i} of ${name}`)),
  );
  return points.length < 2 ? undefined : new SearchPath(points);
}

const readNumbers = (text: string, separator: string): number[] =>
  text.split(separator).map((part) => parseDecimal(part.trim()) ?? Number.NaN);
