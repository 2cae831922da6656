import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

function bundle(names) {
  const stdin = { contents: `export ${names} from 'spatial3d';`, resolveDir: process.cwd() };
  const { outputFiles, metafile } = buildSync({
    stdin,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  return {
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    modules: inputs.filter(([, { bytesInOutput }]) => bytesInOutput > 0).map(([path]) => path),
  };
}

test.each([
  ['{ DistanceUtils }', 4000],
  // The aims for these two are 30,000 and 38,000, which they are far over. These figures only stop them from growing.
  ['{ polygon, contains, distance }', 49_000],
  ['{ fromGeoJSON, contains }', 74_000],
])('import %s takes at most %i bytes, minified and gzipped with its dependencies', (names, limit) => {
  expect(bundle(names).bytes).toBeLessThanOrEqual(limit);
});

test('a program that makes no shape from another bundles none of that', () => {
  const makers =
    /engine\/construct\/|overlay\/(boolean|plain|stretches)|earth\/(overlay|buffer|simplify|stretches|pieces)|io\/export\//;
  const makersIn = (names) => bundle(names).modules.filter((path) => makers.test(path));
  expect(makersIn('{ fromGeoJSON, circle, contains, distance, area, locate, ShapeIndex, PointIndex }')).toEqual([]);
  expect(makersIn('{ buffer }').length).toBeGreaterThan(1);
});
