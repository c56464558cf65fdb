// Scratch space that is not released, as after a throw, is simply garbage.
import { float64Kind, int32Kind } from '../generated/kinds.js';
import type { Contents } from './contents.js';

export function borrowIndices(length: number): Int32Array {
  return int32Kind.borrow(length) as Int32Array;
}

export function releaseIndices(indices: Int32Array): void {
  int32Kind.release(indices);
}

export function borrowNumbers(length: number): Float64Array {
  return float64Kind.borrow(length) as Float64Array;
}

export function releaseNumbers(numbers: Float64Array): void {
  float64Kind.release(numbers);
}

/** Whether the store holds numbers, which then compare and sort as the elements do. */
export function storesNumbers({ kind }: Contents): boolean {
  return typeof kind.element.filler === 'number';
}

/** The stored numbers of an array, in borrowed space. */
export function borrowCopy({ kind, store, start, length }: Contents): Float64Array {
  const numbers = borrowNumbers(length);
  kind.copy(store, start, length, numbers, 0);
  return numbers;
}
