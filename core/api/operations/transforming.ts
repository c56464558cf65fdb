import type { ImmutableArray } from '../immutable-array.js';
import type { AnyImmutable, Callback, Flattened, Source } from '../shared.js';

/** Operations that bring in new values. The storage of the result follows the values. */
export interface Transforming<out T> {
  /**
   * The result of `transform` for each element.
   * @example
   * ImmutableInt32Array.of(1, 2).map((n) => n / 2); // => [0.5, 1]
   */
  map<U>(transform: Callback<T, this, U>, thisArg?: unknown): ImmutableArray<U>;

  /**
   * The results of `transform` that are neither null nor undefined.
   * @example
   * ImmutableArray.of('a1', 'b').mapNotNull((code) => code[1]); // => ['1']
   */
  mapNotNull<U>(transform: Callback<T, this, U | null | undefined>): ImmutableArray<NonNullable<U>>;

  /**
   * The results of `transform`, with native and immutable arrays among them spread one level.
   * @example
   * ImmutableArray.of(1, 2).flatMap((n) => [n, -n]); // => [1, -1, 2, -2]
   */
  flatMap<U, This = undefined>(
    transform: (this: This, value: T, index: number, array: this) => U | readonly U[] | AnyImmutable<U>,
    thisArg?: This,
  ): ImmutableArray<U>;

  /**
   * The elements, with native and immutable arrays among them spread `depth` levels (default 1).
   * @example
   * ImmutableArray.of(ImmutableArray.of(1, 2), ImmutableArray.of(3)).flat(); // => [1, 2, 3]
   */
  flat<Self, Depth extends number = 1>(this: Self, depth?: Depth): ImmutableArray<Flattened<Self, Depth>>;

  /**
   * The elements followed by `items`. Native and immutable arrays among the items are spread.
   * @example
   * ImmutableArray.of(1).concat(2, [3], ImmutableArray.of(4)); // => [1, 2, 3, 4]
   */
  concat(...items: (T | ConcatArray<T> | AnyImmutable<T>)[]): ImmutableArray<T>;

  /**
   * A copy with `values` at the end. Unlike `concat`, it never spreads an array.
   * @example
   * ImmutableArray.of([1, 2]).append([3, 4]); // => [[1, 2], [3, 4]]
   */
  append(...values: T[]): ImmutableArray<T>;

  /**
   * A copy with `values` at the start. It never spreads an array.
   * @example
   * ImmutableArray.of('c').prepend('a', 'b'); // => ['a', 'b', 'c']
   */
  prepend(...values: T[]): ImmutableArray<T>;

  /**
   * A copy with `values` before `index`, which may be negative, or the length. Throws a RangeError beyond that.
   * @example
   * ImmutableArray.of('a', 'c').insert(1, 'b'); // => ['a', 'b', 'c']
   */
  insert(index: number, ...values: T[]): ImmutableArray<T>;

  /**
   * As `with`, where `transform` makes the new value from the old one.
   * @example
   * ImmutableArray.of(1, 2).update(-1, (n) => n * 10); // => [1, 20]
   */
  update(index: number, transform: Callback<T, this, T>): ImmutableArray<T>;

  /**
   * A copy without the element at `index`, which may be negative. Throws a RangeError if there is no such index.
   * @example
   * ImmutableArray.of('a', 'b', 'c').removeAt(1); // => ['a', 'c']
   */
  removeAt(index: number): this;

  /**
   * A copy with `value` at `index`, which may be negative. Throws a RangeError if there is no such index.
   * If the value is there already, by `Object.is`, it gives the array itself.
   * @example
   * ImmutableArray.of('a', 'b').with(-1, 'z'); // => ['a', 'z']
   */
  with(index: number, value: T): ImmutableArray<T>;

  /**
   * A copy with `deleteCount` elements removed at `start`, and `items` in their place.
   * @example
   * ImmutableArray.of(1, 2, 3).toSpliced(1, 1); // => [1, 3]
   * ImmutableArray.of(1, 2, 3).toSpliced(1, 0, 9); // => [1, 9, 2, 3]
   */
  toSpliced(start: number, deleteCount?: number): this;
  toSpliced(start: number, deleteCount: number, ...items: T[]): ImmutableArray<T>;

  /**
   * Pairs of elements at the same index, or what `combine` makes of them. Ends with the shorter side.
   * @example
   * ImmutableArray.of(1, 2, 3).zip(['a', 'b']); // => [[1, 'a'], [2, 'b']]
   * ImmutableArray.of(1, 2).zip([10, 20], (a, b) => a + b); // => [11, 22]
   */
  zip<U>(other: Source<U>): ImmutableArray<readonly [T, U]>;
  zip<U, R>(other: Source<U>, combine: (value: T, otherValue: U, index: number) => R): ImmutableArray<R>;

  /**
   * The first halves and the second halves of an array of pairs.
   * @example
   * ImmutableArray.of<[number, string]>([1, 'a'], [2, 'b']).unzip(); // => [[1, 2], ['a', 'b']]
   */
  unzip<A, B>(this: ArrayLike<readonly [A, B]>): [ImmutableArray<A>, ImmutableArray<B>];
}
