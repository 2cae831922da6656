import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const ENGINE = ['math', 'arc', 'outline', 'metric', 'region', 'overlay', 'kinds', 'construct'].map((name) =>
  join('engine', name),
);
const LAYERS = ['util', ...ENGINE, 'geom', 'shapes', 'earth', 'io', 'search', 'index.ts', 'h3', 'store', 'testing'];

const files = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
const specifiersOf = (file) =>
  Array.from(
    readFileSync(join('src', file), 'utf8').matchAll(/^(?:import|export|\}) [^;(=]*?from '([^']+)';/gm),
    ([, path]) => path,
  );
const importsOf = new Map(
  files.map((file) => [
    file,
    specifiersOf(file)
      .filter((path) => path.startsWith('.'))
      .map((path) => join(dirname(file), path.replace(/\.js$/, '.ts'))),
  ]),
);
const layerOf = (file) => LAYERS.findIndex((layer) => file === layer || file.startsWith(layer + sep));

test('a folder imports only from the layers below it', () => {
  expect([...importsOf.values()].flat().length).toBeGreaterThan(files.length);
  for (const [file, imports] of importsOf) {
    expect(layerOf(file), file).not.toBe(-1);
    for (const other of imports) expect(layerOf(other), `${file} imports ${other}`).toBeLessThanOrEqual(layerOf(file));
  }
});

test('there is no import cycle, not even of types', () => {
  const done = new Set();
  const visit = (file, trail) => {
    expect(trail, `a cycle through ${file}`).not.toContain(file);
    if (done.has(file)) return;
    for (const other of importsOf.get(file)) visit(other, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
});

test('the source uses no Node API, and only the testing entry loads fast-check', () => {
  for (const file of files) {
    const banned = specifiersOf(file).filter(
      (path) => path.startsWith('node:') || (path === 'fast-check' && !file.startsWith('testing')),
    );
    expect(banned, file).toEqual([]);
  }
});
