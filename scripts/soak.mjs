// npm run soak -- [SECONDS] [PROPERTY]: runs the laws and the oracle on fresh seeds, and goes on after a failure.
import { randomInt } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const BATCH = 200;

const [seconds, only] = [Number(process.argv[2] ?? 60), process.argv[3]];

// From source, so that there is no stale build to test by mistake.
const contents = `
  export { default as fc } from 'fast-check';
  export { PlanetModel } from '../src/index.ts';
  export { arbShape, checkShapeLaws } from '../src/testing/index.ts';
  export { arbRing, FullDelegate } from '../test/testing/user-shapes.ts';
  export { overlayProperty } from '../src/testing/overlay-laws.ts';
  export { arbOverlay } from '../src/testing/overlay-pairs.ts';
  export { checkValid } from '../test/io/write-checks.ts';
  export { nearestPointsProperty, PIECE_LAWS, pieceProperty, stretchesProperty } from '../test/support/construct-properties.ts';
  export { report } from '../src/testing/run.ts';
  export { measuresProperty, relationshipProperty } from '../test/support/oracle-properties.ts';
`;
const [bundle] = buildSync({
  stdin: { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) },
  bundle: true,
  format: 'esm',
  write: false,
}).outputFiles;
const {
  fc,
  PlanetModel,
  arbShape,
  arbRing,
  FullDelegate,
  checkShapeLaws,
  report,
  nearestPointsProperty,
  PIECE_LAWS,
  pieceProperty,
  stretchesProperty,
  overlayProperty,
  arbOverlay,
  checkValid,
  measuresProperty,
  relationshipProperty,
} = await import(`data:text/javascript,${encodeURIComponent(`${bundle.text}\n//# sourceURL=soak-bundle.js`)}`);

const PROPERTIES = {
  laws: (planet, parameters) => checkShapeLaws(arbShape(planet), parameters),
  subclasses: (planet, parameters) =>
    checkShapeLaws(
      fc.oneof(
        arbRing(planet),
        arbShape(planet).map((shape) => new FullDelegate(shape)),
      ),
      parameters,
    ),
  overlays: (planet, parameters) => report(fc.check(overlayProperty(planet, checkValid), parameters)),
  results: (planet, parameters) => checkShapeLaws(arbOverlay(planet), parameters),
  pieces: (planet, parameters) => {
    const all = [
      nearestPointsProperty(planet),
      stretchesProperty(planet),
      ...Object.values(PIECE_LAWS).map((law) => pieceProperty(planet, law)),
    ];
    report(fc.check(all[parameters.seed % all.length], parameters));
  },
  measures: (planet, parameters) => report(fc.check(measuresProperty(planet), parameters)),
  relationships: (planet, parameters) => report(fc.check(relationshipProperty(planet), parameters)),
};

if (!(seconds > 0) || (only && !Object.hasOwn(PROPERTIES, only))) {
  console.error(`Usage: npm run soak -- [SECONDS] [${Object.keys(PROPERTIES).join(' | ')}]`);
  process.exit(2);
}

const tallies = (only ? [only] : Object.keys(PROPERTIES)).flatMap((property) =>
  ['SPHERE', 'WGS84'].map((planet) => ({ property, planet, cases: 0, failures: 0, cpuSeconds: 0 })),
);
const deadline = performance.now() + 1000 * seconds;
while (performance.now() < deadline) {
  const tally = tallies.reduce((a, b) => (b.cpuSeconds < a.cpuSeconds ? b : a));
  const start = process.cpuUsage();
  try {
    PROPERTIES[tally.property](PlanetModel[tally.planet], { seed: randomInt(2 ** 31), numRuns: BATCH });
    tally.cases += BATCH;
  } catch (error) {
    tally.cases += Number(/Property failed after (\d+) tests/.exec(error.message)?.[1] ?? 0);
    tally.failures++;
    console.log(`FAILED: ${tally.property} on ${tally.planet}\n${error.message}\n`);
  }
  tally.cpuSeconds += process.cpuUsage(start).user / 1e6;
}

console.table(tallies.map((tally) => ({ ...tally, cpuSeconds: +tally.cpuSeconds.toFixed(1) })));
const total = (field) => tallies.reduce((sum, tally) => sum + tally[field], 0);
console.log(`${total('cases')} cases, ${total('failures')} failures`);
process.exitCode = total('failures') > 0 ? 1 : 0;
