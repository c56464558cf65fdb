import type { ImmutableArrayBuilder } from './builder.js';
import type { ImmutableArray } from './immutable-array.js';
import type { NotInferred, Source } from './shared.js';
import type {
  ImmutableBooleanArray,
  ImmutableCharArray,
  ImmutableInt8Array,
  ImmutableUint8Array,
  ImmutableInt16Array,
  ImmutableUint16Array,
  ImmutableInt32Array,
  ImmutableUint32Array,
  ImmutableFloat32Array,
  ImmutableFloat64Array,
  ImmutableBigInt64Array,
} from './variants.js';

/** The factories of `ImmutableArray`. They choose the storage from the values, without loss. */
export interface ImmutableArrayConstructor {
  /**
   * An array of the arguments.
   * @example
   * ImmutableArray.of('a', 'b'); // => ['a', 'b']
   */
  of<T>(...values: T[]): ImmutableArray<T>;
  // Arguments of different types take the element type from the context, or else give their union.
  of<T = never>(...values: NotInferred<T>[]): ImmutableArray<T>;
  of<Values extends unknown[]>(...values: Values): ImmutableArray<Values[number]>;

  /**
   * An array of the elements of an iterable or array-like, or of what `transform` makes of them.
   * An immutable array is returned as it is; anything else is copied.
   * @example
   * ImmutableArray.from(new Set([1, 2])); // => [1, 2]
   * ImmutableArray.from('ab', (letter, index) => letter + index); // => ['a0', 'b1']
   */
  from<T>(source: Source<T>): ImmutableArray<T>;
  from<S, T>(source: Source<S>, transform: (value: S, index: number) => T): ImmutableArray<T>;

  /**
   * An array of `length` elements, each computed from its index.
   * @example
   * ImmutableArray.generate(3, (index) => index * index); // => [0, 1, 4]
   */
  generate<T>(length: number, valueAt: (index: number) => T): ImmutableArray<T>;

  /**
   * A copy of `length` elements of `source`, from `start`. Throws a RangeError if they are not all there.
   * @example
   * ImmutableArray.copyFrom(['a', 'b', 'c', 'd'], 1, 2); // => ['b', 'c']
   */
  copyFrom<T>(source: ArrayLike<T>, start: number, length: number): ImmutableArray<T>;

  /**
   * The one empty array.
   * @example
   * ImmutableArray.of(1).drop(1) === ImmutableArray.empty(); // => true
   */
  empty<T = never>(): ImmutableArray<T>;

  /**
   * A new, empty builder.
   * @example
   * ImmutableArray.builder<string>().add('a').build(); // => ['a']
   */
  builder<T>(): ImmutableArrayBuilder<T>;

  /**
   * An array of what `fill` adds to a new builder.
   * @example
   * ImmutableArray.build<number>((builder) => builder.add(1).addAll([2, 3])); // => [1, 2, 3]
   */
  build<T>(fill: (builder: ImmutableArrayBuilder<T>) => void): ImmutableArray<T>;

  /**
   * Serves `instanceof`, which is true for every variant.
   * @example
   * ImmutableUint8Array.of(1) instanceof ImmutableArray; // => true
   */
  [Symbol.hasInstance](value: unknown): value is ImmutableArray<unknown>;
}

/** The factories of one variant. They refuse a value that does not fit, naming its index. */
export interface VariantConstructor<T, Instance> {
  /**
   * An array of the arguments.
   * @example
   * ImmutableUint8Array.of(0, 255); // => [0, 255]
   * ImmutableUint8Array.of(256); // throws RangeError
   */
  of(...values: T[]): Instance;

  /**
   * An array of the elements of an iterable or array-like, or of what `transform` makes of them.
   * An array of this variant is returned as it is; anything else is copied.
   * @example
   * ImmutableUint8Array.from(new Uint8Array([1, 2])); // => [1, 2]
   * ImmutableUint8Array.from(['ant', 'wasp'], (word) => word.length); // => [3, 4]
   */
  from(source: Source<T>): Instance;
  from<S>(source: Source<S>, transform: (value: S, index: number) => T): Instance;

  /**
   * An array of `length` elements, each computed from its index.
   * @example
   * ImmutableFloat64Array.generate(3, (index) => index / 2); // => [0, 0.5, 1]
   */
  generate(length: number, valueAt: (index: number) => T): Instance;

  /**
   * A copy of `length` elements of `source`, from `start`. Throws a RangeError if they are not all there.
   * @example
   * ImmutableUint8Array.copyFrom(new Uint8Array([1, 2, 3, 4]), 1, 2); // => [2, 3]
   */
  copyFrom(source: ArrayLike<T>, start: number, length: number): Instance;

  /**
   * The one empty array of this variant.
   * @example
   * ImmutableUint8Array.of(1).drop(1) === ImmutableUint8Array.empty(); // => true
   */
  empty(): Instance;

  /**
   * A new, empty builder.
   * @example
   * ImmutableBooleanArray.builder().add(true).build(); // => [true]
   */
  builder(): ImmutableArrayBuilder<T, Instance>;

  /**
   * An array of what `fill` adds to a new builder.
   * @example
   * ImmutableCharArray.build((builder) => builder.addAll('hi')); // => ['h', 'i']
   */
  build(fill: (builder: ImmutableArrayBuilder<T, Instance>) => void): Instance;

  /**
   * Serves `instanceof`.
   * @example
   * ImmutableUint8Array.of(1) instanceof ImmutableUint8Array; // => true
   */
  [Symbol.hasInstance](value: unknown): value is Instance;
}

export type ImmutableBooleanArrayConstructor = VariantConstructor<boolean, ImmutableBooleanArray>;
export type ImmutableCharArrayConstructor = VariantConstructor<string, ImmutableCharArray>;
export type ImmutableInt8ArrayConstructor = VariantConstructor<number, ImmutableInt8Array>;
export type ImmutableUint8ArrayConstructor = VariantConstructor<number, ImmutableUint8Array>;
export type ImmutableInt16ArrayConstructor = VariantConstructor<number, ImmutableInt16Array>;
export type ImmutableUint16ArrayConstructor = VariantConstructor<number, ImmutableUint16Array>;
export type ImmutableInt32ArrayConstructor = VariantConstructor<number, ImmutableInt32Array>;
export type ImmutableUint32ArrayConstructor = VariantConstructor<number, ImmutableUint32Array>;
export type ImmutableFloat32ArrayConstructor = VariantConstructor<number, ImmutableFloat32Array>;
export type ImmutableFloat64ArrayConstructor = VariantConstructor<number, ImmutableFloat64Array>;
export type ImmutableBigInt64ArrayConstructor = VariantConstructor<bigint, ImmutableBigInt64Array>;
