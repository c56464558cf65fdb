import { join } from 'node:path';
import * as kit from 'immutable-array-kit';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT, scratchFolder } from '../core/support/processes.js';
import { runExample, typeErrorsOf } from './examples.js';

const ENTRY = join(ROOT, 'dist/core/index.d.cts');
const program = ts.createProgram([ENTRY], {
  module: ts.ModuleKind.NodeNext,
  lib: ['lib.es2020.d.ts'],
  types: [],
});
const checker = program.getTypeChecker();
const resolve = (symbol: ts.Symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const exported = checker
  .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(ENTRY)!)!)
  .map(resolve);

/** The exports and their members, as the published declarations have them. */
function publicSymbols(): Map<string, ts.Symbol> {
  const byDeclaration = new Map<ts.Node, [string, ts.Symbol]>();
  for (const symbol of exported) {
    if (!symbol.name.endsWith('Constructor'))
      byDeclaration.set(symbol.declarations![0], [symbol.name, symbol]);
    if (!(symbol.flags & ts.SymbolFlags.Type)) continue;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    const indexers = checker.getIndexInfosOfType(type).map(({ declaration }) => (declaration as any).symbol);
    for (const member of [...type.getProperties(), ...indexers]) {
      const [declaration] = member.declarations;
      if (program.isSourceFileDefaultLibrary(declaration.getSourceFile())) continue;
      byDeclaration.set(declaration, [
        `${declaration.parent.name.text}.${checker.symbolToString(member)}`,
        member,
      ]);
    }
  }
  return new Map(byDeclaration.values());
}

const IMPORTS = `import { ${Object.keys(kit).filter((name) => name !== 'default')} } from 'immutable-array-kit';\n`;

const examples = [...publicSymbols()].map(([name, symbol]) => {
  const tags = symbol.getJsDocTags(checker).filter((tag) => tag.name === 'example');
  const text = tags.map((tag) => ts.displayPartsToString(tag.text)).join('\n');
  return { name, code: IMPORTS + text.replace(/^```.*/gm, '') };
});

test.each(examples)('$name has an example that holds', async (example) => {
  expect(example.code).toMatch(/\/\/ (=>|throws) /);
  await runExample(example, scratchFolder());
});

test('the examples compile', () => {
  expect(typeErrorsOf(examples, scratchFolder())).toEqual([]);
});
