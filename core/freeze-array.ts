import type { Frozen, FrozenArray } from './api/frozen-array.js';

/**
 * Freezes an array in place and returns it. Its elements are not frozen. Anything that is no array is returned as it
 * is, so an optional or one-or-many value needs no guard.
 * @example
 * ```ts
 * Object.isFrozen(freezeArray(['Dan', 'Bob'])); // => true
 * freezeArray(undefined); // => undefined
 * ```
 */
export function freezeArray<T>(array: readonly T[]): FrozenArray<T>;
/** Returns a missing value as it is. */
export function freezeArray<Missing extends null | undefined>(value: Missing): Missing;
/** Freezes an optional array in place, and returns it. */
export function freezeArray<T, Missing extends null | undefined = never>(
  array: readonly T[] | Missing,
): FrozenArray<T> | Missing;
/** Freezes the value in place if it is an array, and returns it. */
export function freezeArray<Value>(value: Value): Frozen<Value>;
export function freezeArray(value: unknown): unknown {
  return Array.isArray(value) ? Object.freeze(value) : value;
}

/**
 * As `freezeArray`, for an array that others may still write to: that one is left alone, and a copy is frozen. An
 * array that is frozen already needs no copy, and is returned as it is.
 * @example
 * ```ts
 * const theirs = ['Dan', 'Bob'];
 * Object.isFrozen(freezeCopy(theirs)); // => true
 * Object.isFrozen(theirs); // => false
 * ```
 */
export function freezeCopy<T>(array: readonly T[]): FrozenArray<T>;
/** Returns a missing value as it is. */
export function freezeCopy<Missing extends null | undefined>(value: Missing): Missing;
/** Freezes a copy of an optional array. */
export function freezeCopy<T, Missing extends null | undefined = never>(
  array: readonly T[] | Missing,
): FrozenArray<T> | Missing;
/** Freezes a copy of the value if it is an array, and returns anything else as it is. */
export function freezeCopy<Value>(value: Value): Frozen<Value>;
export function freezeCopy(value: unknown): unknown {
  return Array.isArray(value) && !Object.isFrozen(value) ? Object.freeze(value.slice()) : value;
}
