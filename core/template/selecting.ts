import { callback } from '../errors.js';
import { select, split } from '../storage/derive.js';
import { checkedLayout, lengthOf, startOf, storeOf } from '../storage/instance.js';
import { borrowIndices } from '../storage/scratch.js';
import type { List, Methods, Reader, Visitor } from '../storage/types.js';

export function createSelecting({
  type,
  visit,
}: Reader): Pick<Methods, 'filter' | 'filterNot' | 'partition'> {
  // Every index is written and only a kept one is counted, so there is no branch to mispredict.
  const keep = (list: List, test: Visitor, invert: 0 | 1): List => {
    const { tag } = checkedLayout(list, type);
    const store = storeOf(list);
    const start = startOf(list);
    const length = lengthOf(list);
    const indices = borrowIndices(length);
    let count = 0;
    for (let index = 0; index < length; index++) {
      indices[count] = index;
      count += +!!visit(test, store, (start + index) | 0, tag, index, list) ^ invert;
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
      const { tag } = checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      const test = callback('partition', predicate);
      const indices = borrowIndices(2 * length);
      let count = 0;
      for (let index = 0; index < length; index++) {
        indices[count] = indices[length + index - count] = index;
        count += +!!visit(test, store, (start + index) | 0, tag, index, this);
      }
      return split(this, indices, count);
    },
  };
}
