import { callback } from '../errors.js';
import { addSpread } from '../factories/flatten.js';
import { collected, createCollector, tryPut, widen } from '../storage/collector.js';
import { contentsFor } from '../storage/instance.js';
import type { Load, Methods } from '../storage/types.js';

export function createFolding(load: Load): Pick<Methods, 'map' | 'flatMap' | 'reduce'> {
  return {
    map(transform, thisArg) {
      const { store, start, length, lane } = contentsFor(this, load);
      const convert = callback('map', transform, thisArg);
      const collector = createCollector(length);
      // The inner loop has no call in it, so V8 keeps its variables in registers.
      for (let index = 0; index < length; index++) {
        const { lane: outLane, space } = collector;
        while (
          index < length &&
          tryPut(collector, outLane, space, index, convert(load(store, start, index, lane), index, this))
        )
          index = (index + 1) | 0;
        if (index < length) widen(collector, index);
      }
      return collected(collector);
    },

    flatMap(transform, thisArg) {
      const { store, start, length, lane } = contentsFor(this, load);
      const expand = callback('flatMap', transform, thisArg);
      const collector = createCollector(0);
      for (let index = 0; index < length; index++) {
        addSpread(collector, expand(load(store, start, index, lane), index, this));
      }
      return collected(collector);
    },

    reduce(combine, initial) {
      const { store, start, length, lane } = contentsFor(this, load);
      const step = callback('reduce', combine);
      let index = 0;
      let result = initial;
      if (arguments.length < 2) {
        if (length === 0) throw new TypeError('reduce: the array is empty and there is no initial value');
        result = load(store, start, index++, lane);
      }
      for (; index < length; index++) result = step(result, load(store, start, index, lane), index, this);
      return result;
    },
  };
}
