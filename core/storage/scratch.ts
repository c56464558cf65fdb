// Scratch space that is not released, as after a throw, is simply garbage.
import { int32Kind } from '../generated/kinds.js';
import { contentsOf, layoutOf } from './instance.js';
import { KEPT_SCRATCH_LENGTH } from './limits.js';
import type { List } from './types.js';

export function borrowIndices(length: number): Int32Array {
  return int32Kind.borrow(length) as Int32Array;
}

export function releaseIndices(indices: Int32Array): void {
  int32Kind.release(indices);
}

let spareNumbers: Float64Array | undefined;

export function borrowNumbers(length: number): Float64Array {
  const numbers = spareNumbers;
  spareNumbers = undefined;
  return numbers && numbers.length >= length ? numbers : new Float64Array(length);
}

export function releaseNumbers(numbers: Float64Array): void {
  if (numbers.length <= KEPT_SCRATCH_LENGTH) spareNumbers = numbers;
}

/** Whether the store holds numbers, which then compare and sort as the elements do. */
export function storesNumbers(list: List): boolean {
  return typeof layoutOf(list).kind.element.filler === 'number';
}

/** The stored numbers of an array, in borrowed space. */
export function borrowCopy(list: List): Float64Array {
  const { kind, store, start, length } = contentsOf(list);
  const numbers = borrowNumbers(length);
  kind.copy(store, start, length, numbers, 0);
  return numbers;
}
