// Every js or ts block of the README, the docs and the doc comments is a whole program. It must compile strictly against the
// built package, and print what its `// →` comments say, or else the text block that follows it.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';
import { exportedNames } from './support/exported-names.js';

const pages = [
  'README.md',
  ...readdirSync('docs')
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
// Inside the package, so that 'spatial3d' resolves to it.
const folder = resolve('.samples');
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder);
afterAll(() => rmSync(folder, { recursive: true }));

function samplesOf(source, markdown) {
  const blocks = markdown.matchAll(/^```(js|ts)\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```)?/gm);
  return Array.from(blocks, ([, language, code, output], i) => {
    const file = join(folder, `${source.replace(/\W/g, '-')}-${i}.${language}`);
    writeFileSync(file, code);
    return { name: `${source}, sample ${i + 1}`, file, code, output };
  });
}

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

test('the samples compile', () => {
  expect(samples.length).toBeGreaterThan(pages.length);
  const program = ts.createProgram(
    samples.map(({ file }) => file),
    COMPILER,
  );
  // Plain JavaScript has no annotations to give its parameters and untyped packages.
  const UNANNOTATED = [7006, 7016, 7031];
  const problems = ts
    .getPreEmitDiagnostics(program)
    .filter(({ file, code }) => !(file?.fileName.endsWith('.js') && UNANNOTATED.includes(code)))
    .map(({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`);
  expect(problems).toEqual([]);
});

test.concurrent.each(samples)('$name runs', async ({ file, code, output }) => {
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { target: COMPILER.target, module: ts.ModuleKind.ES2022 },
  });
  writeFileSync(`${file}.mjs`, outputText);
  const { stdout } = await promisify(execFile)(process.execPath, [`${file}.mjs`], { env: { NO_COLOR: '1' } });
  const promised = output?.trimEnd().split('\n') ?? Array.from(code.matchAll(/\/\/ → (.*)/g), ([, text]) => text);
  // An ellipsis stands for text that is left out.
  const pattern = promised
    .map((line) =>
      line
        .trim()
        .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
        .replaceAll('…', '[^]*'),
    )
    .join('\\s+');
  expect(stdout.trim()).toMatch(new RegExp(`^${pattern}$`));
});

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

test('the README shows the program that npm start runs', () => {
  expect(samples[0].code).toBe(readFileSync('examples/along-the-route.mjs', 'utf8'));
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
