import {
  borrowCopy,
  borrowIndices,
  borrowNumbers,
  releaseNumbers,
  storesNumbers,
} from '../storage/scratch.js';
import type { List, Visitor } from '../storage/types.js';
import { compareKeys, isMissing, keyOf, type Key } from './natural-order.js';
import { sortIndices } from './sort.js';

/** A number that never contradicts the order of the keys, though different keys may share one. */
function rankOf(key: Key, from: number): number {
  if (typeof key !== 'string') return Number(key);
  let rank = 0;
  for (let at = from; at < from + 3; at++) rank = rank * 0x10000 + (at < key.length ? key.charCodeAt(at) : 0);
  return rank;
}

/** Turns the values into their keys, in place, and gives borrowed ranks. */
function rankAll(operation: string, keys: Key[]): Float64Array {
  const first = keyOf(operation, keys[0]);
  // Paths and identifiers often begin alike, which would give them all one rank.
  let prefix = typeof first === 'string' ? first.slice(0, 256) : '';
  for (let index = 0; index < keys.length; index++) {
    const key = keyOf(operation, keys[index], first);
    keys[index] = key;
    while (prefix && !(key as string).startsWith(prefix)) prefix = prefix.slice(0, -1);
  }
  const ranks = borrowNumbers(keys.length);
  for (let index = 0; index < keys.length; index++) ranks[index] = rankOf(keys[index], prefix.length);
  return ranks;
}

function sortTies(keys: Key[], ranks: Float64Array, order: Int32Array, sign: number): void {
  const compare = (a: number, b: number): number => sign * compareKeys(keys[a], keys[b]) || a - b;
  for (let start = 0, end = 1; start < keys.length; start = end++) {
    while (end < keys.length && ranks[order[end]] === ranks[order[start]]) end++;
    if (end - start > 1) order.subarray(start, end).sort(compare);
  }
}

/** Borrowed indices that put two or more `values` in natural order, stably. */
export function naturalIndices(operation: string, values: List, descending: boolean): Int32Array {
  const { length } = values;
  const keys = storesNumbers(values) ? undefined : (values.toArray() as Key[]);
  const ranks = keys ? rankAll(operation, keys) : borrowCopy(values);
  const order = sortIndices(ranks, length, descending);
  if (keys) sortTies(keys, ranks, order, descending ? -1 : 1);
  releaseNumbers(ranks);
  return order;
}

/**
 * As `naturalIndices`, by insertion, which for a few elements costs less than ranking them. With a selector, it sorts by
 * the keys and puts the missing ones last.
 */
export function indicesOfFew(
  operation: string,
  list: List,
  descending: boolean,
  selector?: Visitor,
): Int32Array {
  const values = list.toArray();
  const keys: (Key | undefined)[] = [];
  const order = borrowIndices(values.length);
  let first: Key | undefined;
  for (let index = 0; index < values.length; index++) {
    const value = selector ? selector(values[index], index, list) : values[index];
    const key = selector && isMissing(value) ? undefined : keyOf(operation, value, first);
    keys.push(key);
    first ??= key;
    let at = index;
    for (; at > 0 && comesAfter(keys[order[at - 1]], key, descending); at--) order[at] = order[at - 1];
    order[at] = index;
  }
  return order;
}

function comesAfter(a: Key | undefined, b: Key | undefined, descending: boolean): boolean {
  return b !== undefined && (a === undefined || compareKeys(a, b) === (descending ? -1 : 1));
}
