// A scan reads each shard at a different moment. A row that moves from a shard not yet read to one already read is still
// found, as its old entry stays for a while and sends the scan to its home.
import type { StoreRange, StoreRow } from '../range-store.js';
import { homeOf, keyText, shardsOfRange, wordsOf } from './layout.js';
import { entriesOf } from './move.js';
import { READ_ENTRY, READ_HOME, RETIRED_SECONDS, SCAN } from './scripts.js';
import type { Item, Shards } from './shards.js';

/** Milliseconds. The other half is room for the clocks of the nodes. */
const LONGEST_SCAN = (1000 * RETIRED_SECONDS) / 2;

export async function scanShards(shards: Shards, ranges: readonly StoreRange[], limit: number): Promise<StoreRow[][]> {
  const start = Date.now();
  const bounds = ranges.map(({ min, max }) => [keyText(min), keyText(max)]);
  const most = limit <= Number.MAX_SAFE_INTEGER ? String(limit) : '-1';
  const asked = ranges.flatMap((range, i) => shardsOfRange(range).map((shard) => ({ shard, i })));
  // A key is followed by a space, which sorts just before "!".
  const items = asked.map(({ shard, i }): Item => [shard, `[${bounds[i][0]}`, `(${bounds[i][1]}!`, most]);

  const lists = ranges.map((): StoreRow[] => []);
  const unsettled = new Set<string>();
  for (const [k, [rows, moving]] of (await shards.run<[string[], string[]]>(SCAN, items)).entries()) {
    for (const text of rows) lists[asked[k].i].push(rowOf(text));
    for (const text of moving) unsettled.add(wordsOf(text, 2)[2]);
  }
  if (unsettled.size > 0) for (const { id } of lists.flat()) unsettled.delete(id);
  for (const text of await currentRows(shards, [...unsettled])) {
    const [key] = wordsOf(text, 1);
    lists[bounds.findIndex(([min, max]) => min <= key && key <= max)]?.push(rowOf(text));
  }
  if (Date.now() - start > LONGEST_SCAN)
    throw new Error(
      `The query took over ${LONGEST_SCAN / 1000} s, so it could have missed a row that moved. Ask again.`,
    );
  return lists;
}

/** "place id" for each of the ids that has a row. */
async function currentRows(shards: Shards, ids: readonly string[]): Promise<string[]> {
  const homes = await shards.run(
    READ_HOME,
    ids.map((id) => [homeOf(id), id]),
  );
  const entries = homes.flatMap((text, i) => {
    const home = JSON.parse(text);
    return entriesOf(ids[i], home, [home.owner]);
  });
  return (await shards.run(READ_ENTRY, entries)).map((place, i) => {
    const [shard, id] = entries[i];
    if (place) return `${place} ${id}`;
    throw new Error(`Redis has lost the row ${JSON.stringify(id)} from shard ${shard}. Set it again, or delete it.`);
  });
}

function rowOf(text: string): StoreRow {
  const [, lon, lat, id] = wordsOf(text, 3);
  return { id, position: [Number(lon), Number(lat)] };
}
