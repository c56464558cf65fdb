import { callback } from '../errors.js';
import { select, split } from '../storage/derive.js';
import { contentsFor } from '../storage/instance.js';
import { borrowIndices } from '../storage/scratch.js';
import type { List, Load, Methods, Visitor } from '../storage/types.js';

export function createSelecting(load: Load): Pick<Methods, 'filter' | 'filterNot' | 'partition'> {
  // Every index is written and only a kept one is counted, so there is no branch to mispredict.
  const keep = (list: List, test: Visitor, invert: 0 | 1): List => {
    const { store, start, length, lane } = contentsFor(list, load);
    const indices = borrowIndices(length);
    let count = 0;
    for (let index = 0; index < length; index++) {
      indices[count] = index;
      count += +!!test(load(store, start, index, lane), index, list) ^ invert;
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
      const { store, start, length, lane } = contentsFor(this, load);
      const test = callback('partition', predicate);
      const indices = borrowIndices(2 * length);
      let count = 0;
      for (let index = 0; index < length; index++) {
        indices[count] = indices[length + index - count] = index;
        count += +!!test(load(store, start, index, lane), index, this);
      }
      return split(this, indices, count);
    },
  };
}
