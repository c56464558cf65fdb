import { dirname, relative } from 'node:path';
import ts from 'typescript';
import { rewrap, type TextEdit } from '../../analysis/lists/edits.js';

const MAX_EXCERPT = 48;

/** The node's text, cut to fit a message. */
export function excerpt(node: ts.Node): string {
  const text = node.getText().replace(/\s+/g, ' ');
  return text.length > MAX_EXCERPT ? `${text.slice(0, MAX_EXCERPT - 1)}…` : text;
}

/** Where `node` is, for a message shown at `from`. */
export function placeOf(node: ts.Node, from: ts.Node): string {
  const file = node.getSourceFile();
  const here = from.getSourceFile();
  const line = file.getLineAndCharacterOfPosition(node.getStart()).line + 1;
  if (file === here) return `line ${line}`;
  return `${relative(dirname(here.fileName), file.fileName).replaceAll('\\', '/')}:${line}`;
}

/** Puts `inner` in the place of `outer`, in parentheses if it binds less tightly than a call. */
export function reduceTo(outer: ts.Node, inner: ts.Expression, after = ''): TextEdit[] {
  const isTight = ts.isLeftHandSideExpression(inner) && !ts.isObjectLiteralExpression(inner);
  return isTight ? rewrap(outer, inner, '', after) : rewrap(outer, inner, '(', `)${after}`);
}

/** A line that starts with a bracket continues the line before it, unless that ends in a semicolon. */
export function startsStatement(node: ts.Node): boolean {
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  return statement?.getStart() === node.getStart();
}
