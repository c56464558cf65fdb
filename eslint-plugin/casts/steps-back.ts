import ts from 'typescript';
import { ARRAY_METHODS } from '../../analysis/arrays/array-methods.js';
import type { CallLike } from '../../analysis/code/code.js';
import { initialValueOf } from '../../analysis/code/members.js';
import type { ArrayFlow } from '../../analysis/flow/array-flow.js';
import { hasOwnSignature, passedThrough } from '../../analysis/flow/calls.js';
import { isHolder } from '../../analysis/flow/sources.js';
import {
  isInlineFunction,
  isParameterProperty,
  parametersOf,
  resultsOf,
} from '../../analysis/syntax/functions.js';
import {
  accessedName,
  asMethodCall,
  declaredName,
  isAccess,
  nameText,
  outermost,
  unwrap,
} from '../../analysis/syntax/nodes.js';
import { copiedSource, isList } from '../shared/lists.js';
import { comesTooLate, isCopiedOnWrite, lastStoreBefore } from './reassignment.js';
import { ELEMENT, RESULT, type Key } from './readonly-types.js';

/** A place that the written array passed: it is the value of `node`, or lies inside it at `keys`. */
export interface Place {
  readonly node: ts.Node;
  readonly keys: readonly Key[];
  /** The next place on the way to the write. */
  readonly towards?: Place;
  /** The calls whose results the search has gone into. */
  readonly calls: readonly CallLike[];
}

type Step = Omit<Place, 'towards'>;

const GIVES_ELEMENT = new Set([
  'at',
  'find',
  'findLast',
  'pop',
  'shift',
  'get',
  'getOrUndefined',
  'first',
  'last',
]);

/**
 * Where the value at a place came from. The shared analysis errs towards "it may come from there", which suits a
 * codemod; a report needs the opposite, so this keeps its certain steps and adds the key of each step into a container.
 * Parameters lead to their callers only with `from`, the call that is being judged.
 */
export function stepsBack(flow: ArrayFlow, place: Place, from?: CallLike): Step[] {
  const { node, keys, calls } = place;
  const at = (source: ts.Node, ...outer: Key[]): Step => ({ node: source, keys: [...outer, ...keys], calls });
  if (isHolder(node)) return ofHolder(flow, place, from);
  const stored = ts.isIdentifier(node) || isAccess(node) ? lastStoreBefore(flow.code, node) : undefined;
  if (stored) return [at(stored)];
  if (isAccess(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword) {
    const index = ts.isElementAccessExpression(node) ? nameText(node.argumentExpression) : undefined;
    const isNumeral = ts.isElementAccessExpression(node) && ts.isNumericLiteral(node.argumentExpression);
    return [at(node.expression, accessedName(node) ?? ((isNumeral && index) || ELEMENT))];
  }
  if (ts.isCallExpression(node)) return ofCall(flow, node, place);
  if (ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) return ofLiteral(node, place);
  if (isInlineFunction(node) && keys[0] === RESULT) {
    return resultsOf(node).map((result) => ({ node: result, keys: keys.slice(1), calls }));
  }
  return ts.isNewExpression(node) ? [] : sameValue(flow, place);
}

function sameValue(flow: ArrayFlow, { node, keys, calls }: Place, via?: CallLike): Step[] {
  return flow.sources
    .of(node, 'self', via)
    .filter(({ mode }) => mode === 'self')
    .map(({ node, enters, leaves }) => ({
      node,
      keys,
      calls: enters ? [...calls, enters] : leaves ? calls.slice(0, -1) : calls,
    }));
}

function ofHolder(flow: ArrayFlow, place: Place, from: CallLike | undefined): Step[] {
  const { node, keys, calls } = place;
  const inside = (owner: ts.Node, key: Key): Step[] => [{ node: owner, keys: [key, ...keys], calls }];
  if (ts.isBindingElement(node)) {
    const pattern = node.parent;
    if (node.dotDotDotToken)
      return keys.length > 0 && ts.isObjectBindingPattern(pattern)
        ? [{ node: pattern.parent, keys, calls }]
        : [];
    const key = ts.isArrayBindingPattern(pattern)
      ? `${pattern.elements.indexOf(node)}`
      : nameText(node.propertyName ?? node.name);
    return key === undefined ? [] : inside(pattern.parent, key);
  }
  if (ts.isVariableDeclaration(node)) {
    const owner = node.parent.parent;
    if (ts.isForOfStatement(owner)) return inside(owner.expression, ELEMENT);
    if (node.parent.flags & ts.NodeFlags.Const)
      return node.initializer ? [{ node: node.initializer, keys, calls }] : [];
  }
  if (ts.isParameter(node)) {
    const list = listIteratedBy(flow, node);
    if (list) return inside(list, ELEMENT);
    if (calls.length === 0 && !from && !isParameterProperty(node)) return [];
  }
  const via = calls.at(-1);
  const steps = sameValue(flow, place, via ?? from).filter(
    (step) =>
      !ts.isParameter(node) || via || from || step.node.parent.kind === ts.SyntaxKind.BinaryExpression,
  );
  if (
    isCopiedOnWrite(
      flow.code,
      node,
      steps.map((step) => step.node),
    )
  )
    return [];
  return steps.filter((step) => !place.towards || !comesTooLate(node, step.node, place.towards.node));
}

/** `rows` for the `row` of `rows.forEach((row) => …)`. */
function listIteratedBy({ code }: ArrayFlow, parameter: ts.ParameterDeclaration): ts.Expression | undefined {
  const callback = parameter.parent;
  const method = isInlineFunction(callback) ? asMethodCall(outermost(callback).parent) : undefined;
  const arrayAt = method && ARRAY_METHODS.get(method.name)?.arrayParameter;
  const isElement = arrayAt !== undefined && parametersOf(callback).indexOf(parameter) === arrayAt - 2;
  return method && isElement && isList(code.checker, method.receiver) ? method.receiver : undefined;
}

function ofCall(flow: ArrayFlow, call: ts.CallExpression, place: Place): Step[] {
  const { code } = flow;
  const { keys, calls } = place;
  const same = passedThrough(code, call);
  if (same) return [{ node: same, keys, calls }];
  const callee: Step = { node: call.expression, keys: [RESULT, ...keys], calls };
  if (hasOwnSignature(code, call)) {
    // Without a body, the shared analysis guesses that any argument may come back.
    return [callee, ...sameValue(flow, place).filter((step) => step.calls.length > calls.length)];
  }
  const method = asMethodCall(call);
  if (method && GIVES_ELEMENT.has(method.name))
    return [{ node: method.receiver, keys: [ELEMENT, ...keys], calls }];
  const selects = method && ARRAY_METHODS.get(method.name)?.result === 'selection';
  const copied = selects ? method.receiver : copiedSource(code.checker, call);
  // A copy is shallow: it shares what is inside it.
  if (copied) return keys.length > 0 ? [{ node: copied, keys: [ELEMENT, ...keys.slice(1)], calls }] : [];
  return code.signatureOf(call) && unwrap(call.expression) === call.expression ? [] : [callee];
}

function ofLiteral(
  literal: ts.ArrayLiteralExpression | ts.ObjectLiteralExpression,
  { keys, calls }: Place,
): Step[] {
  if (keys.length === 0) return [];
  const [key, ...rest] = keys;
  if (ts.isArrayLiteralExpression(literal)) {
    const { elements } = literal;
    const isAtIndex = /^\d+$/.test(key) && !elements.some(ts.isSpreadElement);
    return (isAtIndex ? elements.slice(Number(key), Number(key) + 1) : elements).map((element) =>
      ts.isSpreadElement(element)
        ? { node: element.expression, keys: [ELEMENT, ...rest], calls }
        : { node: element, keys: rest, calls },
    );
  }
  const last = literal.properties.findLast((property) => declaredName(property) === key);
  const value = last && initialValueOf(last);
  if (last) return value ? [{ node: value, keys: rest, calls }] : [];
  return literal.properties
    .filter(ts.isSpreadAssignment)
    .map(({ expression }) => ({ node: expression, keys, calls }));
}
