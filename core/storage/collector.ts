import { outOfLine } from '../v8.js';
import {
  automaticType,
  bigInts,
  booleans,
  bytes,
  doubles,
  integers,
  references,
} from './automatic-layouts.js';
import { wrap } from './derive.js';
import { bigInt64, uint8 } from './elements.js';
import { contentsOf } from './instance.js';
import { Tag } from './tags.js';
import type { Layout, List, Store } from './types.js';

const FIRST_CAPACITY = 32;
const NO_SPACE: Store = [];

/** Gathers values one after another, in the narrowest space that has held all of them so far. */
export interface Collector {
  /** Undefined until the first value comes. */
  layout: Layout | undefined;
  /** That of the layout, kept here to spare each write a load. */
  tag: Tag;
  space: Store;
  /** Whether the space is borrowed. If not, it becomes the store of the result. */
  isScratch: boolean;
  capacity: number;
  /** How many values there are, or will be if the collector is exact. */
  length: number;
  /** Whether the final length was known at the start, so that values can go straight into their store. */
  readonly isExact: boolean;
  /** The value that is waiting for a wider kind or for room. */
  waiting: unknown;
  /** The last result. While it is set it holds the values, and there is no space. */
  result: List | undefined;
}

/** With a length, it is to be filled by `put`; with 0, by `add` and `addAll`. */
export const createCollector = outOfLine((length: number): Collector => ({
  layout: undefined,
  tag: Tag.None,
  space: NO_SPACE,
  isScratch: false,
  capacity: length,
  length,
  isExact: length > 0,
  waiting: undefined,
  result: undefined,
}));

/** `index` is the number of values so far. */
export function put(collector: Collector, index: number, value: unknown): void {
  if (!tryPut(collector, collector.tag, collector.space, index, value)) widen(collector, index);
}

export function add(collector: Collector, value: unknown): void {
  const { length } = collector;
  const tag = length < collector.capacity ? collector.tag : Tag.None;
  if (tryPut(collector, tag, collector.space, length, value)) collector.length = (length + 1) | 0;
  else addWaiting(collector);
}

const addWaiting = outOfLine((collector: Collector): void => {
  const { waiting } = collector;
  reserve(collector, 1);
  put(collector, collector.length++, waiting);
});

/**
 * Puts a value in the collector's space if its kind holds it, and else leaves it for `widen`. Each write is
 * specialised for its space, and those that need no boxed value come first, or V8 would box it for all of them.
 * The tests for numbers and booleans repeat those in elements.ts, since calls would make `flatMap` too large to inline.
 */
export function tryPut(collector: Collector, tag: Tag, space: Store, index: number, value: unknown): boolean {
  if (tag === Tag.Integers && isInt32(value)) space[index] = value;
  else if (tag === Tag.Doubles && typeof value === 'number') space[index] = value;
  else if (tag === Tag.Booleans && +(value === true) + +(value === false) === 1)
    space[index] = +(value === true);
  else if (tag === Tag.References) space[index] = value;
  else if (tag === Tag.BigInts && bigInt64.fits(value)) space[index] = value;
  else {
    collector.waiting = value;
    return false;
  }
  return true;
}

// Not `typeof`: V8 would share that test with the one for doubles, and so make it for every kind.
function isInt32(value: unknown): boolean {
  return Number.isInteger(value) && ((value as number) | 0) === value && !Object.is(value, -0);
}

/** The narrowest layout that holds `value` as well as whatever `current` holds. */
function layoutFor(value: unknown, current: Layout | undefined): Layout {
  if (typeof value === 'number' && (!current || current === integers))
    return isInt32(value) ? integers : doubles;
  if (current) return references;
  if (typeof value === 'boolean') return booleans;
  return bigInt64.fits(value) ? bigInts : references;
}

/** Moves to a kind that also holds the waiting value, and puts it there. */
export const widen = outOfLine((collector: Collector, index: number): void => {
  const { layout, space, capacity, waiting: value } = collector;
  const wider = layoutFor(value, layout);
  const mayEndAsBytes = wider === integers && capacity > uint8.plainLimit && (value as number) >>> 8 === 0;
  const isScratch = !collector.isExact || mayEndAsBytes;
  const target = isScratch ? wider.kind.borrow(capacity) : wider.kind.allocate(capacity);
  if (layout) {
    // One loop for both would make V8 box the doubles.
    if (wider === doubles) wider.kind.copy(space, 0, index, target, 0);
    else for (let at = 0; at < index; at++) target[at] = layout.kind.load(space, at);
    if (collector.isScratch) layout.kind.release(space);
  }
  collector.layout = wider;
  collector.tag = wider.tag;
  collector.space = target;
  collector.isScratch = isScratch;
  tryPut(collector, wider.tag, target, index, value);
});

/** Takes the values back from the last result, since a builder stays usable after `build`. */
function reopen(collector: Collector, result: List): void {
  collector.layout = undefined;
  collector.tag = Tag.None;
  collector.length = 0;
  collector.result = undefined;
  addAll(collector, result);
}

/** Makes room for `extra` more values. */
function reserve(collector: Collector, extra: number): void {
  if (collector.result) reopen(collector, collector.result);
  const { layout, space, length } = collector;
  if (length + extra <= collector.capacity) return;
  // Not all of the scratch space at once, or a wider kind would have to match it.
  collector.capacity = Math.max(length + extra, 2 * length, FIRST_CAPACITY);
  if (layout && collector.capacity > space.length) {
    collector.space = layout.kind.borrow(collector.capacity);
    layout.kind.copy(space, 0, length, collector.space, 0);
  }
}

export const addAll = outOfLine((collector: Collector, list: List): void => {
  const { layout, kind, store, start, length } = contentsOf(list);
  reserve(collector, length);
  // One at a time until the collector has the list's sort of space, and the rest in bulk.
  let index = 0;
  for (; index < length && (layout.tag === Tag.None || layout.tag !== collector.tag); index++) {
    add(collector, kind.load(store, start + index));
  }
  if (index < length) kind.copy(store, start + index, length - index, collector.space, collector.length);
  collector.length += length - index;
});

function areBytes(values: Store, length: number): boolean {
  for (let index = 0; index < length; index++) if ((values[index] as number) >>> 8 !== 0) return false;
  return true;
}

/** An array of the values in borrowed space, which it releases. */
function copyOut(layout: Layout, space: Store, length: number): List {
  const { kind } = layout;
  let result: List;
  // Short arrays of integers all stay one kind, so that they join without conversion.
  if (layout === integers && length > uint8.plainLimit && areBytes(space, length)) {
    const store = bytes.kind.allocate(length);
    kind.copy(space, 0, length, store, 0);
    result = wrap(bytes, store, length);
  } else result = wrap(layout, kind.cut(space, 0, length), length);
  // Scratch space must not keep objects alive.
  if (layout === references) for (let index = 0; index < length; index++) space[index] = undefined;
  kind.release(space);
  return result;
}

/** The array of all the values. */
export const collected = outOfLine((collector: Collector): List => {
  const { layout, space, length, result } = collector;
  if (result) return result;
  if (!layout) return automaticType.empty;
  collector.result = collector.isScratch ? copyOut(layout, space, length) : wrap(layout, space, length);
  collector.capacity = 0;
  collector.space = NO_SPACE;
  return collector.result;
});
