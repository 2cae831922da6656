// How the adapters pace their requests.
import { describe, InvalidGeoException } from '../util/errors.js';

/** Runs tasks in the order that they come, at most so many at a time. */
export class Throttle {
  private running = 0;
  /** Two stacks make a queue that stays quick when it is long. */
  private arriving: (() => void)[] = [];
  private leaving: (() => void)[] = [];

  constructor(private readonly most: number) {
    if (!(Number.isInteger(most) && most >= 1))
      throw new InvalidGeoException(`The option concurrency is ${describe(most)}. Pass a whole number of at least 1.`);
  }

  async run<T>(task: () => PromiseLike<T>): Promise<T> {
    if (this.running < this.most) this.running++;
    else await new Promise<void>((start) => this.arriving.push(start));
    try {
      return await task();
    } finally {
      if (this.leaving.length === 0) [this.leaving, this.arriving] = [this.arriving.reverse(), []];
      const next = this.leaving.pop();
      if (next) next();
      else this.running--;
    }
  }

  /** Runs a task for each item. After a failure it starts no more, and rejects when those under way have ended. */
  async map<Item, T>(items: readonly Item[], task: (item: Item) => PromiseLike<T>): Promise<T[]> {
    const results: T[] = [];
    const failures: unknown[] = [];
    const attempt = async (item: Item, i: number): Promise<void> => {
      try {
        if (failures.length === 0) results[i] = await task(item);
      } catch (error) {
        failures.push(error);
      }
    };
    await Promise.all(items.map((item, i) => this.run(() => attempt(item, i))));
    if (failures.length > 0) throw failures[0];
    return results;
  }
}

/** A function that does the work on its first call, and again only if that failed. */
export function untilDone(work: () => Promise<void>): () => Promise<void> {
  let attempt: Promise<void> | undefined;
  return () => {
    attempt ??= work().catch((error: unknown) => {
      attempt = undefined;
      throw error;
    });
    return attempt;
  };
}
