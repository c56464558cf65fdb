import ts from 'typescript';
import { memoisePer } from '../memo.js';
import { ARRAY_METHODS } from '../syntax/array-methods.js';
import { immutableNameOf, nativeArrayKind } from './array-types.js';
import type { Code } from './code.js';
import { builtInContainerOf } from './containers.js';
import {
  constrained,
  declaredForm,
  isGeneric,
  isLoose,
  isPrimitive,
  presentParts,
  typeArgumentsOf,
} from './type-parts.js';

/** Whether a native array can have this static type. A promise counts as what it resolves to. */
export const mayBeArray = memoisePer((code: Code, type: ts.Type): boolean => {
  const { checker } = code;
  return presentParts(constrained(checker, type)).some((part) => {
    if (isPrimitive(part)) return false;
    if (isLoose(part) || isGeneric(part) || nativeArrayKind(checker, part)) return true;
    if (builtInContainerOf(code, part) === 'promise')
      return mayBeArray(code, typeArgumentsOf(checker, part)[0]);
    const declared = declaredForm(part);
    if (immutableNameOf(checker, part) || declared.getCallSignatures().length > 0) return false;
    // `Iterable<T>`, `{ length: number }`, and the records that generic walkers cast to.
    const members = declared.getProperties();
    const isOfArrays = ({ name }: ts.Symbol): boolean =>
      /^(length$|__@(iterator|unscopables))/.test(name) ||
      ARRAY_METHODS.has(name) ||
      name in Object.prototype;
    // An array fits a type with further members that are optional, if the two have something in common.
    const hasSomeInCommon =
      members.length === 0 || members.some(isOfArrays) || !!declared.getNumberIndexType();
    return (
      hasSomeInCommon &&
      members.every((member) => isOfArrays(member) || member.flags & ts.SymbolFlags.Optional)
    );
  });
});
