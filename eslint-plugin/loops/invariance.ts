import ts from 'typescript';
import { declarationOf, referencesTo } from '../../analysis/index.js';
import { hasModifier, scopeOf } from '../../analysis/syntax/functions.js';
import type { Loop } from '../../analysis/syntax/loops.js';
import { contains, isAccess, isCall, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { isAssigned } from '../../analysis/syntax/operators.js';
import { mentionsOf, pathOf } from '../shared/paths.js';

/** Whether each turn has a variable of its own by that name. */
function isPerTurn(checker: ts.TypeChecker, name: ts.Identifier, loop: Loop): boolean {
  const declaration = declarationOf(checker, name);
  if (!declaration || !contains(loop, declaration)) return false;
  return !(ts.isForStatement(loop) && loop.initializer && contains(loop.initializer, declaration));
}

/** Whether, going by the loop's own text, the expression gives the same value on every turn. */
export function isInvariant(checker: ts.TypeChecker, expression: ts.Expression, loop: Loop): boolean {
  const node = unwrap(expression);
  if (ts.isLiteralExpression(node) || node.kind === ts.SyntaxKind.ThisKeyword) return true;
  const path = pathOf(node);
  if (!path || !isSamePlace(checker, node, loop)) return false;
  return !mentionsOf(path, loop).some(isAssigned);
}

/** Whether the expression names the same variable, property or element on every turn. */
export function isSamePlace(checker: ts.TypeChecker, expression: ts.Expression, loop: Loop): boolean {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) return !isPerTurn(checker, node, loop);
  if (!isAccess(node) || !isInvariant(checker, node.expression, loop)) return false;
  return ts.isPropertyAccessExpression(node) || isInvariant(checker, node.argumentExpression, loop);
}

/** Whether something that the loop calls or waits for could give the expression another value. */
export function mayChangeUnseen(checker: ts.TypeChecker, expression: ts.Expression, loop: Loop): boolean {
  const node = unwrap(expression);
  if (ts.isIdentifier(node)) {
    const variable = declarationOf(checker, node);
    if (!variable || variable.parent.flags & ts.NodeFlags.Const) return false;
    const isAssignedElsewhere = (name: ts.Identifier): boolean =>
      isAssigned(name) && scopeOf(name) !== scopeOf(loop);
    return referencesTo(checker, variable).some(isAssignedElsewhere);
  }
  if (!isAccess(node)) return false;
  if (mayChangeUnseen(checker, node.expression, loop)) return true;
  const property = checker.getSymbolAtLocation(node)?.valueDeclaration;
  if (property && ts.isAccessor(property)) return true;
  if (property && hasModifier(property, ts.ModifierFlags.Readonly)) return false;
  return pauses(loop) || mentionsOf(pathOf(node.expression) ?? '', loop).some(isHandedToCall);
}

function pauses(loop: Loop): boolean {
  let found = ts.isForOfStatement(loop) && loop.awaitModifier !== undefined;
  walk(loop, (node) => void (found ||= ts.isAwaitExpression(node) || ts.isYieldExpression(node)));
  return found;
}

function isHandedToCall({ parent }: ts.Expression): boolean {
  return isCall(parent) || (isAccess(parent) && isCall(parent.parent) && parent.parent.expression === parent);
}
