import ts from 'typescript';
import { isWrapper, outermost } from './nodes.js';

const Kind = ts.SyntaxKind;

export function hasOperator(node: ts.Node, ...operators: ts.SyntaxKind[]): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

export function isEquality(node: ts.Node): boolean {
  return hasOperator(
    node,
    Kind.EqualsEqualsEqualsToken,
    Kind.ExclamationEqualsEqualsToken,
    Kind.EqualsEqualsToken,
    Kind.ExclamationEqualsToken,
  );
}

export function otherOperand(operand: ts.Expression): ts.Expression {
  const { left, right } = operand.parent as ts.BinaryExpression;
  return operand === left ? right : left;
}

/** An assignment that stores its right side unchanged. */
export function isStore(node: ts.Node): node is ts.AssignmentExpression<ts.AssignmentOperatorToken> {
  return hasOperator(
    node,
    Kind.EqualsToken,
    Kind.QuestionQuestionEqualsToken,
    Kind.BarBarEqualsToken,
    Kind.AmpersandAmpersandEqualsToken,
  );
}

/** The value that `target = value` stores, given the target. */
export function valueStoredIn(target: ts.Expression): ts.Expression | undefined {
  const wrapped = outermost(target);
  const { parent } = wrapped;
  return isStore(parent) && parent.left === wrapped ? parent.right : undefined;
}

/** The operands that an expression may evaluate to, when they are objects. */
export function branchesOf(node: ts.Node): readonly ts.Expression[] {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (!ts.isBinaryExpression(node)) return [];
  switch (node.operatorToken.kind) {
    case Kind.QuestionQuestionToken:
    case Kind.BarBarToken:
      return [node.left, node.right];
    case Kind.AmpersandAmpersandToken:
    case Kind.CommaToken:
      return [node.right];
    default:
      return [];
  }
}

/** Whether all that matters of a value is whether it is truthy. */
export function isCondition(expression: ts.Expression): boolean {
  const value = outermost(expression);
  const { parent } = value;
  if (ts.isConditionalExpression(parent) || ts.isForStatement(parent)) return parent.condition === value;
  if (ts.isPrefixUnaryExpression(parent)) return parent.operator === Kind.ExclamationToken;
  if (hasOperator(parent, Kind.AmpersandAmpersandToken)) return parent.left === value || isCondition(parent);
  if (hasOperator(parent, Kind.BarBarToken)) return isCondition(parent);
  return ts.isIfStatement(parent) || ts.isWhileStatement(parent) || ts.isDoStatement(parent);
}

/** Whether the expression is assigned, updated or deleted, alone or as part of a pattern. */
export function isAssigned(expression: ts.Expression): boolean {
  for (let node: ts.Node = expression; ; node = node.parent) {
    const { parent } = node;
    if (ts.isBinaryExpression(parent)) {
      const { kind } = parent.operatorToken;
      return parent.left === node && kind >= Kind.FirstAssignment && kind <= Kind.LastAssignment;
    }
    if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
      return parent.operator === Kind.PlusPlusToken || parent.operator === Kind.MinusMinusToken;
    }
    if (ts.isDeleteExpression(parent)) return true;
    if (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) return parent.initializer === node;
    if (!isWrapper(parent) && !mayBePatternAround(parent, node)) return false;
  }
}

function mayBePatternAround(parent: ts.Node, node: ts.Node): boolean {
  return (
    ts.isArrayLiteralExpression(parent) ||
    ts.isObjectLiteralExpression(parent) ||
    ts.isSpreadElement(parent) ||
    ts.isSpreadAssignment(parent) ||
    (ts.isShorthandPropertyAssignment(parent) && parent.name === node) ||
    (ts.isPropertyAssignment(parent) && parent.initializer === node)
  );
}

/** Whether evaluating the reference uses its current value; `x ??= y` does, `x = y` does not. */
export function isRead(reference: ts.Expression): boolean {
  if (!isAssigned(reference)) return true;
  const { parent } = outermost(reference);
  return ts.isBinaryExpression(parent) && parent.operatorToken.kind !== Kind.EqualsToken;
}

/** Whether the node is in the branch of an `if` that requires one of these tests, as written. */
export function isUnderTest(node: ts.Node, tests: readonly string[]): boolean {
  const requires = (condition: ts.Expression): boolean =>
    hasOperator(condition, Kind.AmpersandAmpersandToken)
      ? requires(condition.left) || requires(condition.right)
      : tests.includes(condition.getText());
  return !!ts.findAncestor(node, (each) => {
    const { parent } = each;
    return (
      !!parent && ts.isIfStatement(parent) && parent.thenStatement === each && requires(parent.expression)
    );
  });
}

/** Whether the node runs only if a test, as written, has failed: in its `else`, or after an `if` on it that leaves. */
export function isPastTest(node: ts.Node, test: string): boolean {
  const isEnough = (condition: ts.Expression): boolean =>
    hasOperator(condition, Kind.BarBarToken)
      ? isEnough(condition.left) || isEnough(condition.right)
      : condition.getText() === test;
  const leaves = (statement: ts.Statement | undefined): boolean =>
    !!statement &&
    (ts.isBlock(statement)
      ? leaves(statement.statements.at(-1))
      : ts.isReturnStatement(statement) ||
        ts.isThrowStatement(statement) ||
        ts.isBreakOrContinueStatement(statement));
  const turnsAway = (branch: ts.Node, other: ts.Node): boolean =>
    ts.isIfStatement(branch) &&
    isEnough(branch.expression) &&
    (branch.elseStatement === other || (branch.end <= other.pos && leaves(branch.thenStatement)));
  const isPast = (each: ts.Node): boolean =>
    !!each.parent &&
    (turnsAway(each.parent, each) ||
      (ts.isBlock(each.parent) && each.parent.statements.some((before) => turnsAway(before, each))));
  return isUnderTest(node, [`!${test}`]) || !!ts.findAncestor(node, isPast);
}
