import { add, addAll, type Collector } from '../storage/collector.js';
import { isBranded } from '../storage/instance.js';
import { outOfLine } from '../v8.js';
import { toList } from './to-list.js';

const addOther = outOfLine((collector: Collector, value: unknown): void => {
  if (isBranded(value)) addAll(collector, toList('addAll', value));
  else add(collector, value);
});

/** Adds a value, or the elements of a native or immutable array. It is small enough for V8 to inline. */
export function addSpread(collector: Collector, value: unknown): void {
  if (!Array.isArray(value)) return addOther(collector, value);
  for (let index = 0, { length } = value; index < length; index++) {
    // Brackets could make V8 box the caller's doubles. Holes are skipped, as arrays skip them.
    const item: unknown = value.at(index);
    if (item !== undefined || index in value) add(collector, item);
  }
}

/** As `addSpread`, `depth` levels down. */
export function addFlattened(collector: Collector, value: unknown, depth: number): void {
  if (depth < 1) add(collector, value);
  else if (depth > 1 && (Array.isArray(value) || isBranded(value))) {
    value.forEach((item: unknown) => addFlattened(collector, item, depth - 1));
  } else addSpread(collector, value);
}
