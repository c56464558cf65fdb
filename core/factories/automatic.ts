import { automaticType } from '../storage/automatic-type.js';
import { adopt, fromNumbers } from '../storage/automatic.js';
import { collected, Collector } from '../storage/collector.js';
import { isOwn } from '../storage/instance.js';
import { borrowNumbers, releaseNumbers } from '../storage/scratch.js';
import type { List, Source } from '../storage/types.js';
import { AutomaticBuilder } from './builder.js';
import { createConstructor } from './constructor.js';
import { isTypedArray, valuesOf } from './sources.js';

export function generate(length: number, valueAt: (index: number) => unknown): List {
  const collector = new Collector(length);
  for (let index = 0; index < length; index++) collector.put(index, valueAt(index));
  return collected(collector, length);
}

export function toList(operation: string, source: Source): List {
  if (isOwn(source)) return source;
  if (!isTypedArray(source) || typeof source[0] !== 'number') return adopt(valuesOf(operation, source));
  const numbers = borrowNumbers(source.length);
  numbers.set(source as ArrayLike<number>);
  const result = fromNumbers(numbers, source.length);
  releaseNumbers(numbers);
  return result;
}

/** The constructor object of `ImmutableArray`. */
export const automatic = createConstructor(automaticType, AutomaticBuilder, { generate, convert: toList });
