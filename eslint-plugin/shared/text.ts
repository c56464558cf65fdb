import { dirname, relative } from 'node:path';
import ts from 'typescript';
import { rewrap, type TextEdit } from '../../analysis/index.js';
import { lineOf } from './file-positions.js';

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
  const line = lineOf(node);
  if (file === here) return line ? `line ${line}` : 'this file';
  const path = relative(dirname(here.fileName), file.fileName).replaceAll('\\', '/');
  return line ? `${path}:${line}` : path;
}

/** Puts `inner` in the place of `outer`, in parentheses if it binds less tightly than a call. */
export function reduceTo(outer: ts.Node, inner: ts.Expression, after = ''): TextEdit[] {
  const isTight = ts.isLeftHandSideExpression(inner) && !ts.isObjectLiteralExpression(inner);
  return isTight ? rewrap(outer, inner, '', after) : rewrap(outer, inner, '(', `)${after}`);
}

/** Whether the edits would start a statement with a bracket, after one that does not end in a semicolon. */
export function joinsLineAbove(node: ts.Node, edits: readonly TextEdit[]): boolean {
  const statement = ts.findAncestor(node, ts.isExpressionStatement);
  if (!statement || statement.pos === 0) return false;
  const { text } = node.getSourceFile();
  let [position, inserted] = [statement.getStart(), ''];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    if (edit.start === position) [position, inserted] = [edit.end, inserted + edit.text];
  }
  return /^[([`<]/.test(inserted + text[position]) && !/[;{]/.test(text[statement.pos - 1]);
}
