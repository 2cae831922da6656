import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { entries } from '../scripts/entries.mjs';

// What is listed here is promised for good: add to it with care, and never take from it.
const promised = JSON.parse(readFileSync('test/exports.json', 'utf8'));
const ENTRIES = Object.fromEntries(entries.map(({ name, path }) => [name, `dist/${path}`]));

const program = ts.createProgram(
  Object.values(ENTRIES).map((file) => `${file}.d.ts`),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, strict: true, types: [] },
);
const checker = program.getTypeChecker();

test.each(Object.entries(ENTRIES))('%s exports what it promises, each with a doc comment', async (name, file) => {
  const { values, types } = promised[name];
  expect(Object.keys(await import(resolve(`${file}.js`))).sort()).toEqual(values);
  expect(Object.keys(createRequire(import.meta.url)(name)).sort()).toEqual(values);

  const source = program.getSourceFile(`${file}.d.ts`);
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(source));
  expect(symbols.map((symbol) => symbol.name).sort()).toEqual([...values, ...types].sort());
  const isBare = (symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).getDocumentationComment(checker)
      .length === 0;
  expect(symbols.filter(isBare).map((symbol) => symbol.name)).toEqual([]);
});

test('the declarations stand on their own', () => {
  expect(
    ts
      .getPreEmitDiagnostics(program)
      .filter(({ file }) => file && !file.fileName.includes('node_modules'))
      .map(({ messageText }) => messageText),
  ).toEqual([]);
});

const inNode = (program) =>
  JSON.parse(execFileSync(process.execPath, ['--input-type=module', '-e', program], { encoding: 'utf8' }));

test('the entries are those that are promised', () => {
  expect(Object.keys(ENTRIES).sort()).toEqual(Object.keys(promised).sort());
});

test.each(Object.keys(ENTRIES))('import and require get one copy of %s, under its own names', (name) => {
  const { differing, misnamed } = inNode(`
    import { createRequire } from 'node:module';
    import * as imported from '${name}';
    const required = createRequire(import.meta.url)('${name}');
    const names = Object.keys(imported);
    console.log(JSON.stringify({
      differing: names.filter((name) => imported[name] !== required[name]),
      misnamed: names.filter((name) => String(imported[name]).startsWith('class') && imported[name].name !== name),
    }));`);
  expect(differing).toEqual([]);
  expect(misnamed).toEqual([]);
});

test('the library loads from one file, with no package beside it', () => {
  const files = inNode(`
    import { createRequire } from 'node:module';
    import 'spatial3d';
    console.log(JSON.stringify(Object.keys(createRequire(import.meta.url).cache)));`);
  expect(files.sort()).toEqual([resolve('dist/core.cjs'), resolve('dist/index.cjs')]);
});

test('the kit shares the classes of the library, and obeys the settings of an imported fast-check', () => {
  const found = inNode(`
    import { checkIndex, arbGeoPoint } from 'spatial3d/testing';
    import fc from 'fast-check';
    import { contains, GeoPoint } from 'spatial3d';
    fc.configureGlobal({ numRuns: 3, seed: 1 });
    let runs = 0;
    checkIndex({ build: (all) => (runs++, all), query: (all, shape) => [...all.keys()].filter((id) => contains(shape, all[id])) });
    console.log(JSON.stringify([runs, fc.sample(arbGeoPoint())[0] instanceof GeoPoint]));`);
  expect(found).toEqual([3, true]);
});

test('the package carries the licence of each package that it inlines', () => {
  const notices = readFileSync('dist/THIRD-PARTY-NOTICES.txt', 'utf8');
  for (const file of ['flatqueue/LICENSE', 'robust-predicates/LICENSE', 'geographiclib-geodesic/LICENSE.txt'])
    expect(notices).toContain(readFileSync(`node_modules/${file}`, 'utf8').trim());
});
