/**
 * Thrown for bad input. The message names the value, its place and the cure.
 *
 * @category Errors
 */
export class InvalidGeoException extends Error {
  override readonly name: string = 'InvalidGeoException';
}

/** An edge joins two antipodes. It starts at a vertex, by the input's numbering, of one of the chains that were being stored. */
export class AntipodesException extends InvalidGeoException {
  constructor(
    message: string,
    readonly chain: number,
    readonly vertex: number,
  ) {
    super(message);
  }
}

/** The key of the method by which Node's `console.log` lets a value show itself. */
export const INSPECT: unique symbol = Symbol.for('nodejs.util.inspect.custom');

const LONGEST_QUOTE = 60;
const MOST_ITEMS = 4;

/** A short rendering of any value, for an error message. Never throws, and never walks a large or cyclic value. */
export function describe(value: unknown, depth = 0): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  const list = <T>(items: T[], show: (item: T) => string): string =>
    depth > 1 ? '…' : items.map((item, i) => (i < MOST_ITEMS ? show(item) : '…')).join(', ');
  if (Array.isArray(value) || ArrayBuffer.isView(value)) {
    const items: unknown[] = Array.prototype.slice.call(value, 0, MOST_ITEMS + 1);
    return `[${list(items, (item) => describe(item, depth + 1))}]`;
  }
  // A shape or a planet describes itself better than its fields do.
  if (['getPlanetModel', 'getMeanRadius'].some((name) => typeof Reflect.get(value, name) === 'function'))
    return summaryOf(value);
  const keys = Object.keys(value).slice(0, MOST_ITEMS + 1);
  return `{${list(keys, (key) => `${key}: ${describe((value as Record<string, unknown>)[key], depth + 1)}`)}}`;
}

function summaryOf(value: object): string {
  try {
    return String(Reflect.get(value, INSPECT).call(value));
  } catch {
    // A user's own class may have no such method, or one that needs Node's arguments.
    return String(value);
  }
}

/** A place such as "vertex 3", fit to start a message. */
export const capitalized = (place: string): string => place[0].toUpperCase() + place.slice(1);
