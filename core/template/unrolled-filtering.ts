import { callback } from '../errors.js';
import { outOfLine } from '../v8.js';
import { wrap } from '../storage/derive.js';
import { checkedLayout, lengthOf, startOf, storeOf } from '../storage/instance.js';
import type { Layout, List, Methods, Store } from '../storage/types.js';
import type { UnrolledLength } from './unrolled-scan.js';

/** A variant knows its store, so it can copy the values themselves and spare the pass that gathers by index. */
export function createUnrolledFiltering(
  layout: Layout,
  unrolledLength: UnrolledLength,
): Pick<Methods, 'filter' | 'partition'> {
  const { type, kind } = layout;
  const { borrow, release, cut } = kind;
  const { read } = kind.element;

  const part = (list: List, space: Store, from: number, count: number): List => {
    if (count === lengthOf(list)) return list;
    return count === 0 ? type.empty : wrap(layout, cut(space, from, count), count);
  };

  const passed = outOfLine((list: List, space: Store, count: number): List => {
    const result = part(list, space, 0, count);
    release(space);
    return result;
  });

  const halves = outOfLine((list: List, space: Store, count: number): [List, List] => {
    const failed = part(list, space, lengthOf(list), lengthOf(list) - count);
    return [passed(list, space, count), failed];
  });

  // Every value is written and only a kept one is counted, so there is no branch to mispredict.
  // prettier-ignore
  return {
    filter(predicate, thisArg) {
      checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      const test = callback('filter', predicate, thisArg);
      const space = borrow(length);
      let count = 0;
      let index = 0;
      for (const end = unrolledLength(store, length); index < end; index = (index + 4) | 0) {
        count = (count + +!!test(read((space[count] = store[(start + index) | 0])), index, this)) | 0;
        count = (count + +!!test(read((space[count] = store[(start + index + 1) | 0])), (index + 1) | 0, this)) | 0;
        count = (count + +!!test(read((space[count] = store[(start + index + 2) | 0])), (index + 2) | 0, this)) | 0;
        count = (count + +!!test(read((space[count] = store[(start + index + 3) | 0])), (index + 3) | 0, this)) | 0;
      }
      for (; index < length; index++) count += +!!test(read((space[count] = store[start + index])), index, this);
      return passed(this, space, count);
    },

    // Two a turn, since four would be too large to inline.
    partition(predicate) {
      checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      const test = callback('partition', predicate);
      const space = borrow(2 * length);
      let count = 0;
      let index = 0;
      for (const end = unrolledLength(store, length); index < end; index = (index + 2) | 0) {
        const first = (space[count] = space[(length + index - count) | 0] = store[(start + index) | 0]);
        count = (count + +!!test(read(first), index, this)) | 0;
        const second = (space[count] = space[(length + index + 1 - count) | 0] = store[(start + index + 1) | 0]);
        count = (count + +!!test(read(second), (index + 1) | 0, this)) | 0;
      }
      for (; index < length; index++) {
        const stored = (space[count] = space[length + index - count] = store[start + index]);
        count += +!!test(read(stored), index, this);
      }
      return halves(this, space, count);
    },
  };
}
