import ts from 'typescript';
import {
  ARRAY_METHODS,
  type ArrayFlow,
  calleeName,
  isHolder,
  passedThrough,
  valuesGivenTo,
} from '../../analysis/index.js';
import { type Body, hasBody, resultsOf, scopeOf } from '../../analysis/syntax/functions.js';
import {
  accessedName,
  asMethodCall,
  isAccess,
  isNullish,
  unwrap,
  type Access,
} from '../../analysis/syntax/nodes.js';
import { hasOperator, isEquality, isUnderTest } from '../../analysis/syntax/operators.js';
import { copiedSource } from '../shared/lists.js';
import { collectionKind, valuesOfEntries } from './collections.js';
import { putIntoContainer } from './containers.js';
import type { PassedValue } from './passed-values.js';
import { elementsAt, givenToHolder } from './holders.js';
import { isShallowMerge, mergedFrom } from './merges.js';
import { before, wayFrom, within, type Place } from './place.js';
import { storesReaching } from './reaching-stores.js';
import { ELEMENT, RESULT, type Key } from './readonly-types.js';

const GIVES_ELEMENT = /^(at|find|findLast|pop|shift|get|getOrUndefined|first|last)$/;

/**
 * Where the value at a place came from. The shared analysis errs towards "it may come from there", which suits a
 * codemod; a report needs the opposite, so this keeps its certain steps and adds the key of each step into a container.
 */
export function stepsBack(flow: ArrayFlow, place: Place, judged: PassedValue | undefined): Place[] {
  const { node } = place;
  if (isHolder(node)) return [...givenToHolder(flow, place, judged), ...putIntoContainer(flow, place)];
  if (!ts.isIdentifier(node) && !isAccess(node)) return sourcesOf(flow, place);
  const { values, isOpen } = storesReaching(flow.code.checker, node);
  return [...values.map((value) => before(place, value)), ...(isOpen ? sourcesOf(flow, place) : [])];
}

function sourcesOf(flow: ArrayFlow, place: Place): Place[] {
  const { node, keys } = place;
  // Only a field of `this` is followed by its name: elsewhere a store and a write may be to different objects.
  if (isAccess(node) && node.expression.kind !== ts.SyntaxKind.ThisKeyword) {
    const getters = flow.code
      .declarationsOf(node)
      .filter((each): each is Body => ts.isGetAccessor(each) && hasBody(each));
    const results = getters.flatMap(resultsOf).map((result) => before(place, result));
    return [before(place, node.expression, keyOf(node)), ...results];
  }
  if (ts.isConditionalExpression(node))
    return branchesTaken(node, place).map((branch) => before(place, branch));
  // In `const open = (this.list = [])`, the array never was the readonly field's alone.
  if (hasOperator(node, ts.SyntaxKind.EqualsToken)) return [before(place, node.right)];
  if (ts.isCallExpression(node)) return resultOfCall(flow, node, place);
  if (ts.isArrayLiteralExpression(node)) return keys.length > 0 ? elementsAt(place, node.elements) : [];
  if (ts.isObjectLiteralExpression(node))
    return keys.length > 0 ? mergedFrom(flow.code, node.properties, place) : [];
  const sources = ts.isNewExpression(node) ? [] : valuesGivenTo(flow.graph, node).nodes;
  return sources.map((source) => before(place, source));
}

/** `const list = willChange ? [...xs] : xs` is safe where the write is under the same test. */
function branchesTaken(
  { condition, whenTrue, whenFalse }: ts.ConditionalExpression,
  place: Place,
): ts.Expression[] {
  const write = wayFrom(place).at(-1)!.node;
  const test = condition.getText();
  // `list === given ? [...list] : list` never gives the array that it tests for.
  if (isEquality(condition) && ts.isBinaryExpression(condition)) {
    const operands = [condition.left, condition.right];
    const whenDifferent = condition.operatorToken.getText().startsWith('!') ? whenTrue : whenFalse;
    if (!operands.some(isNullish) && operands.some((each) => each.getText() === whenDifferent.getText()))
      return [whenDifferent === whenTrue ? whenFalse : whenTrue];
  }
  if (scopeOf(write) !== scopeOf(condition)) return [whenTrue, whenFalse];
  if (isUnderTest(write, [test])) return [whenTrue];
  return isUnderTest(write, [`!${test}`, test.replace(/^!/, '')]) ? [whenFalse] : [whenTrue, whenFalse];
}

function keyOf(access: Access): Key {
  const index = ts.isElementAccessExpression(access) ? access.argumentExpression : undefined;
  return index && ts.isNumericLiteral(index) ? index.text : (accessedName(access) ?? ELEMENT);
}

function resultOfCall({ code, links }: ArrayFlow, call: ts.CallExpression, place: Place): Place[] {
  if (place.keys.length > 0 && isShallowMerge(code, call)) return mergedFrom(code, call.arguments, place);
  // A promise is taken as its value.
  const same = calleeName(call) === 'Promise.resolve' ? call.arguments.at(0) : passedThrough(code, call);
  if (same) return [before(place, same)];
  const signature = code.signatureOf(call);
  const callee = before(place, call.expression, RESULT);
  if (signature && code.isOwn(signature)) {
    const results = links.bodiesOf(signature).flatMap((body) => resultsAt(place, body));
    const entered = results.map((result) => ({ ...result, calls: [...place.calls, call] }));
    return entered.length > 0 ? entered : [callee];
  }
  const method = asMethodCall(call);
  if (method && GIVES_ELEMENT.test(method.name)) return [before(place, method.receiver, ELEMENT)];
  const isOfCollection = method && collectionKind(code, method.receiver);
  if (isOfCollection && method.name === 'entries') return valuesOfEntries(place, method.receiver);
  if (calleeName(call) === 'Object.entries')
    return call.arguments.flatMap((owner) => valuesOfEntries(place, owner));
  const selects =
    method &&
    (method.name === 'values' ? isOfCollection : ARRAY_METHODS.get(method.name)?.result === 'selection');
  const values = calleeName(call) === 'Object.values' ? call.arguments.at(0) : undefined;
  const copied = selects ? method.receiver : (values ?? copiedSource(code.checker, call));
  // A copy is shallow: it shares what is inside it.
  if (copied) return place.keys.length > 0 ? [within(place, copied, ELEMENT)] : [];
  return signature && unwrap(call.expression) === call.expression ? [] : [callee];
}

function resultsAt(place: Place, body: Body): Place[] {
  if (!body.asteriskToken) return resultsOf(body).map((result) => before(place, result));
  const isYielded = ({ parent }: ts.Expression): boolean =>
    ts.isYieldExpression(parent) && !parent.asteriskToken;
  return place.keys[0] === ELEMENT
    ? resultsOf(body)
        .filter(isYielded)
        .map((value) => within(place, value))
    : [];
}
