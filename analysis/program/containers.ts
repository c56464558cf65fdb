import type ts from 'typescript';
import { closure } from '../memo.js';
import { isFrozenArray, immutableNameOf } from './array-types.js';
import type { Code } from './code.js';
import { declaredForm, isReference } from './type-parts.js';

/** A `list` is anything that gives its first type argument when iterated; a `map` gives pairs of both. */
export type BuiltInContainer = 'list' | 'tuple' | 'map' | 'promise';

const LIST =
  /^(Readonly|Concat|Weak)?(Array|Set)$|^ArrayLike$|^(Async)?(Iterable|Generator)$|Iterator(Object)?$/;

/** What sort of container a type of the language, or of this library, is. */
export function builtInContainerOf(code: Code, type: ts.Type): BuiltInContainer | undefined {
  if (!isReference(type)) return undefined;
  if (code.checker.isTupleType(type)) return 'tuple';
  const { name, declarations } = type.symbol ?? {};
  if (!declarations?.[0] || code.provenanceOf(declarations[0]) !== 'language')
    return isFrozenArray(type) || immutableNameOf(code.checker, type) ? 'list' : undefined;
  if (/^Promise(Like)?$/.test(name)) return 'promise';
  if (isMap(type)) return 'map';
  return LIST.test(name) ? 'list' : undefined;
}

export function isMap(type: ts.Type): boolean {
  return /^(Readonly|Weak)?Map$/.test(type.getSymbol()?.name ?? '');
}

/** For `class Stack extends Array`, that class and the types that it extends. Empty for any other type. */
export function containerLineageOf(code: Code, type: ts.Type): ts.Type[] {
  const lineage = [...closure([type], (each) => declaredForm(each).getBaseTypes())];
  return lineage.some((each) => builtInContainerOf(code, each)) ? lineage : [];
}
