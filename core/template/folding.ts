import { callback } from '../errors.js';
import { addFlattened, AutomaticBuilder } from '../factories/builder.js';
import { collected, Collector } from '../storage/collector.js';
import { contentsFor } from '../storage/instance.js';
import type { Load, Methods } from '../storage/types.js';

export function createFolding(load: Load): Pick<Methods, 'map' | 'flatMap' | 'reduce'> {
  return {
    map(transform, thisArg) {
      const { kind, store, start, length } = contentsFor(this, load);
      const { lane } = kind;
      const convert = callback('map', transform, thisArg);
      const collector = new Collector(length, true);
      for (let index = 0; index < length; index++) {
        collector.put(index, convert(load(store, start + index, lane), index, this));
      }
      return collected(collector, length);
    },

    flatMap(transform, thisArg) {
      const { kind, store, start, length } = contentsFor(this, load);
      const { lane } = kind;
      const expand = callback('flatMap', transform, thisArg);
      const builder = new AutomaticBuilder();
      for (let index = 0; index < length; index++) {
        addFlattened(builder, expand(load(store, start + index, lane), index, this), 1);
      }
      return builder.build();
    },

    reduce(combine, initial) {
      const { kind, store, start, length } = contentsFor(this, load);
      const { lane } = kind;
      const step = callback('reduce', combine);
      let index = 0;
      let result = initial;
      if (arguments.length < 2) {
        if (length === 0) throw new TypeError('reduce: the array is empty and there is no initial value');
        result = load(store, start + index++, lane);
      }
      for (; index < length; index++) result = step(result, load(store, start + index, lane), index, this);
      return result;
    },
  };
}
