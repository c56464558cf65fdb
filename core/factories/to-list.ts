// Ways into automatic storage.
import { references } from '../storage/automatic-layouts.js';
import { collected, createCollector, put } from '../storage/collector.js';
import { wrap } from '../storage/derive.js';
import { isOwn } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import { readUntuned } from '../v8.js';
import { isOrdinaryArray, isTypedArray, valuesOf } from './sources.js';

export function generate(length: number, valueAt: (index: number) => unknown): List {
  const collector = createCollector(length);
  for (let index = 0; index < length; index++) put(collector, index, valueAt(index));
  return collected(collector);
}

/** The values in unboxed storage, if the first one allows it. */
function unboxed(values: unknown[]): List | undefined {
  const length = readUntuned(values, 'length');
  const first = readUntuned(values, 0);
  if (typeof first !== 'number' && typeof first !== 'boolean' && typeof first !== 'bigint') return undefined;
  return generate(length, (index) => readUntuned(values, index));
}

const wrapReferences = (values: unknown[]): List => wrap(references, values, values.length);

/** Takes ownership of an exactly sized array without holes. */
export function adopt(values: unknown[]): List {
  return unboxed(values) ?? wrapReferences(values);
}

export function toList(operation: string, source: Source): List {
  if (isOrdinaryArray(source)) return unboxed(source) ?? wrapReferences([...source]);
  if (isOwn(source)) return source;
  if (isTypedArray(source)) return generate(source.length, (index) => source[index]);
  return adopt(valuesOf(operation, source));
}
