import type { ImmutableArray } from './immutable-array.js';

/**
 * A lazy pipeline. Nothing runs until it is iterated, and each iteration starts afresh.
 * @example
 * const tens = ImmutableArray.of(1, 2, 3).asSequence().map((n) => n * 10);
 * [...tens, ...tens]; // => [10, 20, 30, 10, 20, 30]
 */
export interface Sequence<out T> {
  /**
   * Runs the pipeline, one element at a time.
   * @example
   * [...ImmutableArray.of(1, 2, 3).asSequence().drop(1)]; // => [2, 3]
   */
  [Symbol.iterator](): Iterator<T>;

  /**
   * The result of `transform` for each element.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().map((n) => -n).toArray(); // => [-1, -2, -3]
   */
  map<U>(transform: (value: T, index: number) => U): Sequence<U>;

  /**
   * The elements of each iterable that `transform` returns.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().flatMap((n) => [n, n]).toArray(); // => [1, 1, 2, 2, 3, 3]
   */
  flatMap<U>(transform: (value: T, index: number) => Iterable<U> & object): Sequence<U>;

  /**
   * The elements that match.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().filter((n) => n > 1).toArray(); // => [2, 3]
   */
  filter<S extends T>(predicate: (value: T, index: number) => value is S): Sequence<S>;
  filter(predicate: (value: T, index: number) => unknown): Sequence<T>;

  /**
   * The first `count` elements. No later element is computed.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().take(2).toArray(); // => [1, 2]
   */
  take(count: number): Sequence<T>;

  /**
   * The leading elements that match.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().takeWhile((n) => n < 3).toArray(); // => [1, 2]
   */
  takeWhile(predicate: (value: T, index: number) => unknown): Sequence<T>;

  /**
   * All but the first `count` elements.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().drop(2).toArray(); // => [3]
   */
  drop(count: number): Sequence<T>;

  /**
   * All but the leading elements that match.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().dropWhile((n) => n < 2).toArray(); // => [2, 3]
   */
  dropWhile(predicate: (value: T, index: number) => unknown): Sequence<T>;

  /**
   * Consecutive runs of `size` elements. The last may be shorter.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().chunked(2).toArray(); // => [[1, 2], [3]]
   */
  chunked(size: number): Sequence<ImmutableArray<T>>;

  /**
   * The first element that matches, or undefined. No later element is computed.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().find((n) => n > 1); // => 2
   */
  find<S extends T>(predicate: (value: T, index: number) => value is S): S | undefined;
  find(predicate: (value: T, index: number) => unknown): T | undefined;

  /**
   * Whether any element matches. It stops at the first that does.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().some((n) => n > 2); // => true
   */
  some(predicate: (value: T, index: number) => unknown): boolean;

  /**
   * Whether all elements match. It stops at the first that does not.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().every((n) => n > 2); // => false
   */
  every(predicate: (value: T, index: number) => unknown): boolean;

  /**
   * Folds from the left. Without `initial` it starts at the first element, and throws a TypeError if empty.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().reduce((sum, n) => sum + n); // => 6
   */
  reduce(combine: (accumulator: T, value: T, index: number) => T): T;
  reduce(combine: (accumulator: T, value: T, index: number) => T, initial: T): T;
  reduce<U>(combine: (accumulator: U, value: T, index: number) => U, initial: U): U;

  /**
   * The number of elements, or of those that match.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().count((n) => n > 1); // => 2
   */
  count(predicate?: (value: T, index: number) => unknown): number;

  /**
   * Runs the pipeline into a new native array.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().toArray(); // => [1, 2, 3]
   */
  toArray(): T[];

  /**
   * Runs the pipeline into an immutable array.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().drop(1).toImmutableArray().sum(); // => 5
   */
  toImmutableArray(): ImmutableArray<T>;
}
