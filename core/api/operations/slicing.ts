import type { ImmutableArray } from '../immutable-array.js';
import type { Callback } from '../shared.js';

/** Runs of neighbouring elements. A negative or fractional count is a RangeError. */
export interface Slicing<out T> {
  /**
   * The elements from `start` up to, but not including, `end`. Negative positions count from the end.
   * @example
   * ImmutableArray.of(1, 2, 3, 4).slice(1, -1); // => [2, 3]
   */
  slice(start?: number, end?: number): this;

  /**
   * The first `count` elements, or all if there are fewer.
   * @example
   * ImmutableArray.of(1, 2, 3).take(2); // => [1, 2]
   * ImmutableArray.of(1, 2, 3).take(-1); // throws RangeError
   */
  take(count: number): this;

  /**
   * The last `count` elements, or all if there are fewer.
   * @example
   * ImmutableArray.of(1, 2, 3).takeLast(2); // => [2, 3]
   */
  takeLast(count: number): this;

  /**
   * The leading elements that match.
   * @example
   * ImmutableArray.of(1, 2, 9, 1).takeWhile((n) => n < 5); // => [1, 2]
   */
  takeWhile(predicate: Callback<T, this, unknown>): this;

  /**
   * The trailing elements that match.
   * @example
   * ImmutableArray.of(1, 9, 2, 3).takeLastWhile((n) => n < 5); // => [2, 3]
   */
  takeLastWhile(predicate: Callback<T, this, unknown>): this;

  /**
   * All but the first `count` elements.
   * @example
   * ImmutableArray.of(1, 2, 3).drop(1); // => [2, 3]
   */
  drop(count: number): this;

  /**
   * All but the last `count` elements.
   * @example
   * ImmutableArray.of(1, 2, 3).dropLast(1); // => [1, 2]
   */
  dropLast(count: number): this;

  /**
   * All but the leading elements that match.
   * @example
   * ImmutableArray.of(1, 2, 9, 1).dropWhile((n) => n < 5); // => [9, 1]
   */
  dropWhile(predicate: Callback<T, this, unknown>): this;

  /**
   * All but the trailing elements that match.
   * @example
   * ImmutableArray.of(1, 9, 2, 3).dropLastWhile((n) => n < 5); // => [1, 9]
   */
  dropLastWhile(predicate: Callback<T, this, unknown>): this;

  /**
   * Consecutive runs of `size` elements. The last may be shorter.
   * @example
   * ImmutableArray.of(1, 2, 3).chunked(2); // => [[1, 2], [3]]
   */
  chunked(size: number): ImmutableArray<this>;

  /**
   * Runs of `size` elements that start `step` apart (default 1).
   * Shorter runs at the end are left out unless `partialWindows` is true.
   * @example
   * ImmutableArray.of(1, 2, 3).windowed(2); // => [[1, 2], [2, 3]]
   * ImmutableArray.of(1, 2, 3).windowed(2, 2, true); // => [[1, 2], [3]]
   */
  windowed(size: number, step?: number, partialWindows?: boolean): ImmutableArray<this>;
}
