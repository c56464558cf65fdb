import type { Callback, Ordered, SortKey } from '../shared.js';

/** Reordering. All sorts are stable. */
export interface Ordering<out T> {
  /**
   * The elements in reverse order.
   * @example
   * ImmutableArray.of(1, 2, 3).toReversed(); // => [3, 2, 1]
   */
  toReversed(): this;

  /**
   * Sorts as a native array does: without `compare`, even numbers are ordered as text. See `sorted`.
   * @example
   * ImmutableArray.of(9, 10).toSorted(); // => [10, 9]
   * ImmutableArray.of(10, 9).toSorted((a, b) => a - b); // => [9, 10]
   */
  toSorted(compare?: (a: T, b: T) => number): this;

  /**
   * The elements in natural order: numbers and bigints by value with NaN last, strings by UTF-16 unit,
   * false before true, dates by time.
   * @example
   * ImmutableArray.of(10, NaN, 9).sorted(); // => [9, 10, NaN]
   */
  sorted(this: Ordered): this;

  /**
   * The elements in descending natural order.
   * @example
   * ImmutableArray.of(9, 10).sortedDescending(); // => [10, 9]
   */
  sortedDescending(this: Ordered): this;

  /**
   * The elements in the natural order of their keys. Those whose key is null or undefined come last.
   * @example
   * ImmutableArray.of('wasp', 'bee', 'ant').sortedBy((word) => word.length); // => ['bee', 'ant', 'wasp']
   */
  sortedBy(selector: Callback<T, this, SortKey>): this;

  /**
   * The elements in descending natural order of their keys. Ties keep their order, and those whose key is null or
   * undefined still come last.
   * @example
   * ImmutableArray.of('bee', 'ant', 'wasp').sortedByDescending((word) => word.length); // => ['wasp', 'bee', 'ant']
   */
  sortedByDescending(selector: Callback<T, this, SortKey>): this;

  /**
   * The elements in an order drawn from `random`, which works like its default, `Math.random`.
   * @example
   * ImmutableArray.of(1, 2, 3).shuffled().sorted(); // => [1, 2, 3]
   */
  shuffled(random?: () => number): this;

  /**
   * An index of `value` in an array that is sorted in natural order, or by `compare`.
   * If it is absent, `-(insertionPoint + 1)`.
   * @example
   * ImmutableArray.of(10, 20, 30).binarySearch(20); // => 1
   * ImmutableArray.of(10, 20, 30).binarySearch(25); // => -3
   */
  binarySearch(this: Ordered, value: T): number;
  binarySearch(value: T, compare: (element: T, value: T) => number): number;
}
