import type { Aggregating } from './operations/aggregating.js';
import type { Filtering } from './operations/filtering.js';
import type { Ordering } from './operations/ordering.js';
import type { Reading } from './operations/reading.js';
import type { Searching } from './operations/searching.js';
import type { Slicing } from './operations/slicing.js';
import type { Transforming } from './operations/transforming.js';
import type { Sequence } from './sequence.js';

/**
 * A list whose elements cannot be replaced, added or removed, even through a cast. Numbers, booleans and
 * other primitives are stored unboxed. The elements themselves are not frozen.
 * @example
 * const names = ImmutableArray.of('Dan', 'Bob');
 * names.concat('Jill').sorted(); // => ['Bob', 'Dan', 'Jill']
 * names; // => ['Dan', 'Bob']
 */
export interface ImmutableArray<out T>
  extends Reading<T>, Searching<T>, Slicing<T>, Filtering<T>, Transforming<T>, Ordering<T>, Aggregating<T> {
  /**
   * Whether `other` is an immutable array with the same elements, whatever its variant.
   * Nested immutable arrays are compared in the same way, other elements as `includes` does.
   * @example
   * ImmutableArray.of(1, NaN).equals(ImmutableFloat64Array.of(1, NaN)); // => true
   * ImmutableArray.of(1).equals([1]); // => false
   */
  equals(other: unknown): boolean;

  /**
   * A 32-bit integer that is the same for arrays that are `equals`. Do not store it between runs.
   * @example
   * ImmutableArray.of(1, 2).hashCode() === ImmutableInt8Array.of(1, 2).hashCode(); // => true
   */
  hashCode(): number;

  /**
   * The elements as text, with `separator` (default a comma) between them.
   * @example
   * ImmutableArray.of('a', 'b').join('/'); // => 'a/b'
   */
  join(separator?: string): string;

  /**
   * The elements as text for people to read. Unlike `join`, it spells out null and undefined.
   * @example
   * ImmutableArray.of(1, 2, 3).joinToString({ prefix: '(', suffix: ')', limit: 2 }); // => '(1, 2, ...)'
   * ImmutableArray.of(1, 2).joinToString({ separator: ' + ', transform: (n) => `$${n}` }); // => '$1 + $2'
   */
  joinToString(options?: {
    /** By default a comma and a space. */
    readonly separator?: string;
    readonly prefix?: string;
    readonly suffix?: string;
    /** The most elements to show. If there are more, `truncated` stands for them. */
    readonly limit?: number;
    /** By default three dots. */
    readonly truncated?: string;
    /** Gives what to show for an element. */
    transform?(this: void, value: T, index: number, array: ImmutableArray<T>): unknown;
  }): string;

  /**
   * The elements as text, in brackets. For the text that a native array gives, use `join()`.
   * @example
   * ImmutableArray.of('a', 'b').toString(); // => '[a, b]'
   */
  toString(): string;

  /**
   * The elements as localised text, as a native array gives it.
   * @example
   * ImmutableArray.of(1000).toLocaleString('en-US'); // => '1,000'
   */
  toLocaleString(
    locales?: string | string[],
    options?: Intl.NumberFormatOptions & Intl.DateTimeFormatOptions,
  ): string;

  /**
   * Makes `JSON.stringify` write a plain array.
   * @example
   * JSON.stringify({ ids: ImmutableArray.of(1, 2) }); // => '{"ids":[1,2]}'
   */
  toJSON(): T[];

  /**
   * A new native array of the elements: the usual way to call code that wants one.
   * @example
   * ImmutableArray.of(1, 2).toArray().reverse(); // => [2, 1]
   */
  toArray(): T[];

  /**
   * A new Set of the elements.
   * @example
   * ImmutableArray.of(1, 2, 1).toSet(); // => new Set([1, 2])
   */
  toSet(): Set<T>;

  /**
   * A new Map from an array of `[key, value]` pairs. The last pair for a key wins.
   * @example
   * ImmutableArray.of('a', 'b').zip([1, 2]).toMap().get('b'); // => 2
   */
  toMap<K, V>(this: ArrayLike<readonly [K, V]>): Map<K, V>;

  /**
   * A read-only view that passes `Array.isArray`. It copies nothing and is the same object each time,
   * but each read is slow: prefer `toArray` unless identity matters or few elements are read.
   * @example
   * const ids = ImmutableArray.of(1, 2);
   * Array.isArray(ids.asReadonlyArray()); // => true
   * ids.asReadonlyArray() === ids.asReadonlyArray(); // => true
   */
  asReadonlyArray(): readonly T[];

  /**
   * The elements as an iterable that can be iterated any number of times.
   * @example
   * [...ImmutableArray.of(1, 2).asIterable()]; // => [1, 2]
   */
  asIterable(): Iterable<T>;

  /**
   * The elements as a lazy sequence, whose steps make no arrays in between.
   * @example
   * ImmutableArray.of(1, 2, 3).asSequence().map((n) => n * 10).take(2).toArray(); // => [10, 20]
   */
  asSequence(): Sequence<T>;
}
