// How time and memory grow from 100,000 to a million vertices or points, on awkward input. Linear growth is 10×.
import * as s3 from '../dist/index.js';
import { AWKWARD_RINGS, AWKWARD_TRACKS } from './awkward.mjs';
import { reportCliffs } from './cliffs.mjs';
import { wanted } from './report.mjs';
import { measureMemory, timeOnce } from './timing.mjs';

const SIZES = [1, 10].map((factor) => factor * Number(process.argv[3] ?? 100_000));
const QUERIES = 10_000;

/** Places between the vertices, where the answer is hardest. */
function probesAmong(positions) {
  return Array.from({ length: QUERIES }, (_, k) => {
    const [a, b] = [positions[(k * 7919) % positions.length], positions[(k * 104_729 + 13) % positions.length]];
    return [0.9 * a[0] + 0.1 * b[0], 0.9 * a[1] + 0.1 * b[1]];
  });
}

/** `make` builds from the positions; each of the `steps` then uses what it built. */
function grow(name, generate, make, steps) {
  if (!wanted.test(name)) return;
  const columns = SIZES.map((size) => {
    const positions = generate(size);
    const probes = probesAmong(positions);
    let buildTime;
    const [bytes, built] = measureMemory(() => {
      let result;
      buildTime = timeOnce(() => {
        result = make(positions, probes[0]);
      });
      return result;
    });
    return [bytes / 2 ** 20, buildTime, ...Object.values(steps).map((step) => timeOnce(() => step(built, probes)))];
  });
  const cells = ['MB', 'build', ...Object.keys(steps)].map(
    (label, i) => `${label} ${columns.map((column) => column[i].toFixed(0)).join(' → ')}`,
  );
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}

const asked = (shape, probe) => {
  s3.contains(shape, probe);
  return shape;
};
const each = (ask) => (built, probes) => probes.map((probe) => ask(built, probe));

reportCliffs(s3, wanted);
console.log(
  `\nFrom ${SIZES.join(' to ')} positions. Times are milliseconds of CPU, for ${QUERIES} queries where there are queries.\n`,
);
for (const [name, generate] of Object.entries(AWKWARD_RINGS)) {
  grow(name, generate, (ring, probe) => asked(s3.polygon([ring], { strict: true }), probe), {
    contains: each(s3.contains),
    distance: each(s3.distance),
    area: (shape) => s3.area(shape),
  });
}
const coast = (count) =>
  Array.from({ length: count }, (_, i) => {
    const angle = (2 * Math.PI * i) / count;
    const radius = 5 + Math.sin(7 * angle) + 0.2 * Math.sin(91 * angle) + (30 / count) * Math.sin(i * i);
    return [radius * Math.cos(angle), 40 + radius * Math.sin(angle)];
  });
const withShifted = (ring) => [ring, ring.map(([lon, lat]) => [lon + 0.5, lat + 0.5])].map((one) => s3.polygon([one]));
grow('making shapes from a coast', coast, withShifted, {
  intersection: ([a, b]) => s3.intersection(a, b),
  union: (pair) => s3.union(pair),
  buffer: ([a]) => s3.buffer(a, 1000),
  simplify: ([a]) => s3.simplify(a, 100),
  convexHull: ([a]) => s3.convexHull(a),
  toGeoJSON: ([, b]) => s3.toGeoJSON(b),
});
for (const [name, generate] of Object.entries(AWKWARD_TRACKS)) {
  grow(name, generate, (line, probe) => asked(s3.corridor(line, 20), probe), {
    contains: each(s3.contains),
    locate: each(s3.locate),
    area: (shape) => s3.area(shape),
  });
}
for (const [name, generate] of Object.entries(AWKWARD_TRACKS)) {
  grow(`points of a ${name}`, generate, (positions) => s3.PointIndex.from(positions), {
    count: each((index, probe) => index.count(s3.circle(probe, 2))),
    nearest: each((index, probe) => index.nearest(probe, { k: 10 })),
  });
}
