import { temporaryInts } from './arrays.js';

/**
 * For each of `count` records (`length` numbers, one starting every `stride`), the first record with the very same bits.
 * The result has `room` entries, and is for work that soon ends.
 */
export function firstOccurrences(
  values: Float64Array,
  count: number,
  stride: number,
  length: number,
  room: number = count,
): Int32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const firsts = temporaryInts(room);
  const table = temporaryInts(1 << (32 - Math.clz32(count + (count >> 1))));
  const mask = table.length - 1;
  for (let record = 0; record < count; record++) {
    let hash = 0;
    for (let i = 2 * record * stride, end = i + 2 * length; i < end; i++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
    // A slot holds a record's number plus 1, under some bits of its hash, which spare most looks at other records.
    const tag = hash & ~mask & 0x3fffffff;
    let slot = (hash ^ (hash >>> 16)) & mask;
    while (
      table[slot] > 0 &&
      !((table[slot] & ~mask) === tag && areSame(values, ((table[slot] & mask) - 1) * stride, record * stride, length))
    )
      slot = (slot + 1) & mask;
    if (table[slot] === 0) table[slot] = tag | (record + 1);
    firsts[record] = (table[slot] & mask) - 1;
  }
  return firsts;
}

function areSame(values: Float64Array, a: number, b: number, length: number): boolean {
  for (let i = 0; i < length; i++) if (values[a + i] !== values[b + i]) return false;
  return true;
}
