import type { LonLat } from '../earth/position.js';
import { s2Grid } from '../search/cover/s2-grid.js';
import type { RangeStore } from './range-store.js';

/** The rows in one call of a store. */
export const BATCH_ROWS = 4096;

interface Batch {
  /** The last position for each id; none in a batch of deletions. */
  readonly rows: Map<string, LonLat | undefined>;
  readonly isDeletion: boolean;
  /** Settles when the store has answered, with the ids that it deleted. */
  readonly sent: Promise<ReadonlySet<string>>;
}

/** Sends writes in the order of their calls, one batch at a time. Those that come meanwhile share the next batch. */
export class WriteQueue {
  /** The last batch, while it can take more rows. */
  private open: Batch | undefined = undefined;
  private idle: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: RangeStore) {}

  async set(id: string, position: LonLat): Promise<void> {
    const batch = this.batchFor(false);
    batch.rows.set(id, position);
    await batch.sent;
  }

  /** Stops at the first batch that fails. */
  async setAll(rows: ReadonlyMap<string, LonLat>): Promise<void> {
    if (rows.size === 0) return;
    this.open = undefined;
    await this.inTurn(() => this.put(rows));
  }

  async delete(id: string): Promise<boolean> {
    const batch = this.batchFor(true);
    const isRepeat = batch.rows.has(id);
    batch.rows.set(id, undefined);
    return (await batch.sent).has(id) && !isRepeat;
  }

  private batchFor(isDeletion: boolean): Batch {
    if (this.open?.isDeletion === isDeletion && this.open.rows.size < BATCH_ROWS) return this.open;
    const rows: Batch['rows'] = new Map();
    const sent = this.inTurn(async () => {
      if (this.open?.rows === rows) this.open = undefined;
      if (isDeletion) return new Set(await this.store.delete([...rows.keys()]));
      await this.put(rows as Map<string, LonLat>);
      return new Set<string>();
    });
    this.open = { rows, isDeletion, sent };
    return this.open;
  }

  private async put(rows: ReadonlyMap<string, LonLat>): Promise<void> {
    let batch = [];
    for (const [id, position] of rows) {
      if (batch.push({ id, position, key: s2Grid.key(position) }) < BATCH_ROWS) continue;
      await this.store.put(batch);
      batch = [];
    }
    if (batch.length > 0) await this.store.put(batch);
  }

  private inTurn<T>(write: () => Promise<T>): Promise<T> {
    const done = this.idle.then(write);
    // A failure belongs to the callers of that write alone.
    this.idle = done.catch(() => undefined);
    return done;
  }
}
