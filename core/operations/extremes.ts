import { compareKeys, isMissing, keyOf, type Key } from '../algorithms/natural-order.js';
import { callback, noElement } from '../errors.js';
import type { List, Methods, Visitor } from '../storage/types.js';

/** Multiplies a comparison, so that the wanted element comes first. */
type Sign = 1 | -1;
const LEAST = 1;
const GREATEST = -1;

/** The first element with the least or greatest key. Without a selector, the elements are their own keys. */
function byKey(operation: string, list: List, sign: Sign, selector?: Visitor): unknown {
  let best: Key | undefined;
  let bestIndex = 0;
  list.forEach((value, index) => {
    const selected = selector ? selector(value, index, list) : value;
    if (selector && isMissing(selected)) return;
    const key = keyOf(operation, selected, best);
    if (best === undefined || sign * compareKeys(key, best) < 0) {
      best = key;
      bestIndex = index;
    }
  });
  return list.getOrUndefined(bestIndex);
}

function byComparison(
  operation: string,
  list: List,
  sign: Sign,
  compare: (a: unknown, b: unknown) => number,
): unknown {
  callback(operation, compare);
  return nonEmpty(operation, list).reduce((best, value) => (sign * compare(value, best) < 0 ? value : best));
}

function nonEmpty(operation: string, list: List): List {
  if (list.length === 0) throw noElement(operation, 0);
  return list;
}

export const extremes = {
  min() {
    return byKey('min', nonEmpty('min', this), LEAST);
  },

  max() {
    return byKey('max', nonEmpty('max', this), GREATEST);
  },

  minOrUndefined() {
    return byKey('minOrUndefined', this, LEAST);
  },

  maxOrUndefined() {
    return byKey('maxOrUndefined', this, GREATEST);
  },

  minBy(selector) {
    callback('minBy', selector);
    return byKey('minBy', nonEmpty('minBy', this), LEAST, selector);
  },

  maxBy(selector) {
    callback('maxBy', selector);
    return byKey('maxBy', nonEmpty('maxBy', this), GREATEST, selector);
  },

  minByOrUndefined(selector) {
    return byKey('minByOrUndefined', this, LEAST, callback('minByOrUndefined', selector));
  },

  maxByOrUndefined(selector) {
    return byKey('maxByOrUndefined', this, GREATEST, callback('maxByOrUndefined', selector));
  },

  minWith(compare) {
    return byComparison('minWith', this, LEAST, compare);
  },

  maxWith(compare) {
    return byComparison('maxWith', this, GREATEST, compare);
  },
} satisfies Partial<Methods>;
