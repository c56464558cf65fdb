import ts from 'typescript';
import type { LinkedCode } from '../graph/links.js';
import { modelOf } from '../models/index.js';
import { isNativeArray } from '../program/array-types.js';
import { argumentsOf, calleeName, hasOwnSignature } from '../program/calls.js';
import type { Code } from '../program/code.js';
import { isExpressionReference } from '../program/references.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { isInlineFunction, isResumable, parameterAt, scopeOf, type Body } from '../syntax/functions.js';
import { isIterationCallback } from '../syntax/loops.js';
import {
  accessOn,
  asMethodCall,
  type Call,
  callOf,
  isCall,
  methodCallOn,
  outermost,
} from '../syntax/nodes.js';

const MAX_CALLEES = 50;
const DEFERS = /Promise|Observable|Iterator|Sequence|Stream/;

/** A callback of `forEach`, `map` or the like, on a collection of other people's making that is not lazy. */
export function isEagerIteration({ code }: LinkedCode, fn: ts.Node): boolean {
  if (!isIterationCallback(fn) || isResumable(fn)) return false;
  const host = outermost(fn).parent as Call;
  return !hasOwnSignature(code, host) && !DEFERS.test(code.typeOf(host).getSymbol()?.name ?? '');
}

/** The call that a function, or an object of functions, is handed to, if that call is done with it when it returns. */
export function promptHostOf(
  linked: LinkedCode,
  fn: ts.Expression,
  assumed = new Set<ts.Node>(),
): Call | undefined {
  const argument = outermost(fn);
  const host = argument.parent;
  if (!isCall(host) || host.expression === argument) return undefined;
  if (isResumable(fn))
    return isIterationCallback(fn) && !(fn as Body).asteriskToken
      ? awaitedTogether(linked.code, host)
      : undefined;
  if (isEagerIteration(linked, fn) || callsAtOnce(linked.code, host)) return host;
  const callees = linked.links.calleesOf(host);
  const onlyCalls = (parameter: ts.ParameterDeclaration | undefined): boolean => {
    if (!parameter || parameter.dotDotDotToken || parameter.modifiers || !ts.isIdentifier(parameter.name))
      return false;
    if (assumed.size > MAX_CALLEES) return false;
    // A recursive walk hands its visitor to itself.
    if (assumed.size === assumed.add(parameter).size) return true;
    return linked.references.to(parameter).every((use) => {
      if (!isExpressionReference(use) || !runsDuring(linked, use, parameter.parent, assumed)) return false;
      return (
        !!callOf(use) ||
        callsMethodOf(linked.code, use) ||
        ts.isIfStatement((accessOn(use) ?? use).parent) ||
        isArrayIteration(linked.code, use.parent) ||
        !!promptHostOf(linked, use, assumed)
      );
    });
  };
  const index = argumentsOf(host).indexOf(argument);
  return callees.length > 0 && callees.every((callee) => onlyCalls(parameterAt(callee, index)))
    ? host
    : undefined;
}

/** `visitor.enter(node)` or `callback.call(self)`. Other methods of the language, such as `bind`, hand the value on. */
function callsMethodOf(code: Code, value: ts.Expression): boolean {
  const method = methodCallOn(value);
  return !!method && (/^(call|apply)$/.test(method.name) || hasOwnSignature(code, method.call));
}

function callsAtOnce(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  return !!signature && !code.isOwn(signature) && !!modelOf(code, signature, call.expression)?.callsAtOnce;
}

/** `await Promise.all(items.map(async …))`. If one of them fails, the others run on, so no `try` may be around it. */
function awaitedTogether(code: Code, mapping: Call): Call | undefined {
  const all = mapping.parent;
  if (asMethodCall(mapping)?.name !== 'map' || !isArrayIteration(code, mapping) || !isCall(all))
    return undefined;
  const isAwaited = /^Promise\.all(Settled)?$/.test(calleeName(all)) && ts.isAwaitExpression(all.parent);
  return isAwaited && !ts.findAncestor(all, ts.isTryStatement) ? all : undefined;
}

function isArrayIteration(code: Code, call: ts.Node): boolean {
  const method = asMethodCall(call);
  return (
    !!method &&
    ARRAY_METHODS.get(method.name)?.arrayParameter !== undefined &&
    isNativeArray(code.checker, code.typeOf(method.receiver))
  );
}

/** Whether the node is evaluated, if at all, before a call of `fn` returns. */
export function runsDuring(
  linked: LinkedCode,
  node: ts.Node,
  fn: ts.Node | undefined,
  assumed?: Set<ts.Node>,
): boolean {
  let scope = scopeOf(node);
  while (scope !== fn && isInlineFunction(scope) && promptHostOf(linked, scope, assumed))
    scope = scopeOf(scope);
  return scope === fn && !isResumable(scope);
}
