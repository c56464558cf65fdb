// How the methods of `ImmutableArray` read whichever store it chose. One set of methods serves all of them, so that a
// call site keeps its one target, which V8 can inline, even if it meets integers, doubles and the empty array.
import { automaticType } from '../storage/automatic-layouts.js';
import { checkedLayout, lengthOf, startOf, storeOf } from '../storage/instance.js';
import { Tag } from '../storage/tags.js';
import type { Reader, Store } from '../storage/types.js';
import { BOOLEANS } from '../v8.js';

// Separate functions, because V8 specialises each for the stores that it has seen. They also keep a minifier
// from merging the branches below.
export const loadReference = (store: Store, position: number): unknown => store[position];
export const loadInteger = (store: Store, position: number): unknown => store[position];
export const loadDouble = (store: Store, position: number): unknown => store[position];
export const loadBoolean = (store: Store, position: number): unknown => store[position] === 1;
export const loadBigInt = (store: Store, position: number): unknown => store[position];

const load: Reader['load'] = (store, position, tag) => {
  if (tag === Tag.References) return loadReference(store, position);
  if (tag === Tag.Integers) return loadInteger(store, position);
  if (tag === Tag.Doubles) return loadDouble(store, position);
  return tag === Tag.Booleans ? BOOLEANS[store[position] as number] : loadBigInt(store, position);
};

/**
 * Each sort of value has its own call. With `fn(load(…))`, V8 would box a double to merge it with the others.
 * Calls to the functions above would make `map` too large to inline, so the reads are spelt differently instead, which
 * keeps a minifier from merging the cases.
 */
const visit: Reader['visit'] = (fn, store, position, tag, index, list) => {
  switch (tag) {
    case Tag.References:
      return fn(store[position], index, list);
    case Tag.Integers:
      return fn(store[position | 0], index, list);
    case Tag.Doubles:
      return fn(store[position ^ 0], index, list);
    case Tag.Booleans:
      return fn(store[position] === 1, index, list);
    default:
      return fn(store[position >> 0], index, list);
  }
};

/** A search does so little for each element that it pays to look at the tag once, before the loop. */
const scan: Reader['scan'] = (list, test, wanted) => {
  const { tag } = checkedLayout(list, automaticType);
  const store = storeOf(list);
  const start = startOf(list);
  const length = lengthOf(list);
  let index = 0;
  if (tag === Tag.References) {
    while (
      index < length &&
      (test(loadReference(store, (start + index) | 0), index, list) ? !wanted : wanted)
    )
      index++;
  } else if (tag === Tag.Integers) {
    while (index < length && (test(loadInteger(store, (start + index) | 0), index, list) ? !wanted : wanted))
      index++;
  } else if (tag === Tag.Doubles) {
    while (index < length && (test(loadDouble(store, (start + index) | 0), index, list) ? !wanted : wanted))
      index++;
  } else if (tag === Tag.Booleans) {
    while (index < length && (test(loadBoolean(store, (start + index) | 0), index, list) ? !wanted : wanted))
      index++;
  } else {
    while (index < length && (test(loadBigInt(store, (start + index) | 0), index, list) ? !wanted : wanted))
      index++;
  }
  return index;
};

export const automaticReader: Reader = { type: automaticType, load, loadBoxed: load, visit, scan };
