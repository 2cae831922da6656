// Times the built package beside its peers: here warm queries and builds, and then the other benchmarks, each in a process of its own.
// `npm run bench -- W3` runs the rows whose name matches.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import * as s3 from '../dist/index.js';
import * as data from './data.mjs';
import * as peers from './peers.mjs';
import { figure, printHeading, report, tally, wanted } from './report.mjs';
import { measureMemory, timeBuild, timeQueries } from './timing.mjs';

const { box, circle, contains, corridor, distance, fromGeoJSON, GeoArea, locate, PointIndex, polygon, ShapeIndex } = s3;
const SAMPLE = 2000;

/** `setUp` gives the queries, our call and the peer's. At least `share` of the answers must be the `same`. */
function race(name, beside, target, setUp, { stride = 2, share = 1, same = (a, b) => a === b } = {}) {
  if (!wanted.test(name)) return;
  const [queries, ours, theirs] = setUp();
  let agreed = 0;
  for (let i = 0; i < SAMPLE; i++) {
    const query = queries.subarray(i * stride, (i + 1) * stride);
    if (same(ours(...query), theirs(...query))) agreed++;
  }
  report(name, beside, timeQueries([ours, theirs], queries, stride), 'ns', target, tally(agreed, SAMPLE, share));
}

function raceBuild(name, beside, target, setUp) {
  if (wanted.test(name)) report(name, beside, setUp().map(timeBuild), 'ms', target);
}

/** A batch form against single calls, for each point. */
function raceEach(name, setUp) {
  if (!wanted.test(name)) return;
  const [queries, each, single] = setUp();
  const singly = () => {
    let sum = 0;
    for (let i = 0; i < queries.length; i += 2) sum += single([queries[i], queries[i + 1]]);
    return sum;
  };
  const times = timeQueries([() => each(queries) !== undefined, singly], [0], 1);
  report(
    name,
    'single calls',
    times.map((time) => (2 * time) / queries.length),
    'ns',
    1,
  );
}

/** Real programs use many kinds of shape, so every call site is made megamorphic before anything is timed. */
function useEveryKind() {
  for (const planet of [s3.PlanetModel.SPHERE, s3.PlanetModel.WGS84]) {
    const options = { planet };
    const shapes = [
      s3.point([2.3, 48.8], options),
      circle([2.3, 48.8], 50_000, options),
      box([2, 48, 3, 49], options),
      corridor(
        [
          [2, 48],
          [2.3, 48.8],
          [2.5, 48.1],
        ],
        5000,
        options,
      ),
      polygon(data.blockAt(2.3, 48.8), options),
      fromGeoJSON(data.country('Denmark'), options),
    ];
    const random = data.seeded(7);
    for (let i = 0; i < 3000; i++) {
      const [lon, lat] = [2 + 8 * random() ** 4, 48 + 8 * random() ** 2];
      for (const shape of shapes) {
        contains(shape, i % 3 ? [lon, lat] : { lon, lat });
        if (i % 30 > 0) continue;
        distance(shape, [lon, lat]);
        shape.getRelationship(box([lon, lat, lon + 0.3, lat + 0.3], options));
      }
    }
  }
}

const holds = (shape) => (lon, lat) => contains(shape, [lon, lat]);
const meets = (shape) => (w, s, e, n) => box([w, s, e, n]).getRelationship(shape) !== GeoArea.DISJOINT;
const indexOf = ({ features }) => new ShapeIndex(features.map((feature) => fromGeoJSON(feature)));
const finds = (index) => (lon, lat) => index.find([lon, lat]);
const route = () => corridor(data.line, data.HALF_WIDTH);
const inItsBox = (name) => data.uniformIn(data.extentOf(data.country(name)), 11);

/** Asks at a vertex of every ring, so that each part that is built on first need is built. */
function madeReady(ask, features) {
  for (const feature of features) for (const [[lon, lat]] of data.ringsOf(feature)) ask(lon, lat);
  return ask;
}

printHeading();
useEveryKind();

for (const name of ['Canada', 'Indonesia', 'Norway', 'Antarctica']) {
  const feature = data.country(name);
  race(`W1 ${name}, points in its box`, 's2js', 40, () => [
    inItsBox(name),
    holds(fromGeoJSON(feature)),
    peers.s2Contains(feature),
  ]);
}

// The flat peers are wrong at the antimeridian, and measure on a different figure of the Earth.
const FLAT = { share: 0.99 };
race(
  'W2 country of each city',
  'which-polygon',
  400,
  () => [data.cities, finds(indexOf(data.countries)), peers.whichFind(data.countries)],
  FLAT,
);
race(
  'W3 corridor membership',
  'cheap-ruler',
  500,
  () => [data.pointsNearLine(), holds(route()), peers.rulerWithin(data.line, data.HALF_WIDTH)],
  FLAT,
);
race(
  'W3 distance along',
  'cheap-ruler',
  160,
  () => {
    const path = route();
    return [data.pointsNearLine(), (lon, lat) => locate(path, [lon, lat]).along, peers.rulerAlong(data.line)];
  },
  { ...FLAT, same: (a, b) => Math.abs(a - b) < 250 },
);
race(
  'W4 box against Brazil',
  'which-polygon',
  70,
  () => [data.boxes(), meets(fromGeoJSON(data.country('Brazil'))), peers.whichMeetsBox(data.country('Brazil'))],
  { ...FLAT, stride: 4 },
);
race(
  'W4 box against corridor',
  'Turf buffer + which-polygon',
  40,
  () => [data.boxes(), meets(route()), peers.whichMeetsBox(peers.turfBuffer(data.line, data.HALF_WIDTH))],
  { ...FLAT, stride: 4 },
);

race('W5 50 km among 1M points', 'geokdbush', 16, () => {
  const points = data.millionPoints();
  const index = PointIndex.from(points);
  // geokdbush takes the Earth's radius as 6,371 km.
  const radius = (50_000 * 6_371_000) / data.EARTH_RADIUS;
  return [
    data.cities.subarray(0, 20_000),
    (lon, lat) => index.within(circle([lon, lat], 50_000)).length,
    peers.kdCount(peers.kdIndex(points), radius),
  ];
});
race('W5 ten nearest', 'geokdbush', 4, () => {
  const points = data.millionPoints();
  const index = PointIndex.from(points);
  return [
    data.cities.subarray(0, 20_000),
    (lon, lat) => index.nearest([lon, lat], { k: 10 })[9].id,
    peers.kdNth(peers.kdIndex(points), 10),
  ];
});
race('W6 distance', 'Turf', 2, () => [data.cityPairs(), (a, b, c, d) => distance([a, b], [c, d]), peers.turfDistance], {
  stride: 4,
  same: (a, b) => Math.abs(a - b) < 1e-3,
});
race('W6 circle', 'Turf', 5, () => [
  data.uniformIn([-6.19, 43.23, 10.89, 54.47], 62),
  holds(circle([2.35, 48.85], 500_000)),
  (lon, lat) => peers.turfDistance(2.35, 48.85, lon, lat) <= 500_000,
]);

const block = data.blockAt(2.3, 48.8);
const roundBlock = () => data.uniformIn([2.2998, 48.7999, 2.3012, 48.801], 81);
race('One city block', 'Turf', 0, () => [roundBlock(), holds(polygon(block)), peers.turfContains(block)]);
race('Which of 10,000 city blocks', 'which-polygon', 4, () => [
  data.uniformIn(data.BLOCKS_EXTENT, 82),
  finds(indexOf(data.blocks)),
  peers.whichFind(data.blocks),
]);
race('Make a small polygon and ask once', 'Turf', 0.5, () => [
  roundBlock(),
  (lon, lat) => contains(polygon(block), [lon, lat]),
  (lon, lat) => peers.turfMakeAndAsk(block, lon, lat),
]);

raceEach('containsEach, Canada', () => {
  const shape = fromGeoJSON(data.country('Canada'));
  return [inItsBox('Canada'), (all) => s3.containsEach(shape, all), (one) => contains(shape, one)];
});
raceEach('distanceEach, corridor', () => {
  const path = route();
  return [data.pointsNearLine(), (all) => s3.distanceEach(path, all), (one) => distance(path, one)];
});
raceEach('locateEach, corridor', () => {
  const path = route();
  return [data.pointsNearLine(), (all) => s3.locateEach(path, all), (one) => locate(path, one).along];
});
raceEach('findEach, countries', () => {
  const index = indexOf(data.countries);
  return [data.cities, (all) => index.findEach(all), (one) => index.find(one)];
});

const canada = data.country('Canada');
const readyIndex = () => madeReady(finds(indexOf(data.countries)), data.countries.features);
raceBuild('Build Canada', 's2js', 15, () => [
  () => madeReady(holds(fromGeoJSON(canada)), [canada]),
  () => peers.s2Contains(canada),
]);
raceBuild('Build all countries', 's2js', 8, () => [
  readyIndex,
  () => data.countries.features.flatMap(data.partsOf).map(peers.s2Contains),
]);
raceBuild('Build 1M points', 'kdbush', 1, () => {
  const points = data.millionPoints();
  return [() => PointIndex.from(points), () => peers.kdIndex(points)];
});

if (wanted.test('Memory')) {
  const [bytes] = measureMemory(readyIndex);
  const vertices = data.countries.features.flatMap(data.ringsOf).reduce((sum, ring) => sum + ring.length, 0);
  console.log(
    `\nThe index of all countries holds ${figure(bytes / vertices)} bytes a vertex, shapes included (target: at most 60).`,
  );
}

for (const file of ['cold.mjs', 'overlay.mjs', 'indexes.mjs', 'formats.mjs']) {
  console.log();
  const script = fileURLToPath(new URL(file, import.meta.url));
  const { status } = spawnSync(process.execPath, ['--expose-gc', script, ...process.argv.slice(2)], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
