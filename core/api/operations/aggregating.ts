import type { Callback, Ordered, SortKey } from '../shared.js';

/** Reducing the elements to one value, or to one for each key. */
export interface Aggregating<out T> {
  /**
   * Folds from the left. Without `initial` it starts at the first element, and throws a TypeError if empty.
   * @example
   * ImmutableArray.of('a', 'b').reduce((text, letter) => text + letter, '>'); // => '>ab'
   */
  reduce(combine: (accumulator: T, value: T, index: number, array: this) => T): T;
  reduce(combine: (accumulator: T, value: T, index: number, array: this) => T, initial: T): T;
  reduce<U>(combine: (accumulator: U, value: T, index: number, array: this) => U, initial: U): U;

  /**
   * Like `reduce`, from the right.
   * @example
   * ImmutableArray.of('a', 'b').reduceRight((text, letter) => text + letter); // => 'ba'
   */
  reduceRight(combine: (accumulator: T, value: T, index: number, array: this) => T): T;
  reduceRight(combine: (accumulator: T, value: T, index: number, array: this) => T, initial: T): T;
  reduceRight<U>(combine: (accumulator: U, value: T, index: number, array: this) => U, initial: U): U;

  /**
   * The sum of an array of numbers. It never wraps round, whatever the variant.
   * @example
   * ImmutableUint8Array.of(200, 100).sum(); // => 300
   */
  sum(this: ArrayLike<number>): number;

  /**
   * The sum of the numbers that `selector` gives.
   * @example
   * ImmutableArray.of('ant', 'wasp').sumOf((word) => word.length); // => 7
   */
  sumOf(selector: Callback<T, this, number>): number;

  /**
   * The least element in natural order (see `sorted`). Throws a RangeError if the array is empty.
   * @example
   * ImmutableArray.of(10, 9).min(); // => 9
   */
  min(this: Ordered): T;

  /**
   * The greatest element in natural order (see `sorted`). Throws a RangeError if the array is empty.
   * @example
   * ImmutableArray.of(10, 9).max(); // => 10
   */
  max(this: Ordered): T;

  /**
   * The first element with the least key. Throws a RangeError if the array is empty.
   * An element whose key is null or undefined is chosen only if no other has a key.
   * @example
   * ImmutableArray.of('wasp', 'bee', 'ant').minBy((word) => word.length); // => 'bee'
   */
  minBy(selector: Callback<T, this, SortKey>): T;

  /**
   * The first element with the greatest key. Throws a RangeError if the array is empty.
   * An element whose key is null or undefined is chosen only if no other has a key.
   * @example
   * ImmutableArray.of('bee', 'wasp', 'moth').maxBy((word) => word.length); // => 'wasp'
   */
  maxBy(selector: Callback<T, this, SortKey>): T;

  /**
   * As `min`, but undefined if the array is empty.
   * @example
   * ImmutableArray.of<number>().minOrUndefined(); // => undefined
   */
  minOrUndefined(this: Ordered): T | undefined;

  /**
   * As `minBy`, but undefined if the array is empty.
   * @example
   * ImmutableArray.of<string>().minByOrUndefined((word) => word.length); // => undefined
   */
  minByOrUndefined(selector: Callback<T, this, SortKey>): T | undefined;

  /**
   * The first least element by `compare`, which works as for `toSorted`. Throws a RangeError if the array is empty.
   * @example
   * ImmutableArray.of('B', 'a').minWith((a, b) => a.localeCompare(b)); // => 'a'
   */
  minWith(compare: (a: T, b: T) => number): T;

  /**
   * As `max`, but undefined if the array is empty.
   * @example
   * ImmutableArray.of<number>().maxOrUndefined(); // => undefined
   */
  maxOrUndefined(this: Ordered): T | undefined;

  /**
   * As `maxBy`, but undefined if the array is empty.
   * @example
   * ImmutableArray.of<string>().maxByOrUndefined((word) => word.length); // => undefined
   */
  maxByOrUndefined(selector: Callback<T, this, SortKey>): T | undefined;

  /**
   * The first greatest element by `compare`, which works as for `toSorted`. Throws a RangeError if the array is empty.
   * @example
   * ImmutableArray.of('B', 'a').maxWith((a, b) => a.localeCompare(b)); // => 'B'
   */
  maxWith(compare: (a: T, b: T) => number): T;

  /**
   * A new Map from each key to its elements, in their order.
   * @example
   * ImmutableArray.of('ant', 'wasp', 'bee').groupBy((word) => word.length).get(3); // => ['ant', 'bee']
   */
  groupBy<K>(selector: Callback<T, this, K>): Map<K, this>;

  /**
   * A new Map from each key to the last element that has it.
   * @example
   * ImmutableArray.of('ant', 'wasp', 'bee').associateBy((word) => word.length).get(3); // => 'bee'
   */
  associateBy<K>(selector: Callback<T, this, K>): Map<K, T>;

  /**
   * A new Map from each element to what `selector` gives for it.
   * @example
   * ImmutableArray.of('ant', 'wasp').associateWith((word) => word.length).get('wasp'); // => 4
   */
  associateWith<V>(selector: Callback<T, this, V>): Map<T, V>;

  /**
   * A new Map of the `[key, value]` pairs that `transform` gives. The last pair for a key wins.
   * @example
   * ImmutableArray.of('ant', 'wasp').associate((word) => [word[0], word.length]).get('w'); // => 4
   */
  associate<K, V>(transform: Callback<T, this, readonly [K, V]>): Map<K, V>;
}
