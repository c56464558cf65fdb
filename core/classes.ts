import type * as api from './api/index.js';
import { automatic } from './automatic/constructor.js';
import * as variants from './generated/variants.js';
import { completePrototype } from './prototype.js';
import { isBranded } from './storage/instance.js';

export type * from './api/index.js';

completePrototype();

export type ImmutableArray<T> = api.ImmutableArray<T>;
/**
 * Makes immutable arrays of any values. Numbers, booleans and bigints are stored unboxed.
 * @example
 * ```ts
 * ImmutableArray.of('Dan', 'Bob').toString(); // => '[Dan, Bob]'
 * ```
 */
export const ImmutableArray = automatic as api.ImmutableArrayConstructor;

export type ImmutableBooleanArray = api.ImmutableBooleanArray;
/**
 * Booleans, a byte each.
 * @example
 * ```ts
 * ImmutableBooleanArray.of(true, false).toArray(); // => [true, false]
 * ```
 */
export const ImmutableBooleanArray = variants.boolean as api.ImmutableBooleanArrayConstructor;

export type ImmutableCharArray = api.ImmutableCharArray;
/**
 * Strings of one UTF-16 unit, two bytes each.
 * @example
 * ```ts
 * ImmutableCharArray.of('a', 'b').toArray(); // => ['a', 'b']
 * ```
 */
export const ImmutableCharArray = variants.char as api.ImmutableCharArrayConstructor;

export type ImmutableInt8Array = api.ImmutableInt8Array;
/**
 * Integers from -128 to 127, a byte each.
 * @example
 * ```ts
 * ImmutableInt8Array.of(-1, 2).toArray(); // => [-1, 2]
 * ```
 */
export const ImmutableInt8Array = variants.int8 as api.ImmutableInt8ArrayConstructor;

export type ImmutableUint8Array = api.ImmutableUint8Array;
/**
 * Integers from 0 to 255, a byte each.
 * @example
 * ```ts
 * ImmutableUint8Array.of(1, 255).toArray(); // => [1, 255]
 * ```
 */
export const ImmutableUint8Array = variants.uint8 as api.ImmutableUint8ArrayConstructor;

export type ImmutableInt16Array = api.ImmutableInt16Array;
/**
 * Signed 16-bit integers.
 * @example
 * ```ts
 * ImmutableInt16Array.of(-1, 300).toArray(); // => [-1, 300]
 * ```
 */
export const ImmutableInt16Array = variants.int16 as api.ImmutableInt16ArrayConstructor;

export type ImmutableUint16Array = api.ImmutableUint16Array;
/**
 * Unsigned 16-bit integers.
 * @example
 * ```ts
 * ImmutableUint16Array.of(1, 65535).toArray(); // => [1, 65535]
 * ```
 */
export const ImmutableUint16Array = variants.uint16 as api.ImmutableUint16ArrayConstructor;

export type ImmutableInt32Array = api.ImmutableInt32Array;
/**
 * Signed 32-bit integers.
 * @example
 * ```ts
 * ImmutableInt32Array.of(-1, 70000).toArray(); // => [-1, 70000]
 * ```
 */
export const ImmutableInt32Array = variants.int32 as api.ImmutableInt32ArrayConstructor;

export type ImmutableUint32Array = api.ImmutableUint32Array;
/**
 * Unsigned 32-bit integers.
 * @example
 * ```ts
 * ImmutableUint32Array.of(1, 4294967295).toArray(); // => [1, 4294967295]
 * ```
 */
export const ImmutableUint32Array = variants.uint32 as api.ImmutableUint32ArrayConstructor;

export type ImmutableFloat32Array = api.ImmutableFloat32Array;
/**
 * Numbers rounded to 32-bit floats.
 * @example
 * ```ts
 * ImmutableFloat32Array.of(0.5, 2).toArray(); // => [0.5, 2]
 * ```
 */
export const ImmutableFloat32Array = variants.float32 as api.ImmutableFloat32ArrayConstructor;

export type ImmutableFloat64Array = api.ImmutableFloat64Array;
/**
 * Any numbers, eight bytes each.
 * @example
 * ```ts
 * ImmutableFloat64Array.of(0.1, 2).toArray(); // => [0.1, 2]
 * ```
 */
export const ImmutableFloat64Array = variants.float64 as api.ImmutableFloat64ArrayConstructor;

export type ImmutableBigInt64Array = api.ImmutableBigInt64Array;
/**
 * Bigints of 64 signed bits.
 * @example
 * ```ts
 * ImmutableBigInt64Array.of(1n, 2n).toArray(); // => [1n, 2n]
 * ```
 */
export const ImmutableBigInt64Array = variants.bigInt64 as api.ImmutableBigInt64ArrayConstructor;

/**
 * An immutable array of the arguments.
 * @example
 * ```ts
 * immutableArrayOf(1, 2).toArray(); // => [1, 2]
 * ```
 */
export const immutableArrayOf = /* @__PURE__ */ automatic.of.bind(
  automatic,
) as api.ImmutableArrayConstructor['of'];

/**
 * An immutable array of the arguments that are neither null nor undefined.
 * @example
 * ```ts
 * immutableArrayOfNotNull(1, null, 2, undefined).toArray(); // => [1, 2]
 * ```
 */
export function immutableArrayOfNotNull<T>(...values: T[]): ImmutableArray<NonNullable<T>> {
  return ImmutableArray.from(values).filterNotNull();
}

/**
 * Whether a value is an immutable array of any type, even one made by another copy of this package.
 * @example
 * ```ts
 * isImmutableArray(ImmutableInt8Array.of(1)); // => true
 * isImmutableArray([1]); // => false
 * ```
 */
export function isImmutableArray(value: unknown): value is ImmutableArray<unknown> {
  return isBranded(value);
}
