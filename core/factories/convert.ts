import { show } from '../errors.js';
import { retype, wrap } from '../storage/derive.js';
import { contentsOf, isOwn } from '../storage/instance.js';
import type { Kind, List, ListType, Source, TypedStore } from '../storage/types.js';
import { isTypedArray, valuesOf } from './sources.js';

export function misfit({ element }: Kind, operation: string, index: number, value: unknown): Error {
  const Failure = typeof value === element.type ? RangeError : TypeError;
  return new Failure(
    `Immutable${element.name}Array.${operation}: expected ${element.expected} at index ${index}, got ${show(value)}`,
  );
}

/** The source as the variant `type`, whose storage is `kind`. An error counts indices from `firstIndex`. */
export function convert(
  type: ListType,
  kind: Kind,
  operation: string,
  source: Source,
  firstIndex: number,
): List {
  const { element } = kind;
  if (isOwn(source)) {
    const contents = contentsOf(source);
    if (contents.kind === kind) return contents.type === type ? source : retype(contents, type);
  } else if (isTypedArray(source) && source.length > element.shortLimit && isTypedAs(kind, source)) {
    const store = kind.allocate(source.length) as TypedStore;
    store.set(source);
    return wrap(type, kind, store, store.length);
  }
  const values = valuesOf(operation, source);
  if (!kind.allFit(values)) {
    const index = values.findIndex((value) => !element.fits(value));
    throw misfit(kind, operation, firstIndex + index, values[index]);
  }
  return wrap(type, kind, kind.encode(values), values.length);
}

/** By name, which leaves out Boolean and Char: their stores are typed arrays of something else. */
function isTypedAs({ element }: Kind, source: object): boolean {
  return (source as Int8Array)[Symbol.toStringTag] === `${element.name}Array`;
}
