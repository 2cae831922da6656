// Uses the package as a stranger would: installed outside the checkout, from a packed file and from git.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { manifest } from './entries.mjs';

const TYPED_USE = `import { contains, corridor, fromGeoJSON, fromJSON, GeoArea, locate, type Location, toGeoJSON, type XYZSolid } from 'spatial3d';
const route = corridor([[0, 0], [1, 1]], 10);
export const found: Location = locate(route, { lat: 1, lng: 1 });
export const inside: boolean = contains(fromGeoJSON(toGeoJSON(route)), [0, 0]) && route.getRelationship(route) === GeoArea.WITHIN;
export const stored = (text: string): [boolean, XYZSolid] => [contains(fromJSON(text), [0, 0]), fromJSON<XYZSolid>(text)];
// @ts-expect-error a width is a number
corridor([[0, 0]], '10');
`;

const TYPED_ENTRIES = `import { PGlite } from '@electric-sql/pglite';
import fc from 'fast-check';
import { Cluster, Redis } from 'ioredis';
import { Client, Pool } from 'pg';
import { circle } from 'spatial3d';
import { h3Cells } from 'spatial3d/h3';
import { postgresStore, type RangeStore, redisStore, StoreIndex } from 'spatial3d/store';
import { arbCircle, checkIndexAsync } from 'spatial3d/testing';
export const stores: RangeStore[] = [
  ...[new Pool(), new Client(), new PGlite()].map((client) => postgresStore(client, { table: 'a' })),
  ...[new Cluster([]), new Redis()].map((client) => redisStore(client, { name: 'a' })),
];
export const rows: Promise<{ id: string }[]> = new StoreIndex(stores[0]).within(circle([0, 0], 1));
export const cells: string[] = h3Cells(circle([0, 0], 1), 3, { mode: 'center' });
const shapes = fc.oneof(arbCircle(), fc.constant(circle([0, 0], 1)));
export const checked: Promise<void> = checkIndexAsync({ build: async (all) => all, query: async (all) => all.keys(), shapes });
// @ts-expect-error an id is a string
new StoreIndex(stores[0]).delete(1);
`;

/** A shape typed under `require` is the same type under `import`. */
const TYPED_MIX = {
  'made.cts': "import { PointIndex } from 'spatial3d'; export const index = PointIndex.from([0, 0]);",
  'mixed.mts':
    "import type { PointIndex } from 'spatial3d'; import { index } from './made.cjs'; export const same: PointIndex = index;",
};

const ENTRIES_USE = `import { PGlite } from '@electric-sql/pglite';
import assert from 'node:assert/strict';
import { circle, contains, InvalidGeoException } from 'spatial3d';
import { h3Cells } from 'spatial3d/h3';
import { postgresStore, StoreIndex } from 'spatial3d/store';
import { arbShape, checkIndex, checkIndexAsync, checkShapeLaws } from 'spatial3d/testing';
(async () => {
  assert.deepEqual(h3Cells(circle([0, 90], 1000), 0), ['8001fffffffffff']);
  assert.throws(() => h3Cells(circle([0, 90], 1000), 16), InvalidGeoException);

  const db = new PGlite();
  const places = new StoreIndex(postgresStore(db, { table: 'places' }));
  await places.set('Paris', [2.35, 48.86]);
  assert.equal((await places.within(circle([2, 49], 50_000)))[0].id, 'Paris');
  await db.close();

  const build = (all) => all;
  const query = (all, shape) => [...all.keys()].filter((id) => contains(shape, all[id]));
  checkShapeLaws(arbShape(), { seed: 1, numRuns: 20 });
  await checkIndexAsync({ build, query }, { seed: 1, numRuns: 20 });
  assert.throws(() => checkIndex({ build, query: () => [] }, { seed: 1 }), /^Error: .* is missing.*\\n +const shape = /);
  console.log('passed');
})();
`;

function run(cwd, command, ...args) {
  const { status, stdout, error } = spawnSync(command, args, {
    cwd,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  if (status !== 0) throw error ?? new Error(`${command} ${args.join(' ')} failed.\n${stdout}`);
  return stdout;
}
const tool = (name) => resolve('node_modules/.bin', name);
const [, example] = readFileSync('README.md', 'utf8').match(/^```js\n(.*?)^```/ms);
const expected = Array.from(example.matchAll(/\/\/ → (.*\n)/g), ([, line]) => line).join('');
const scratch = mkdtempSync(join(tmpdir(), 'spatial3d-'));

/** A new project with some packages, and what can be done in it. */
function install(name, ...packages) {
  const project = join(scratch, name);
  mkdirSync(project);
  const write = (file, text) => writeFileSync(join(project, file), text);
  write('package.json', '{ "private": true }');
  run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--loglevel=error', ...packages);
  return {
    expectOutput(program, output) {
      write('main.mjs', program);
      write('main.cjs', program.replace(/import (.*) from (.*);/g, 'const $1 = require($2);'));
      assert.equal(run(project, 'node', 'main.mjs'), output);
      assert.equal(run(project, 'node', '--no-experimental-require-module', 'main.cjs'), output);
    },
    checkLinks() {
      const root = join(project, 'node_modules/spatial3d');
      const docs = readdirSync(join(root, 'docs')).filter((file) => file.endsWith('.md'));
      for (const page of ['README.md', ...docs.map((file) => `docs/${file}`)]) {
        const links = readFileSync(join(root, page), 'utf8').matchAll(/(?:\]\(|src=")(?!https?:)([\w./-]+)/g);
        for (const [, path] of links)
          assert(existsSync(join(root, dirname(page), path)), `${page} links to ${path}, which is not packed.`);
      }
    },
    checkTypes(program, others = {}, ...flags) {
      const files = { 'typed.mts': program, 'typed.cts': program, ...others };
      for (const [file, text] of Object.entries(files)) write(file, text);
      const settings = ['--strict', '--noEmit', '--module', 'node16', '--target', 'es2022', ...flags];
      run(project, tool('tsc'), ...settings, ...Object.keys(files));
    },
  };
}

function tryAlone(name, source) {
  const project = install(name, source);
  project.checkLinks();
  project.expectOutput(example, expected);
  project.expectOutput("import { StoreIndex } from 'spatial3d/store';\nconsole.log(StoreIndex.name);", 'StoreIndex\n');
  project.checkTypes(TYPED_USE, TYPED_MIX);
  console.log(
    `Installed from ${name}, with no peer: runs under ESM and CJS, type-checks, and has what its docs link to.`,
  );
}

function tryWithPeers(source, fastCheck) {
  const peers = ['h3-js', '@electric-sql/pglite', 'pg', '@types/pg', '@types/node', 'ioredis'];
  const project = install(
    fastCheck,
    source,
    fastCheck,
    ...peers.map((name) => `${name}@${manifest.devDependencies[name]}`),
  );
  project.expectOutput(ENTRIES_USE, 'passed\n');
  // PGlite's own declarations need packages that it does not install.
  project.checkTypes(TYPED_ENTRIES, {}, '--skipLibCheck');
  console.log(`Beside ${fastCheck}: every entry runs under ESM and CJS, and type-checks.`);
}

try {
  const packed = join(
    scratch,
    run('.', 'npm', 'pack', '--ignore-scripts', '--silent', '--pack-destination', scratch).trim().split('\n').at(-1),
  );
  console.log(run('.', tool('publint'), 'run', packed, '--strict'));
  run('.', tool('attw'), packed);
  tryAlone('a-packed-file', packed);
  for (const version of [3, 4]) tryWithPeers(packed, `fast-check@${version}`);
  tryAlone('git', `git+${pathToFileURL('.')}`);
} finally {
  rmSync(scratch, { recursive: true });
}
