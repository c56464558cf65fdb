import { compareKeys, keyOf } from '../algorithms/natural-order.js';
import { callback, noElement, wrongType } from '../errors.js';
import { subset } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { borrowCopy, borrowIndices, releaseIndices, releaseNumbers } from '../storage/scratch.js';
import type { List, Methods } from '../storage/types.js';

/** The first element whose key is least (`sign` 1) or greatest (-1). */
function extreme(operation: string, list: List, keys: List, sign: number): unknown {
  if (list.length === 0) throw noElement(operation, 0);
  let best = keyOf(operation, keys.get(0));
  let bestIndex = 0;
  keys.forEach((value, index) => {
    const key = keyOf(operation, value, best);
    if (sign * compareKeys(key, best) < 0) {
      best = key;
      bestIndex = index;
    }
  });
  return list.get(bestIndex);
}

function total(operation: string, list: List): number {
  const contents = contentsOf(list);
  const { type } = contents.kind.element;
  if (type === 'number') {
    const numbers = borrowCopy(contents);
    let sum = 0;
    for (let index = 0; index < contents.length; index++) sum += numbers[index];
    releaseNumbers(numbers);
    return sum;
  }
  const zero = type === 'bigint' || typeof list.getOrUndefined(0) === 'bigint' ? 0n : 0;
  return list.reduce((sum: number, value) => {
    if (typeof value !== typeof zero) throw wrongType(operation, `a ${typeof zero}`, value);
    return sum + (value as number);
  }, zero as number);
}

export const aggregating = {
  reduceRight(combine, initial) {
    const step = callback('reduceRight', combine);
    let index = this.length - 1;
    let result = initial;
    if (arguments.length < 2) {
      if (index < 0) throw new TypeError('reduceRight: the array is empty and there is no initial value');
      result = this.get(index--);
    }
    for (; index >= 0; index--) result = step(result, this.get(index), index, this);
    return result;
  },

  count(predicate) {
    if (predicate === undefined) return this.length;
    const test = callback('count', predicate);
    return this.reduce((count: number, value, index) => count + +!!test(value, index, this), 0);
  },

  sum() {
    return total('sum', this);
  },

  sumOf(selector) {
    return total('sumOf', this.map(callback('sumOf', selector)));
  },

  min() {
    return extreme('min', this, this, 1);
  },

  max() {
    return extreme('max', this, this, -1);
  },

  minBy(selector) {
    return extreme('minBy', this, this.map(callback('minBy', selector)), 1);
  },

  maxBy(selector) {
    return extreme('maxBy', this, this.map(callback('maxBy', selector)), -1);
  },

  groupBy(selector) {
    const keyAt = callback('groupBy', selector);
    const members = new Map<unknown, number[]>();
    this.forEach((value, index) => {
      const key = keyAt(value, index, this);
      if (!members.get(key)?.push(index)) members.set(key, [index]);
    });
    const groups = new Map<unknown, List>();
    const indices = borrowIndices(this.length);
    members.forEach((group, key) => {
      indices.set(group);
      groups.set(key, subset(this, indices, 0, group.length));
    });
    releaseIndices(indices);
    return groups;
  },

  associateBy(selector) {
    const keyAt = callback('associateBy', selector);
    const byKey = new Map<unknown, unknown>();
    this.forEach((value, index) => byKey.set(keyAt(value, index, this), value));
    return byKey;
  },
} satisfies Partial<Methods>;
