// Arrays that grow by a page at a time, so that growing never copies what they hold. Only what was set may be read.
// There is a class for each kind of page, as code that sees several kinds is slow and boxes its numbers.

const PAGE_BITS = 10;
const PAGE = 1 << PAGE_BITS;

export class IntColumn {
  private readonly pages: Int32Array[] = [];

  get(index: number): number {
    return this.pages[index >> PAGE_BITS][index & (PAGE - 1)];
  }

  set(index: number, value: number): void {
    while (index >> PAGE_BITS >= this.pages.length) this.pages.push(new Int32Array(PAGE));
    this.pages[index >> PAGE_BITS][index & (PAGE - 1)] = value;
  }
}

export class DoubleColumn {
  private readonly pages: Float64Array[] = [];

  get(index: number): number {
    return this.pages[index >> PAGE_BITS][index & (PAGE - 1)];
  }

  set(index: number, value: number): void {
    while (index >> PAGE_BITS >= this.pages.length) this.pages.push(new Float64Array(PAGE));
    this.pages[index >> PAGE_BITS][index & (PAGE - 1)] = value;
  }
}

export class ValueColumn<T> {
  private readonly pages: (T | undefined)[][] = [];

  get(index: number): T {
    return this.pages[index >> PAGE_BITS][index & (PAGE - 1)] as T;
  }

  /** Set `undefined` to let a value go. */
  set(index: number, value: T | undefined): void {
    while (index >> PAGE_BITS >= this.pages.length) this.pages.push(new Array(PAGE).fill(undefined));
    this.pages[index >> PAGE_BITS][index & (PAGE - 1)] = value;
  }
}
