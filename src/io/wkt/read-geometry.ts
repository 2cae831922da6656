import type { Position } from 'geojson';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { checkNesting, checkVertexCount, MAX_VERTICES } from '../../util/limits.js';
import { REPROJECT, systemNamed } from '../coordinate-systems.js';
import { GEOMETRY_TYPES, numberOfType } from '../geojson/read-structure.js';
import { matchAt, refuseSyntax } from '../read-text.js';

const TYPE = /((?:multi)?(?:point|linestring|polygon)|geometrycollection)(?:\s*(ZM|Z|M))?(?![a-z])/iy;
const SPATIAL4J_TYPE = /(?:envelope|buffer|circle)(?![a-z])/iy;
const RADIUS_NAME = /(?:d|distance)\s*=/iy;
const SYSTEM = /SRID\s*=\s*(-?\d+)(?:\s*\+\s*\d+)?\s*;|<((?:http|urn:)[^>\s]*)>/iy;
const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?(?![^\s,()])/iy;
/** Databases write this for a height or a measure that is not known. */
const UNKNOWN = /(?:nan|null)\b/iy;
/** A list of several positions, the first of which has four numbers. */
const FOUR_NUMBERS = /\(\s*(?:[^\s,()]+\s+){3}[^\s,()]+\s*,/y;
const FOUR_BARE_NUMBERS = /(?:[^\s,()]+\s+){3}[^\s,()]/y;
const EMPTY = /empty/iy;
const QUOTE = /["']/y;
const SPACE = /\s*/y;

/** GeoJSON, with the extensions that `fromGeoJSON` reads. */
type Geometry = { readonly type: string; readonly [member: string]: unknown };

/** Turns WKT into GeoJSON, or refuses it with the line and column. */
export class WktReader {
  private offset = 0;
  /** The numbers in a position, if the geometry says: 3 for Z or M, 4 for ZM. */
  private declared: number | undefined = undefined;
  private isLatitudeFirst = false;

  constructor(private readonly text: string) {}

  read(): Geometry {
    this.checkSize();
    // As copied from a CSV cell or from SQL.
    const quote = this.match(QUOTE)?.[0];
    const geometry = this.geometry(0);
    if (quote && !this.take(quote)) this.refuse('a closing quote');
    this.take(';');
    if (this.skipSpace() < this.text.length) this.refuse('the end; several geometries go in a GEOMETRYCOLLECTION');
    return geometry;
  }

  /** Commas part the positions, so the limit is checked before anything is made. */
  private checkSize(): void {
    if (this.text.length < MAX_VERTICES) return;
    let count = 1;
    for (let i = this.text.indexOf(','); i >= 0; i = this.text.indexOf(',', i + 1)) count++;
    checkVertexCount(count);
  }

  private geometry(level: number): Geometry {
    checkNesting(level, 'The GEOMETRYCOLLECTION or BUFFER');
    this.system();
    const extension = this.match(SPATIAL4J_TYPE)?.[0].toLowerCase();
    if (extension) return this.spatial4jShape(extension, level);
    const [, name, dimensions] =
      this.match(TYPE) ?? this.refuse(`${GEOMETRY_TYPES.join(', ').toUpperCase()} or GEOMETRYCOLLECTION`);
    const number = numberOfType(name.toLowerCase());
    this.declared = dimensions ? 2 + dimensions.length : undefined;
    const rings = (): Position[][] => this.list(() => this.positions());
    const readers = [
      () => this.point(),
      () => this.positions(),
      rings,
      () => this.points(),
      rings,
      () => this.list(rings),
    ];
    if (number >= 0) return { type: GEOMETRY_TYPES[number], coordinates: readers[number]() };
    const { isLatitudeFirst } = this;
    const geometries = this.list(() => {
      this.isLatitudeFirst = isLatitudeFirst;
      return this.geometry(level + 1);
    });
    return { type: 'GeometryCollection', geometries };
  }

  /** `ENVELOPE (west, east, north, south)`, `BUFFER (shape, degrees)`, or the older `Circle (x y d=degrees)`. */
  private spatial4jShape(name: string, level: number): Geometry {
    const [shape] = this.list((): Geometry => {
      if (name === 'envelope') {
        const [west, east, north, south] = [this.number(), this.nextNumber(), this.nextNumber(), this.nextNumber()];
        const corners = [this.inOrder(west, north), this.inOrder(east, south)];
        // With the axes swapped, the least latitude comes first and the greatest longitude third.
        return { type: 'Envelope', coordinates: this.isLatitudeFirst ? corners.reverse() : corners };
      }
      const inner = name === 'buffer' ? this.geometry(level + 1) : this.centre();
      const buffer = name === 'buffer' ? this.nextNumber() : this.number();
      // A buffer of a buffer needs an object of its own.
      const geometry = 'buffer' in inner ? { type: 'GeometryCollection', geometries: [inner] } : inner;
      return { ...geometry, buffer, properties: { buffer_units: 'deg' } };
    }, false);
    return shape ?? { type: 'GeometryCollection', geometries: [] };
  }

  /** `x y` or `lat,lon`, and then the `d=` before a circle's radius. */
  private centre(): Geometry {
    const first = this.number();
    const coordinates = this.take(',') ? [this.number(), first] : this.inOrder(first, this.number());
    if (!this.match(RADIUS_NAME)) this.refuse('"d=" and the radius in degrees');
    return { type: 'Point', coordinates };
  }

  /** EWKT's SRID, of which 0 and -1 mean none; or GeoSPARQL's IRI, under which EPSG's systems have latitude first. */
  private system(): void {
    const [, srid, iri] = this.match(SYSTEM) ?? [];
    if (!(iri || Number(srid) > 0)) return;
    const system = systemNamed(iri ?? srid);
    if (!system)
      throw new InvalidGeoException(`The ${iri ? `crs is ${describe(iri)}` : `SRID is ${srid}`}. ${REPROJECT}`);
    this.isLatitudeFirst = system.isLatitudeFirst;
  }

  /** EMPTY, or items in brackets. */
  private list<Item>(item: () => Item, mayBeSeveral = true): Item[] {
    if (!this.take('(')) return this.match(EMPTY) ? [] : this.refuse('"(" or EMPTY');
    const items = [item()];
    while (mayBeSeveral && this.take(',')) items.push(item());
    if (!this.take(')')) this.refuse(mayBeSeveral ? '"," or ")"' : '")"');
    return items;
  }

  private point(): Position {
    return this.list(() => this.position(2, 4), false)[0] ?? [];
  }

  /** The members of a MULTIPOINT need no brackets. Then, as in a line, either all have four numbers or none has. */
  private points(): Position[] {
    let hasFour: boolean | undefined;
    return this.list(() => {
      if (this.text[this.skipSpace()] === '(') return this.point();
      if (this.match(EMPTY)) return [];
      hasFour ??= matchAt(FOUR_BARE_NUMBERS, this.text, this.offset) !== null;
      return hasFour ? this.position(4, 4) : this.position(2, 3);
    });
  }

  private positions(): Position[] {
    // Four undeclared numbers are more likely two positions that lost their comma, unless all the positions have four.
    const [least, most] = matchAt(FOUR_NUMBERS, this.text, this.skipSpace()) ? [4, 4] : [2, 3];
    return this.list(() => this.position(least, most));
  }

  /** The longitude and latitude. `least` and `most` count the numbers where the geometry does not. */
  private position(least: number, most: number): Position {
    const first = this.number();
    const second =
      this.match(NUMBER) ??
      this.refuse('a second number; a position is "lon lat", with a space between and decimal points');
    let count = 2;
    while (count < (this.declared ?? most) && (this.match(NUMBER) || this.match(UNKNOWN))) count++;
    if (count < (this.declared ?? least)) this.refuse(`${this.declared ?? least} numbers in each position`);
    return this.inOrder(first, Number(second[0]));
  }

  private inOrder(first: number, second: number): Position {
    return this.isLatitudeFirst ? [second, first] : [first, second];
  }

  private number(): number {
    return Number((this.match(NUMBER) ?? this.refuse('a number'))[0]);
  }

  private nextNumber(): number {
    return this.take(',') ? this.number() : this.refuse('"," and a number');
  }

  private skipSpace(): number {
    const code = this.text.charCodeAt(this.offset);
    if (code <= 32 || code > 126) this.offset += matchAt(SPACE, this.text, this.offset)?.[0].length ?? 0;
    return this.offset;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    const found = matchAt(pattern, this.text, this.skipSpace());
    if (found) this.offset = pattern.lastIndex;
    return found;
  }

  private take(character: string): boolean {
    const isNext = this.text[this.skipSpace()] === character;
    if (isNext) this.offset++;
    return isNext;
  }

  private refuse(expected: string): never {
    refuseSyntax('WKT', this.text, this.skipSpace(), expected);
  }
}
