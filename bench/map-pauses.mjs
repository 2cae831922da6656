// The worst single call to a map of 100,000 entries, and its memory under churn.
import { circle, fromGeoJSON, PointMap, ShapeMap } from '../dist/index.js';
import { fences, vehicles } from './index-workloads.mjs';
import { measureMemory, timeBuild } from './timing.mjs';

const SIZE = 100_000;
const RUNS = 4;

/** Fills a map key by key, asks it, moves and replaces every entry, and empties it. `call` runs each step. */
function live(map, keys, values, ask, call) {
  for (let i = 0; i < SIZE; i++) call(() => map.set(keys[i], values[i]));
  for (let i = 0; i < SIZE; i++) {
    if (i % 100 === 0) for (const query of ask) call(() => query(map, i));
    call(() => map.set(keys[i], values[(i + 1) % SIZE]));
  }
  for (let i = 0; i < SIZE; i++) {
    call(() => map.delete(keys[i]));
    call(() => map.set(keys[SIZE + i], values[i]));
  }
  for (let i = 0; i < SIZE; i++) call(() => map.delete(keys[SIZE + i]));
}

/**
 * Each call's least time over several identical runs, and then the worst of those. A pause of the map's own, such as a table
 * that grows, comes at the same call in every run. The scheduler, the compiler and the collector do not; the second result includes them,
 * and is the worst call of the quietest run.
 */
function worstCall(make, ...rest) {
  const times = new Float64Array(6 * SIZE);
  const worstOfRun = new Float64Array(RUNS);
  for (let run = 0; run < RUNS; run++) {
    let at = 0;
    live(make(), ...rest, (step) => {
      const start = performance.now();
      step();
      const time = performance.now() - start;
      if (run === 0 || time < times[at]) times[at] = time;
      worstOfRun[run] = Math.max(worstOfRun[run], time);
      at++;
    });
  }
  return [times.reduce((a, b) => Math.max(a, b)), Math.min(...worstOfRun)];
}

function bytesAfterChurn(Type, values, turns) {
  const [bytes] = measureMemory(() => {
    const map = new Type();
    for (let i = 0; i < (turns + 1) * SIZE; i++) map.set(i, values[(7 * i) % SIZE]).delete(i - SIZE);
    return map;
  });
  return Math.round(bytes / SIZE);
}

export function reportPauses() {
  const { starts } = vehicles();
  const shapes = fences(SIZE).polygons.map((polygon) => fromGeoJSON(polygon));
  const nearest = (map, i) => map.nearest(starts[i], { k: 10 });
  const kinds = [
    [PointMap, starts, [nearest, (map, i) => map.within(circle(starts[i], 5000))]],
    [ShapeMap, shapes, [nearest, (map, i) => map.findAll(starts[i])]],
  ];
  console.log(
    '\n| 100,000 entries | Keys | Building | Worst call | Share | Target | With the collector |\n|---|---|--:|--:|--:|--:|--:|',
  );
  for (const [Type, values, ask] of kinds) {
    for (const [name, keyOf] of Object.entries({ text: (i) => `key ${i}`, objects: (id) => ({ id }) })) {
      const keys = Array.from({ length: 2 * SIZE }, (_, i) => keyOf(i));
      const entries = values.map((value, i) => [keys[i], value]);
      const build = timeBuild(() => new Type(entries));
      const [worst, raw] = worstCall(() => new Type(), keys, values, ask);
      const share = `1/${Math.round(build / worst)} | 1/100${worst > build / 100 ? ' missed' : ''}`;
      console.log(
        `| ${Type.name} | ${name} | ${Math.round(build)} ms | ${worst.toFixed(2)} ms | ${share} | ${raw.toFixed(2)} ms |`,
      );
    }
  }
  // For comparison, and to show that the method sees such a pause.
  const keys = Array.from({ length: 2 * SIZE }, (_, i) => `key ${i}`);
  const [worst, raw] = worstCall(() => new Map(), keys, starts, []);
  console.log(`| a plain Map | text | | ${worst.toFixed(2)} ms | | | ${raw.toFixed(2)} ms |\n`);
  for (const [Type, values] of kinds) {
    const bytes = [0, 2, 10].map((turns) => bytesAfterChurn(Type, values, turns));
    console.log(
      `A ${Type.name}'s own bytes for each entry, after all are replaced 0, 2 and 10 times: ${bytes.join(', ')}.`,
    );
  }
}
