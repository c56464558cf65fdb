import ts from 'typescript';
import { PACKAGE_NAME, type TextEdit } from '../../analysis/index.js';

/** The edits that make one of the package's values usable at the top of a module. Undefined if its name is taken. */
export function importEdits(
  checker: ts.TypeChecker,
  file: ts.SourceFile,
  name: string,
): TextEdit[] | undefined {
  const meaning = ts.SymbolFlags.Value | ts.SymbolFlags.Type | ts.SymbolFlags.Alias;
  const existing = checker.resolveName(name, file, meaning, false)?.declarations?.at(0);
  if (existing) {
    const declaration = ts.findAncestor(existing, ts.isImportDeclaration);
    const isUsable = declaration && isOfPackage(declaration) && !ts.isTypeOnlyImportDeclaration(existing);
    return isUsable ? [] : undefined;
  }
  const insert = (at: number, text: string): TextEdit[] => [{ start: at, end: at, text }];
  const imports = file.statements.filter(ts.isImportDeclaration);
  const bindings = imports.find((each) => isOfPackage(each) && !each.importClause?.isTypeOnly)?.importClause
    ?.namedBindings;
  const lastName = bindings && ts.isNamedImports(bindings) ? bindings.elements.at(-1) : undefined;
  if (lastName) return insert(lastName.end, `, ${name}`);

  const last = imports.at(-1);
  const quote = last?.moduleSpecifier.getText()[0] ?? "'";
  const newline = file.text.includes('\r\n') ? '\r\n' : '\n';
  const line = `import { ${name} } from ${quote}${PACKAGE_NAME}${quote};${newline}`;
  // Before a statement, so that a comment at the end of a line stays on it, and below any header and directive.
  const next = last ?? file.statements.find((each) => !isDirective(each));
  if (!next) return undefined;
  return last ? insert(last.getStart(), line) : insert(next.getStart(file, true), line + newline);
}

function isOfPackage({ moduleSpecifier }: ts.ImportDeclaration): boolean {
  return ts.isStringLiteral(moduleSpecifier) && moduleSpecifier.text === PACKAGE_NAME;
}

function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}
