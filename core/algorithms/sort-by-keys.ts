import { contentsOf } from '../storage/instance.js';
import { borrowCopy, borrowNumbers, releaseNumbers, storesNumbers } from '../storage/scratch.js';
import type { List } from '../storage/types.js';
import { compareKeys, keyOf, type Key } from './natural-order.js';
import { sortIndices } from './sort.js';

/** A number that never contradicts the order of the keys, though different keys may share one. */
function rankOf(key: Key): number {
  if (typeof key !== 'string') return Number(key);
  let rank = 0;
  for (let at = 0; at < 3; at++) rank = rank * 0x10000 + (at < key.length ? key.charCodeAt(at) : 0);
  return rank;
}

function sortTies(keys: Key[], ranks: Float64Array, order: Int32Array, sign: number): void {
  const compare = (a: number, b: number): number => sign * compareKeys(keys[a], keys[b]) || a - b;
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    while (end < keys.length && ranks[order[end]] === ranks[order[start]]) end++;
    if (end - start > 1) order.subarray(start, end).sort(compare);
  }
}

/** Borrowed indices that put `values` in natural order, stably. */
export function naturalIndices(operation: string, values: List, descending: boolean): Int32Array {
  const contents = contentsOf(values);
  const { length } = contents;
  const keys = storesNumbers(contents) ? undefined : (values.toArray() as Key[]);
  const ranks = keys ? borrowNumbers(length) : borrowCopy(contents);
  for (let index = 0; keys && index < length; index++) {
    keys[index] = keyOf(operation, keys[index], index > 0 ? keys[0] : undefined);
    ranks[index] = rankOf(keys[index]);
  }
  const order = sortIndices(ranks, length, descending);
  if (keys) sortTies(keys, ranks, order, descending ? -1 : 1);
  releaseNumbers(ranks);
  return order;
}
