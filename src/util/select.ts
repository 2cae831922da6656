/**
 * Reorders `ids` and `keys` together, between `from` and `to`, so that no key before `nth` exceeds any key after it.
 * Expected linear time, on sorted and repeated keys too.
 */
export function selectNth(
  ids: Uint32Array | Int32Array,
  keys: Float64Array,
  from: number,
  to: number,
  nth: number,
): void {
  let low = from;
  let high = to - 1;
  let seed = to;
  while (low < high) {
    seed = (Math.imul(seed, 1103515245) + 12345) & 0x3fffffff;
    const pivot = keys[low + ((seed >> 3) % (high - low + 1))];
    let i = low;
    let j = high;
    while (i <= j) {
      while (keys[i] < pivot) i++;
      while (keys[j] > pivot) j--;
      if (i > j) break;
      const key = keys[i];
      const id = ids[i];
      keys[i] = keys[j];
      ids[i++] = ids[j];
      keys[j] = key;
      ids[j--] = id;
    }
    if (nth <= j) high = j;
    else if (nth >= i) low = i;
    else return;
  }
}
