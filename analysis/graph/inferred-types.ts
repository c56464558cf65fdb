// The places where the compiler infers a type from a value, instead of comparing the value with one.
import ts from 'typescript';
import type { Code } from '../program/code.js';
import { typeParametersIn } from '../program/members.js';
import { memoisePer } from '../memo.js';
import { functionReturning, isResumable, parameterAt, resultsOf } from '../syntax/functions.js';
import { branchesOf, isCondition } from '../syntax/operators.js';

/** An argument from which alone a type parameter is inferred is taken as what it is. */
export function choosesOwnType(code: Code, value: ts.Expression): boolean {
  const call = value.parent;
  if (!ts.isCallExpression(call) || call.typeArguments || call.arguments.some(ts.isSpreadElement))
    return false;
  const signature = code.signatureOf(call);
  const parameter = signature?.typeParameters && parameterAt(signature, call.arguments.indexOf(value));
  return !!parameter && isSoleSource(code, parameter);
}

const isSoleSource = memoisePer((code: Code, parameter: ts.ParameterDeclaration): boolean => {
  const { type, parent: signature } = parameter;
  if (!type || !ts.isTypeReferenceNode(type) || type.typeArguments || parameter.dotDotDotToken) return false;
  const inferred = typeParametersIn(code, type).find(ts.isTypeParameterDeclaration);
  return (
    inferred?.parent === signature &&
    !inferred.constraint &&
    signature.parameters.every(
      (other) => other === parameter || !typeParametersIn(code, other.type).includes(inferred),
    )
  );
});

/** One of several branches, elements or results, from which the compiler infers one type. */
export function hasAlternatives(value: ts.Expression): boolean {
  const { parent } = value;
  if (ts.isArrayLiteralExpression(parent)) return parent.elements.length > 1;
  if (!ts.isReturnStatement(parent))
    return branchesOf(parent).length > 1 && !isCondition(parent as ts.Expression);
  const fn = functionReturning(value);
  return !!fn && !fn.type && !fn.asteriskToken && resultsOf(fn).length > 1;
}

/** The type that a value shares with its alternatives, where one shape may stand for several. */
export function mergedTypeOf(code: Code, value: ts.Expression): ts.Type | undefined {
  const { parent } = value;
  if (ts.isArrayLiteralExpression(parent)) return code.typeOf(parent).getNumberIndexType();
  const fn = functionReturning(value);
  if (!fn) return code.typeOf(parent);
  const result = code.checker.getSignatureFromDeclaration(fn)?.getReturnType();
  return result && isResumable(fn) ? code.checker.getAwaitedType(result) : result;
}
