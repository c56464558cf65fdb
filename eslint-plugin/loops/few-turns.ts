// A loop over a handful of values costs nothing worth a report, however wasteful its form.
import ts from 'typescript';
import { constantNamed, referencesTo, writeAt } from '../../analysis/index.js';
import type { Loop } from '../../analysis/syntax/loops.js';
import { asMethodCall, declaredName, isCall, outermost, unwrap } from '../../analysis/syntax/nodes.js';
import { hasOperator } from '../../analysis/syntax/operators.js';
import { copiedSource, globalCalled, typesOf } from '../shared/lists.js';

const HANDFUL = 8;
const MAX_DEPTH = 8;
const NEVER_LENGTHENS = /^(map|filter|slice|fill|keys|values|entries|sort|reverse|toSorted|toReversed)$/;

export function hasFewTurns(checker: ts.TypeChecker, loop: Loop): boolean {
  if (ts.isDoStatement(loop)) return loop.expression.kind === ts.SyntaxKind.FalseKeyword;
  if (ts.isForStatement(loop)) return countsToFew(checker, loop);
  if (ts.isForOfStatement(loop) || ts.isForInStatement(loop)) return hasFewElements(checker, loop.expression);
  const method = ts.isExpression(loop) ? asMethodCall(outermost(loop).parent) : undefined;
  return !!method && hasFewElements(checker, method.name === 'from' ? method.call : method.receiver);
}

/** `for (let i = 0; i < 3; i++)`, and the same up to the length of a short list. */
function countsToFew(
  checker: ts.TypeChecker,
  { initializer, condition, incrementor }: ts.ForStatement,
): boolean {
  const counter =
    initializer && ts.isVariableDeclarationList(initializer) ? initializer.declarations[0] : undefined;
  if (!counter?.initializer || !ts.isNumericLiteral(counter.initializer) || !incrementor || !condition)
    return false;
  if (!hasOperator(condition, ts.SyntaxKind.LessThanToken, ts.SyntaxKind.LessThanEqualsToken)) return false;
  const name = counter.name.getText();
  const stepsByOne = [`${name}++`, `++${name}`, `${name} += 1`].includes(incrementor.getText());
  return stepsByOne && condition.left.getText() === name && isFew(checker, condition.right, 0);
}

function isFew(checker: ts.TypeChecker, count: ts.Expression, depth: number): boolean {
  const node = unwrap(constantNamed(checker, count)?.initializer ?? count);
  if (ts.isNumericLiteral(node)) return Number(node.text) <= HANDFUL;
  const isLength = ts.isPropertyAccessExpression(node) && node.name.text === 'length';
  return isLength && hasFewElements(checker, node.expression, depth + 1);
}

/** Whether a list, or the keys of an object, are few by the way that they are written. */
export function hasFewElements(checker: ts.TypeChecker, list: ts.Expression, depth = 0): boolean {
  if (depth > MAX_DEPTH) return false;
  const node = unwrap(list);
  const alsoFew = (inner: ts.Expression | undefined): boolean =>
    !!inner && hasFewElements(checker, inner, depth + 1);
  const copied = copiedSource(checker, node);
  if (copied) return alsoFew(copied);
  if (ts.isArrayLiteralExpression(node)) return areFew(node.elements);
  if (ts.isObjectLiteralExpression(node)) {
    const length = node.properties.find((property) => declaredName(property) === 'length');
    if (!length) return node.properties.length <= HANDFUL && !node.properties.some(ts.isSpreadAssignment);
    return isFew(
      checker,
      ts.isPropertyAssignment(length) ? length.initializer : (length.name as ts.Identifier),
      depth,
    );
  }
  if (!isCall(node)) return isShortTuple(checker, node) || alsoFew(unchangedValueOf(checker, node));
  const [first] = node.arguments ?? [];
  if (globalCalled(checker, node, ['Array']))
    return node.arguments?.length === 1 && isFew(checker, first, depth);
  if (
    globalCalled(checker, node, [
      'Array.from',
      'Set',
      'Object.keys',
      'Object.values',
      'Object.entries',
      'Object.freeze',
    ])
  )
    return alsoFew(first);
  const method = asMethodCall(node);
  return !!method && NEVER_LENGTHENS.test(method.name) && alsoFew(method.receiver);
}

function areFew(elements: readonly ts.Expression[]): boolean {
  return elements.length <= HANDFUL && !elements.some(ts.isSpreadElement);
}

function isShortTuple(checker: ts.TypeChecker, list: ts.Expression): boolean {
  const isShort = (type: ts.Type): boolean => {
    const tuple = checker.isTupleType(type) ? ((type as ts.TypeReference).target as ts.TupleType) : undefined;
    return !!tuple && !(tuple.combinedFlags & ts.ElementFlags.Variable) && tuple.fixedLength <= HANDFUL;
  };
  const types = typesOf(checker, list);
  return types.length > 0 && types.every(isShort);
}

/** The value of a constant, unless it starts empty or its file adds to it. */
function unchangedValueOf(checker: ts.TypeChecker, name: ts.Expression): ts.Expression | undefined {
  const constant = constantNamed(checker, name);
  if (!constant) return undefined;
  const value = unwrap(constant.initializer);
  const size = ts.isArrayLiteralExpression(value)
    ? value.elements.length
    : ts.isObjectLiteralExpression(value)
      ? value.properties.length
      : undefined;
  if (size === 0 || (size !== undefined && size > HANDFUL)) return undefined;
  const isAddedTo = (use: ts.Identifier): unknown =>
    writeAt(outermost(use)) ?? /^(add|set)$/.test(asMethodCall(use.parent.parent)?.name ?? '');
  return referencesTo(checker, constant).some(isAddedTo) ? undefined : value;
}
