import { checkedLayout, lengthOf, startOf, storeOf } from '../storage/instance.js';
import type { Kind, ListType, Scan, Store } from '../storage/types.js';

/** How many elements, a multiple of four, an unrolled loop may take. */
export type UnrolledLength = (store: Store, length: number) => number;

/**
 * A variant scans four elements a turn, since V8 checks the stack and the store again in every turn. Here and in
 * the other loops, `| 0` spares a check for overflow.
 */
export function createUnrolledScan(type: ListType, kind: Kind, unrolledLength: UnrolledLength): Scan {
  const { read } = kind.element;
  return (list, test, wanted) => {
    checkedLayout(list, type);
    const store = storeOf(list);
    const start = startOf(list);
    const length = lengthOf(list);
    let index = 0;
    for (const end = unrolledLength(store, length); index < end;) {
      if (test(read(store[(start + index) | 0]), index, list) ? wanted : !wanted) return index;
      index = (index + 1) | 0;
      if (test(read(store[(start + index) | 0]), index, list) ? wanted : !wanted) return index;
      index = (index + 1) | 0;
      if (test(read(store[(start + index) | 0]), index, list) ? wanted : !wanted) return index;
      index = (index + 1) | 0;
      if (test(read(store[(start + index) | 0]), index, list) ? wanted : !wanted) return index;
      index = (index + 1) | 0;
    }
    while (index < length && (test(read(store[(start + index) | 0]), index, list) ? !wanted : wanted))
      index++;
    return index;
  };
}
