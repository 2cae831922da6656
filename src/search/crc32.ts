const POLYNOMIAL = 0xedb88320;

/** Four rows of 256: what a byte adds to the remainder once 0, 1, 2 or 3 more bytes have followed it. */
let knownTable: Int32Array | undefined;

function makeTable(): Int32Array {
  const table = new Int32Array(4 * 256);
  for (let i = 0; i < table.length; i++) {
    let remainder = i < 256 ? i : table[i - 256];
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
    table[i] = remainder;
  }
  return table;
}

function addWords(table: Int32Array, view: DataView, end: number): number {
  let crc = -1;
  for (let at = 0; at < end; at += 4) {
    const word = crc ^ view.getInt32(at, true);
    crc =
      table[768 + (word & 255)] ^
      table[512 + ((word >>> 8) & 255)] ^
      table[256 + ((word >>> 16) & 255)] ^
      table[word >>> 24];
  }
  return crc;
}

/** The CRC-32 of zip and PNG, of the first `length` bytes. */
export function crc32(view: DataView, length: number): number {
  knownTable ??= makeTable();
  const whole = length - (length % 4);
  let crc = addWords(knownTable, view, whole);
  for (let at = whole; at < length; at++) crc = (crc >>> 8) ^ knownTable[(crc ^ view.getUint8(at)) & 255];
  return ~crc >>> 0;
}
