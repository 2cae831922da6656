import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';

// What is listed here is promised for good: add to it with care, and never take from it.
const promised = JSON.parse(readFileSync('test/exports.json', 'utf8'));
const ENTRIES = { spatial3d: 'dist/index', 'spatial3d/testing': 'dist/testing/index' };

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
