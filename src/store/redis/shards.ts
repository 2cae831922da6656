import { type Throttle, untilDone } from '../requests.js';
import { ALL_SHARDS } from './layout.js';
import { FORMAT, KEY_NAMES, LOST_SHARD, NEW, OPEN } from './scripts.js';

// Every runtime has them, but the language's own types do not.
declare function setTimeout(task: () => void, milliseconds: number): unknown;
declare function clearTimeout(timer: unknown): void;

/**
 * A `Cluster` or a `Redis` of `ioredis`.
 *
 * @category Stores
 */
export interface RedisClient {
  eval(script: string, keyCount: number, ...keysAndArguments: string[]): PromiseLike<unknown>;
}

/** What a script is asked to do in a shard. */
export type Item = readonly [shard: number, ...values: string[]];

/** The shards of one store. */
export class Shards {
  private readonly open = untilDone(() => this.openAll());

  constructor(
    private readonly client: RedisClient,
    private readonly name: string,
    private readonly throttle: Throttle,
    private readonly timeout: number,
  ) {}

  /** Runs a script on the items, with one request for each shard. Gives the replies in the order of the items. */
  async run<Reply = string>(script: string, items: readonly Item[]): Promise<Reply[]> {
    await this.open();
    return this.send(script, items);
  }

  /** An empty shard and one whose node came back without its data look alike, so every shard of a store is marked. */
  private async openAll(): Promise<void> {
    const mark = (format: string): Promise<string[]> =>
      this.send(
        OPEN,
        ALL_SHARDS.map((shard) => [shard, format]),
      );
    let formats = await mark('');
    const unknown = formats.find((format) => !['', NEW, FORMAT].includes(format));
    if (unknown) throw new Error(`The store "${this.name}" has the format ${unknown}. Upgrade spatial3d to read it.`);
    if (formats.every((format) => format === FORMAT)) return;
    // No shard is marked as ready until all are marked as new. Another process may have done both during the first look.
    formats = await mark(formats.includes(FORMAT) ? '' : NEW);
    if (formats.includes('')) throw this.lostShard(formats.indexOf(''));
    await mark(FORMAT);
  }

  private async send<Reply>(script: string, items: readonly Item[]): Promise<Reply[]> {
    const placesByShard = ALL_SHARDS.map((): number[] => []);
    for (const [i, [shard]] of items.entries()) placesByShard[shard].push(i);
    const replies = new Array<Reply>(items.length);
    const asked = ALL_SHARDS.filter((shard) => placesByShard[shard].length > 0);
    await this.throttle.map(asked, async (shard) => {
      const places = placesByShard[shard];
      const answer = await this.request(script, shard, JSON.stringify(places.map((i) => items[i].slice(1))));
      if (!Array.isArray(answer) || answer.length !== places.length)
        throw new Error(`Shard ${shard} of the store "${this.name}" did not answer all of a request.`);
      for (const [k, i] of places.entries()) replies[i] = answer[k];
    });
    return replies;
  }

  /** A client waits for ever on a node that has stopped without closing its connection. */
  private async request(script: string, shard: number, items: string): Promise<unknown> {
    const keys = KEY_NAMES.map((key) => `${this.name}:{${shard}}:${key}`);
    let timer: unknown;
    const expiry = new Promise<never>((_, reject) => {
      const fail = (): void =>
        reject(new Error(`Shard ${shard} of the store "${this.name}" gave no answer in ${this.timeout} ms.`));
      timer = setTimeout(fail, this.timeout);
    });
    try {
      return await Promise.race([this.client.eval(script, keys.length, ...keys, items), expiry]);
    } catch (error) {
      throw String(error).includes(LOST_SHARD) ? this.lostShard(shard) : error;
    } finally {
      clearTimeout(timer);
    }
  }

  private lostShard(shard: number): Error {
    return new Error(
      `Redis has lost shard ${shard} of the store "${this.name}". Restore its node's data; or delete the keys ${this.name}:{*, make a new redisStore and load the rows again.`,
    );
  }
}
