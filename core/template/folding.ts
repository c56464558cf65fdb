import { callback } from '../errors.js';
import { adopt, settle, spill } from '../storage/automatic.js';
import { contentsFor } from '../storage/instance.js';
import { borrowNumbers } from '../storage/scratch.js';
import type { Element, Methods } from '../storage/types.js';

export function createFolding(element: Element): Pick<Methods, 'map' | 'reduce'> {
  const { read } = element;

  return {
    // Results stay unboxed for as long as they are numbers.
    map(transform, thisArg) {
      const { store, start, length } = contentsFor(this, element);
      const convert = callback('map', transform, thisArg);
      const numbers = borrowNumbers(length);
      for (let index = 0; index < length; index++) {
        const value = convert(read(store[start + index]), index, this);
        if (typeof value !== 'number') {
          const values = spill(numbers, index, length);
          values[index] = value;
          while (++index < length) values[index] = convert(read(store[start + index]), index, this);
          return adopt(values);
        }
        numbers[index] = value;
      }
      return settle(numbers, length);
    },

    reduce(combine, initial) {
      const { store, start, length } = contentsFor(this, element);
      const step = callback('reduce', combine);
      let index = 0;
      let result = initial;
      if (arguments.length < 2) {
        if (length === 0) throw new TypeError('reduce: the array is empty and there is no initial value');
        result = read(store[start + index++]);
      }
      for (; index < length; index++) result = step(result, read(store[start + index]), index, this);
      return result;
    },
  };
}
