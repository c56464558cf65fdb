import ts from 'typescript';
import { type Fields, isExpressionReference } from '../../../analysis/index.js';
import { scopeOf } from '../../../analysis/syntax/functions.js';
import { counterOf, isNamedWithin } from '../../../analysis/syntax/loops.js';
import { contains } from '../../../analysis/syntax/nodes.js';
import { hasOperator, isAssigned } from '../../../analysis/syntax/operators.js';
import { isStable } from './stability.js';

/** Whether a loop's counter keeps the read within the array, so that `get` cannot throw. */
export function isInRange(fields: Fields, read: ts.ElementAccessExpression): boolean {
  const loop = loopCountingUp(fields, read) ?? loopCountingDown(fields, read);
  if (!loop || isNamedWithin(fields.code.checker, loop, read.expression)) return false;
  return scopeOf(read) === scopeOf(loop) && isStable(fields, read.expression, loop);
}

/** `xs[i]` or `xs[i - 1]` in `for (let i = 1; i < xs.length; i++)`; the length may be kept in the loop's head. */
function loopCountingUp(fields: Fields, read: ts.ElementAccessExpression): ts.ForStatement | undefined {
  const index = read.argumentExpression;
  const looksBack = hasOperator(index, ts.SyntaxKind.MinusToken) && /^\d+$/.test(index.right.getText());
  const counter = counterOf(fields.code.checker, looksBack ? index.left : index);
  if (!counter || counter.start < (looksBack ? Number(index.right.getText()) : 0)) return undefined;
  const kept = loopVariableOf(fields, counter.limit);
  const limit = kept?.loop === counter.loop && kept.changes.length === 0 ? kept.start : counter.limit;
  return limit.getText() === `${read.expression.getText()}.length` ? counter.loop : undefined;
}

/** `xs[i]` in `for (let i = xs.length - 1; i >= 0; i--)`. */
function loopCountingDown(fields: Fields, read: ts.ElementAccessExpression): ts.ForStatement | undefined {
  const counter = loopVariableOf(fields, read.argumentExpression);
  if (!counter) return undefined;
  const { loop, start, changes } = counter;
  const index = read.argumentExpression.getText();
  const countsDown =
    start.getText() === `${read.expression.getText()}.length - 1` &&
    [`${index} >= 0`, `${index} > 0`].includes(loop.condition?.getText() ?? '') &&
    [`${index}--`, `--${index}`].includes(loop.incrementor?.getText() ?? '');
  return countsDown && changes.length === 1 && contains(loop.statement, read) ? loop : undefined;
}

function loopVariableOf(
  { code, references }: Fields,
  name: ts.Expression,
): { loop: ts.ForStatement; start: ts.Expression; changes: ts.Expression[] } | undefined {
  const [variable] = ts.isIdentifier(name) ? code.declarationsOf(name) : [];
  if (!variable || !ts.isVariableDeclaration(variable) || !variable.initializer) return undefined;
  const loop = variable.parent.parent;
  if (!ts.isForStatement(loop) || !(variable.parent.flags & ts.NodeFlags.Let)) return undefined;
  const changes = references.to(variable).filter(isExpressionReference).filter(isAssigned);
  return { loop, start: variable.initializer, changes };
}
