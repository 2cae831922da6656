// A user's first second: import, read the US counties, index them and look up 1,000 positions, each time in a fresh process.
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { median, printHeading, report, tally, wanted } from './report.mjs';
import { cpuMs } from './timing.mjs';

const NAME = 'US counties, from import to 1,000 answers';
const RUNS = 5;

const FINDERS = {
  async spatial3d(features) {
    const { fromGeoJSON, ShapeIndex } = await import('../dist/index.js');
    const index = new ShapeIndex(features.map((feature) => fromGeoJSON(feature)));
    return (position) => index.find(position);
  },
  async 'which-polygon'(features) {
    const { default: whichPolygon } = await import('which-polygon');
    const find = whichPolygon({ features: features.map(({ geometry }, id) => ({ geometry, properties: { id } })) });
    return (position) => find(position)?.id ?? -1;
  },
};

if (process.argv[2] === '--as') {
  const require = createRequire(import.meta.url);
  const atlas = require('us-atlas/counties-10m.json');
  const text = JSON.stringify(require('topojson-client').feature(atlas, atlas.objects.counties));
  const positions = Array.from({ length: 1000 }, (_, i) => [
    -125 + 58 * ((i * Math.SQRT2) % 1),
    25 + 24 * ((i * Math.E) % 1),
  ]);
  const start = cpuMs();
  const answers = positions.map(await FINDERS[process.argv[3]](JSON.parse(text).features));
  console.log(JSON.stringify({ time: cpuMs() - start, answers }));
} else if (wanted.test(NAME)) {
  const run = (name) => JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--as', name]));
  const rounds = Array.from({ length: RUNS }, () => Object.keys(FINDERS).map(run));
  const [ours, theirs] = rounds[0].map(({ answers }) => answers);
  const times = [0, 1].map((i) => median(rounds.map((round) => round[i].time)));
  printHeading();
  report(
    NAME,
    'which-polygon',
    times,
    'ms',
    0.5,
    tally(ours.filter((id, i) => id === theirs[i]).length, ours.length, 0.99),
  );
}
