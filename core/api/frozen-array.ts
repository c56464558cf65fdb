/**
 * A native array that has been frozen. It is a `readonly T[]` as it is, but a plain array is not a `FrozenArray`:
 * make one with `freezeArray`.
 * @example
 * ```ts
 * const names = freezeArray(['Dan', 'Bob']);
 * names[1]; // => 'Bob'
 * ```
 */
export interface FrozenArray<T> extends ReadonlyArray<T> {
  // A string key, because a unique symbol would differ between two copies of these declarations. And a member of an
  // interface, because `readonly T[] & Brand` could not be used in `type Json = string | FrozenArray<Json>`.
  /**
   * Keeps plain arrays out. It exists only in the types: at run time, ask `Object.isFrozen`.
   * @example
   * ```ts
   * '~frozen' in freezeArray([]); // => false
   * ```
   */
  readonly '~frozen': true;
}

/** Turns each array of a union into a `FrozenArray`, and leaves the other members alone. */
// With `any` rather than `unknown` or `infer`, a generic `T | T[]` gives something assignable to `T | FrozenArray<T>`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Frozen<Value> = Value extends readonly any[] ? FrozenArray<Value[number]> : Value;
