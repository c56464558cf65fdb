// Ways into automatic storage.
import { referenceKind } from '../generated/kinds.js';
import { automaticType } from '../storage/automatic-type.js';
import { collected, Collector } from '../storage/collector.js';
import { wrap } from '../storage/derive.js';
import { isOwn } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import { isTypedArray, valuesOf } from './sources.js';

export function generate(length: number, valueAt: (index: number) => unknown): List {
  const collector = new Collector(length, true);
  for (let index = 0; index < length; index++) collector.put(index, valueAt(index));
  return collected(collector, length);
}

/** Takes ownership of an exactly sized array without holes. */
export function adopt(values: unknown[]): List {
  const { length } = values;
  const sort = typeof values.at(0);
  if (sort !== 'number' && sort !== 'boolean' && sort !== 'bigint') {
    return wrap(automaticType, referenceKind, values, length);
  }
  const collector = new Collector(length, true);
  // Brackets would make V8 box an array of doubles once this loop had seen an array of objects.
  for (let index = 0; index < length; index++) collector.put(index, values.at(index));
  return collected(collector, length);
}

export function toList(operation: string, source: Source): List {
  if (isOwn(source)) return source;
  if (isTypedArray(source)) return generate(source.length, (index) => source[index]);
  return adopt(valuesOf(operation, source));
}
