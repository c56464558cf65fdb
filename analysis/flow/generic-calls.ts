import ts from 'typescript';
import type { Code } from '../program/code.js';
import { typeParametersIn } from '../program/members.js';
import { memoisePer } from '../memo.js';
import { type Body, parameterAt } from '../syntax/functions.js';
import { asMethodCall, type Call } from '../syntax/nodes.js';
import { isGeneric, presentParts } from '../program/type-parts.js';
import { argumentsOf, isOpaque } from './calls.js';
import { type Mode } from './fit.js';
import { either, inside, type Source } from './source.js';

/** What a generic function returns of its own type parameters is what that very call gave it. */
export function passesThrough(code: Code, fn: Body, mode: Mode): boolean {
  if (!fn.typeParameters) return false;
  if (fn.type) return isOpaque(code, fn.type, mode);
  const result = code.checker.getSignatureFromDeclaration(fn)?.getReturnType();
  return !!result && (mode === 'inside' || isGeneric(result));
}

/** `parse<T>(text: string): T`: nothing that it is given has the type that it returns. */
export const returnsAnyType = memoisePer((code: Code, signature: ts.SignatureDeclaration): boolean => {
  if (!code.isOwn(signature)) return false;
  const result = code.checker.getSignatureFromDeclaration(signature)?.getReturnType();
  const given = signature.parameters.flatMap(({ type }) => typeParametersIn(code, type));
  return (result ? presentParts(result) : [])
    .flatMap((part) => (part.isTypeParameter() && part.symbol.declarations) || [])
    .some((each) => each.parent === signature && !given.includes(each));
});

/** The inputs that a signature may hand out in the place that `outlet` types; in any place, if there is none. */
export function inputsComingOut(
  code: Code,
  call: Call,
  signature: ts.SignatureDeclaration,
  outlet: ts.TypeNode | undefined,
  mode: Mode,
): Source[] {
  const wanted = typeParametersIn(code, outlet);
  const isUntyped = !outlet || (wanted.length === 0 && !code.isOwn(signature));
  const mayComeOut = (parameter: ts.ParameterDeclaration | undefined): boolean => {
    const named = typeParametersIn(code, parameter?.type);
    if (isUntyped) return named.length > 0 || !code.isOwn(signature);
    return named.some(
      (each) => wanted.includes(each) || wanted.some((other) => typeParametersIn(code, other).includes(each)),
    );
  };
  const receiver = asMethodCall(call)?.receiver;
  const isOfReceiver =
    isUntyped || wanted.some(({ parent }) => parent !== signature) || signature.parameters.some(mayComeOut);
  return [
    ...argumentsOf(call).flatMap((argument, index) => {
      const parameter = parameterAt(signature, index);
      if (!mayComeOut(parameter)) return [];
      // Of a `Box<T>`, a signature hands out the `T`; the box itself only where a like thing comes out.
      const isBox =
        parameter &&
        !parameter.dotDotDotToken &&
        typeParametersIn(code, parameter.type).length > 0 &&
        !isOpaque(code, parameter.type, 'self');
      return isBox && (mode === 'inside' || isOpaque(code, outlet, 'self'))
        ? [inside(argument)]
        : either(argument);
    }),
    ...(receiver && isOfReceiver ? [inside(receiver)] : []),
  ];
}
