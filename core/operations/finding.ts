import { callback, noElement } from '../errors.js';
import { toInteger, toPosition } from '../positions.js';
import type { List, Methods, Visitor } from '../storage/types.js';
import { randomIndex } from './ordering.js';

function found(operation: string, list: List, index: number): unknown {
  if (index < 0 || list.length === 0) throw noElement(operation, list.length);
  return list.get(index);
}

function matching(operation: string, list: List, predicate: Visitor | undefined): List {
  return predicate === undefined ? list : list.filter(callback(operation, predicate));
}

export const finding = {
  at(index) {
    const position = toInteger(index);
    return this.getOrUndefined(position < 0 ? this.length + position : position);
  },

  getOrElse(index, fallback) {
    const orElse = callback('getOrElse', fallback);
    return Number.isInteger(index) && index >= 0 && index < this.length ? this.get(index) : orElse(index);
  },

  isEmpty() {
    return this.length === 0;
  },

  isNotEmpty() {
    return this.length > 0;
  },

  includes(value, fromIndex) {
    if (!Number.isNaN(value) || this.length === 0) return this.indexOf(value, fromIndex) >= 0;
    return this.findLastIndex(Number.isNaN) >= toPosition(fromIndex, this.length);
  },

  lastIndexOf(value, fromIndex) {
    if (this.length === 0) return -1;
    // Unlike a missing argument, an explicit undefined means 0.
    const from = arguments.length > 1 ? toInteger(fromIndex) : -1;
    let index = from < 0 ? this.length + from : Math.min(from, this.length - 1);
    while (index >= 0 && this.get(index) !== value) index--;
    return Math.max(index, -1);
  },

  findLast(predicate, thisArg) {
    const index = this.findLastIndex(callback('findLast', predicate, thisArg));
    return index < 0 ? undefined : this.get(index);
  },

  first(predicate) {
    return found('first', this, predicate === undefined ? 0 : this.findIndex(callback('first', predicate)));
  },

  last(predicate) {
    const index = predicate === undefined ? this.length - 1 : this.findLastIndex(callback('last', predicate));
    return found('last', this, index);
  },

  single(predicate) {
    const matches = matching('single', this, predicate);
    if (matches.length === 0) throw noElement('single', this.length);
    if (matches.length > 1) throw new RangeError(`single: expected one element, found ${matches.length}`);
    return matches.get(0);
  },

  singleOrUndefined(predicate) {
    const matches = matching('singleOrUndefined', this, predicate);
    return matches.length === 1 ? matches.get(0) : undefined;
  },

  none(predicate) {
    return predicate === undefined ? this.length === 0 : !this.some(callback('none', predicate));
  },

  random(random = Math.random) {
    if (this.length === 0) throw noElement('random', 0);
    return this.get(randomIndex('random', callback('random', random), this.length));
  },

  randomOrUndefined(random = Math.random) {
    callback('randomOrUndefined', random);
    return this.length === 0 ? undefined : this.get(randomIndex('randomOrUndefined', random, this.length));
  },
} satisfies Partial<Methods>;
