import { readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import ts from 'typescript';

/** Each export of the entries that the reference covers, with its folder under src/ and the tags of its doc comment. */
export function exportedNames() {
  const { entryPoints } = JSON.parse(readFileSync('typedoc.json', 'utf8'));
  const program = ts.createProgram(entryPoints, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return entryPoints
    .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))))
    .map((alias) => {
      const { declarations, flags } = checker.getAliasedSymbol(alias);
      const tagged = (name) =>
        declarations
          .flatMap((declaration) => ts.getJSDocTags(declaration))
          .filter(({ tagName }) => tagName.text === name)
          .map(({ comment }) => ts.getTextOfJSDocComment(comment));
      return {
        name: alias.name,
        layer: relative('src', declarations[0].getSourceFile().fileName).split(sep)[0],
        isValue: (flags & ts.SymbolFlags.Value) !== 0,
        category: tagged('category')[0],
        examples: tagged('example'),
      };
    });
}
