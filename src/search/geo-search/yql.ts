// The geo terms of Vespa's query language. Anything else is refused, as passing over it would widen the search unnoticed.

import { matchAt, placeIn } from '../../io/read-text.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { checkNesting } from '../../util/limits.js';
import { microDegreesToDegrees, roundToMicroDegrees } from '../../util/micro-degrees.js';
import { refuse } from './micro-position.js';
import { checkField, type GeoCondition, readRadius } from './query.js';

/** A condition on one field. */
export interface Term extends GeoCondition {
  readonly field: string;
}

export type Expression = Term | { readonly operator: 'and' | 'or'; readonly operands: readonly Expression[] };

/** The condition of the parameter `yql`. */
export function readYql(yql: unknown, fields: readonly string[]): Expression {
  if (typeof yql !== 'string') refuse('The parameter yql', yql, 'text, such as "select * from sources * where …"');
  return new YqlReader(yql, fields).read();
}

export const termsOf = (expression: Expression): Term[] =>
  'operator' in expression ? expression.operands.flatMap(termsOf) : [expression];

/** The documents that meet the expression, given those that meet a term. */
export function evaluate(expression: Expression, match: (term: Term) => readonly number[]): Set<number> {
  if (!('operator' in expression)) return new Set(match(expression));
  const [first, ...others] = expression.operands;
  const ids = evaluate(first, match);
  for (const operand of others) {
    const more = evaluate(operand, match);
    if (expression.operator === 'or') for (const id of more) ids.add(id);
    else for (const id of ids) if (!more.has(id)) ids.delete(id);
  }
  return ids;
}

const SPACE = /\s*/y;
const WORD = /[\p{L}_][\p{L}\d_.-]*/uy;
const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![\w.])/iy;
const STRING = /"([^"\\]*)"|'([^'\\]*)'/y;

class YqlReader {
  private offset = 0;

  constructor(
    private readonly text: string,
    private readonly fields: readonly string[],
  ) {}

  read(): Expression {
    if (!(this.takeWord('select') && this.take('*') && this.takeWord('from'))) this.refuse('"select * from"');
    if (!(this.takeWord('sources') && this.take('*'))) {
      do this.source();
      while (this.take(','));
    }
    if (!this.takeWord('where')) this.refuse('"where"');
    const expression = this.expression(0);
    this.take(';');
    if (this.skipSpace() < this.text.length)
      this.refuse('"and", "or" or the end. Page with the parameters hits and offset');
    return expression;
  }

  /** There is one collection, so its name does not matter. */
  private source(): void {
    const start = this.skipSpace();
    const name = this.match(WORD)?.[0];
    if (name === undefined || name.toLowerCase() === 'where') this.refuse('a source, or "sources *"', start);
  }

  /** `and` binds more tightly than `or`. */
  private expression(level: number): Expression {
    checkNesting(level, 'The parameter yql');
    return this.joined('or', () => this.joined('and', () => this.operand(level)));
  }

  private joined(operator: 'and' | 'or', operand: () => Expression): Expression {
    const operands = [operand()];
    while (this.takeWord(operator)) operands.push(operand());
    return operands.length === 1 ? operands[0] : { operator, operands };
  }

  private operand(level: number): Expression {
    const isTerm = !this.take('(');
    const operand = isTerm ? this.term() : this.expression(level + 1);
    if (!this.take(')')) this.refuse(isTerm ? '")"' : '"and", "or" or ")"');
    return operand;
  }

  /** Up to its closing bracket. */
  private term(): Term {
    const isCircle = this.takeWord('geolocation');
    if (!isCircle && !this.takeWord('geoboundingbox'))
      this.refuse('geoLocation or geoBoundingBox. Put any other condition in the option filter');
    if (!this.take('(')) this.refuse('"("');
    const start = this.skipSpace();
    const name = this.string() ?? this.match(WORD)?.[0] ?? this.refuse('the name of a field');
    const field = this.located(start, () => checkField(name, this.fields, 'The field'));
    const [y, x] = [this.coordinate('latitude', 90), this.coordinate('longitude', 180)];
    if (isCircle) return { field, center: { x, y }, radius: this.radius(), box: undefined };
    const corner = [this.coordinate('north', 90, y), this.coordinate('east', 180)];
    const [south, west, north, east] = [y, x, ...corner].map(microDegreesToDegrees);
    return { field, center: undefined, radius: Infinity, box: { north, south, east, west } };
  }

  /** The next argument, as µ°, from `least` µ° up to `limit` degrees. */
  private coordinate(name: string, limit: number, least = roundToMicroDegrees(-limit)): number {
    if (!this.take(',')) this.refuse(`"," and the ${name}`);
    const start = this.skipSpace();
    const degrees = Number(this.match(NUMBER)?.[0]);
    if (!(Math.abs(degrees) <= limit && roundToMicroDegrees(degrees) >= least))
      this.refuse(`the ${name}, in degrees from ${microDegreesToDegrees(least)} to ${limit}`, start);
    return roundToMicroDegrees(degrees);
  }

  private radius(): number {
    const expected = 'the radius in quotes, such as "20 km"';
    if (!this.take(',')) this.refuse(`"," and ${expected}`);
    const start = this.skipSpace();
    const text = this.string() ?? this.refuse(expected);
    return this.located(start, () => readRadius(text));
  }

  private string(): string | undefined {
    const found = this.match(STRING);
    return found?.[1] ?? found?.[2];
  }

  private skipSpace(): number {
    this.offset += matchAt(SPACE, this.text, this.offset)?.[0].length ?? 0;
    return this.offset;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const found = matchAt(pattern, this.text, this.skipSpace());
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private take(character: string): boolean {
    return this.text[this.skipSpace()] === character && ++this.offset > 0;
  }

  /** `word` is in lower case, and the text in any. */
  private takeWord(word: string): boolean {
    const isNext = matchAt(WORD, this.text, this.skipSpace())?.[0].toLowerCase() === word;
    if (isNext) this.offset += word.length;
    return isNext;
  }

  /** Adds the place to what `read` refuses. */
  private located<T>(offset: number, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw new InvalidGeoException(`The parameter yql, at ${placeIn(this.text, offset)}: ${(error as Error).message}`);
    }
  }

  private refuse(expected: string, offset = this.skipSpace()): never {
    const fault = offset < this.text.length ? `has ${describe(this.text.slice(offset, offset + 24))}` : 'is cut short';
    throw new InvalidGeoException(`The parameter yql ${fault} at ${placeIn(this.text, offset)}. Expected ${expected}.`);
  }
}
