// Times are the process's CPU time, so that garbage collection and compilation count.
import { median } from './report.mjs';

const PASSES = 7;
const PASS_MS = 60;
const WARM_UP_MS = 1500;

export const cpuMs = () => {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
};

/** In milliseconds. */
export function timeOnce(run) {
  globalThis.gc();
  // The collector goes on sweeping in other threads, and that time is not the run's.
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400);
  const start = cpuMs();
  run();
  return cpuMs() - start;
}

/** The median time of `make`, in milliseconds, over up to five runs or three seconds. */
export function timeBuild(make) {
  const times = [];
  while (times.length < 5 && times.reduce((sum, time) => sum + time, 0) < 3000) times.push(timeOnce(make));
  return median(times);
}

let loops = 0;

/** A warmed-up pass that walks on through the queries, and returns nanoseconds for each. */
function preparePass(query, data, stride) {
  // A loop compiled for each query keeps one library's call site from slowing down the other's.
  const call = `query(${Array.from({ length: stride }, (_, k) => `data[i + ${k}]`)})`;
  const body = `let sum = ${loops++}; for (; n > 0; n--, i = (i + ${stride}) % data.length) sum += +${call}; return sum;`;
  const loop = new Function('query', 'data', 'i', 'n', body);
  let [at, count] = [0, 8];
  const pass = () => {
    const start = cpuMs();
    loop(query, data, at, count);
    at = (at + count * stride) % data.length;
    return ((cpuMs() - start) * 1e6) / count;
  };
  // A pass that builds something on first need is no guide to the length of the next.
  for (const end = cpuMs() + WARM_UP_MS; cpuMs() < end; ) if (pass() * count < PASS_MS * 1e6) count *= 2;
  return pass;
}

/** The median nanoseconds a call of each query, from passes that take turns. */
export function timeQueries(queries, data, stride) {
  const passes = queries.map((query) => preparePass(query, data, stride));
  // The first of two passes pays for the cold caches and the garbage that the other library left.
  const rounds = Array.from({ length: PASSES }, () => passes.map((pass) => [pass(), pass()][1]));
  return queries.map((_, i) => median(rounds.map((round) => round[i])));
}

/** The bytes that the result of `make` keeps alive, and the result. */
export function measureMemory(make) {
  const used = () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const before = used();
  const result = make();
  return [used() - before, result];
}

/** As `timeBuild`, but with no collection forced between the runs, so that each pays for the garbage of the one before. */
export function timeRepeats(run) {
  const times = [];
  while (times.length < 5 && times.reduce((sum, time) => sum + time, 0) < 3000) {
    const start = cpuMs();
    run();
    times.push(cpuMs() - start);
  }
  return median(times);
}
