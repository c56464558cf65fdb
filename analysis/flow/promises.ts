import ts from 'typescript';
import type { Code } from '../program/code.js';
import { isExpressionReference, type References } from '../program/references.js';
import { closure } from '../memo.js';
import { isInlineFunction } from '../syntax/functions.js';
import { type Call, callOf, dottedName, unwrap } from '../syntax/nodes.js';
import { isStore } from '../syntax/operators.js';

function resolverOf(promise: ts.Node): ts.ParameterDeclaration | undefined {
  if (!ts.isNewExpression(promise) || dottedName(promise.expression) !== 'Promise') return undefined;
  const executor = promise.arguments?.[0];
  return executor && isInlineFunction(executor) ? executor.parameters[0] : undefined;
}

/** The `new Promise(…)` whose `resolve` this calls. */
export function promiseResolvedBy(code: Code, call: Call): ts.NewExpression | undefined {
  const parameter = code.declarationsOf(unwrap(call.expression)).find(ts.isParameter);
  const promise = parameter?.parent.parent;
  return promise && resolverOf(promise) === parameter ? (promise as ts.NewExpression) : undefined;
}

/** What a `new Promise(…)` is resolved with. */
export function resolutionsOf(code: Code, references: References, promise: Call): ts.Expression[] {
  const resolver = resolverOf(promise);
  const usesOf = (holder: ts.Node): ts.Expression[] => references.to(holder).filter(isExpressionReference);
  const putAside = (use: ts.Expression): readonly ts.Node[] =>
    isStore(use.parent) ? code.declarationsOf(use.parent.left) : [];
  const holders = closure<ts.Node>(resolver ? [resolver] : [], (holder) => usesOf(holder).flatMap(putAside));
  return [...holders].flatMap(usesOf).flatMap((use) => callOf(use)?.arguments.slice(0, 1) ?? []);
}
