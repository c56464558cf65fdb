// Chooses the smallest storage that loses nothing.
import {
  bigInt64Kind,
  booleanKind,
  float64Kind,
  int32Kind,
  referenceKind,
  uint8Kind,
} from '../generated/kinds.js';
import { emptyOf, wrap } from './derive.js';
import { borrowNumbers, releaseNumbers } from './scratch.js';
import type { Kind, List, TypedStore } from './types.js';

function kindOfNumbers(numbers: Float64Array, length: number): Kind {
  let bits = 0;
  for (let index = 0; index < length; index++) {
    const value = numbers[index];
    if (!Object.is(value | 0, value)) return float64Kind;
    bits |= value;
  }
  // Short arrays of integers all take one kind, so that code which handles them stays specialised.
  return bits >>> 8 === 0 && length > uint8Kind.element.shortLimit ? uint8Kind : int32Kind;
}

/** Copies the first `length` numbers. */
export function fromNumbers(numbers: Float64Array, length: number): List {
  const kind = kindOfNumbers(numbers, length);
  if (kind === float64Kind) return wrap(kind, undefined, kind.stores.cut(numbers, 0, length), length);
  const store = kind.stores.allocate(length);
  if (length > kind.element.shortLimit) (store as TypedStore).set(numbers.subarray(0, length));
  else for (let index = 0; index < length; index++) store[index] = numbers[index] | 0;
  return wrap(kind, undefined, store, length);
}

function fromAllNumbers(values: unknown[]): List | undefined {
  const { length } = values;
  const numbers = borrowNumbers(length);
  let index = 0;
  for (; index < length; index++) {
    // Brackets would make V8 box an array of doubles once this loop had seen an array of objects.
    const value = values.at(index);
    if (typeof value !== 'number') break;
    numbers[index] = value;
  }
  const result = index === length ? fromNumbers(numbers, length) : undefined;
  releaseNumbers(numbers);
  return result;
}

function fromAllFitting(kind: Kind, values: unknown[]): List | undefined {
  if (!kind.stores.allFit(values)) return undefined;
  return wrap(kind, undefined, kind.stores.encode(values), values.length);
}

/** Takes ownership of an exactly sized array without holes. */
export function adopt(values: unknown[]): List {
  if (values.length === 0) return emptyOf(undefined);
  const first = values.at(0);
  let unboxed: List | undefined;
  if (typeof first === 'number') unboxed = fromAllNumbers(values);
  else if (typeof first === 'boolean') unboxed = fromAllFitting(booleanKind, values);
  else if (typeof first === 'bigint') unboxed = fromAllFitting(bigInt64Kind, values);
  return unboxed ?? wrap(referenceKind, undefined, values, values.length);
}

/** Ends a run of borrowed numbers: releases them, and gives them at the start of an array of `length`. */
export function spill(numbers: Float64Array, count: number, length: number): unknown[] {
  const values = new Array<unknown>(length);
  for (let index = 0; index < count; index++) values[index] = numbers[index];
  releaseNumbers(numbers);
  return values;
}

/** Ends a run of borrowed numbers that turned out to be the whole result. */
export function settle(numbers: Float64Array, length: number): List {
  const result = fromNumbers(numbers, length);
  releaseNumbers(numbers);
  return result;
}

/** The values as `variant` if it holds every one of them unchanged, else in automatic storage. */
export function adoptAs(variant: Kind | undefined, values: unknown[]): List {
  if (variant === undefined) return adopt(values);
  const { fits, read, write } = variant.element;
  if (!values.every((value) => fits(value) && Object.is(read(write(value)), value))) return adopt(values);
  return wrap(variant, variant, variant.stores.encode(values), values.length);
}
