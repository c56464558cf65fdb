import ts from 'typescript';
import {
  constrained,
  immutableNameOf,
  intersectionParts,
  isAny,
  memoisePer,
  nativeArrayKind,
  presentParts,
  typeArgumentsOf,
} from '../../analysis/index.js';
import { isTypedArray } from '../shared/lists.js';

/** One step into a value: a property's name, any element, or the result of calling it. */
export type Key = string;
export const ELEMENT: Key = '[]';
export const RESULT: Key = '()';

/** The types that a value of `type` has at the end of `keys`. */
export function typesAt(checker: ts.TypeChecker, type: ts.Type, keys: readonly Key[]): readonly ts.Type[] {
  // The apparent type of `Readonly<T>` is a readonly array if `T` extends an array.
  const parts = presentParts(constrained(checker, type))
    .flatMap((part) => settled(checker, part))
    .map((part) => checker.getApparentType(constrained(checker, part)));
  if (keys.length === 0) return parts;
  return parts
    .flatMap((part) => contentsAt(checker, part, keys[0]))
    .flatMap((content) => typesAt(checker, content, keys.slice(1)));
}

/** A promise is taken as its value. */
function settled(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  const isPromise = /^Promise(Like)?$/.test(type.getSymbol()?.name ?? '');
  const [value] = isPromise ? typeArgumentsOf(checker, type) : [];
  return value ? presentParts(value) : [type];
}

function contentsAt(checker: ts.TypeChecker, type: ts.Type, key: Key): ts.Type[] {
  if (key === RESULT) {
    const signatures = type.getCallSignatures();
    return signatures.length === 1 ? [signatures[0].getReturnType()] : [];
  }
  const property = type.getProperty(key);
  if (property) return [checker.getTypeOfSymbol(property)];
  const isIndex = key === ELEMENT || /^\d+$/.test(key);
  const indexed = (isIndex ? type.getNumberIndexType() : undefined) ?? type.getStringIndexType();
  if (indexed) return [indexed];
  const isCollection = key === ELEMENT && /^(Readonly)?(Map|Set)$/.test(type.getSymbol()?.name ?? '');
  return isCollection ? checker.getTypeArguments(type as ts.TypeReference).slice(-1) : [];
}

export const isReadonlyList = memoisePer((checker: ts.TypeChecker, type: ts.Type): boolean => {
  if (nativeArrayKind(checker, type) === 'readonly' || immutableNameOf(checker, type)) return true;
  return isTypedArray(type) && checker.getIndexInfoOfType(type, ts.IndexKind.Number)?.isReadonly === true;
});

export function isMutableList(checker: ts.TypeChecker, type: ts.Type): boolean {
  return nativeArrayKind(checker, type) === 'mutable';
}

/** Whether a test has dropped the `readonly` of a declared type, rather than picked another member of its union. */
export function losesReadonly(
  checker: ts.TypeChecker,
  declared: readonly ts.Type[],
  narrowed: readonly ts.Type[],
): boolean {
  const writable = narrowed.filter((type) => isMutableList(checker, type));
  if (!declared.some((type) => isMutableList(checker, type))) return writable.length > 0;
  return writable.some(
    (type) =>
      !declared.includes(type) &&
      intersectionParts(type).some((part) => isAny(part.getNumberIndexType() ?? part)),
  );
}
