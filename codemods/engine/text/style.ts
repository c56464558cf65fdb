import ts from 'typescript';
import { walk } from '../../../analysis/syntax/nodes.js';

/** How a file is written, so that what is added to it looks the same. */
export interface Style {
  readonly quote: string;
  readonly semicolon: string;
  /** The padding inside an import's braces. */
  readonly padding: string;
}

export function styleOf(file: ts.SourceFile): Style {
  const imports = file.statements.filter(ts.isImportDeclaration);
  let quote = imports[0]?.moduleSpecifier.getText()[0];
  let ended: ts.Node | undefined = imports[0];
  let member: ts.Node | undefined;
  walk(file, (node) => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent)) quote ??= node.getText()[0];
    if (ts.isVariableStatement(node) || ts.isExpressionStatement(node) || ts.isReturnStatement(node))
      ended ??= node;
    // The last member on a line with its brace shows no habit.
    const isMember = ts.isPropertySignature(node) || ts.isPropertyDeclaration(node);
    if (isMember && !/^ *\}/.test(file.text.slice(node.end, node.end + 3))) member ??= node;
    return !quote || !ended;
  });
  const braces = imports
    .map((each) => each.importClause?.namedBindings?.getText())
    .find((text) => /^\{[^\r\n]/.test(text ?? ''));
  return {
    quote: quote ?? "'",
    semicolon: ((ended ?? member)?.getText().endsWith(';') ?? true) ? ';' : '',
    padding: braces && braces[1] !== ' ' ? '' : ' ',
  };
}

/** The white space that opens the line of a position. */
export function indentAt({ text }: ts.SourceFile, position: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', position - 1) + 1, position))![0];
}

/** One level of the file's indentation. */
export function indentStepOf({ text }: ts.SourceFile): string {
  return /^(\t| {2,4})(?=[^\s*])/m.exec(text)?.[0] ?? '  ';
}

/** The line ending nearest to a position, as a file may mix them. */
export function lineBreakAt({ text }: ts.SourceFile, position: number): string {
  const next = text.indexOf('\n', position);
  const nearest = next >= 0 ? next : text.lastIndexOf('\n');
  if (nearest < 0) return text.includes('\r') ? '\r' : '\n';
  return text[nearest - 1] === '\r' ? '\r\n' : '\n';
}
