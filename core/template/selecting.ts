import { callback } from '../errors.js';
import { select, subset } from '../storage/derive.js';
import { contentsFor } from '../storage/instance.js';
import { borrowIndices, releaseIndices } from '../storage/scratch.js';
import type { Element, List, Methods, Visitor } from '../storage/types.js';

export function createSelecting(element: Element): Pick<Methods, 'filter' | 'filterNot' | 'partition'> {
  const { read } = element;

  // Every index is written and only a kept one is counted, so there is no branch to mispredict.
  const keep = (list: List, test: Visitor, invert: 0 | 1): List => {
    const { store, start, length } = contentsFor(list, element);
    const indices = borrowIndices(length);
    let count = 0;
    for (let index = 0; index < length; index++) {
      indices[count] = index;
      count += +!!test(read(store[start + index]), index, list) ^ invert;
    }
    return select(list, indices, count);
  };

  return {
    filter(predicate, thisArg) {
      return keep(this, callback('filter', predicate, thisArg), 0);
    },

    filterNot(predicate) {
      return keep(this, callback('filterNot', predicate), 1);
    },

    partition(predicate) {
      const { store, start, length } = contentsFor(this, element);
      const test = callback('partition', predicate);
      const indices = borrowIndices(2 * length);
      let count = 0;
      for (let index = 0; index < length; index++) {
        indices[count] = indices[length + index - count] = index;
        count += +!!test(read(store[start + index]), index, this);
      }
      const passed = subset(this, indices, 0, count);
      const failed = subset(this, indices, length, 2 * length - count);
      releaseIndices(indices);
      return [passed, failed];
    },
  };
}
