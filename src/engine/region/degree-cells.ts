// What the cells of a `DegreeGrid` hold: the number of the first part that covers the cell, −1 for none, or one of these.

/** Several outlines may pass through the cell. */
export const UNSETTLED = -2;
/** From here down, a cell names the one part that must be asked. */
export const FIRST_DOUBT = -3;
/** From here down, it names where the block of 4 by 4 cells starts that divides it. */
export const FIRST_BLOCK = -(2 ** 29);

export const FOUND_INSIDE = 1;
export const FOUND_OUTSIDE = 2;
export const FOUND_DOUBT = 4;

/** Gathers what the cells under a box hold. Its limits count the finest cells. */
export class BoxScan {
  /** The FOUND bits. */
  found = 0;
  /** The largest cell in doubt: where it is kept, its column and row among cells of its size, and the bits by which that is coarse. */
  cell = 0;
  column = 0;
  row = 0;
  shift = 0;
  private part = -1;
  private left = 0;
  private bottom = 0;
  private right = 0;
  private top = 0;

  get isMixed(): boolean {
    return (this.found & (FOUND_INSIDE | FOUND_OUTSIDE)) === (FOUND_INSIDE | FOUND_OUTSIDE);
  }

  start(left: number, bottom: number, right: number, top: number): this {
    this.left = left;
    this.bottom = bottom;
    this.right = right;
    this.top = top;
    this.found = 0;
    this.shift = 0;
    this.part = -1;
    return this;
  }

  /** Goes through the top cells, each of which is `shift` bits coarser than the finest. */
  run(cells: Int32Array, columns: number, rows: number, shift: number): void {
    const firstColumn = Math.max(0, this.left >> shift);
    const lastColumn = Math.min(columns - 1, this.right >> shift);
    const firstRow = Math.max(0, this.bottom >> shift);
    const lastRow = Math.min(rows - 1, this.top >> shift);
    // A large box is mostly settled by a few cells that are far apart, and no block need be opened.
    for (let step = Math.max(lastColumn - firstColumn, lastRow - firstRow) >> 2; step >= 0; step = step > 0 ? 0 : -1) {
      for (let row = firstRow; row <= lastRow && !this.isMixed; row += step || 1) {
        for (let column = firstColumn, last = UNSETTLED; column <= lastColumn; column += step || 1) {
          const cell = row * columns + column;
          if (cells[cell] < -1 ? step === 0 : cells[cell] !== last) this.visit(cells, cell, column, row, shift);
          last = cells[cell];
        }
      }
    }
  }

  private visit(cells: Int32Array, cell: number, column: number, row: number, shift: number): void {
    const answer = cells[cell];
    if (answer === -1) this.found |= FOUND_OUTSIDE;
    else if (answer >= 0) {
      this.found |= this.part < 0 || this.part === answer ? FOUND_INSIDE : FOUND_DOUBT;
      this.part = answer;
    } else if (answer <= FIRST_BLOCK) this.visitBlock(cells, FIRST_BLOCK - answer, 4 * column, 4 * row, shift - 2);
    else {
      this.found |= FOUND_DOUBT;
      if (shift <= this.shift) return;
      this.cell = cell;
      this.column = column;
      this.row = row;
      this.shift = shift;
    }
  }

  private visitBlock(cells: Int32Array, start: number, firstColumn: number, firstRow: number, shift: number): void {
    const lastColumn = Math.min(firstColumn + 3, this.right >> shift);
    const lastRow = Math.min(firstRow + 3, this.top >> shift);
    for (let row = Math.max(firstRow, this.bottom >> shift); row <= lastRow && !this.isMixed; row++) {
      for (let column = Math.max(firstColumn, this.left >> shift); column <= lastColumn; column++)
        this.visit(cells, start + 4 * (row - firstRow) + column - firstColumn, column, row, shift);
    }
  }
}
