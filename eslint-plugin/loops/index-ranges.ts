import ts from 'typescript';
import { declarationOf } from '../../analysis/index.js';
import { hasBody, isInlineFunction, resultsOf, type Body } from '../../analysis/syntax/functions.js';
import { accessOn, asMethodCall, declaredName, isCall, unwrap, walk } from '../../analysis/syntax/nodes.js';
import { copiedSource, globalCalled, isFactory, isList } from '../shared/lists.js';

export interface IndexRange {
  /** `blanks` is an array that has only its length to offer, such as `Array(n).fill(0)`. */
  readonly holds: 'indices' | 'blanks';
  /** `n`, where the array is known to hold 0 to n - 1. */
  readonly count?: ts.Expression | undefined;
}

/** An array, or the keys of one, made for nothing but its indices. */
export function asIndexRange(checker: ts.TypeChecker, expression: ts.Expression): IndexRange | undefined {
  return rangeWrittenOut(checker, expression) ?? rangeOfHelper(checker, unwrap(expression));
}

function rangeWrittenOut(checker: ts.TypeChecker, expression: ts.Expression): IndexRange | undefined {
  const node = unwrap(expression);
  const copied = copiedSource(checker, node);
  if (copied) return rangeCopiedFrom(checker, copied);
  if (!isCall(node)) return undefined;
  const [first, second] = node.arguments ?? [];
  if (node.arguments?.length === 1 && globalCalled(checker, node, ['Array'])) {
    const isLength = checker.getTypeAtLocation(first).flags & ts.TypeFlags.NumberLike;
    return isLength && !ts.isSpreadElement(first) ? { holds: 'blanks', count: first } : undefined;
  }
  const method = asMethodCall(node);
  switch (method?.name) {
    case 'from': {
      const isArrayFrom = globalCalled(checker, node, ['Array.from']) ?? isFactory(checker, method.receiver);
      if (!first || !isArrayFrom) return undefined;
      const source = rangeCopiedFrom(checker, first);
      return second ? mapped(source ?? asBlanks(checker, first), second) : source;
    }
    case 'generate':
      return second && isFactory(checker, method.receiver)
        ? mapped({ holds: 'indices', count: first }, second)
        : undefined;
    case 'map':
      return (
        first &&
        mapped(rangeWrittenOut(checker, method.receiver) ?? asBlanks(checker, method.receiver), first)
      );
    case 'fill': {
      const filled = node.arguments?.length === 1 ? rangeWrittenOut(checker, method.receiver) : undefined;
      return filled && { holds: 'blanks', count: filled.count };
    }
    case 'keys': {
      const range = first ? undefined : rangeWrittenOut(checker, method.receiver);
      return range && { holds: 'indices', count: range.count };
    }
    case 'entries':
    case 'reverse':
    case 'toReversed':
    case 'slice': {
      const range = rangeWrittenOut(checker, method.receiver);
      return range && { holds: range.holds };
    }
    default:
      return undefined;
  }
}

export function rangeCopiedFrom(checker: ts.TypeChecker, source: ts.Expression): IndexRange | undefined {
  const node = unwrap(source);
  if (ts.isObjectLiteralExpression(node)) {
    const [length, ...others] = node.properties;
    if (!length || others.length > 0 || declaredName(length) !== 'length') return undefined;
    return {
      holds: 'blanks',
      count: ts.isPropertyAssignment(length) ? length.initializer : (length.name as ts.Identifier),
    };
  }
  const range = rangeWrittenOut(checker, node);
  const method = asMethodCall(node);
  return (
    range ?? (method?.name === 'keys' && isList(checker, method.receiver) ? { holds: 'indices' } : undefined)
  );
}

/** Any list does as the source of `map((_, i) => i)`. */
function asBlanks(checker: ts.TypeChecker, list: ts.Expression): IndexRange | undefined {
  return isList(checker, list) ? { holds: 'blanks' } : undefined;
}

/** A range stays one under a callback that only does sums with the index. */
function mapped(source: IndexRange | undefined, callback: ts.Expression): IndexRange | undefined {
  const fn = unwrap(callback);
  const result = isInlineFunction(fn) ? onlyResultOf(fn) : undefined;
  if (!source || !result || !isInlineFunction(fn)) return undefined;
  const [value, index] = fn.parameters.map(({ name }) => name);
  if (value && !ts.isIdentifier(value)) return undefined;
  const counters = [index?.getText(), source.holds === 'indices' ? value?.text : undefined];
  let [counts, isSum] = [false, true];
  walk(result, (node) => {
    if (ts.isIdentifier(node)) {
      if (counters.includes(node.text) && !accessOn(node)) counts = true;
      else if (node.text === value?.text) isSum = false;
    } else isSum &&= isArithmetic(node);
  });
  if (!counts || !isSum) return undefined;
  return { holds: 'indices', count: ts.isIdentifier(result) ? source.count : undefined };
}

const SUMS = [ts.SyntaxKind.PlusToken, ts.SyntaxKind.MinusToken, ts.SyntaxKind.AsteriskToken];

function isArithmetic(node: ts.Node): boolean {
  if (ts.isBinaryExpression(node) || ts.isParenthesizedExpression(node) || ts.isNumericLiteral(node))
    return true;
  return (
    ts.isPropertyAccessExpression(node) || node.kind === ts.SyntaxKind.ThisKeyword || SUMS.includes(node.kind)
  );
}

function onlyResultOf(fn: Body): ts.Expression | undefined {
  return ts.isBlock(fn.body) && fn.body.statements.length !== 1 ? undefined : resultsOf(fn)[0];
}

/** `range(n)`, where that is a function of the project which does nothing but return one. */
function rangeOfHelper(checker: ts.TypeChecker, call: ts.Expression): IndexRange | undefined {
  if (!ts.isCallExpression(call) || !ts.isIdentifier(call.expression)) return undefined;
  const declaration = declarationOf(checker, call.expression);
  const helper = declaration && ts.isVariableDeclaration(declaration) ? declaration.initializer : declaration;
  const result = helper && hasBody(helper) ? onlyResultOf(helper) : undefined;
  return result && rangeWrittenOut(checker, result)?.holds === 'indices' ? { holds: 'indices' } : undefined;
}
