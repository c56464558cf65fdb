import { adopt, settle, spill } from '../storage/automatic.js';
import { isOwn } from '../storage/instance.js';
import { borrowNumbers } from '../storage/scratch.js';
import type { List, Source } from '../storage/types.js';
import { AutomaticBuilder } from './builder.js';
import { createConstructor } from './constructor.js';
import { isTypedArray, valuesOf } from './sources.js';

export function generate(length: number, valueAt: (index: number) => unknown): List {
  const numbers = borrowNumbers(length);
  for (let index = 0; index < length; index++) {
    const value = valueAt(index);
    if (typeof value !== 'number') {
      const values = spill(numbers, index, length);
      values[index] = value;
      while (++index < length) values[index] = valueAt(index);
      return adopt(values);
    }
    numbers[index] = value;
  }
  return settle(numbers, length);
}

export function toList(operation: string, source: Source): List {
  if (isOwn(source)) return source;
  if (!isTypedArray(source) || typeof source[0] !== 'number') return adopt(valuesOf(operation, source));
  const numbers = borrowNumbers(source.length);
  numbers.set(source as ArrayLike<number>);
  return settle(numbers, source.length);
}

/** The constructor object of `ImmutableArray`. */
export const automatic = createConstructor(undefined, AutomaticBuilder, { generate, convert: toList });
