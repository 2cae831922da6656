// Every js or ts block of the README, the docs and the doc comments is a whole program. It runs against the built package, and
// must print what its `// →` comments say, or else the text block that follows it.
import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { expect } from 'vitest';

export function samplesOf(source, markdown) {
  const blocks = markdown.matchAll(/^```(js|ts)\n([\s\S]*?)^```\n(?:\n```text\n([\s\S]*?)^```)?/gm);
  return Array.from(blocks, ([, language, code, output], i) => ({
    name: `${source}, sample ${i + 1}`,
    fileName: `${source.replace(/\W/g, '-')}-${i}.${language}`,
    code,
    output,
    needsPostgres: code.includes('POSTGRES_URL'),
  }));
}

/** Lends a new folder inside the package, where 'spatial3d' resolves to it. */
export async function inScratchFolder(use) {
  mkdirSync('.samples', { recursive: true });
  const folder = mkdtempSync(resolve('.samples/run-'));
  try {
    return await use(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export async function checkSample({ code, output }, env = {}) {
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 },
  });
  const { stdout } = await inScratchFolder((cwd) => {
    writeFileSync(join(cwd, 'main.mjs'), outputText);
    // Optimising PGlite's WebAssembly takes longer than any sample that uses it.
    return promisify(execFile)(process.execPath, ['--liftoff-only', 'main.mjs'], {
      cwd,
      env: { NO_COLOR: '1', ...env },
    });
  });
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
}
