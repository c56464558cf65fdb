// Ways into automatic storage.
import { references } from '../storage/automatic-layouts.js';
import { collected, createCollector, put } from '../storage/collector.js';
import { wrap } from '../storage/derive.js';
import { isOwn } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import { isOrdinaryArray, isTypedArray, valuesOf } from './sources.js';

export function generate(length: number, valueAt: (index: number) => unknown): List {
  const collector = createCollector(length);
  for (let index = 0; index < length; index++) put(collector, index, valueAt(index));
  return collected(collector);
}

/** Takes ownership of an exactly sized array without holes. */
export function adopt(values: unknown[]): List {
  // Once brackets had seen both doubles and objects, V8 would box the doubles of each array that they read.
  const [first] = values;
  const { length } = values;
  if (typeof first !== 'number' && typeof first !== 'boolean' && typeof first !== 'bigint')
    return wrap(references, values, length);
  return generate(length, (index) => values.at(index));
}

export function toList(operation: string, source: Source): List {
  if (isOrdinaryArray(source)) return adopt([...source]);
  if (isOwn(source)) return source;
  if (isTypedArray(source)) return generate(source.length, (index) => source[index]);
  return adopt(valuesOf(operation, source));
}
