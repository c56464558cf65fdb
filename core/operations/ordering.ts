import { sortBytes, storesBytes } from '../algorithms/bytes.js';
import { compareKeys, isMissing, keyOf } from '../algorithms/natural-order.js';
import { indicesOfFew, naturalIndices } from '../algorithms/sort-by-keys.js';
import { callback, show } from '../errors.js';
import { adopt } from '../factories/to-list.js';
import { reorder } from '../storage/derive.js';
import { layoutOf } from '../storage/instance.js';
import { FEW_LENGTH } from '../storage/limits.js';
import { borrowIndices } from '../storage/scratch.js';
import type { List, Methods, Visitor } from '../storage/types.js';

export function randomIndex(operation: string, random: () => number, length: number): number {
  const fraction = random();
  if (fraction >= 0 && fraction < 1) return Math.floor(fraction * length);
  throw new RangeError(`${operation}: expected a random number from 0 to below 1, got ${show(fraction)}`);
}

function byKeys(operation: string, list: List, keys: List, descending: boolean): List {
  return list.length < 2 ? list : reorder(list, naturalIndices(operation, keys, descending));
}

/** Without a selector, the elements are their own keys. */
function sort(operation: string, list: List, descending: boolean, selector?: Visitor): List {
  if (list.length < 2) return list;
  if (list.length <= FEW_LENGTH) return reorder(list, indicesOfFew(operation, list, descending, selector));
  if (!selector)
    return storesBytes(list) ? sortBytes(list, descending) : byKeys(operation, list, list, descending);
  const keys = list.map(selector);
  if (!keys.some(isMissing)) return byKeys(operation, list, keys, descending);
  const [keyless, keyed] = list.partition((_, index) => isMissing(keys.get(index)));
  return byKeys(operation, keyed, keys.filterNotNull(), descending).concat(keyless);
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
    return this.length < 2 ? this : layoutOf(this).type.coerce(adopt(this.toArray().sort(compare)));
  },

  sorted() {
    return sort('sorted', this, false);
  },

  sortedDescending() {
    return sort('sortedDescending', this, true);
  },

  sortedBy(selector) {
    return sort('sortedBy', this, false, callback('sortedBy', selector));
  },

  sortedByDescending(selector) {
    return sort('sortedByDescending', this, true, callback('sortedByDescending', selector));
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
