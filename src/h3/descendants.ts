// An H3 cell is 15 hex digits: a mode, a resolution, 7 bits of base cell, and 3 bits for each of the levels 1 to 15.
// Listing descendants from those bits is several times as fast as h3-js, which joins each string from pieces.
import { cellToChildren, isPentagon } from 'h3-js';

const HEX = /* @__PURE__ */ Uint8Array.from('0123456789abcdef', (digit) => digit.charCodeAt(0));
const CHILDREN = 7;
/** The last six hex digits hold the levels from this one on, and the six before them those before it. */
const FIRST_LOW_LEVEL = 8;

/** Appends the descendants that a cell of some level has at a resolution, in ascending order. */
export function addDescendants(cells: string[], cell: string, level: number, resolution: number): void {
  if (level === resolution) cells.push(cell);
  else if (isPentagon(cell)) {
    for (const child of cellToChildren(cell, level + 1)) addDescendants(cells, child, level + 1, resolution);
  } else {
    const codes = Array.from(cell, (digit) => digit.charCodeAt(0));
    codes[1] = HEX[resolution];
    const halves = [cell.slice(3, 9), cell.slice(9)].map((digits) => Number.parseInt(digits, 16));
    addUnderHexagon(cells, codes, halves[0], halves[1], level + 1, resolution);
  }
}

/** A level that is not in use holds 7, so a child is its parent less 7 to 1 in that place. */
function addUnderHexagon(
  cells: string[],
  codes: number[],
  high: number,
  low: number,
  level: number,
  resolution: number,
): void {
  if (level > resolution) {
    for (let i = 0; i < 6; i++) {
      codes[8 - i] = HEX[(high >> (4 * i)) & 15];
      codes[14 - i] = HEX[(low >> (4 * i)) & 15];
    }
    cells.push(String.fromCharCode(...codes));
    return;
  }
  const isLow = level >= FIRST_LOW_LEVEL;
  const shift = 3 * (7 - (level % FIRST_LOW_LEVEL));
  for (let less = CHILDREN; less > 0; less--) {
    const change = less << shift;
    addUnderHexagon(cells, codes, isLow ? high : high - change, isLow ? low - change : low, level + 1, resolution);
  }
}
