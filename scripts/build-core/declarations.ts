// Joins core/api and the exported values in one file, where each interface merges with its constructor.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from './files.js';

function statementsOf(path: string, text = readFileSync(path, 'utf8')): readonly ts.Statement[] {
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true).statements;
}

function publicTypeNames(index: string): string[] {
  return statementsOf(index)
    .filter(ts.isExportDeclaration)
    .flatMap(({ exportClause }) =>
      exportClause && ts.isNamedExports(exportClause) ? exportClause.elements : [],
    )
    .map(({ name }) => name.text);
}

function typesIn(path: string, publicNames: string[]): string[] {
  return statementsOf(path).flatMap((statement) => {
    if (ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement)) return [];
    if (!ts.isInterfaceDeclaration(statement) && !ts.isTypeAliasDeclaration(statement)) {
      throw new Error(`${path} may declare only interfaces and type aliases`);
    }
    const comments = statement.getFullText().slice(0, statement.getLeadingTriviaWidth()).trimStart();
    const modifier = publicNames.includes(statement.name.text) ? 'export ' : '';
    return comments + modifier + statement.getText().replace(/^export /, '');
  });
}

function valuesIn(path: string): string[] {
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(readFileSync(path, 'utf8'), {
    fileName: path,
  });
  if (diagnostics.length > 0) {
    throw new Error(`${path}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
  }
  return statementsOf(path, outputText)
    .filter((statement) => ts.isVariableStatement(statement) || ts.isFunctionDeclaration(statement))
    .map((statement) =>
      statement
        .getFullText()
        .trim()
        .replaceAll(/\bapi\./g, ''),
    );
}

export function bundleDeclarations(): string {
  const api = join(root, 'core/api');
  const publicNames = publicTypeNames(join(api, 'index.ts'));
  const types = readdirSync(api, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.ts'))
    .sort()
    .flatMap((name) => typesIn(join(api, name), publicNames));
  const values = ['core/classes.ts', 'core/freeze-array.ts'].flatMap((path) => valuesIn(join(root, path)));
  // Without `export {}`, a declaration file exports everything that it declares.
  return [...types, ...values, 'export {};\n'].join('\n\n');
}
