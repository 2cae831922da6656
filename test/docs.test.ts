// Every js or ts block of the README and the docs is a whole program. It must compile strictly against the built package,
// and print what its `// →` comments say, or else the text block that follows it.
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { afterAll, expect, test } from 'vitest';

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

const samples = pages.flatMap((page) => {
  const blocks = readFileSync(page, 'utf8').matchAll(/^```(js|ts)\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```)?/gm);
  return Array.from(blocks, ([, language, code, output], i) => {
    const file = join(folder, `${page.replace(/\W/g, '-')}-${i}.${language}`);
    writeFileSync(file, code);
    return { name: `${page}, sample ${i + 1}`, file, code, output };
  });
});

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
