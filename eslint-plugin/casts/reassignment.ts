import ts from 'typescript';
import type { Code } from '../../analysis/code/code.js';
import { append, cached } from '../../analysis/memo.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import { asMethodCall, contains, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { loopsAround } from '../../analysis/syntax/loops.js';
import { hasOperator } from '../../analysis/syntax/operators.js';
import { pathOf } from '../shared/paths.js';
import { copiedSource } from '../shared/lists.js';

// Syntax alone, so it holds for as long as the file is unchanged.
const assignments = new WeakMap<ts.Node, Map<string, ts.BinaryExpression[]>>();

function assignmentsIn(scope: ts.Node): Map<string, ts.BinaryExpression[]> {
  return cached(assignments, scope, () => {
    const byPath = new Map<string, ts.BinaryExpression[]>();
    walk(scope, (node) => {
      const path = hasOperator(node, ts.SyntaxKind.EqualsToken) ? pathOf(node.left) : undefined;
      if (path) append(byPath, path, node as ts.BinaryExpression);
      return node === scope || !ts.isFunctionLike(node);
    });
    return byPath;
  });
}

/**
 * What the function last assigned to this place before reading it. It counts even if it is conditional, because
 * `if (out === input) out = [...input]` is how copy-on-write is spelled.
 */
export function lastStoreBefore(code: Code, reference: ts.Expression): ts.Expression | undefined {
  const stores = assignmentsIn(scopeOf(reference)).get(pathOf(reference) ?? '');
  const isSameVariable = (target: ts.Expression): boolean =>
    !ts.isIdentifier(reference) ||
    code.declarationsOf(unwrap(target))[0] === code.declarationsOf(reference)[0];
  return stores?.findLast(
    (store) => store.end <= reference.pos && isSameVariable(store.left) && mayPrecede(store, reference),
  )?.right;
}

/** Not from the other branch of an `if`, nor from a block that ends by leaving the function. */
function mayPrecede(store: ts.Node, reference: ts.Node): boolean {
  for (let node = store; !contains(node, reference); node = node.parent) {
    const { parent } = node;
    const last = ts.isBlock(node) ? node.statements.at(-1) : undefined;
    if (last && (ts.isReturnStatement(last) || ts.isThrowStatement(last))) return false;
    if (ts.isIfStatement(parent) && node === parent.thenStatement && contains(parent, reference))
      return false;
  }
  return true;
}

/** Whether a local variable is given the value only after a read of it that no loop comes back to. */
export function comesTooLate(holder: ts.Node, value: ts.Node, read: ts.Node): boolean {
  const isLocal = ts.isIdentifier(read) && [value, read].every((node) => scopeOf(node) === scopeOf(holder));
  return isLocal && (value.pos > read.pos || !mayPrecede(value, read)) && !sharesLoop(value, read);
}

function sharesLoop(one: ts.Node, other: ts.Node): boolean {
  return loopsAround(one).some((loop) => contains(loop, other) && contains(scopeOf(one), loop));
}

/** Whether a variable or field is somewhere given a copy of itself, so that it cannot be said which a write meets. */
export function isCopiedOnWrite(code: Code, holder: ts.Node, values: readonly ts.Node[]): boolean {
  return values.some((value) => {
    const copy = ts.isExpression(value) ? unwrap(value) : value;
    const method = asMethodCall(copy);
    const source = method?.name === 'slice' ? method.receiver : copiedSource(code.checker, copy);
    return source !== undefined && code.declarationsOf(unwrap(source)).includes(holder as ts.Declaration);
  });
}
