import type { ImmutableArray } from './immutable-array.js';
import type { AnyImmutable, Callback, Guard } from './shared.js';
interface Variant<T, Name extends string> extends ImmutableArray<T> {
  readonly variant: Name;
  filter<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): ImmutableArray<S> & this;
  filter(predicate: Callback<T, this, unknown>, thisArg?: unknown): this;
}
interface TotalVariant<T, Name extends string> extends Variant<T, Name> {
  concat(...items: (T | ConcatArray<T> | AnyImmutable<T>)[]): this;
  with(index: number, value: T): this;
  toSpliced(start: number, deleteCount?: number): this;
  toSpliced(start: number, deleteCount: number, ...items: T[]): this;
}
interface TypedArrayBridge<Typed extends { slice(): unknown }> {
  toTypedArray(): ReturnType<Typed['slice']>;
}
export interface ImmutableBooleanArray extends TotalVariant<boolean, 'Boolean'> {}
export interface ImmutableCharArray extends Variant<string, 'Char'> {}
export interface ImmutableInt8Array extends Variant<number, 'Int8'>, TypedArrayBridge<Int8Array> {}
export interface ImmutableUint8Array extends Variant<number, 'Uint8'>, TypedArrayBridge<Uint8Array> {}
export interface ImmutableInt16Array extends Variant<number, 'Int16'>, TypedArrayBridge<Int16Array> {}
export interface ImmutableUint16Array extends Variant<number, 'Uint16'>, TypedArrayBridge<Uint16Array> {}
export interface ImmutableInt32Array extends Variant<number, 'Int32'>, TypedArrayBridge<Int32Array> {}
export interface ImmutableUint32Array extends Variant<number, 'Uint32'>, TypedArrayBridge<Uint32Array> {}
export interface ImmutableFloat32Array extends Variant<number, 'Float32'>, TypedArrayBridge<Float32Array> {}
export interface ImmutableFloat64Array
  extends TotalVariant<number, 'Float64'>, TypedArrayBridge<Float64Array> {}
export interface ImmutableBigInt64Array extends Variant<bigint, 'BigInt64'>, TypedArrayBridge<BigInt64Array> {
  sum(this: ArrayLike<bigint>): bigint;
  sum(this: ArrayLike<number>): number;
}
