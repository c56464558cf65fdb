import { sortBooleans } from '../algorithms/booleans.js';
import { sortBytes, storesBytes } from '../algorithms/bytes.js';
import { compareKeys, keyOf } from '../algorithms/natural-order.js';
import { naturalIndices } from '../algorithms/sort-by-keys.js';
import { callback, show } from '../errors.js';
import { adopt } from '../factories/to-list.js';
import { booleanKind } from '../generated/kinds.js';
import { reorder } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { borrowIndices } from '../storage/scratch.js';
import type { List, Methods, Visitor } from '../storage/types.js';

export function randomIndex(operation: string, random: () => number, length: number): number {
  const fraction = random();
  if (fraction >= 0 && fraction < 1) return Math.floor(fraction * length);
  throw new RangeError(`${operation}: expected a random number from 0 to below 1, got ${show(fraction)}`);
}

function sort(operation: string, list: List, keys: List, descending: boolean): List {
  if (list.length < 2) return list;
  if (keys === list && contentsOf(list).kind === booleanKind) return sortBooleans(list, descending);
  if (keys === list && storesBytes(list)) return sortBytes(list, descending);
  return reorder(list, naturalIndices(operation, keys, descending));
}

function sortBy(operation: string, list: List, selector: Visitor, descending: boolean): List {
  return sort(operation, list, list.map(callback(operation, selector)), descending);
}

function compareNaturally(element: unknown, value: unknown): number {
  const key = keyOf('binarySearch', element);
  return compareKeys(key, keyOf('binarySearch', value, key));
}

export const ordering = {
  toReversed() {
    const { length } = this;
    const indices = borrowIndices(length);
    for (let index = 0; index < length; index++) indices[index] = length - 1 - index;
    return reorder(this, indices);
  },

  toSorted(compare) {
    if (compare !== undefined) callback('toSorted', compare);
    return this.length < 2 ? this : contentsOf(this).type.coerce(adopt(this.toArray().sort(compare)));
  },

  sorted() {
    return sort('sorted', this, this, false);
  },

  sortedDescending() {
    return sort('sortedDescending', this, this, true);
  },

  sortedBy(selector) {
    return sortBy('sortedBy', this, selector, false);
  },

  sortedByDescending(selector) {
    return sortBy('sortedByDescending', this, selector, true);
  },

  shuffled(random = Math.random) {
    callback('shuffled', random);
    const { length } = this;
    const indices = borrowIndices(length);
    indices[0] = 0;
    for (let index = 1; index < length; index++) {
      const other = randomIndex('shuffled', random, index + 1);
      indices[index] = indices[other];
      indices[other] = index;
    }
    return reorder(this, indices);
  },

  binarySearch(value, compare = compareNaturally) {
    callback('binarySearch', compare);
    let low = 0;
    let high = this.length - 1;
    while (low <= high) {
      const middle = (low + high) >>> 1;
      const order = compare(this.get(middle), value);
      if (order < 0) low = middle + 1;
      else if (order > 0) high = middle - 1;
      else return middle;
    }
    return -(low + 1);
  },
} satisfies Partial<Methods>;
