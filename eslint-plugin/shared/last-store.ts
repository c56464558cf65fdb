import ts from 'typescript';
import { append, cached, declarationOf } from '../../analysis/index.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import { contains, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { hasOperator } from '../../analysis/syntax/operators.js';
import { pathOf } from './paths.js';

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
export function lastStoreBefore(
  checker: ts.TypeChecker,
  reference: ts.Expression,
): ts.Expression | undefined {
  const stores = assignmentsIn(scopeOf(reference)).get(pathOf(reference) ?? '');
  const isSameVariable = (target: ts.Expression): boolean =>
    !ts.isIdentifier(reference) ||
    declarationOf(checker, unwrap(target) as ts.Identifier) === declarationOf(checker, reference);
  return stores?.findLast(
    (store) => store.end <= reference.pos && isSameVariable(store.left) && mayPrecede(store, reference),
  )?.right;
}

/** Not from the other branch of an `if`, nor from a block that ends by leaving the function. */
export function mayPrecede(store: ts.Node, reference: ts.Node): boolean {
  for (let node = store; !contains(node, reference); node = node.parent) {
    const { parent } = node;
    const last = ts.isBlock(node) ? node.statements.at(-1) : undefined;
    if (last && (ts.isReturnStatement(last) || ts.isThrowStatement(last))) return false;
    if (ts.isIfStatement(parent) && node === parent.thenStatement && contains(parent, reference))
      return false;
  }
  return true;
}
