import ts from 'typescript';
import { isExpressionReference } from '../../analysis/code/references.js';
import type { ArrayFlow } from '../../analysis/flow/array-flow.js';
import { isBuiltIn } from '../../analysis/flow/calls.js';
import { accessOn, asMethodCall, methodCallOn } from '../../analysis/syntax/nodes.js';
import { valueStoredIn } from '../../analysis/syntax/operators.js';
import { type Place, wayFrom, within } from './place.js';
import { ELEMENT } from './readonly-types.js';
import { comesTooLate } from './reassignment.js';

/** What is put into the list, map, set or record that a variable or field holds, under the place's first key. */
export function putIntoContainer(flow: ArrayFlow, place: Place): Place[] {
  const { node: holder, keys, towards: read } = place;
  if (keys.length === 0 || !read) return [];
  return flow.references
    .to(holder)
    .filter(isExpressionReference)
    .flatMap((container) => valuesPut(flow, container, place))
    .filter((value) => !comesTooLate(holder, value, read.node))
    .map((value) =>
      ts.isSpreadElement(value) ? within(place, value.expression, ELEMENT) : within(place, value),
    );
}

function valuesPut({ code }: ArrayFlow, container: ts.Expression, place: Place): readonly ts.Expression[] {
  const method = methodCallOn(container);
  if (method) {
    if (!isBuiltIn(code, method.call)) return [];
    const given = method.call.arguments;
    if (method.name === 'set') return mayBeSameKey(given[0], keyLookedUp(place)) ? given.slice(1) : [];
    return ['push', 'unshift', 'add'].includes(method.name) ? given : [];
  }
  const access = accessOn(container);
  const value = access && valueStoredIn(access);
  // A named property is followed from its last store, which takes notice of order.
  return value && place.keys[0] === ELEMENT ? [value] : [];
}

function keyLookedUp(place: Place): ts.Expression | undefined {
  const lookUps = wayFrom(place).flatMap(({ node }) => asMethodCall(node) ?? []);
  return lookUps.find(({ name }) => name === 'get')?.call.arguments[0];
}

function mayBeSameKey(stored: ts.Expression, read: ts.Expression | undefined): boolean {
  return (
    !read || !ts.isLiteralExpression(stored) || !ts.isLiteralExpression(read) || stored.text === read.text
  );
}
