import ts from 'typescript';
import { ARRAY_METHODS } from './array-methods.js';
import { isInlineFunction } from './functions.js';
import { asMethodCall, contains, isAccess, outermost, walk } from './nodes.js';
import { hasOperator, isAssigned } from './operators.js';

/** A loop statement, or a callback that an array method calls for each element. */
export type Loop = ts.IterationStatement | ts.ArrowFunction | ts.FunctionExpression;

/** A callback that runs, once per element, before the call that it is passed to returns. */
export function isIterationCallback(node: ts.Node): node is ts.ArrowFunction | ts.FunctionExpression {
  if (!isInlineFunction(node)) return false;
  const name = asMethodCall(outermost(node).parent)?.name ?? '';
  return ARRAY_METHODS.get(name)?.arrayParameter !== undefined || ['from', 'sort', 'toSorted'].includes(name);
}

/** The loops that repeat the node within one run of its function, innermost first. */
export function loopsAround(node: ts.Node): Loop[] {
  const loops: Loop[] = [];
  for (let child = node, parent = node.parent; parent; child = parent, parent = parent.parent) {
    if (isIterationCallback(parent)) loops.push(parent);
    else if (ts.isFunctionLike(parent)) break;
    else if (ts.isIterationStatement(parent, false) && !runsOnce(parent, child)) loops.push(parent);
  }
  return loops;
}

function runsOnce(loop: ts.IterationStatement, part: ts.Node): boolean {
  if (ts.isForStatement(loop)) return part === loop.initializer;
  return (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) && part === loop.expression;
}

export interface Counter {
  readonly loop: ts.ForStatement;
  readonly start: number;
  /** What the counter stays below. */
  readonly limit: ts.Expression;
}

/** The `for (let i = 0; i < limit; i++)` whose body uses this index and never changes it. */
export function counterOf(checker: ts.TypeChecker, index: ts.Expression): Counter | undefined {
  if (!ts.isIdentifier(index)) return undefined;
  const variable = checker.getSymbolAtLocation(index)?.valueDeclaration;
  if (!variable || !ts.isVariableDeclaration(variable) || !(variable.parent.flags & ts.NodeFlags.Let)) return;
  const loop = variable.parent.parent;
  if (!ts.isForStatement(loop) || !contains(loop.statement, index)) return undefined;
  const isIndex = (node: ts.Node): node is ts.Identifier => ts.isIdentifier(node) && node.text === index.text;
  const { condition, incrementor } = loop;
  const { initializer } = variable;
  if (!initializer || !ts.isNumericLiteral(initializer) || !Number.isInteger(Number(initializer.text)))
    return;
  if (!condition || !hasOperator(condition, ts.SyntaxKind.LessThanToken) || !isIndex(condition.left)) return;
  if (!incrementor || !stepsByOne(incrementor, isIndex)) return undefined;
  let changed = false;
  walk(loop.statement, (node) => void (changed ||= isIndex(node) && isAssigned(node)));
  return changed ? undefined : { loop, start: Number(initializer.text), limit: condition.right };
}

function stepsByOne(step: ts.Expression, isIndex: (node: ts.Node) => boolean): boolean {
  if (ts.isPostfixUnaryExpression(step) || ts.isPrefixUnaryExpression(step)) {
    return step.operator === ts.SyntaxKind.PlusPlusToken && isIndex(step.operand);
  }
  return (
    hasOperator(step, ts.SyntaxKind.PlusEqualsToken) && isIndex(step.left) && step.right.getText() === '1'
  );
}

/** The counter, if `array[index]` is read under `index < array.length`. */
export function counterOver(checker: ts.TypeChecker, read: ts.ElementAccessExpression): Counter | undefined {
  const counter = counterOf(checker, read.argumentExpression);
  const isOverIt = counter?.limit.getText() === `${read.expression.getText()}.length`;
  return isOverIt && !isNamedWithin(checker, counter.loop, read.expression) ? counter : undefined;
}

/** Whether a name or a chain of properties starts at a variable of the loop's body, which the head cannot mean. */
export function isNamedWithin(checker: ts.TypeChecker, loop: ts.ForStatement, value: ts.Expression): boolean {
  if (isAccess(value)) return isNamedWithin(checker, loop, value.expression);
  const variable = ts.isIdentifier(value) ? checker.getSymbolAtLocation(value)?.valueDeclaration : undefined;
  return !!variable && contains(loop.statement, variable);
}
