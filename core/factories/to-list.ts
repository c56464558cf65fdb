// Ways into automatic storage.
import { referenceKind } from '../generated/kinds.js';
import { automaticType } from '../storage/automatic-type.js';
import { collected, createCollector, put } from '../storage/collector.js';
import { wrap } from '../storage/derive.js';
import { isOwn } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import { isTypedArray, valuesOf } from './sources.js';

export function generate(length: number, valueAt: (index: number) => unknown): List {
  const collector = createCollector(length);
  for (let index = 0; index < length; index++) put(collector, index, valueAt(index));
  return collected(collector);
}

/** Takes ownership of an exactly sized array without holes. */
export function adopt(values: unknown[]): List {
  const { length } = values;
  const sort = typeof values.at(0);
  if (sort !== 'number' && sort !== 'boolean' && sort !== 'bigint') {
    return wrap(automaticType, referenceKind, values, length);
  }
  // Brackets would make V8 box an array of doubles once it had seen an array of objects here.
  return generate(length, (index) => values.at(index));
}

export function toList(operation: string, source: Source): List {
  if (isOwn(source)) return source;
  if (isTypedArray(source)) return generate(source.length, (index) => source[index]);
  return adopt(valuesOf(operation, source));
}
