import ts from 'typescript';
import {
  ANY_PROPERTY,
  constrained,
  ELEMENT,
  firstIndexIn,
  type Key,
  nameInKey,
  RESULT,
  immutableNameOf,
  intersectionParts,
  isAny,
  memoisePer,
  nativeArrayKind,
  presentParts,
  typeArgumentsOf,
  isMap,
} from '../../analysis/index.js';
import { isTypedArray } from '../shared/lists.js';

/** The types that a value of `type` has at the end of `keys`. */
export function typesAt(checker: ts.TypeChecker, type: ts.Type, keys: readonly Key[]): readonly ts.Type[] {
  // The apparent type of `Readonly<T>` is a readonly array if `T` extends an array.
  const parts = presentParts(constrained(checker, type))
    .flatMap((part) => settled(checker, part))
    .map((part) => checker.getApparentType(constrained(checker, part)));
  if (keys.length === 0) return parts;
  return parts.flatMap((part) => {
    // The elements of a map are pairs, which have no type of their own.
    const [contents, rest] =
      isMap(part) && keys[0] === ELEMENT
        ? [typeArgumentsOf(checker, part).filter((_, i) => keys[1] === `[${i}]`), keys.slice(2)]
        : [contentsAt(checker, part, keys[0]), keys.slice(1)];
    return contents.flatMap((content) => typesAt(checker, content, rest));
  });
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
  const name = nameInKey(key);
  const isComputed = key === ELEMENT || key === ANY_PROPERTY;
  const property = isComputed ? undefined : type.getProperty(name ?? `${firstIndexIn(key)}`);
  if (property) return [checker.getTypeOfSymbol(property)];
  const indexed = (name === undefined ? type.getNumberIndexType() : undefined) ?? type.getStringIndexType();
  if (indexed) return [indexed];
  const isSet = key === ELEMENT && /^(Readonly)?Set$/.test(type.getSymbol()?.name ?? '');
  return isSet ? [...typeArgumentsOf(checker, type)] : [];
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
