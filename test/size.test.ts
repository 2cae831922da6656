import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

test.each([
  ['{ DistanceUtils }', 4000],
  ['{ polygon, contains, distance }', 30_000],
  // The aim for the whole is 60,000, which it is far over. This figure only stops it from growing.
  ['*', 92_000],
])('import %s takes at most %i bytes, minified and gzipped with its dependencies', (names, limit) => {
  const stdin = { contents: `export ${names} from 'spatial3d';`, resolveDir: process.cwd() };
  const [{ contents }] = buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false }).outputFiles;
  expect(gzipSync(contents, { level: 9 }).length).toBeLessThanOrEqual(limit);
});
