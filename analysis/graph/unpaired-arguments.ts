import ts from 'typescript';
import type { CallLike, Code } from '../program/code.js';
import { callSignaturesOf, isAny } from '../program/type-parts.js';
import { asMethodCall, choosesThis, isCall } from '../syntax/nodes.js';
import type { TypeFlow } from './type-flows.js';

/**
 * The `any` arguments that have no expected type of their own, with the parameters that take them on trust:
 *
 *   save(...values);
 *   save.call(undefined, value);
 *   save`${value}`;
 */
export function unpairedArgumentFlows(code: Code, call: CallLike): TypeFlow[] {
  if (ts.isTaggedTemplateExpression(call)) {
    const spans = ts.isTemplateExpression(call.template) ? call.template.templateSpans : [];
    return spans.flatMap(({ expression }, index) =>
      flowsInto(code, resolved(code, call), expression, index + 1),
    );
  }
  const given = (isCall(call) && call.arguments) || [];
  const method = asMethodCall(call);
  if (!method || !choosesThis(method))
    return given.flatMap((at, index) =>
      ts.isSpreadElement(at) ? flowsInto(code, resolved(code, call), at, index) : [],
    );
  const signatures = callSignaturesOf(code.typeOf(method.receiver));
  return given
    .slice(1)
    .flatMap((at, index) => flowsInto(code, signatures, at, index, method.name === 'apply'));
}

function resolved({ checker }: Code, call: CallLike): ts.Signature[] {
  return [checker.getResolvedSignature(call) ?? []].flat();
}

/** A spread, or the list that `apply` is given, fills the parameter at its index and all later ones. */
function flowsInto(
  code: Code,
  signatures: readonly ts.Signature[],
  at: ts.Expression,
  index: number,
  isList = false,
): TypeFlow[] {
  const source = (isList && code.typeOf(at).getNumberIndexType()) || code.typeOf(at);
  if (!isAny(source)) return [];
  const end = isList || ts.isSpreadElement(at) ? undefined : index + 1;
  return signatures.flatMap(({ parameters }) =>
    parameters.slice(Math.min(index, parameters.length - 1), end).map((parameter) => {
      const declared = code.checker.getTypeOfSymbol(parameter);
      const isRest = (parameter.valueDeclaration as ts.ParameterDeclaration | undefined)?.dotDotDotToken;
      return {
        at,
        source,
        target: (isRest && declared.getNumberIndexType()) || declared,
        asserted: true,
        nested: isList,
      };
    }),
  );
}
