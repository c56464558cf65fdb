import ts from 'typescript';
import { ARRAY_METHODS, makesArray } from '../syntax/array-methods.js';
import { immutableNameOf } from './array-types.js';
import { knownName } from './built-ins.js';
import type { Code } from './code.js';
import { asMethodCall, type Call, declaredName, dottedName, isCall, unwrap } from '../syntax/nodes.js';
import { constrained, isGeneric, isLoose, isPrimitive, presentParts } from './type-parts.js';

const MAKES_NEW_VALUE =
  /^(Array(\.from|\.of)?|Object\.(keys|values|entries|create|fromEntries)|structuredClone|JSON\.parse)$/;

export function calleeName(call: Call): string {
  return dottedName(call.expression) ?? '';
}

export function argumentsOf(call: Call): readonly ts.Expression[] {
  return call.arguments ?? [];
}

/** The receiver, if there is one, and the arguments. */
export function inputsOf(call: Call): ts.Expression[] {
  const receiver = asMethodCall(call)?.receiver;
  return [...(receiver ? [receiver] : []), ...argumentsOf(call)];
}

export function isBuiltIn(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  return !!signature && code.provenanceOf(signature) === 'language';
}

/** A method of an immutable array, or one of the library's factories. */
export function isLibraryCall(code: Code, call: Call): boolean {
  const receiver = asMethodCall(call)?.receiver;
  if (!receiver) return /^(immutableArrayOf(NotNull)?|isImmutableArray)$/.test(calleeName(call));
  const type = code.checker.getNonNullableType(code.typeOf(receiver));
  if (immutableNameOf(code.checker, type)) return true;
  return /^Immutable\w*(Constructor|Builder|Sequence)$/.test(type.getSymbol()?.name ?? '');
}

/** `console.log` and its like, by whatever name. Any other logger may redact, serialise or keep what it is given. */
export function isConsoleCall(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  return (
    !!signature && code.provenanceOf(signature) === 'platform' && declaredName(signature.parent) === 'Console'
  );
}

export function hasOwnSignature(code: Code, call: Call): boolean {
  const signature = code.signatureOf(call);
  return !!signature && code.isOwn(signature);
}

/** Whether the result is a value that nothing else refers to yet. */
export function returnsFresh(code: Code, call: Call): boolean {
  if (ts.isNewExpression(call)) return true;
  if (hasOwnSignature(code, call)) return false;
  const name = asMethodCall(call)?.name ?? '';
  return (
    makesArray(ARRAY_METHODS.get(name)) ||
    ['split', 'toArray', 'asReadonlyArray'].includes(name) ||
    MAKES_NEW_VALUE.test(knownName(code, call))
  );
}

/** An array literal, or the result of such a call. */
export function isFresh(code: Code, value: ts.Expression | undefined): boolean {
  const node = value && unwrap(value);
  return !!node && (ts.isArrayLiteralExpression(node) || (isCall(node) && returnsFresh(code, node)));
}

/**
 * Whether a signature knows the value in this position only as a type parameter. Such code can do nothing with
 * it but hand it on, so the signature tells where it comes out.
 */
export function isOpaque(code: Code, annotation: ts.TypeNode | undefined): boolean {
  if (!annotation) return false;
  return presentParts(code.typeOf(annotation)).some((part) => {
    if (!isGeneric(part)) return false;
    const bound = constrained(code.checker, part);
    const objects = presentParts(bound).filter((each) => !isPrimitive(each));
    return isGeneric(bound) || (objects.length > 0 && objects.every(isLoose));
  });
}
