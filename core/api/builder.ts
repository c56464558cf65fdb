import type { ImmutableArray } from './immutable-array.js';
import type { Source } from './shared.js';

/**
 * Collects elements when their number is not known in advance.
 * @example
 * const builder = ImmutableArray.builder<string>();
 * for (const word of ['to', 'be']) builder.add(word.toUpperCase());
 * builder.build(); // => ['TO', 'BE']
 */
export interface ImmutableArrayBuilder<T, Result = ImmutableArray<T>> {
  /**
   * The number of elements added so far.
   * @example
   * ImmutableArray.builder<string>().add('a').length; // => 1
   */
  readonly length: number;

  /**
   * Appends one element, and returns the builder.
   * @example
   * ImmutableArray.builder<number>().add(1).add(2).build(); // => [1, 2]
   */
  add(value: T): this;

  /**
   * Appends the elements of an iterable or array-like, and returns the builder.
   * @example
   * ImmutableArray.builder<number>().addAll(new Set([1, 2])).build(); // => [1, 2]
   */
  addAll(values: Source<T>): this;

  /**
   * The elements added so far. The builder stays usable, and never changes an array that it has built.
   * @example
   * const builder = ImmutableArray.builder<number>().add(1);
   * const before = builder.build();
   * builder.add(2).build(); // => [1, 2]
   * before; // => [1]
   */
  build(): Result;
}
