const POOL_LENGTH = 1024;
let pool = new ArrayBuffer(0);
let poolUsed = POOL_LENGTH;

/** A zeroed array. Short ones share a buffer, as making a buffer costs more than building a small shape. */
export function allocateDoubles(length: number): Float64Array {
  if (length > POOL_LENGTH / 8) return new Float64Array(length);
  if (poolUsed + length >= POOL_LENGTH) {
    pool = new ArrayBuffer(8 * POOL_LENGTH);
    poolUsed = 0;
  }
  poolUsed += length;
  return new Float64Array(pool, 8 * (poolUsed - length), length);
}

/** 0, 1, …, count − 1. */
export function sequence(count: number): Uint32Array {
  const ids = new Uint32Array(count);
  for (let i = 0; i < count; i++) ids[i] = i;
  return ids;
}

/** The index of the last of the ascending `values` that is at most `value`; 0 if there is none. */
export function lastAtMost(values: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Work arrays up to this many bytes are cut from a shared buffer. */
const LARGEST_CUT = 1 << 13;
const WORK_BYTES = 1 << 17;
let work = new ArrayBuffer(0);
let workUsed = 0;

/** Where the next `bytes` of the work buffer start. No part is handed out twice, so nested calls are safe. */
function cutWork(bytes: number): number {
  if (workUsed + bytes >= work.byteLength) {
    work = new ArrayBuffer(WORK_BYTES);
    workUsed = 0;
  }
  const start = workUsed;
  workUsed += (bytes + 7) & ~7;
  return start;
}

/** A zeroed array for work that soon ends. Keeping it may keep a far larger buffer alive. */
export function temporaryDoubles(length: number): Float64Array {
  if (8 * length > LARGEST_CUT) return new Float64Array(length);
  const start = cutWork(8 * length);
  return new Float64Array(work, start, length);
}

/** As `temporaryDoubles`. */
export function temporaryInts(length: number): Int32Array {
  if (4 * length > LARGEST_CUT) return new Int32Array(length);
  const start = cutWork(4 * length);
  return new Int32Array(work, start, length);
}

/** As `sequence`, for work that soon ends. */
export function temporarySequence(count: number): Int32Array {
  const ids = temporaryInts(count);
  for (let i = 0; i < count; i++) ids[i] = i;
  return ids;
}

/** A copy of the array in a longer one. */
export function lengthened<T extends Float64Array | Int32Array>(
  array: T,
  length: number,
  allocate: (length: number) => T,
): T {
  const longer = allocate(length);
  longer.set(array);
  return longer;
}

/** A growing list of integers, for work that soon ends. */
export class IntList {
  length = 0;
  values: Int32Array;

  constructor(room: number) {
    this.values = temporaryInts(room);
  }

  push(value: number): void {
    if (this.length === this.values.length) this.values = lengthened(this.values, 2 * this.length + 16, temporaryInts);
    this.values[this.length++] = value;
  }

  finish(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}

/** Sorts in place. Most lists are so short that the built-in sort would cost more to start than to run. */
export function sortedAscending(values: number[]): number[] {
  if (values.length > 12) return values.sort((a, b) => a - b);
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return values;
}
