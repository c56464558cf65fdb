// After `JSON.parse(text) as Row`, `row.cells` is a plain array whatever its type says, and does need converting.
import ts from 'typescript';
import { declarationOf, isLoose } from '../../analysis/index.js';
import { accessedName, declaredName, isAccess, isCast, isWrapper } from '../../analysis/syntax/nodes.js';

const MAX_STEPS = 16;

/** `unknown` is a part of an object that this function did not make, and that a caller may have parsed. */
type Origin = 'typed' | 'parsed' | 'unknown';

export function originOf(checker: ts.TypeChecker, list: ts.Expression): Origin {
  let isPart = false;
  let node: ts.Node | undefined = list;
  for (let step = 0; node && step < MAX_STEPS; step++) {
    if (isCast(node) || (ts.isExpression(node) && isLoose(checker.getTypeAtLocation(node)))) return 'parsed';
    isPart ||=
      ts.isBindingElement(node) || (isAccess(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword);
    if (ts.isObjectLiteralExpression(node) || ts.isNewExpression(node)) return 'typed';
    node = stepBack(checker, node);
  }
  return isPart ? 'unknown' : 'typed';
}

function stepBack(checker: ts.TypeChecker, node: ts.Node): ts.Node | undefined {
  if (isWrapper(node) || isAccess(node) || ts.isAwaitExpression(node)) return node.expression;
  if (ts.isIdentifier(node)) return declarationOf(checker, node);
  if (ts.isBindingElement(node)) return node.parent.parent;
  if (!ts.isVariableDeclaration(node)) return undefined;
  const loop = node.parent.parent;
  return ts.isForOfStatement(loop) ? loop.expression : node.initializer;
}

/** `row.cells = from(row.cells)` and `{ ...row, cells: from(row.cells) }` are how parsed data is converted. */
export function isPutBack(conversion: ts.Expression, list: ts.Expression): boolean {
  const { parent } = conversion;
  if (ts.isBinaryExpression(parent)) return parent.left.getText() === list.getText();
  if (!ts.isPropertyAssignment(parent) || !isAccess(list) || declaredName(parent) !== accessedName(list))
    return false;
  const owner = list.expression.getText();
  return parent.parent.properties.some(
    (each) => ts.isSpreadAssignment(each) && each.expression.getText() === owner,
  );
}
