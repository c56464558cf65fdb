import { contentsFor } from '../storage/instance.js';
import type { Kind, Load, Store } from '../storage/types.js';
import type { Scans } from './searching.js';

/** How many elements, a multiple of four, an unrolled loop may take. */
export type UnrolledLength = (store: Store, length: number) => number;

/**
 * A variant scans four elements a turn, since V8 checks the stack and the store again in every turn. Here and in
 * sifting.ts, `| 0` spares a check for overflow.
 */
export function createUnrolledScans(kind: Kind, load: Load, unrolledLength: UnrolledLength): Scans {
  const { read } = kind.element;
  return {
    firstPassing(list, test) {
      const { store, start, length } = contentsFor(list, load);
      let index = 0;
      for (const end = unrolledLength(store, length); index < end;) {
        if (test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
        if (test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
        if (test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
        if (test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
      }
      while (index < length && !test(load(store, start, index, 0), index, list)) index++;
      return index;
    },

    firstFailing(list, test) {
      const { store, start, length } = contentsFor(list, load);
      let index = 0;
      for (const end = unrolledLength(store, length); index < end;) {
        if (!test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
        if (!test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
        if (!test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
        if (!test(read(store[(start + index) | 0]), index, list)) return index;
        index = (index + 1) | 0;
      }
      while (index < length && test(load(store, start, index, 0), index, list)) index++;
      return index;
    },
  };
}
