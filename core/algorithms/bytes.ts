// Bytes have so few values that a table of them beats sorting and hashing.
import { select, wrap } from '../storage/derive.js';
import { contentsOf, storeOf } from '../storage/instance.js';
import { borrowIndices, releaseIndices } from '../storage/scratch.js';
import type { List } from '../storage/types.js';

const VALUES = 256;

/** Booleans are stored as bytes too. Short arrays have a plain store, and would not repay the table. */
export function storesBytes(list: List): boolean {
  return storeOf(list) instanceof Uint8Array;
}

export function sortBytes(list: List, descending: boolean): List {
  const { layout, kind, store, start, length } = contentsOf(list);
  const counts = borrowIndices(VALUES).fill(0, 0, VALUES);
  for (let at = start; at < start + length; at++) counts[store[at] as number]++;
  const sorted = kind.allocate(length) as Uint8Array;
  for (let rank = 0, at = 0; rank < VALUES; rank++) {
    const value = descending ? VALUES - 1 - rank : rank;
    for (const end = at + counts[value]; at < end;) sorted[at++] = value;
  }
  releaseIndices(counts);
  return wrap(layout, sorted, length);
}

/** The elements of `list` at whose index `keys` has a byte for the first time. */
export function distinctBytes(list: List, keys: List): List {
  const { store, start, length } = contentsOf(keys);
  const indices = borrowIndices(2 * VALUES).fill(1, VALUES, 2 * VALUES);
  let count = 0;
  for (let index = 0; index < length && count < VALUES; index++) {
    const unseen = VALUES + (store[start + index] as number);
    indices[count] = index;
    count += indices[unseen];
    indices[unseen] = 0;
  }
  return select(list, indices, count);
}
