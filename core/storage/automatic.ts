// Chooses the smallest storage that loses nothing.
import {
  bigInt64Kind,
  booleanKind,
  float64Kind,
  int32Kind,
  referenceKind,
  uint8Kind,
} from '../generated/kinds.js';
import { automaticType } from './automatic-type.js';
import { emptyOf, wrap } from './derive.js';
import { borrowNumbers, releaseNumbers } from './scratch.js';
import type { Kind, List, ListType } from './types.js';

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
  return wrap(
    automaticType,
    kind,
    kind === float64Kind ? kind.cut(numbers, 0, length) : kind.narrow(numbers, length),
    length,
  );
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
  if (!kind.allFit(values)) return undefined;
  return wrap(automaticType, kind, kind.encode(values), values.length);
}

/** Takes ownership of an exactly sized array without holes. */
export function adopt(values: unknown[]): List {
  if (values.length === 0) return emptyOf(automaticType);
  const first = values.at(0);
  let unboxed: List | undefined;
  if (typeof first === 'number') unboxed = fromAllNumbers(values);
  else if (typeof first === 'boolean') unboxed = fromAllFitting(booleanKind, values);
  else if (typeof first === 'bigint') unboxed = fromAllFitting(bigInt64Kind, values);
  return unboxed ?? wrap(automaticType, referenceKind, values, values.length);
}

/** The values as that type if it holds every one of them unchanged, else in automatic storage. */
export function adoptAs(type: ListType, values: unknown[]): List {
  const { kind } = type;
  if (kind === undefined) return adopt(values);
  const { fits, read, write } = kind.element;
  if (!values.every((value) => fits(value) && Object.is(read(write(value)), value))) return adopt(values);
  return wrap(type, kind, kind.encode(values), values.length);
}
