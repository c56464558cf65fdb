import { callback } from '../errors.js';
import { toPosition } from '../positions.js';
import { rangeOutOfLine } from '../storage/derive.js';
import { contentsFor } from '../storage/instance.js';
import type { List, Load, Methods, Visitor } from '../storage/types.js';

type Searching = Pick<
  Methods,
  'some' | 'every' | 'find' | 'findIndex' | 'findLastIndex' | 'takeWhile' | 'dropWhile' | 'indexOf'
>;

/** The index of the first element that passes or fails the test, or the length. */
export type Scans = Record<'firstPassing' | 'firstFailing', (list: List, test: Visitor) => number>;

export function createScans(load: Load): Scans {
  return {
    firstPassing(list, test) {
      const { store, start, length, lane } = contentsFor(list, load);
      let index = 0;
      while (index < length && !test(load(store, start, index, lane), index, list)) index++;
      return index;
    },

    firstFailing(list, test) {
      const { store, start, length, lane } = contentsFor(list, load);
      let index = 0;
      while (index < length && test(load(store, start, index, lane), index, list)) index++;
      return index;
    },
  };
}

export function createSearching(load: Load, { firstPassing, firstFailing }: Scans): Searching {
  return {
    some(predicate, thisArg) {
      return firstPassing(this, callback('some', predicate, thisArg)) < this.length;
    },

    every(predicate, thisArg) {
      return firstFailing(this, callback('every', predicate, thisArg)) === this.length;
    },

    find(predicate, thisArg) {
      const index = firstPassing(this, callback('find', predicate, thisArg));
      return index < this.length ? this.get(index) : undefined;
    },

    findIndex(predicate, thisArg) {
      const index = firstPassing(this, callback('findIndex', predicate, thisArg));
      return index < this.length ? index : -1;
    },

    findLastIndex(predicate, thisArg) {
      const { store, start, length, lane } = contentsFor(this, load);
      const test = callback('findLastIndex', predicate, thisArg);
      let index = length - 1;
      while (index >= 0 && !test(load(store, start, index, lane), index, this)) index--;
      return index;
    },

    takeWhile(predicate) {
      return rangeOutOfLine(this, 0, firstFailing(this, callback('takeWhile', predicate)));
    },

    dropWhile(predicate) {
      return rangeOutOfLine(this, firstFailing(this, callback('dropWhile', predicate)), this.length);
    },

    indexOf(value, fromIndex) {
      const { store, start, length, lane } = contentsFor(this, load);
      for (let index = toPosition(fromIndex, length); index < length; index++) {
        if (load(store, start, index, lane) === value) return index;
      }
      return -1;
    },
  };
}
