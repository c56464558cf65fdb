import * as kit from 'immutable-array-kit';
import {
  ImmutableArray,
  ImmutableBigInt64Array,
  ImmutableBooleanArray,
  ImmutableCharArray,
  ImmutableFloat64Array,
  ImmutableInt8Array,
} from 'immutable-array-kit';
import { accepts, typeOf } from './type-of.js';

const bytes = ImmutableInt8Array.of(1);
const floats = ImmutableFloat64Array.from([1]);
const flags = ImmutableBooleanArray.builder().add(true).build();

// Every variant is an ImmutableArray of its elements
accepts<ImmutableArray<number>[]>([
  bytes,
  floats,
  kit.ImmutableUint8Array.empty(),
  kit.ImmutableInt16Array.empty(),
  kit.ImmutableUint16Array.empty(),
  kit.ImmutableInt32Array.empty(),
  kit.ImmutableUint32Array.empty(),
  kit.ImmutableFloat32Array.empty(),
]);
accepts<ImmutableArray<boolean>>(flags);
accepts<ImmutableArray<string>>(ImmutableCharArray.empty());
accepts<ImmutableArray<bigint>>(ImmutableBigInt64Array.empty());
accepts<ImmutableArray<number | string | undefined>>(floats);
accepts<ImmutableArray<unknown>[]>([floats, flags, ImmutableBigInt64Array.empty()]);
declare function firstOf<T>(array: ImmutableArray<T>): T;
typeOf(firstOf(floats)).is<number>();
typeOf(firstOf(flags)).is<boolean>();
typeOf(firstOf(ImmutableBigInt64Array.empty())).is<bigint>();

// @ts-expect-error the storage is not guaranteed
accepts<ImmutableBooleanArray>(ImmutableArray.of(true));
// @ts-expect-error another variant
accepts<ImmutableFloat64Array>(bytes);
// @ts-expect-error another element type
accepts<ImmutableArray<string>>(bytes);
// @ts-expect-error not a native array
accepts<readonly number[]>(floats);
// @ts-expect-error not a number
ImmutableInt8Array.of('1');

// Selecting and reordering keep the variant
typeOf(bytes.filter((value) => value > 0)).is<ImmutableInt8Array>();
typeOf(bytes.take(1).drop(1).slice().distinct().toSpliced(1)).is<ImmutableInt8Array>();
typeOf(bytes.sorted().toSorted().toReversed().shuffled()).is<ImmutableInt8Array>();
typeOf(bytes.partition((value) => value > 0)).is<[ImmutableInt8Array, ImmutableInt8Array]>();
typeOf(bytes.chunked(2)).is<ImmutableArray<ImmutableInt8Array>>();
typeOf(bytes.groupBy(String)).is<Map<string, ImmutableInt8Array>>();

// From TypeScript 5.5 these callbacks are type guards, which must not cost the variant
accepts<ImmutableBooleanArray>(flags.filter((flag) => flag));
accepts<ImmutableBooleanArray>(flags.filterNot((flag) => flag));
accepts<ImmutableInt8Array>(bytes.filter((value) => value === 1).take(1));
accepts<ImmutableInt8Array[]>(bytes.partition((value) => value === 1));
accepts<ImmutableArray<1>>(bytes.filter((value): value is 1 => value === 1));

// New values keep the variant only where they always fit
typeOf(floats.concat(1, [2], bytes).with(0, 1).toSpliced(0, 0, 1)).is<ImmutableFloat64Array>();
typeOf(flags.concat(false)).is<ImmutableBooleanArray>();
typeOf(bytes.concat(1)).is<ImmutableArray<number>>();
typeOf(bytes.with(0, 1)).is<ImmutableArray<number>>();
typeOf(floats.map((value) => value / 2)).is<ImmutableArray<number>>();

typeOf(bytes.sum()).is<number>();
typeOf(ImmutableBigInt64Array.of(1n).sum()).is<bigint>();
typeOf(bytes.toTypedArray()).is<ReturnType<Int8Array['slice']>>();
// @ts-expect-error characters have no sum
ImmutableCharArray.of('a').sum();

// A fallback needs no annotation
declare const optional: ImmutableFloat64Array | undefined;
typeOf((optional ?? ImmutableArray.empty()).reduce((total: number, value) => total + value, 0)).is<number>();

export function narrow(array: ImmutableArray<number>) {
  if (array instanceof ImmutableInt8Array) typeOf(array).is<ImmutableInt8Array>();
}

typeOf(ImmutableFloat64Array.of(1).append(2).update(0, Math.sqrt)).is<ImmutableFloat64Array>();
typeOf(bytes.removeAt(0)).is<ImmutableInt8Array>();
typeOf(bytes.append(1000)).is<ImmutableArray<number>>();
