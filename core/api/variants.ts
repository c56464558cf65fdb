/* eslint-disable @typescript-eslint/no-empty-object-type -- an interface keeps its name in hovers and errors */
import type { ImmutableArray } from './immutable-array.js';
import type { AnyImmutable, Callback, Guard } from './shared.js';

/** An array with a guaranteed storage. It repeats the methods that take a type guard, to keep the variant. */
interface Variant<T, Name extends string> extends ImmutableArray<T> {
  /**
   * The name of the storage.
   * @example
   * ImmutableInt8Array.of(1, 2).take(1).variant; // => 'Int8'
   */
  readonly variant: Name;

  /**
   * The elements that match, in an array of the same variant.
   * @example
   * ImmutableInt8Array.of(1, 2).filter((n) => n > 1).variant; // => 'Int8'
   */
  filter<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): ImmutableArray<S> & this;
  filter(predicate: Callback<T, this, unknown>, thisArg?: unknown): this;

  /**
   * The elements that do not match, in an array of the same variant.
   * @example
   * ImmutableInt8Array.of(1, 2).filterNot((n) => n > 1).variant; // => 'Int8'
   */
  filterNot<S extends T>(predicate: Guard<T, this, S>): ImmutableArray<Exclude<T, S>> & this;
  filterNot(predicate: Callback<T, this, unknown>): this;

  /**
   * The elements that match, and those that do not, in arrays of the same variant.
   * @example
   * ImmutableInt8Array.of(1, 2).partition((n) => n > 1)[0].variant; // => 'Int8'
   */
  partition<S extends T>(
    predicate: Guard<T, this, S>,
  ): [ImmutableArray<S> & this, ImmutableArray<Exclude<T, S>> & this];
  partition(predicate: Callback<T, this, unknown>): [this, this];
}

/** A variant that every value of its element type fits, so that new values never change it. */
interface TotalVariant<T, Name extends string> extends Variant<T, Name> {
  /**
   * The elements followed by `items`. Native and immutable arrays among the items are spread.
   * @example
   * ImmutableFloat64Array.of(1).concat(2, [3]).variant; // => 'Float64'
   */
  concat(...items: (T | ConcatArray<T> | AnyImmutable<T>)[]): this;

  /**
   * A copy with `values` at the end. Unlike `concat`, it never spreads an array.
   * @example
   * ImmutableFloat64Array.of(1).append(2.5).variant; // => 'Float64'
   */
  append(...values: T[]): this;

  /**
   * A copy with `values` at the start. It never spreads an array.
   * @example
   * ImmutableFloat64Array.of(1).prepend(0.5); // => [0.5, 1]
   */
  prepend(...values: T[]): this;

  /**
   * A copy with `values` before `index`, which may be negative, or the length. Throws a RangeError beyond that.
   * @example
   * ImmutableFloat64Array.of(1, 2).insert(1, 1.5); // => [1, 1.5, 2]
   */
  insert(index: number, ...values: T[]): this;

  /**
   * As `with`, where `transform` makes the new value from the old one.
   * @example
   * ImmutableFloat64Array.of(1, 2).update(0, (n) => n / 2); // => [0.5, 2]
   */
  update(index: number, transform: Callback<T, this, T>): this;

  /**
   * A copy with `value` at `index`, which may be negative. Throws a RangeError if there is no such index.
   * @example
   * ImmutableBooleanArray.of(false, false).with(0, true); // => [true, false]
   */
  with(index: number, value: T): this;

  /**
   * A copy with `deleteCount` elements removed at `start`, and `items` in their place.
   * @example
   * ImmutableFloat64Array.of(1, 2).toSpliced(1, 0, 1.5); // => [1, 1.5, 2]
   */
  toSpliced(start: number, deleteCount?: number): this;
  toSpliced(start: number, deleteCount: number, ...items: T[]): this;
}

/** The return type is that of `slice`, which from TypeScript 5.7 says that the buffer is not shared. */
interface TypedArrayBridge<Typed extends { slice(): unknown }> {
  /**
   * A new typed array of the elements.
   * @example
   * ImmutableUint8Array.of(1, 2).toTypedArray(); // => new Uint8Array([1, 2])
   */
  toTypedArray(): ReturnType<Typed['slice']>;
}

/**
 * Booleans, one byte each.
 * @example
 * ImmutableBooleanArray.of(true, false, true).count((flag) => flag); // => 2
 */
export interface ImmutableBooleanArray extends TotalVariant<boolean, 'Boolean'> {}

/**
 * Strings of one UTF-16 unit, two bytes each.
 * @example
 * ImmutableCharArray.from('cab').sorted().join(''); // => 'abc'
 */
export interface ImmutableCharArray extends Variant<string, 'Char'> {}

/**
 * Integers from -128 to 127, one byte each.
 * @example
 * ImmutableInt8Array.of(-128, 127); // => [-128, 127]
 * ImmutableInt8Array.of(128); // throws RangeError
 */
export interface ImmutableInt8Array extends Variant<number, 'Int8'>, TypedArrayBridge<Int8Array> {}

/**
 * Integers from 0 to 255, one byte each.
 * @example
 * ImmutableUint8Array.of(0, 255); // => [0, 255]
 * ImmutableUint8Array.of(256); // throws RangeError
 */
export interface ImmutableUint8Array extends Variant<number, 'Uint8'>, TypedArrayBridge<Uint8Array> {}

/**
 * Integers from -32,768 to 32,767, two bytes each.
 * @example
 * ImmutableInt16Array.of(-32768, 32767); // => [-32768, 32767]
 * ImmutableInt16Array.of(32768); // throws RangeError
 */
export interface ImmutableInt16Array extends Variant<number, 'Int16'>, TypedArrayBridge<Int16Array> {}

/**
 * Integers from 0 to 65,535, two bytes each.
 * @example
 * ImmutableUint16Array.of(0, 65535); // => [0, 65535]
 * ImmutableUint16Array.of(65536); // throws RangeError
 */
export interface ImmutableUint16Array extends Variant<number, 'Uint16'>, TypedArrayBridge<Uint16Array> {}

/**
 * Integers from -2,147,483,648 to 2,147,483,647, four bytes each.
 * @example
 * ImmutableInt32Array.of(-2147483648, 2147483647); // => [-2147483648, 2147483647]
 * ImmutableInt32Array.of(2147483648); // throws RangeError
 */
export interface ImmutableInt32Array extends Variant<number, 'Int32'>, TypedArrayBridge<Int32Array> {}

/**
 * Integers from 0 to 4,294,967,295, four bytes each.
 * @example
 * ImmutableUint32Array.of(0, 4294967295); // => [0, 4294967295]
 * ImmutableUint32Array.of(4294967296); // throws RangeError
 */
export interface ImmutableUint32Array extends Variant<number, 'Uint32'>, TypedArrayBridge<Uint32Array> {}

/**
 * Numbers rounded to single precision, four bytes each. The only variant that changes a value.
 * @example
 * ImmutableFloat32Array.of(0.1).first(); // => Math.fround(0.1)
 */
export interface ImmutableFloat32Array extends Variant<number, 'Float32'>, TypedArrayBridge<Float32Array> {}

/**
 * Any numbers, eight bytes each.
 * @example
 * ImmutableFloat64Array.of(0.1, -0, NaN); // => [0.1, -0, NaN]
 */
export interface ImmutableFloat64Array
  extends TotalVariant<number, 'Float64'>, TypedArrayBridge<Float64Array> {}

/**
 * Bigints from -(2 ** 63) to 2 ** 63 - 1, eight bytes each.
 * @example
 * ImmutableBigInt64Array.of(2n, 1n).sorted(); // => [1n, 2n]
 */
export interface ImmutableBigInt64Array extends Variant<bigint, 'BigInt64'>, TypedArrayBridge<BigInt64Array> {
  /**
   * The sum, as a bigint. It never wraps round.
   * @example
   * ImmutableBigInt64Array.of(2n ** 62n, 2n ** 62n).sum(); // => 2n ** 63n
   */
  sum(this: ArrayLike<bigint>): bigint;
  // Never callable here; it keeps the variant assignable to ImmutableArray<bigint>.
  sum(this: ArrayLike<number>): number;
}
