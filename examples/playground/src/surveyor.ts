import type { Scene } from './scene.js';
import type { Questions, Reply, Request, Topic } from './worker/main.js';

/** Work that takes longer is stopped. */
const LIMIT_MS = 20_000;
/** Work that has taken this long gives way to a newer scene. A new worker takes a moment to start. */
const PATIENCE_MS = 1500;

interface Job extends Pick<Request, 'topic' | 'argument'> {
  readonly scene: Scene;
  resolve(answer: unknown): void;
  reject(error: Error): void;
}

/** The page's end of the worker. It asks one question at a time, and stops a worker that takes too long. */
export class Surveyor {
  private worker: Worker | undefined;
  private sceneSent: Scene | undefined;
  private running: Job | undefined;
  private readonly waiting = new Map<Topic, Job>();
  private timers: number[] = [];
  private isSlow = false;

  constructor(
    private readonly lonLats: number[],
    private readonly onChange: (state: { isBusy: boolean; isSlow: boolean }) => void,
  ) {}

  /** Gives undefined if the question is dropped for a newer one. */
  ask<T extends Topic>(scene: Scene, topic: T, argument: Questions[T][0]): Promise<Questions[T][1] | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.get(topic)?.resolve(undefined);
      this.waiting.set(topic, { scene, topic, argument, resolve, reject });
      this.advance();
    });
  }

  private advance(): void {
    if (this.isSlow && this.waiting.has('survey') && this.running?.topic !== 'geoJSON') this.stop()?.resolve(undefined);
    const job = this.waiting.get('survey') ?? [...this.waiting.values()][0];
    if (job && !this.running) this.start(job);
    this.onChange({ isBusy: this.running !== undefined, isSlow: this.isSlow });
  }

  private start(job: Job): void {
    const { scene, topic, argument } = job;
    const request: Request = {
      topic,
      argument,
      scene: scene === this.sceneSent ? undefined : scene,
      lonLats: this.worker ? undefined : Float64Array.from(this.lonLats),
    };
    this.waiting.delete(topic);
    [this.running, this.sceneSent] = [job, scene];
    this.worker ??= this.startWorker();
    this.worker.postMessage(request);
  }

  private startWorker(): Worker {
    const worker = new Worker('worker.js', { type: 'module' });
    worker.onmessage = ({ data }: MessageEvent<Reply>) => worker === this.worker && this.receive(data);
    worker.onerror = () => this.fail('Could not run worker.js. Check that the server is running, and reload the page.');
    return worker;
  }

  private receive(reply: Reply): void {
    if ('started' in reply) this.startTimers();
    else if ('error' in reply) this.finish()?.reject(new Error(reply.error));
    else this.finish()?.resolve(reply.answer);
    this.advance();
  }

  private startTimers(): void {
    const markSlow = (): void => {
      this.isSlow = true;
      this.advance();
    };
    const giveUp = (): void =>
      this.fail(`The shapes took over ${LIMIT_MS / 1000} seconds to work out, and were given up. Try simpler ones.`);
    this.timers = [setTimeout(markSlow, PATIENCE_MS), setTimeout(giveUp, LIMIT_MS)];
  }

  private fail(message: string): void {
    this.stop()?.reject(new Error(message));
    this.advance();
  }

  private stop(): Job | undefined {
    this.worker?.terminate();
    [this.worker, this.sceneSent] = [undefined, undefined];
    return this.finish();
  }

  private finish(): Job | undefined {
    const job = this.running;
    for (const timer of this.timers) clearTimeout(timer);
    [this.running, this.isSlow] = [undefined, false];
    return job;
  }
}
