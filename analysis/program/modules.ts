import ts from 'typescript';
import type { Code } from './code.js';

interface ModuleExport {
  readonly name: string;
  readonly declaration: ts.Declaration;
}

/** The project's module or namespace that a value is: `rules` after `import * as rules`, or `import('./rules')`. */
export function ownModuleBehind(code: Code, value: ts.Node): ts.Node | undefined {
  const isImport = ts.isCallExpression(value) && value.expression.kind === ts.SyntaxKind.ImportKeyword;
  const name = isImport ? value.arguments.find(ts.isStringLiteralLike) : value;
  const isName = name && (isImport || ts.isIdentifier(name) || ts.isPropertyAccessExpression(name));
  return (isName ? code.declarationsOf(name) : []).find(
    (each) => (ts.isSourceFile(each) || ts.isModuleDeclaration(each)) && code.isOwn(each),
  );
}

/** What such a value exports of the project's own. */
export function exportsBehind(code: Code, value: ts.Node): ModuleExport[] {
  const module = ownModuleBehind(code, value);
  return (module ? code.declaredTypeOf(module).getProperties() : []).flatMap((exported) => {
    const { declarations = [] } =
      exported.flags & ts.SymbolFlags.Alias ? code.checker.getAliasedSymbol(exported) : exported;
    return declarations
      .filter((each) => code.isOwn(each))
      .map((declaration) => ({ name: exported.name, declaration }));
  });
}
