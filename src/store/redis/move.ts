// Moves a row between shards, which Redis cannot do in one step, without locks.
//
// An id has a home shard, which names the one claim that owns it. A claim's entry lies in the shard of its position. Queries
// trust a settled entry, which is always the owner's, and ask the home about any other.
//   1. Claim: the home notes the new shard under a new token.
//   2. Prepare the new entry, and freeze the owner's. Both now send queries to the home.
//   3. Commit: the home changes the owner. This is the moment of the move.
//   4. Retire the entries of earlier claims, and forget those claims.
//   5. Settle the new entry.
// A move that stops at any step leaves one owner, and claims that the id's next move to take these steps clears up.
// Of two claims that race, the later wins, and the earlier counts as having happened just before it.
import { type Home, homeOf, shardOfClaim } from './layout.js';
import { CLAIM, COMMIT, FORGET, FREEZE, PREPARE, RETIRE, SETTLE } from './scripts.js';
import type { Item, Shards } from './shards.js';

/** Where an id is to go. With no target, it is deleted. */
export interface Move {
  readonly id: string;
  readonly target?: { readonly shard: number; readonly place: string };
}

interface Claim extends Move {
  readonly token: string;
  /** As last seen. */
  home: Home;
}

/** Gives the ids that had a row before. */
export async function moveRows(shards: Shards, moves: readonly Move[]): Promise<string[]> {
  const claims = await claim(shards, moves);
  const existing = claims.filter(({ home }) => shardOfClaim(home, home.owner) !== undefined).map(({ id }) => id);
  await shards.run(
    PREPARE,
    claims.flatMap(({ id, token, target }): Item[] => (target ? [[target.shard, id, token, target.place]] : [])),
  );
  // A claim goes round again only if an earlier one got in first, so this ends.
  for (let waiting = claims; waiting.length > 0; waiting = waiting.filter(isWaiting)) await commit(shards, waiting);
  await clearUp(shards, claims);
  const winners = claims.filter(({ home, token }) => home.owner === token);
  await shards.run(
    SETTLE,
    winners.flatMap(({ id, home }) => entriesOf(id, home, [home.owner])),
  );
  return existing;
}

async function claim(shards: Shards, moves: readonly Move[]): Promise<Claim[]> {
  const items = moves.map(({ id, target }): Item => [homeOf(id), id, String(target?.shard ?? '')]);
  const replies = await shards.run<[token: string, home: string] | ''>(CLAIM, items);
  return replies.flatMap((reply, i) => (reply ? { ...moves[i], token: reply[0], home: JSON.parse(reply[1]) } : []));
}

const isWaiting = ({ home, token }: Claim): boolean => token in home.claims && Number(token) > Number(home.owner);

async function commit(shards: Shards, claims: readonly Claim[]): Promise<void> {
  await shards.run(
    FREEZE,
    claims.flatMap(({ id, home }) => entriesOf(id, home, [home.owner])),
  );
  const homes = await shards.run(
    COMMIT,
    claims.map(({ id, token, home }) => [homeOf(id), id, token, home.owner]),
  );
  for (const [i, home] of homes.entries()) claims[i].home = JSON.parse(home);
}

async function clearUp(shards: Shards, claims: readonly Claim[]): Promise<void> {
  const entries: Item[] = [];
  const homes: Item[] = [];
  for (const { id, token, target, home } of claims) {
    const earlier = Object.keys(home.claims).filter((other) => Number(other) < Number(home.owner));
    entries.push(...entriesOf(id, home, earlier));
    // The winner may have retired and forgotten this claim before its entry was there.
    if (target && !(token in home.claims)) entries.push([target.shard, id, token]);
    if (earlier.length > 0 || !target) homes.push([homeOf(id), id, ...earlier]);
  }
  await shards.run(RETIRE, entries);
  await shards.run(FORGET, homes);
}

/** The entries of those claims that have one. */
export function entriesOf(id: string, home: Home, tokens: readonly string[]): Item[] {
  return tokens.flatMap((token): Item[] => {
    const shard = shardOfClaim(home, token);
    return shard === undefined ? [] : [[shard, id, token]];
  });
}
