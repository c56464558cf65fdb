import ts from 'typescript';
import { accessedName, asMethodCall, isAccess, unwrap, walk } from '../../analysis/syntax/nodes.js';

/** One spelling for the place that an expression reads: `a?.b!`, `a['b']` and `(a).b` all give `a.b`. */
export function pathOf(expression: ts.Expression): string | undefined {
  const node = unwrap(expression);
  if (ts.isIdentifier(node) || node.kind === ts.SyntaxKind.ThisKeyword) return node.getText();
  const entry = asMapEntry(node, 'get');
  if (entry) return pathOfEntry(entry);
  if (!isAccess(node)) return undefined;
  const owner = pathOf(node.expression);
  const name = accessedName(node);
  if (!owner || name !== undefined) return owner && `${owner}.${name}`;
  return pathOfEntry({
    owner: node.expression,
    key: (node as ts.ElementAccessExpression).argumentExpression,
  });
}

export interface Entry {
  readonly owner: ts.Expression;
  readonly key: ts.Expression;
}

export function asMapEntry(node: ts.Node, method: 'get' | 'set'): Entry | undefined {
  const call = asMethodCall(node);
  const isEntry = call?.name === method && call.call.arguments.length === (method === 'get' ? 1 : 2);
  return isEntry ? { owner: call.receiver, key: call.call.arguments[0] } : undefined;
}

export function pathOfEntry({ owner, key }: Entry): string | undefined {
  const path = pathOf(owner);
  return path && `${path}[${key.getText()}]`;
}

/** The expressions in `root` that read or write exactly this place. */
export function mentionsOf(path: string, root: ts.Node): ts.Expression[] {
  const mentions: ts.Expression[] = [];
  walk(root, (node) => {
    const isPlace = isAccess(node) || node.kind === ts.SyntaxKind.ThisKeyword || isVariableName(node);
    if (isPlace && pathOf(node as ts.Expression) === path) mentions.push(node as ts.Expression);
    return !ts.isTypeNode(node);
  });
  return mentions;
}

function isVariableName(node: ts.Node): boolean {
  if (!ts.isIdentifier(node)) return false;
  return ts.isShorthandPropertyAssignment(node.parent) || (node.parent as ts.NamedDeclaration).name !== node;
}
