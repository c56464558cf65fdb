export type { ImmutableArrayBuilder } from './builder.js';
export type {
  ImmutableArrayConstructor,
  ImmutableBooleanArrayConstructor,
  ImmutableCharArrayConstructor,
  ImmutableInt8ArrayConstructor,
  ImmutableUint8ArrayConstructor,
  ImmutableInt16ArrayConstructor,
  ImmutableUint16ArrayConstructor,
  ImmutableInt32ArrayConstructor,
  ImmutableUint32ArrayConstructor,
  ImmutableFloat32ArrayConstructor,
  ImmutableFloat64ArrayConstructor,
  ImmutableBigInt64ArrayConstructor,
} from './constructors.js';
export type { FrozenArray } from './frozen-array.js';
export type { ImmutableArray } from './immutable-array.js';
export type { Sequence } from './sequence.js';
export type {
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
