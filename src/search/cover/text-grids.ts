// Geohashes and quadkeys are one scheme: the bits of a row and a column, interleaved and spelled in an alphabet.
import { type LonLat, lonLatOf } from '../../earth/position.js';
import { box } from '../../earth/simple-shapes.js';
import { FULL_TURN } from '../../engine/math/angles.js';
import { RADIANS_PER_DEGREE } from '../../engine/math/degrees.js';
import { describe, InvalidGeoException } from '../../util/errors.js';
import { AXIS_BITS, AXIS_CELLS, type BuiltInGrid, clampToAxis } from './grid.js';

/** Indexes along the two axes. The first gives the leading bit. */
type Indexes = [number, number];

interface Scheme {
  readonly name: string;
  /** Ascending, and a power of two long. */
  readonly alphabet: string;
  /** The finest cell at a position. It may be off the grid. */
  indexesAt(lon: number, lat: number): Indexes;
  /** Where two grid lines cross. */
  cornerAt(indexes: Indexes): LonLat;
}

function textGrid({ name, alphabet, indexesAt, cornerAt }: Scheme): BuiltInGrid<string> {
  const letters = [...alphabet];
  const [first, last] = [letters[0], letters[letters.length - 1]];
  const letterBits = Math.log2(letters.length);
  const maxLevel = (2 * AXIS_BITS) / letterBits;
  const pattern = new RegExp(`^[${alphabet}]{1,${maxLevel}}$`);

  const checked = (cell: string): string => {
    if (typeof cell === 'string' && pattern.test(cell)) return cell;
    throw new InvalidGeoException(
      `The cell is ${describe(cell)}. Pass a ${name}: a string of 1 to ${maxLevel} of the characters ${alphabet}.`,
    );
  };

  return Object.freeze<BuiltInGrid<string>>({
    minLevel: 1,
    maxLevel,
    roots: Object.freeze(letters),
    children: (cell) => (checked(cell).length < maxLevel ? letters.map((letter) => cell + letter) : []),
    range: (cell) => ({ min: checked(cell).padEnd(maxLevel, first), max: cell.padEnd(maxLevel, last) }),

    shape(cell) {
      const low: Indexes = [0, 0];
      const size: Indexes = [AXIS_CELLS, AXIS_CELLS];
      let axis = 0;
      for (const letter of checked(cell)) {
        const value = alphabet.indexOf(letter);
        for (let bit = letterBits - 1; bit >= 0; bit--, axis ^= 1) {
          size[axis] >>= 1;
          low[axis] += ((value >> bit) & 1) * size[axis];
        }
      }
      const [west, lat] = cornerAt(low);
      const [east, otherLat] = cornerAt([low[0] + size[0], low[1] + size[1]]);
      return box([west, Math.min(lat, otherLat), east, Math.max(lat, otherLat)]);
    },

    key(position) {
      const indexes = indexesAt(...lonLatOf(position)).map(clampToAxis);
      const codes: number[] = [];
      for (let bit = 0, value = 0; bit < 2 * AXIS_BITS; ) {
        value = 2 * value + ((indexes[bit & 1] >> (AXIS_BITS - 1 - (bit >> 1))) & 1);
        if (++bit % letterBits > 0) continue;
        codes.push(alphabet.charCodeAt(value));
        value = 0;
      }
      return String.fromCharCode(...codes);
    },

    nextKey(key) {
      let place = checked(key).length - 1;
      while (key[place] === last) place--;
      if (place < 0) return undefined;
      return (key.slice(0, place) + letters[alphabet.indexOf(key[place]) + 1]).padEnd(key.length, first);
    },
  });
}

/** Indexes count from an edge of the map, and coordinates from its middle. In degrees, both are exact at grid lines. */
const fromMiddle = (coordinate: number, span: number): number => (coordinate * AXIS_CELLS) / span;
const coordinateAt = (index: number, span: number): number => (index / AXIS_CELLS - 0.5) * span;

/**
 * Geohashes. A level is a length, from 1 to 12; a key has 12 characters. An edge belongs to the cell south or west of it.
 *
 * @category Cell coverings
 * @example
 * ```js
 * import { geohashGrid } from 'spatial3d';
 *
 * console.log(geohashGrid.key([2.35, 48.86]).slice(0, 5)); // → u09tv
 * ```
 */
export const geohashGrid: BuiltInGrid<string> = /* @__PURE__ */ textGrid({
  name: 'geohash',
  alphabet: '0123456789bcdefghjkmnpqrstuvwxyz',
  indexesAt: (lon, lat) => [
    Math.ceil(fromMiddle(lon, 360)) + AXIS_CELLS / 2 - 1,
    Math.ceil(fromMiddle(lat, 180)) + AXIS_CELLS / 2 - 1,
  ],
  cornerAt: ([column, row]) => [coordinateAt(column, 360), coordinateAt(row, 180)],
});

/**
 * Web-map tiles, by quadkey. A level is a zoom, from 1 to 30; a key has 30 digits.
 * The map ends at 85.05°, so its top and bottom rows are stretched to the poles.
 *
 * @category Cell coverings
 * @example
 * ```js
 * import { tileGrid } from 'spatial3d';
 *
 * console.log(tileGrid.key([2.35, 48.86]).slice(0, 6)); // → 120220
 * ```
 */
export const tileGrid: BuiltInGrid<string> = /* @__PURE__ */ textGrid({
  name: 'quadkey',
  alphabet: '0123',
  indexesAt: (lon, lat) => [
    Math.floor(fromMiddle(-Math.asinh(Math.tan(lat * RADIANS_PER_DEGREE)), FULL_TURN)) + AXIS_CELLS / 2,
    Math.floor(fromMiddle(lon, 360)) + AXIS_CELLS / 2,
  ],
  cornerAt: ([row, column]) => [
    coordinateAt(column, 360),
    row % AXIS_CELLS === 0
      ? coordinateAt(row, -180)
      : Math.atan(Math.sinh(coordinateAt(row, -FULL_TURN))) / RADIANS_PER_DEGREE,
  ],
});
