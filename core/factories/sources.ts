import { checkLength, wrongType } from '../errors.js';
import { isOwn } from '../storage/instance.js';
import type { Source, TypedStore } from '../storage/types.js';

export function isTypedArray(source: unknown): source is TypedStore {
  return ArrayBuffer.isView(source) && 'length' in source;
}

/** Whether reading by index gives what iterating would. */
export function isOrdinaryArray(source: unknown): source is unknown[] {
  return Array.isArray(source) && source[Symbol.iterator] === Array.prototype.values;
}

export function isIterable(source: unknown): source is Iterable<unknown> {
  return typeof (source as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] === 'function';
}

/** Refuses what `Array.from` would silently read as empty, such as a number or a promise. */
export function checkSource(operation: string, source: Source): Source {
  if (isIterable(source)) return source;
  if (typeof source !== 'object' || typeof source?.length !== 'number') {
    throw wrongType(operation, 'an iterable or an array-like', source);
  }
  checkLength(operation, source.length);
  return source;
}

/** A fresh, exactly sized array without holes. */
export function valuesOf(operation: string, source: Source): unknown[] {
  if (isOwn(source)) return source.toArray();
  // An array grown from an iterator has spare capacity, which a slice leaves behind.
  return Array.from(checkSource(operation, source)).slice();
}
