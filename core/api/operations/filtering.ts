import type { ImmutableArray } from '../immutable-array.js';
import type { Callback, Guard } from '../shared.js';

/** Keeping some elements, in their order. When all are kept, the result is the array itself. */
export interface Filtering<out T> {
  /**
   * The elements that match.
   * @example
   * ImmutableArray.of(1, 2, 3).filter((n) => n > 1); // => [2, 3]
   */
  filter<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): ImmutableArray<S>;
  filter(predicate: Callback<T, this, unknown>, thisArg?: unknown): this;

  /**
   * The elements that do not match.
   * @example
   * ImmutableArray.of(1, 2, 3).filterNot((n) => n > 1); // => [1]
   */
  filterNot<S extends T>(predicate: Guard<T, this, S>): ImmutableArray<Exclude<T, S>>;
  filterNot(predicate: Callback<T, this, unknown>): this;

  /**
   * The elements that are neither null nor undefined.
   * @example
   * ImmutableArray.of(0, null, 2, undefined).filterNotNull(); // => [0, 2]
   */
  filterNotNull(): ImmutableArray<NonNullable<T>>;

  /**
   * This array, typed without null and undefined. Throws a TypeError if it holds either.
   * @example
   * ImmutableArray.of<string | null>('a').requireNoNulls(); // => ['a']
   * ImmutableArray.of('a', null).requireNoNulls(); // throws TypeError
   */
  requireNoNulls(): ImmutableArray<NonNullable<T>>;

  /**
   * The elements that match, and those that do not.
   * @example
   * ImmutableArray.of(1, 2, 3).partition((n) => n > 1); // => [[2, 3], [1]]
   */
  partition<S extends T>(predicate: Guard<T, this, S>): [ImmutableArray<S>, ImmutableArray<Exclude<T, S>>];
  partition(predicate: Callback<T, this, unknown>): [this, this];

  /**
   * The first occurrence of each value. Values are compared as in a Set.
   * @example
   * ImmutableArray.of(2, 1, 2).distinct(); // => [2, 1]
   */
  distinct(): this;

  /**
   * The first element for each key. Keys are compared as in a Set.
   * @example
   * ImmutableArray.of('ant', 'bee', 'wasp').distinctBy((word) => word.length); // => ['ant', 'wasp']
   */
  distinctBy(selector: Callback<T, this, unknown>): this;
}
