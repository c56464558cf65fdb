import ts from 'typescript';
import { initialValueOf } from '../program/members.js';
import { isExpressionReference } from '../program/references.js';
import type { Visit } from '../solve/search.js';
import type { ArrayFlow } from './array-flow.js';
import { argumentsOf, calleeName, inputsOf } from '../program/calls.js';
import { isHolder } from '../program/members.js';
import { isNativeArray } from '../program/array-types.js';
import { type Body, functionReturning, hasBody, resultsOf } from '../syntax/functions.js';
import { counterOf, isIterationCallback } from '../syntax/loops.js';
import { accessOn, asMethodCall, isCall, methodCallOn, outermost, unwrap } from '../syntax/nodes.js';
import { hasOperator, isAssigned, isStore, isUnderTest, valueStoredIn } from '../syntax/operators.js';
import { isAny } from '../program/type-parts.js';

export interface Holes {
  /** Where an array is made with holes. */
  made?: ts.Node;
  /** A write at an index that was not shown to be in range. */
  possible?: ts.Node;
}

/** `arrays` are the places that an array passed. A copy by `slice`, `map` or `concat` has the holes of the original. */
export function findHoles(flow: ArrayFlow, arrays: readonly Visit[]): Holes {
  const holes: Holes = {};
  const seen = new Set(arrays.map(({ state }) => state.value.at));
  for (const node of seen) {
    const { made, possible } = holesAt(flow, node);
    holes.made ??= made;
    holes.possible ??= possible;
    if (!isCall(node) || !['slice', 'map', 'concat'].includes(asMethodCall(node)?.name ?? '')) continue;
    const inputs = inputsOf(node).filter((input) =>
      isNativeArray(flow.code.checker, flow.code.typeOf(input)),
    );
    for (const { state } of flow.backwardFrom(inputs, {
      admits: ({ state }) => !!state.path.rest || !seen.has(state.value.at) || state.value.kind === 'stored',
    }))
      if (!state.path.rest) seen.add(state.value.at);
  }
  return holes;
}

/** The holes that this very expression, or the uses of this variable or member, may make. */
export function holesAt(flow: ArrayFlow, node: ts.Node): Holes {
  const holes: Holes = makesHoles(flow, node) ? { made: node } : {};
  const mayBeArray = (type: ts.Type): boolean => isAny(type) || isNativeArray(flow.code.checker, type);
  if (isHolder(node) && mayBeArray(flow.code.declaredTypeOf(node))) inspectWrites(flow, node, holes);
  return holes;
}

function makesHoles(flow: ArrayFlow, node: ts.Node): boolean {
  if (ts.isArrayLiteralExpression(node)) return node.elements.some(ts.isOmittedExpression);
  if (!isCall(node) || argumentsOf(node).length !== 1) return false;
  const signature = flow.code.signatureOf(node);
  if (calleeName(node) !== 'Array' && !(signature && isAllocator(signature))) return false;
  const value = outermost(node);
  // Its calls are judged in its place.
  const returner = functionReturning(value);
  if (returner && isAllocator(returner)) return false;
  if (isFill(value)) return false;
  const { parent } = value;
  const [holder] = isStore(parent) ? flow.code.declarationsOf(parent.left) : [parent];
  if (!holder || !isHolder(holder)) return true;
  const length = argumentsOf(node)[0].getText();
  return !usesOf(flow, holder).some((use) => isFill(use) || fillsUpTo(flow, use, length));
}

/** `(n) => new Array(n)`. */
function isAllocator(fn: ts.Node): boolean {
  const results = hasBody(fn) && fn.parameters.length === 1 ? resultsOf(fn).map(unwrap) : [];
  const [result] = results;
  if (results.length !== 1 || !isCall(result) || calleeName(result) !== 'Array') return false;
  return (
    argumentsOf(result)
      .map((each) => each.getText())
      .join() === (fn as Body).parameters[0].name.getText()
  );
}

function usesOf(flow: ArrayFlow, holder: ts.Node): ts.Expression[] {
  return flow.references.to(holder).filter(isExpressionReference).map(outermost);
}

function isFill(array: ts.Expression): boolean {
  const method = methodCallOn(array);
  return method?.name === 'fill' && method.call.arguments.length === 1;
}

/** `array[i] = …` on every turn of a loop from 0 to the length. */
function fillsUpTo(flow: ArrayFlow, array: ts.Expression, length: string): boolean {
  const limit = countedWriteLimit(flow, array);
  return limit === length || limit === `${array.getText()}.length`;
}

function countedWriteLimit(flow: ArrayFlow, array: ts.Expression): string | undefined {
  const access = accessOn(array);
  if (!access || !ts.isElementAccessExpression(access) || !valueStoredIn(access)) return undefined;
  const counter = counterOf(flow.code.checker, access.argumentExpression);
  const statement = access.parent.parent;
  const body = counter?.loop.statement;
  const runsEachTurn =
    body && (statement === body || statement.parent === body) && !/\b(continue|break)\b/.test(body.getText());
  return runsEachTurn && counter.start === 0 ? counter.limit.getText() : undefined;
}

function inspectWrites(flow: ArrayFlow, holder: ts.Node, holes: Holes): void {
  for (const use of usesOf(flow, holder)) {
    const access = accessOn(use);
    if (!access || !isAssigned(access)) continue;
    if (ts.isDeleteExpression(outermost(access).parent)) holes.made ??= access;
    else if (ts.isPropertyAccessExpression(access)) {
      if (valueStoredIn(access) && valueStoredIn(access)?.getText() !== '0') holes.possible ??= access;
    } else if (
      countedWriteLimit(flow, use) === undefined &&
      !isWithinLength(flow, access.argumentExpression, use.getText())
    ) {
      holes.possible ??= access;
    }
  }
}

/** An index that was tested, was found by searching, or is worked out from the length. */
function isWithinLength(flow: ArrayFlow, index: ts.Expression, array: string): boolean {
  const node = unwrap(index);
  const length = `${array}.length`;
  if (node.getText() === '0' || node.getText() === length) return true;
  if (isUnderTest(node, [`${node.getText()} < ${length}`])) return true;
  if (hasOperator(node, ts.SyntaxKind.MinusToken)) return node.left.getText() === length;
  if (hasOperator(node, ts.SyntaxKind.PercentToken)) return node.right.getText() === length;
  if (/^(indexOf|lastIndexOf|findIndex|findLastIndex)$/.test(asMethodCall(node)?.name ?? '')) return true;
  if (counterOf(flow.code.checker, node)?.limit.getText() === length) return true;
  const [variable] = ts.isIdentifier(node) ? flow.code.declarationsOf(node) : [];
  if (!variable || usesOf(flow, variable).some(isAssigned)) return false;
  if (ts.isParameter(variable) && isIterationCallback(variable.parent)) {
    return (
      variable.parent.parameters[1] === variable &&
      asMethodCall(variable.parent.parent)?.receiver.getText() === array
    );
  }
  const value = initialValueOf(variable);
  return !!value && !ts.isIdentifier(unwrap(value)) && isWithinLength(flow, value, array);
}
