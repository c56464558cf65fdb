import ts from 'typescript';
import { functionReturning, isInlineFunction } from '../syntax/functions.js';
import { asMethodCall } from '../syntax/nodes.js';
import { branchesOf } from '../syntax/operators.js';

/** Whether the expression is there for its effect alone. */
export function isResultUnused(expression: ts.Expression): boolean {
  const { parent } = expression;
  if (ts.isExpressionStatement(parent) || ts.isVoidExpression(parent)) return true;
  const passesOn = ts.isConditionalExpression(parent)
    ? branchesOf(parent).includes(expression)
    : branchesOf(parent).at(-1) === expression;
  if (passesOn || ts.isParenthesizedExpression(parent)) return isResultUnused(parent as ts.Expression);
  const callback = functionReturning(expression);
  return (
    callback !== undefined && isInlineFunction(callback) && asMethodCall(callback.parent)?.name === 'forEach'
  );
}
