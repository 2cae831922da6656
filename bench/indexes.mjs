// Times the indexes that change, open and join, beside their peers. Install this folder's packages, build, and run
// `node --expose-gc bench/indexes.mjs [PATTERN]` for the rows whose name matches.
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { circle, distance, fromGeoJSON, PlanetModel, PointIndex, ShapeIndex } from '../dist/index.js';
import * as data from './data.mjs';
import * as work from './index-workloads.mjs';
import { reportPauses } from './map-pauses.mjs';
import * as peers from './peers.mjs';
import { figure, median, printHeading, report, tally, wanted } from './report.mjs';
import { timeBuild, timeOnce, timeQueries } from './timing.mjs';

const LIBRARY = new URL('../dist/index.js', import.meta.url).href;
function compare([ours, theirs], lonLats, count, share) {
  let agreed = 0;
  for (let i = 0; i < 2 * count; i += 2)
    agreed += ours(lonLats[i], lonLats[i + 1]) === theirs(lonLats[i], lonLats[i + 1]);
  return tally(agreed, count, share);
}

const microseconds = (calls, queries) => timeQueries(calls, queries, 2).map((time) => time / 1000);
const countriesBuffer = () => new ShapeIndex(data.countries.features.map((one) => fromGeoJSON(one))).toBuffer();

const rows = {
  X1() {
    const { starts, moves } = work.vehicles();
    const queries = data.cities.subarray(0, 2000);
    const fleets = [work.pointMapFleet, work.rbushFleet].map((make) => {
      const { move, within, nearest } = make(starts);
      let at = 0;
      const step = () => {
        move(moves[at], moves[at + 1], moves[at + 2]);
        at = (at + 3) % moves.length;
        return 0;
      };
      for (let i = 0; i < 100_000; i++) step();
      const round = (lon, lat) => {
        for (let i = 0; i < 8; i++) step();
        return within(lon, lat) + nearest(lon, lat);
      };
      return { step, within, nearest, round };
    });
    const both = (call) => fleets.map((fleet) => fleet[call]);
    const [within, nearest] = ['within', 'nearest'].map((call) => compare(both(call), queries, 1000, 0.995));
    report('X1 within 5 km', 'rbush', microseconds(both('within'), queries), 'µs', 0, within);
    report('X1 ten nearest', 'rbush', microseconds(both('nearest'), queries), 'µs', 0, nearest);
    report('X1 eight moves and both queries', 'rbush', microseconds(both('round'), queries), 'µs', 5);
    report('X1 one move', 'rbush', microseconds(both('step'), queries), 'µs');
  },

  X2() {
    const LIVE = 10_000;
    const { polygons, lookups } = work.fences(3 * LIVE);
    const sets = [work.shapeMapFences, work.rbushFences].map((make) => {
      const { add, remove, count } = make(polygons.slice(0, LIVE));
      let [next, at] = [LIVE, 0];
      const change = () => {
        remove(next - LIVE);
        add(next, polygons[next++ % polygons.length]);
        return 0;
      };
      for (let i = 0; i < 1000; i++) change();
      const round = () => {
        let sum = change();
        for (let i = 0; i < 10; i++, at = (at + 2) % lookups.length) sum += count(lookups[at], lookups[at + 1]);
        return sum;
      };
      return { change, count, round };
    });
    const both = (call) => sets.map((set) => set[call]);
    const agreement = compare(both('count'), lookups, 100_000, 0.999);
    report('X2 one lookup', 'rbush with Turf', microseconds(both('count'), lookups), 'µs', 0, agreement);
    report('X2 one change and ten lookups', 'rbush with Turf', microseconds(both('round'), lookups), 'µs', 2);
    report('X2 one change', 'rbush with Turf', microseconds(both('change'), lookups), 'µs');
  },

  X3() {
    const features = data.countries.features.map(({ geometry }, id) => ({
      type: 'Feature',
      properties: { id },
      geometry,
    }));
    const folder = mkdtempSync(join(tmpdir(), 'indexes-'));
    const cold = (contents, program) => {
      const file = join(folder, 'countries');
      writeFileSync(file, contents);
      const source = `import { readFileSync } from 'node:fs';
        const read = () => readFileSync(process.argv[1]), start = process.cpuUsage(), id = ${program};
        const { user, system } = process.cpuUsage(start);
        console.log(JSON.stringify({ id, ms: (user + system) / 1000 }));`;
      const options = { cwd: fileURLToPath(new URL('.', import.meta.url)) };
      const run = () =>
        JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', source, file], options));
      const runs = Array.from({ length: 5 }, run);
      return { id: runs[0].id, ms: median(runs.map(({ ms }) => ms)) };
    };
    try {
      const bytes = new Uint8Array(countriesBuffer());
      const ours = cold(bytes, `(await import('${LIBRARY}')).ShapeIndex.fromBuffer(read()).find([2.35, 48.86])`);
      const theirs = cold(
        JSON.stringify({ type: 'FeatureCollection', features }),
        "(await import('which-polygon')).default(JSON.parse(read()))([2.35, 48.86]).id",
      );
      const name = `X3 import and first answer, from ${figure(bytes.length / 1e6)} MB`;
      report(name, 'which-polygon', [ours.ms, theirs.ms], 'ms', 10, tally(+(ours.id === theirs.id), 1));
    } finally {
      rmSync(folder, { recursive: true });
    }
  },

  X4() {
    const features = work.counties();
    const found = [];
    const times = [work.joinPairs, work.flatbushPairs].map((pairs, i) =>
      timeBuild(() => found.splice(i, 1, pairs(features))),
    );
    const [ours, theirs] = found.map((pairs) => new Set(pairs.map(String)));
    const agreement = tally(
      [...ours].filter((pair) => theirs.has(pair)).length,
      new Set([...ours, ...theirs]).size,
      0.995,
    );
    report('X4 all touching counties', 'flatbush with Turf', times, 'ms', 2, agreement);
  },

  /** By the clock on the wall, so it needs two idle cores. */
  async Workers() {
    const share = (bytes) => {
      const shared = new Uint8Array(new SharedArrayBuffer(bytes.byteLength));
      shared.set(new Uint8Array(bytes));
      return shared.buffer;
    };
    const source = `const { parentPort, workerData: { index, lonLats } } = require('node:worker_threads');
      import('${LIBRARY}').then(({ ShapeIndex }) => {
        const countries = ShapeIndex.fromBuffer(index), positions = new Float64Array(lonLats);
        parentPort.on('message', (rounds) => {
          let sum = 0;
          for (let i = 0; i < rounds; i++) sum = countries.findEach(positions).reduce((a, b) => a + b);
          parentPort.postMessage(sum);
        });
      });`;
    const workerData = { index: share(countriesBuffer()), lonLats: share(data.cities.slice().buffer) };
    const workers = [0, 1].map(() => new Worker(source, { eval: true, workerData }));
    const ask = (worker, rounds) => [once(worker, 'message'), worker.postMessage(rounds)][0];
    const sums = (await Promise.all(workers.map((worker) => ask(worker, 30)))).flat();
    const ROUNDS = 40;
    const times = [[], []];
    for (let pass = 0; pass < 10; pass++) {
      const busy = workers.slice(pass % 2);
      const start = performance.now();
      await Promise.all(busy.map((worker) => ask(worker, ROUNDS)));
      times[pass % 2].push(((performance.now() - start) * 2e6) / (busy.length * ROUNDS * data.cities.length));
    }
    await Promise.all(workers.map((worker) => worker.terminate()));
    const here = new ShapeIndex(data.countries.features.map((one) => fromGeoJSON(one)));
    const sum = here.findEach(data.cities).reduce((a, b) => a + b);
    const agreement = tally(sums.filter((each) => each === sum).length, 2);
    report('Two workers on one buffer, a city', 'one worker', times.map(median), 'ns', 1.8, agreement);
  },

  Build() {
    const points = data.millionPoints();
    report(
      'Build 1M points',
      'kdbush',
      [() => PointIndex.from(points), () => peers.kdIndex(points)].map(timeBuild),
      'ms',
      1,
    );
  },

  W5() {
    const points = data.millionPoints();
    const [index, theirs, queries] = [PointIndex.from(points), peers.kdIndex(points), data.cities.subarray(0, 20_000)];
    // geokdbush takes the Earth's radius as 6,371 km.
    const radius = (50_000 * 6_371_000) / data.EARTH_RADIUS;
    for (const [name, target, ...calls] of [
      [
        '50 km among 1M points',
        16,
        (x, y) => index.within(circle([x, y], 50_000)).length,
        peers.kdCount(theirs, radius),
      ],
      ['ten nearest', 4, (x, y) => index.nearest([x, y], { k: 10 })[9].id, peers.kdNth(theirs, 10)],
    ])
      report(`W5 ${name}`, 'geokdbush', microseconds(calls, queries), 'µs', target, compare(calls, queries, 2000));
  },

  /** Beside a budget, whose unit is the time of sorting a million doubles. */
  WGS84() {
    const planet = PlanetModel.WGS84;
    const random = data.seeded(1);
    const unit = median(
      [0, 1, 2].map(() => Float64Array.from({ length: 1e6 }, random)).map((all) => timeOnce(() => all.sort())),
    );
    const anywhere = () => [360 * random() - 180, Math.asin(2 * random() - 1) / data.RADIANS];
    const race = (name, budget, points, targets, options) => {
      const index = PointIndex.from(points);
      let hits;
      const time = timeOnce(() => {
        for (const target of targets) hits = index.nearest(target, options);
      });
      const scanned = points
        .flatMap((point, id) => (options.filter?.(id) === false ? [] : distance(targets.at(-1), point, { planet })))
        .sort((a, b) => a - b);
      const agreement = tally(hits.filter((hit, i) => hit.distance === scanned[i]).length, options.k);
      report(`WGS84 ${name}`, `a budget of ${budget}`, [time, budget * unit], 'ms', 1, agreement);
    };
    const [points, targets] = [100_000, 1000].map((length) => Array.from({ length }, anywhere));
    race('ten nearest of 100,000, 1,000 times', 2, points, targets, { k: 10, planet });
    const cities = Array.from({ length: data.cities.length / 2 }, (_, i) => [
      data.cities[2 * i],
      data.cities[2 * i + 1],
    ]);
    const brazil = fromGeoJSON(data.country('Brazil'), { planet });
    race('five rare cities nearest to Brazil', 8, cities, [brazil], { k: 5, filter: (id) => id % 10_000 === 0 });
  },
};

printHeading();
for (const [name, run] of Object.entries(rows)) if (wanted.test(name)) await run();
if (wanted.test('Pauses')) reportPauses();
