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

/** The assignments to this place that the function may make before reading it, in source order. */
export function storesBefore(checker: ts.TypeChecker, reference: ts.Expression): ts.BinaryExpression[] {
  const stores = assignmentsIn(scopeOf(reference)).get(pathOf(reference) ?? '') ?? [];
  const isSameVariable = (target: ts.Expression): boolean =>
    !ts.isIdentifier(reference) ||
    declarationOf(checker, unwrap(target) as ts.Identifier) === declarationOf(checker, reference);
  return stores.filter(
    (store) => store.end <= reference.pos && isSameVariable(store.left) && mayPrecede(store, reference),
  );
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
