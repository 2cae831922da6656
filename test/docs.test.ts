import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { exportedNames } from './support/exported-names.js';
import { checkSample, inScratchFolder, samplesOf } from './support/samples.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const reference = exportedNames().map((entry) => ({
  ...entry,
  samples: samplesOf(`the reference of ${entry.name}`, entry.examples.map((text) => `${text}\n`).join('')),
}));
const samples = [
  ...pages.flatMap((page) => samplesOf(page, readFileSync(page, 'utf8'))),
  ...reference.flatMap((entry) => entry.samples),
];

const COMPILER = {
  strict: true,
  checkJs: true,
  noEmit: true,
  skipLibCheck: true,
  target: ts.ScriptTarget.ES2022,
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
};

test('the samples compile strictly', async () => {
  expect(samples.length).toBeGreaterThan(pages.length);
  const diagnostics = await inScratchFolder((folder) => {
    const files = samples.map(({ fileName }) => join(folder, fileName));
    for (const [i, file] of files.entries()) writeFileSync(file, samples[i].code);
    return ts.getPreEmitDiagnostics(ts.createProgram(files, COMPILER));
  });
  // Plain JavaScript has no annotations to give its parameters and untyped packages.
  const UNANNOTATED = [7006, 7016, 7031];
  const problems = diagnostics
    .filter(({ file, code }) => !(file?.fileName.endsWith('.js') && UNANNOTATED.includes(code)))
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  expect(problems).toEqual([]);
});

// `npm run test:stores` runs the others.
test.concurrent.each(samples.filter(({ needsPostgres }) => !needsPostgres))('$name runs', (sample) =>
  checkSample(sample),
);

test('every function, class and grid outside the Lucene layer has an example that uses it and states a result', () => {
  const owing = reference.filter(
    ({ layer, isValue }) => isValue && ['earth', 'io', 'search', 'h3', 'store'].includes(layer),
  );
  expect(owing.map(({ name }) => name)).toEqual(expect.arrayContaining(['area', 's2Grid', 'StoreIndex']));
  const shows = (name, code) => code.includes('// → ') && new RegExp(`^(?!import).*\\b${name}\\b`, 'm').test(code);
  const lacking = owing.filter(({ name, samples }) => !samples.some(({ code }) => shows(name, code)));
  expect(lacking.map(({ name }) => name)).toEqual([]);
  expect(reference.filter(({ examples, samples }) => examples.length !== samples.length)).toEqual([]);
});

test('every export has a category that the reference lists', () => {
  const { categoryOrder } = JSON.parse(readFileSync('typedoc.json', 'utf8'));
  // These two layers make up the default category.
  const filed = reference.filter(({ layer }) => !['engine', 'geom'].includes(layer));
  expect(filed.filter(({ category }) => !categoryOrder.includes(category)).map(({ name }) => name)).toEqual([]);
});

test('the README opens with a sample that needs no other package, and lists every page', () => {
  expect(samples[0].code.match(/from '.*'/g)).toEqual(["from 'spatial3d'"]);
  const readme = readFileSync('README.md', 'utf8');
  expect(pages.slice(1).filter((page) => !readme.includes(`(${page})`))).toEqual([]);
});

test.each(pages)('the links of %s lead somewhere', (page) => {
  for (const [, path, anchor] of readFileSync(page, 'utf8').matchAll(/\]\((?!https?:)([\w./-]*)(?:#([\w-]+))?\)/g)) {
    const target = path ? join(dirname(page), path) : page;
    expect(existsSync(target), target).toBe(true);
    if (!anchor) continue;
    const headings = Array.from(readFileSync(target, 'utf8').matchAll(/^#+ (.*)/gm), ([, text]) => text);
    expect(
      headings.map((text) =>
        text
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      ),
    ).toContain(anchor);
  }
});
