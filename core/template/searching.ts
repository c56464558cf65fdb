import { callback } from '../errors.js';
import { toPosition } from '../positions.js';
import { range } from '../storage/derive.js';
import { contentsFor } from '../storage/instance.js';
import type { Element, List, Methods, Visitor } from '../storage/types.js';

type Searching = Pick<
  Methods,
  'some' | 'every' | 'find' | 'findIndex' | 'findLastIndex' | 'takeWhile' | 'dropWhile' | 'indexOf'
>;

export function createSearching(element: Element): Searching {
  const { read } = element;

  /** The index of the first element that passes, or the length. */
  const firstPassing = (list: List, test: Visitor): number => {
    const { store, start, length } = contentsFor(list, element);
    let index = 0;
    while (index < length && !test(read(store[start + index]), index, list)) index++;
    return index;
  };

  const firstFailing = (list: List, test: Visitor): number => {
    const { store, start, length } = contentsFor(list, element);
    let index = 0;
    while (index < length && test(read(store[start + index]), index, list)) index++;
    return index;
  };

  return {
    some(predicate, thisArg) {
      return firstPassing(this, callback('some', predicate, thisArg)) < this.length;
    },

    every(predicate, thisArg) {
      return firstFailing(this, callback('every', predicate, thisArg)) === this.length;
    },

    find(predicate, thisArg) {
      return this.getOrUndefined(firstPassing(this, callback('find', predicate, thisArg)));
    },

    findIndex(predicate, thisArg) {
      const index = firstPassing(this, callback('findIndex', predicate, thisArg));
      return index < this.length ? index : -1;
    },

    findLastIndex(predicate, thisArg) {
      const { store, start, length } = contentsFor(this, element);
      const test = callback('findLastIndex', predicate, thisArg);
      let index = length - 1;
      while (index >= 0 && !test(read(store[start + index]), index, this)) index--;
      return index;
    },

    takeWhile(predicate) {
      return range(this, 0, firstFailing(this, callback('takeWhile', predicate)));
    },

    dropWhile(predicate) {
      return range(this, firstFailing(this, callback('dropWhile', predicate)), this.length);
    },

    indexOf(value, fromIndex) {
      const { store, start, length } = contentsFor(this, element);
      for (let index = toPosition(fromIndex, length); index < length; index++) {
        if (read(store[start + index]) === value) return index;
      }
      return -1;
    },
  };
}
