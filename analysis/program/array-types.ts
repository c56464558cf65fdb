import ts from 'typescript';
import { memoisePer } from '../memo.js';
import {
  constrained,
  declaredForm,
  intersectionParts,
  isAny,
  isBareFunction,
  isReference,
  presentParts,
} from './type-parts.js';

export const PACKAGE_NAME = 'immutable-array-kit';

const IMMUTABLE_NAME = /^Immutable(Boolean|Char|Uint\d+|Int\d+|Float\d+|BigInt64)?Array$/;

/** `ImmutableArray` or a variant's name, if every value of the type other than null and undefined is ours. */
export function immutableNameOf(checker: ts.TypeChecker, type: ts.Type): string | undefined {
  const names = presentParts(constrained(checker, type)).map((part) => {
    const ours = intersectionParts(part).find(
      (member) =>
        IMMUTABLE_NAME.test(member.getSymbol()?.name ?? '') && member.getProperty('asReadonlyArray'),
    );
    return ours?.symbol.name;
  });
  if (names.length === 0 || names.includes(undefined)) return undefined;
  return names.every((name) => name === names[0]) ? names[0] : 'ImmutableArray';
}

export type NativeArrayKind = 'mutable' | 'readonly';

/** Whether one type, not a union, is a real array: tuples, subtypes and intersections included. */
export function nativeArrayKind(checker: ts.TypeChecker, type: ts.Type): NativeArrayKind | undefined {
  const resolved = constrained(checker, type);
  if (!(resolved.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return undefined;
  if (checker.isArrayType(resolved)) return resolved.symbol.name === 'Array' ? 'mutable' : 'readonly';
  if (isReference(resolved) && checker.isTupleType(resolved)) {
    return (resolved.target as ts.TupleType).readonly ? 'readonly' : 'mutable';
  }
  if (isBareFunction(resolved)) return undefined;
  if (!resolved.isIntersection()) return inheritedKind(checker, declaredForm(resolved));
  const kinds = resolved.types.map((part) =>
    inheritedKind(checker, declaredForm(constrained(checker, part))),
  );
  return kinds.includes('mutable') ? 'mutable' : kinds.find((kind) => kind);
}

const inheritedKind = memoisePer((_: ts.TypeChecker, type: ts.Type): NativeArrayKind | undefined => {
  const declaredBy = type.getProperty('concat')?.declarations?.map(({ parent }) => {
    return ts.isInterfaceDeclaration(parent) ? parent.name.text : undefined;
  });
  if (declaredBy?.includes('Array')) return 'mutable';
  return declaredBy?.includes('ReadonlyArray') ? 'readonly' : undefined;
});

/** Whether every value of the type, other than null and undefined, is a real array. */
export function isNativeArray(checker: ts.TypeChecker, type: ts.Type): boolean {
  const parts = presentParts(constrained(checker, type));
  return parts.length > 0 && parts.every((part) => nativeArrayKind(checker, part));
}

/** The element type of an array of either kind, looking past null and undefined. */
export function elementTypeOf(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  return checker.getNonNullableType(constrained(checker, type)).getNumberIndexType();
}

export function isFrozenArray(type: ts.Type): boolean {
  return type.getSymbol()?.name === 'FrozenArray' && type.getProperty('~frozen') !== undefined;
}

/** A mapped type keeps a property's declaration while it may give it quite another type, as `Ref<T[]>` for `T[]`. */
export function keepsArray(checker: ts.TypeChecker, type: ts.Type): boolean {
  const parts = presentParts(type);
  return parts.length === 0 || parts.some((part) => isAny(part) || isNativeArray(checker, part));
}
