import ts from 'typescript';
import { type ArrayFlow, isBuiltIn, isExpressionReference } from '../../analysis/index.js';
import { scopeOf } from '../../analysis/syntax/functions.js';
import {
  accessedName,
  accessOn,
  asMethodCall,
  methodCallOn,
  outermost,
} from '../../analysis/syntax/nodes.js';
import { valueStoredIn } from '../../analysis/syntax/operators.js';
import { isShallowMerge, mergedFrom } from './merges.js';
import { type Place, wayFrom, within } from './place.js';
import { ELEMENT } from './readonly-types.js';
import { comesTooLate, isCopiedOnWrite } from './reassignment.js';

/** What is put into the list, map, set or record that a variable or field holds, under the place's first key. */
export function putIntoContainer(flow: ArrayFlow, place: Place): Place[] {
  const { node: holder, keys, towards: read } = place;
  if (keys.length === 0 || !read) return [];
  const uses = usesOf(flow, holder);
  const put = uses
    .flatMap((use) => [use, ...usesThroughAlias(flow, use)])
    .flatMap((container) => valuesPut(flow, container, place))
    .filter((value) => !comesTooLate(holder, value, read.node))
    .map((value) =>
      ts.isSpreadElement(value) ? within(place, value.expression, ELEMENT) : within(place, value),
    );
  const merged = uses
    .flatMap((use) => mergedInto(flow, use))
    .filter((value) => !comesTooLate(holder, value, read.node));
  return [...put, ...mergedFrom(flow.code, merged, place)];
}

/** `defaults` in `Object.assign(options, defaults)`, given `options`. */
function mergedInto({ code }: ArrayFlow, target: ts.Expression): ts.Expression[] {
  const use = outermost(target);
  const call = use.parent;
  const isTarget = ts.isCallExpression(call) && call.arguments[0] === use && isShallowMerge(code, call);
  return isTarget ? call.arguments.slice(1) : [];
}

function usesOf({ references }: ArrayFlow, holder: ts.Node): ts.Expression[] {
  return references.to(holder).filter(isExpressionReference);
}

/** A list of lists may be taken as a list of readonly ones, and filled under that name. */
function usesThroughAlias(flow: ArrayFlow, use: ts.Expression): ts.Expression[] {
  const { parent } = outermost(use);
  return isConstant(parent) ? usesOf(flow, parent) : [];
}

function isConstant(node: ts.Node): boolean {
  return ts.isVariableDeclaration(node) && (node.parent.flags & ts.NodeFlags.Const) !== 0;
}

function valuesPut(flow: ArrayFlow, container: ts.Expression, place: Place): readonly ts.Expression[] {
  const { code } = flow;
  const method = methodCallOn(container);
  if (method) {
    if (!isBuiltIn(code, method.call)) return [];
    const given = method.call.arguments;
    if (method.name === 'set') return mayBeSameKey(given[0], keyLookedUp(place)) ? given.slice(1) : [];
    return ['push', 'unshift', 'add'].includes(method.name) ? given : [];
  }
  const access = accessOn(container);
  const value = access && valueStoredIn(access);
  if (!value) return [];
  if (place.keys[0] === ELEMENT) return [value];
  // Within one function, a named property is followed from its last store, which takes notice of order.
  if (
    accessedName(access) !== place.keys[0] ||
    !isConstant(place.node) ||
    scopeOf(access) === scopeOf(place.towards!.node)
  )
    return [];
  const stored = usesOf(flow, place.node).flatMap((use) => valueStoredIn(accessOn(use) ?? use) ?? []);
  return code.declarationsOf(access).some((member) => isCopiedOnWrite(code, member, stored)) ? [] : [value];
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
