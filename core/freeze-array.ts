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
