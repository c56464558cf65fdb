import type { ImmutableArray } from '../immutable-array.js';
import type { Callback, Guard } from '../shared.js';

/** Finding elements and testing them. */
export interface Searching<out T> {
  /**
   * Whether `value` is an element. Finds NaN.
   * @example
   * ImmutableArray.of(1, NaN).includes(NaN); // => true
   */
  includes(value: T, fromIndex?: number): boolean;

  /**
   * The first index whose element is `=== value`, or -1.
   * @example
   * ImmutableArray.of('a', 'b', 'a').indexOf('a', 1); // => 2
   */
  indexOf(value: T, fromIndex?: number): number;

  /**
   * The last index whose element is `=== value`, or -1.
   * @example
   * ImmutableArray.of('a', 'b', 'a').lastIndexOf('a'); // => 2
   */
  lastIndexOf(value: T, fromIndex?: number): number;

  /**
   * The first element that matches, or undefined.
   * @example
   * ImmutableArray.of(1, 2, 3).find((n) => n > 1); // => 2
   */
  find<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): S | undefined;
  find(predicate: Callback<T, this, unknown>, thisArg?: unknown): T | undefined;

  /**
   * The last element that matches, or undefined.
   * @example
   * ImmutableArray.of(1, 2, 3).findLast((n) => n < 3); // => 2
   */
  findLast<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): S | undefined;
  findLast(predicate: Callback<T, this, unknown>, thisArg?: unknown): T | undefined;

  /**
   * The index of the first element that matches, or -1.
   * @example
   * ImmutableArray.of(5, 6, 7).findIndex((n) => n > 5); // => 1
   */
  findIndex(predicate: Callback<T, this, unknown>, thisArg?: unknown): number;

  /**
   * The index of the last element that matches, or -1.
   * @example
   * ImmutableArray.of(5, 6, 7).findLastIndex((n) => n > 5); // => 2
   */
  findLastIndex(predicate: Callback<T, this, unknown>, thisArg?: unknown): number;

  /**
   * The first element, or the first that matches. Throws a RangeError if there is none.
   * @example
   * ImmutableArray.of(1, 2, 3).first(); // => 1
   * ImmutableArray.of(1, 2, 3).first((n) => n > 3); // throws RangeError
   */
  first<S extends T>(predicate: Guard<T, this, S>): S;
  first(predicate?: Callback<T, this, unknown>): T;

  /**
   * The last element, or the last that matches. Throws a RangeError if there is none.
   * @example
   * ImmutableArray.of(1, 2, 3).last((n) => n < 3); // => 2
   */
  last<S extends T>(predicate: Guard<T, this, S>): S;
  last(predicate?: Callback<T, this, unknown>): T;

  /**
   * The only element, or the only one that matches. Throws a RangeError unless there is exactly one.
   * @example
   * ImmutableArray.of(1, 2, 3).single((n) => n > 2); // => 3
   * ImmutableArray.of(1, 2, 3).single(); // throws RangeError
   */
  single<S extends T>(predicate: Guard<T, this, S>): S;
  single(predicate?: Callback<T, this, unknown>): T;

  /**
   * The only element, or the only one that matches; undefined unless there is exactly one.
   * @example
   * ImmutableArray.of(1, 2, 3).singleOrUndefined((n) => n > 1); // => undefined
   */
  singleOrUndefined<S extends T>(predicate: Guard<T, this, S>): S | undefined;
  singleOrUndefined(predicate?: Callback<T, this, unknown>): T | undefined;

  /**
   * Whether any element matches.
   * @example
   * ImmutableArray.of(1, 2).some((n) => n > 1); // => true
   */
  some(predicate: Callback<T, this, unknown>, thisArg?: unknown): boolean;

  /**
   * Whether all elements match. A type guard narrows the array.
   * @example
   * ImmutableArray.of(1, 2).every((n) => n > 1); // => false
   */
  every<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): this is ImmutableArray<S>;
  every(predicate: Callback<T, this, unknown>, thisArg?: unknown): boolean;

  /**
   * Whether no element matches; without a predicate, whether the array is empty.
   * @example
   * ImmutableArray.of(1, 2).none((n) => n > 2); // => true
   */
  none(predicate?: Callback<T, this, unknown>): boolean;

  /**
   * How many elements match; without a predicate, the length.
   * @example
   * ImmutableArray.of(1, 2, 3).count((n) => n > 1); // => 2
   */
  count(predicate?: Callback<T, this, unknown>): number;
}
