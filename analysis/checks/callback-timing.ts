import ts from 'typescript';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { isNativeArray } from '../program/array-types.js';
import { isExpressionReference } from '../program/references.js';
import type { LinkedCode } from '../graph/links.js';
import { isInlineFunction, isResumable, parameterAt, scopeOf } from '../syntax/functions.js';
import { isIterationCallback } from '../syntax/loops.js';
import { asMethodCall, type Call, callOf, isCall, outermost } from '../syntax/nodes.js';
import { argumentsOf, hasOwnSignature } from '../program/calls.js';

const MAX_CALLEES = 50;
const DEFERS = /Promise|Observable|Iterator|Sequence|Stream/;

/** A callback of `forEach`, `map` or the like, on a collection of other people's making that is not lazy. */
export function isEagerIteration({ code }: LinkedCode, fn: ts.Node): boolean {
  if (!isIterationCallback(fn) || isResumable(fn)) return false;
  const host = outermost(fn).parent as Call;
  return !hasOwnSignature(code, host) && !DEFERS.test(code.typeOf(host).getSymbol()?.name ?? '');
}

/** The call that a function is handed to, if that call is done with it when it returns. */
export function promptHostOf(
  linked: LinkedCode,
  fn: ts.Expression,
  assumed = new Set<ts.Node>(),
): Call | undefined {
  const argument = outermost(fn);
  const host = argument.parent;
  if (!isCall(host) || host.expression === argument || isResumable(fn)) return undefined;
  if (isEagerIteration(linked, fn)) return host;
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
        ts.isIfStatement(use.parent) ||
        isArrayIteration(linked, use.parent) ||
        !!promptHostOf(linked, use, assumed)
      );
    });
  };
  const index = argumentsOf(host).indexOf(argument);
  return callees.length > 0 && callees.every((callee) => onlyCalls(parameterAt(callee, index)))
    ? host
    : undefined;
}

function isArrayIteration({ code }: LinkedCode, call: ts.Node): boolean {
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
