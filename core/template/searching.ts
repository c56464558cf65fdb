import { callback } from '../errors.js';
import { toPosition } from '../positions.js';
import { rangeOutOfLine } from '../storage/derive.js';
import { checkedLayout, lengthOf, startOf, storeOf } from '../storage/instance.js';
import type { Methods, Reader } from '../storage/types.js';

type Searching = Pick<
  Methods,
  'some' | 'every' | 'find' | 'findIndex' | 'findLastIndex' | 'takeWhile' | 'dropWhile' | 'indexOf'
>;

export function createSearching({ type, load, visit, scan }: Reader): Searching {
  return {
    some(predicate, thisArg) {
      return scan(this, callback('some', predicate, thisArg), true) < lengthOf(this);
    },

    every(predicate, thisArg) {
      return scan(this, callback('every', predicate, thisArg), false) === lengthOf(this);
    },

    find(predicate, thisArg) {
      const index = scan(this, callback('find', predicate, thisArg), true);
      return index < lengthOf(this) ? this.get(index) : undefined;
    },

    findIndex(predicate, thisArg) {
      const index = scan(this, callback('findIndex', predicate, thisArg), true);
      return index < lengthOf(this) ? index : -1;
    },

    findLastIndex(predicate, thisArg) {
      const { tag } = checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      const test = callback('findLastIndex', predicate, thisArg);
      let index = length - 1;
      while (index >= 0 && !visit(test, store, (start + index) | 0, tag, index, this)) index--;
      return index;
    },

    takeWhile(predicate) {
      return rangeOutOfLine(this, 0, scan(this, callback('takeWhile', predicate), false));
    },

    dropWhile(predicate) {
      return rangeOutOfLine(this, scan(this, callback('dropWhile', predicate), false), lengthOf(this));
    },

    indexOf(value, fromIndex) {
      const { tag } = checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      // A native array does not even convert `fromIndex` when it is empty.
      if (length === 0) return -1;
      for (let index = toPosition(fromIndex, length); index < length; index++) {
        if (load(store, (start + index) | 0, tag) === value) return index;
      }
      return -1;
    },
  };
}
