import ts from 'typescript';
import { argumentsOf, type FlowGraph, functionsOf } from '../../analysis/index.js';
import { isInlineFunction, parameterAt, parametersOf } from '../../analysis/syntax/functions.js';
import { asMethodCall, type Call, choosesThis, isCast, unwrap } from '../../analysis/syntax/nodes.js';
import type { Entry } from './place.js';

/** A value that a call may hand to a function of the project. The graph says whether it does. */
export interface PassedValue {
  readonly call: Call;
  readonly value: ts.Expression;
  readonly parameter: ts.ParameterDeclaration;
  /** Set where the value is not simply the argument for that parameter, as in `rows.forEach(sort)`. */
  readonly entry?: Entry;
}

export function valuesPassedIn({ code, facts }: FlowGraph, call: Call): PassedValue[] {
  const given = argumentsOf(call);
  if (given.length === 0) return [];
  const signature = isCallOfCast(call) ? undefined : code.signatureOf(call);
  const isOwn = !!signature && code.isOwn(signature);
  const isByPosition =
    isOwn && (!given.some(ts.isSpreadElement) || signature.parameters.at(-1)?.dotDotDotToken);
  const direct = given.flatMap((value, index) => {
    const parameter = isByPosition && parameterAt(signature, index);
    return parameter ? { call, value, parameter } : [];
  });

  const method = isOwn ? undefined : asMethodCall(call);
  const isBorrowed = choosesThis(method);
  const callee = isBorrowed ? method!.receiver : call.expression;
  const operands = [...(method && !isBorrowed ? [method.receiver] : []), ...given];
  // A callback that is written in place is judged from its own writes.
  const names = [...(isByPosition ? [] : [callee]), ...(operands.length > 1 ? given : [])].filter(
    (name) => !isInlineFunction(unwrap(name)) && !ts.isSpreadElement(name),
  );
  const indirect = names.flatMap((name) =>
    (functionsOf(code, name) ?? []).flatMap((fn) => {
      const entry = { fn, name: facts.expression(name) };
      const values = operands.filter((value) => value !== name);
      return values.flatMap((operand) => {
        const value = ts.isSpreadElement(operand) ? operand.expression : operand;
        return parametersOf(fn).map((parameter) => ({ call, value, parameter, entry }));
      });
    }),
  );
  return [...direct, ...indirect];
}

/** `(sort as any)(xs)`: the signature is not the function's own. */
export function isCallOfCast({ expression }: Call): boolean {
  return ts.isParenthesizedExpression(expression) && isCast(expression.expression);
}
