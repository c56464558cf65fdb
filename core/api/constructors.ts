import type { ImmutableArrayBuilder } from './builder.js';
import type { ImmutableArray } from './immutable-array.js';
import type { Source } from './shared.js';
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
export interface ImmutableArrayConstructor {
  of<T>(...values: T[]): ImmutableArray<T>;
  from<T>(source: Source<T>): ImmutableArray<T>;
  from<S, T>(source: Source<S>, transform: (value: S, index: number) => T): ImmutableArray<T>;
  generate<T>(length: number, valueAt: (index: number) => T): ImmutableArray<T>;
  copyFrom<T>(source: ArrayLike<T>, start: number, length: number): ImmutableArray<T>;
  empty<T = never>(): ImmutableArray<T>;
  builder<T>(): ImmutableArrayBuilder<T>;
  build<T>(fill: (builder: ImmutableArrayBuilder<T>) => void): ImmutableArray<T>;
  [Symbol.hasInstance](value: unknown): value is ImmutableArray<unknown>;
}
export interface VariantConstructor<T, Instance> {
  of(...values: T[]): Instance;
  from(source: Source<T>): Instance;
  from<S>(source: Source<S>, transform: (value: S, index: number) => T): Instance;
  generate(length: number, valueAt: (index: number) => T): Instance;
  copyFrom(source: ArrayLike<T>, start: number, length: number): Instance;
  empty(): Instance;
  builder(): ImmutableArrayBuilder<T, Instance>;
  build(fill: (builder: ImmutableArrayBuilder<T, Instance>) => void): Instance;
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
