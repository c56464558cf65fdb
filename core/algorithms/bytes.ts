// Bytes and booleans have so few values that a table of them beats sorting and hashing.
import { select, wrap } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { borrowIndices, releaseIndices } from '../storage/scratch.js';
import type { List } from '../storage/types.js';

/** How many values the array's store of bytes can hold, or 0 if its store is of another sort. */
export function byteValuesOf(list: List): number {
  const { kind, store } = contentsOf(list);
  if (!(store instanceof Uint8Array)) return 0;
  return kind.element.type === 'boolean' ? 2 : 256;
}

export function sortBytes(list: List, values: number, descending: boolean): List {
  const { type, kind, store, start, length } = contentsOf(list);
  const counts = borrowIndices(values).fill(0, 0, values);
  for (let at = start; at < start + length; at++) counts[store[at] as number]++;
  const sorted = kind.allocate(length) as Uint8Array;
  for (let rank = 0, at = 0; rank < values; rank++) {
    const value = descending ? values - 1 - rank : rank;
    const end = at + counts[value];
    // A call of `fill` pays only for a long run.
    if (end - at > 32) sorted.fill(value, at, end);
    else while (at < end) sorted[at++] = value;
    at = end;
  }
  releaseIndices(counts);
  return wrap(type, kind, sorted, length);
}

/** The elements of `list` at whose index `keys` has a byte for the first time. */
export function distinctBytes(list: List, keys: List, values: number): List {
  const { store, start, length } = contentsOf(keys);
  const indices = borrowIndices(2 * values).fill(1, values, 2 * values);
  let count = 0;
  for (let index = 0; index < length && count < values; index++) {
    const unseen = values + (store[start + index] as number);
    indices[count] = index;
    count += indices[unseen];
    indices[unseen] = 0;
  }
  return select(list, indices, count);
}
