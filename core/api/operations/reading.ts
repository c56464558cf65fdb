import type { Callback } from '../shared.js';

/** Size, element access and iteration. */
export interface Reading<out T> {
  /**
   * The number of elements.
   * @example
   * ImmutableArray.of('a', 'b').length; // => 2
   */
  readonly length: number;

  /**
   * The index of the last element, or -1 if there is none.
   * @example
   * ImmutableArray.of('a', 'b').lastIndex; // => 1
   */
  readonly lastIndex: number;

  /**
   * Reads as on a native array. Brackets are slow here: in hot code use `get` or `getOrUndefined`.
   * @example
   * ImmutableArray.of('a', 'b')[1]; // => 'b'
   */
  readonly [index: number]: T;

  /**
   * The element at `index`. Throws a RangeError if there is no such index.
   * @example
   * ImmutableArray.of('a', 'b').get(1); // => 'b'
   * ImmutableArray.of('a', 'b').get(2); // throws RangeError
   */
  get(index: number): T;

  /**
   * What `array[index]` gives, without the cost of brackets.
   * @example
   * ImmutableArray.of('a', 'b').getOrUndefined(-1); // => undefined
   */
  getOrUndefined(index: number): T | undefined;

  /**
   * The element at `index`, or the result of `fallback` if there is no such index.
   * @example
   * ImmutableArray.of('a').getOrElse(3, (index) => `no ${index}`); // => 'no 3'
   */
  getOrElse<U = T>(index: number, fallback: (index: number) => U): T | U;

  /**
   * The element at `index`, counting from the end if it is negative.
   * @example
   * ImmutableArray.of('a', 'b').at(-1); // => 'b'
   */
  at(index: number): T | undefined;

  /**
   * Whether there are no elements.
   * @example
   * ImmutableArray.empty().isEmpty(); // => true
   */
  isEmpty(): boolean;

  /**
   * Whether there is at least one element.
   * @example
   * ImmutableArray.of('a').isNotEmpty(); // => true
   */
  isNotEmpty(): boolean;

  /**
   * An element picked by `random`, which works like its default, `Math.random`.
   * Throws a RangeError if the array is empty.
   * @example
   * ImmutableArray.of('a', 'b', 'c').random(() => 0.5); // => 'b'
   */
  random(random?: () => number): T;

  /**
   * As `random`, but undefined if the array is empty.
   * @example
   * ImmutableArray.empty().randomOrUndefined(); // => undefined
   */
  randomOrUndefined(random?: () => number): T | undefined;

  /**
   * Serves `for…of`, spread and destructuring.
   * @example
   * [...ImmutableArray.of('a', 'b')]; // => ['a', 'b']
   */
  readonly [Symbol.iterator]: ReadonlyArray<T>[typeof Symbol.iterator];

  /**
   * An iterator over the elements.
   * @example
   * [...ImmutableArray.of('a', 'b').values()]; // => ['a', 'b']
   */
  readonly values: ReadonlyArray<T>['values'];

  /**
   * An iterator over the indices.
   * @example
   * [...ImmutableArray.of('a', 'b').keys()]; // => [0, 1]
   */
  readonly keys: ReadonlyArray<T>['keys'];

  /**
   * An iterator over `[index, element]` pairs.
   * @example
   * [...ImmutableArray.of('a', 'b').entries()]; // => [[0, 'a'], [1, 'b']]
   */
  readonly entries: ReadonlyArray<T>['entries'];

  /**
   * Calls `action` for each element, in order.
   * @example
   * const lines: string[] = [];
   * ImmutableArray.of('a', 'b').forEach((value, index) => lines.push(`${index}: ${value}`));
   * lines; // => ['0: a', '1: b']
   */
  forEach(action: Callback<T, this, void>, thisArg?: unknown): void;
}
