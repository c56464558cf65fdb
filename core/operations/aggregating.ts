import { callback, wrongType } from '../errors.js';
import { subset } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { borrowCopy, borrowIndices, releaseIndices, releaseNumbers } from '../storage/scratch.js';
import type { List, Methods } from '../storage/types.js';

function total(operation: string, list: List): number {
  const { kind, length } = contentsOf(list);
  const { type } = kind.element;
  if (type === 'number') {
    const numbers = borrowCopy(list);
    let sum = 0;
    for (let index = 0; index < length; index++) sum += numbers[index];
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

  groupBy(selector) {
    const keyAt = callback('groupBy', selector);
    const members = new Map<unknown, number[]>();
    this.forEach((value, index) => {
      const key = keyAt(value, index, this);
      const group = members.get(key);
      if (group) group.push(index);
      else members.set(key, [index]);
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
    const keyFor = callback('associateBy', selector);
    return this.associate((value, index) => [keyFor(value, index, this), value]);
  },

  associateWith(selector) {
    const valueFor = callback('associateWith', selector);
    return this.associate((value, index) => [value, valueFor(value, index, this)]);
  },

  associate(transform) {
    const entryFor = callback('associate', transform);
    const entries = new Map<unknown, unknown>();
    this.forEach((value, index) => {
      const entry = entryFor(value, index, this);
      if (typeof entry !== 'object' || entry === null)
        throw wrongType('associate', 'a [key, value] pair', entry);
      entries.set(entry[0], entry[1]);
    });
    return entries;
  },
} satisfies Partial<Methods>;
