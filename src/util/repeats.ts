/** For each of `count` records (`length` numbers, one starting every `stride`), the first record with the very same bits. */
export function firstOccurrences(values: Float64Array, count: number, stride: number, length: number): Int32Array {
  const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const hashOf = (record: number): number => {
    let hash = 0;
    for (let i = 0; i < 2 * length; i++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ words[2 * record * stride + i], 0x9e3779b1);
    return hash ^ (hash >>> 16);
  };
  const isSame = (a: number, b: number): boolean => {
    for (let i = 0; i < length; i++) if (values[a * stride + i] !== values[b * stride + i]) return false;
    return true;
  };
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * count + 1))).fill(-1);
  return new Int32Array(count).map((_, record) => {
    let slot = hashOf(record) & (table.length - 1);
    while (table[slot] >= 0 && !isSame(table[slot], record)) slot = (slot + 1) & (table.length - 1);
    if (table[slot] < 0) table[slot] = record;
    return table[slot];
  });
}
