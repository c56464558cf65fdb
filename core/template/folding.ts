import { callback } from '../errors.js';
import { addSpread } from '../factories/flatten.js';
import { collected, createCollector, tryPut, widen } from '../storage/collector.js';
import { checkedLayout, lengthOf, startOf, storeOf } from '../storage/instance.js';
import type { Methods, Reader } from '../storage/types.js';

export function createFolding({ type, load, visit }: Reader): Pick<Methods, 'map' | 'flatMap' | 'reduce'> {
  return {
    map(transform, thisArg) {
      const { tag } = checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      const convert = callback('map', transform, thisArg);
      const collector = createCollector(length);
      // The inner loop has no call in it, so V8 keeps its variables in registers.
      for (let index = 0; index < length; index++) {
        const { tag: resultTag, space } = collector;
        while (
          index < length &&
          tryPut(
            collector,
            resultTag,
            space,
            index,
            visit(convert, store, (start + index) | 0, tag, index, this),
          )
        )
          index = (index + 1) | 0;
        if (index < length) widen(collector, index);
      }
      return collected(collector);
    },

    flatMap(transform, thisArg) {
      // The kind's own `load` is a call, where that of automatic storage would make this too large to inline.
      const { kind } = checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      const expand = callback('flatMap', transform, thisArg);
      const collector = createCollector(0);
      for (let index = 0; index < length; index++) {
        addSpread(collector, expand(kind.load(store, (start + index) | 0), index, this));
      }
      return collected(collector);
    },

    reduce(combine, initial) {
      const { tag } = checkedLayout(this, type);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      const step = callback('reduce', combine);
      let index = 0;
      let result = initial;
      if (arguments.length < 2) {
        if (length === 0) throw new TypeError('reduce: the array is empty and there is no initial value');
        result = load(store, start, tag);
        index = 1;
      }
      for (; index < length; index++)
        result = step(result, load(store, (start + index) | 0, tag), index, this);
      return result;
    },
  };
}
