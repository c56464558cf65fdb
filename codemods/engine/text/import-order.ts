import { isBuiltin } from 'node:module';
import ts from 'typescript';
import type { Code } from '../../../analysis/index.js';

/** The groups into which lint rules such as `import/order` sort imports. `own` is the project's code by any path. */
type ImportKind = 'side-effect' | 'built-in' | 'package' | 'own';

/** The habits of a project's imports. One file seldom shows them all, so they are counted over every file. */
export interface ImportOrder {
  kindOf(declaration: ts.ImportDeclaration): ImportKind;
  /** `import type` from a package comes after the project's own values. */
  readonly typesComeLast: boolean;
  /** The packages are in alphabetical order. */
  readonly sortsPackages: boolean;
  /** A blank line stands between the packages and another group. */
  readonly separatesGroups: boolean;
  /** The import is from a scope, such as `@acme`, that a blank line keeps apart from the other packages. */
  isInOwnGroup(declaration: ts.ImportDeclaration): boolean;
}

export const BLANK_LINE = /\n[ \t]*\r?\n/;

export function sortKeyOf(declaration: ts.ImportDeclaration): string {
  return moduleNameOf(declaration).toLowerCase();
}

function packageScopeOf(declaration: ts.ImportDeclaration): string | undefined {
  return /^@[^/]+/.exec(moduleNameOf(declaration))?.[0];
}

function moduleNameOf({ moduleSpecifier }: ts.ImportDeclaration): string {
  return moduleSpecifier.getText().slice(1, -1);
}

export function importsOnlyTypes({ importClause }: ts.ImportDeclaration): boolean {
  return !!importClause && ts.isTypeOnlyImportDeclaration(importClause);
}

/** The imports that open a file. */
export function leadingImportsOf(file: ts.SourceFile): ts.ImportDeclaration[] {
  const code = file.statements.filter((each) => !isDirective(each));
  const end = code.findIndex((each) => !ts.isImportDeclaration(each));
  return code.slice(0, end < 0 ? undefined : end).filter(ts.isImportDeclaration);
}

export function isDirective(statement: ts.Statement): boolean {
  return ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
}

function followsBlankLine(statement: ts.Statement): boolean {
  return BLANK_LINE.test(statement.getSourceFile().text.slice(statement.pos, statement.getStart()));
}

export function importOrderOf(code: Code): ImportOrder {
  const kindOf = (declaration: ts.ImportDeclaration): ImportKind => {
    const name = moduleNameOf(declaration);
    if (!declaration.importClause) return 'side-effect';
    if (isBuiltin(name)) return 'built-in';
    const isOwnFile = (each: ts.Node): boolean => ts.isSourceFile(each) && code.isOwn(each);
    return /^[.~#/]|^@\//.test(name) || code.declarationsOf(declaration.moduleSpecifier).some(isOwnFile)
      ? 'own'
      : 'package';
  };
  const votes = { typesComeLast: 0, separatesGroups: 0, sortsPackages: 0 };
  const votesForScope = new Map<string | undefined, number>();
  const voteOnScope = (
    one: ts.ImportDeclaration,
    neighbour: ts.ImportDeclaration,
    areApart: boolean,
  ): void => {
    const scope = packageScopeOf(one);
    if (scope && kindOf(neighbour) === 'package' && packageScopeOf(neighbour) !== scope)
      votesForScope.set(scope, (votesForScope.get(scope) ?? 0) + (areApart ? 1 : -1));
  };
  for (const imports of code.files().map(leadingImportsOf)) {
    const firstOwnValue = imports.findIndex((each) => kindOf(each) === 'own' && !importsOnlyTypes(each));
    imports.forEach((each, index) => {
      const next = imports.at(index + 1);
      const isAlike = next && importsOnlyTypes(next) === importsOnlyTypes(each);
      if (isAlike) {
        voteOnScope(each, next, followsBlankLine(next));
        voteOnScope(next, each, followsBlankLine(next));
      }
      if (kindOf(each) !== 'package') return;
      if (importsOnlyTypes(each) && firstOwnValue >= 0) votes.typesComeLast += index > firstOwnValue ? 1 : -1;
      // Two names are in order by chance half the time, so it takes far more than a majority.
      if (next && kindOf(next) === 'package' && !followsBlankLine(next))
        votes.sortsPackages += sortKeyOf(each) <= sortKeyOf(next) ? 1 : -9;
      if (isAlike && kindOf(next) === 'own') votes.separatesGroups += followsBlankLine(next) ? 1 : -1;
    });
  }
  return {
    kindOf,
    sortsPackages: votes.sortsPackages > 0,
    typesComeLast: votes.typesComeLast > 0,
    separatesGroups: votes.separatesGroups > 0,
    isInOwnGroup: (declaration) => (votesForScope.get(packageScopeOf(declaration)) ?? 0) > 0,
  };
}
