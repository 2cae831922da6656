const POOL_LENGTH = 512;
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

/** Files items under keys below `keyCount`. A key's items are `last[key]`, then `previous[item]`, and so on until −1. */
export function fileByKey<T>(
  items: readonly T[],
  keyCount: number,
  keyOf: (item: T) => number,
): { last: Int32Array; previous: Int32Array } {
  const last = new Int32Array(keyCount).fill(-1);
  const previous = Int32Array.from(items, (item, i) => {
    const key = keyOf(item);
    const before = last[key];
    last[key] = i;
    return before;
  });
  return { last, previous };
}
