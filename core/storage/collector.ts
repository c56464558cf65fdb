import {
  bigInt64Kind,
  booleanKind,
  float64Kind,
  int32Kind,
  referenceKind,
  uint8Kind,
} from '../generated/kinds.js';
import { outOfLine } from '../v8.js';
import { automaticType } from './automatic-type.js';
import { emptyOf, wrap } from './derive.js';
import { bigInt64, uint8 } from './elements.js';
import { contentsOf } from './instance.js';
import type { Kind, List, Store } from './types.js';

/** Gathers values one after another, in the narrowest space that has held all of them so far. */
export interface Collector {
  /** Undefined until the first value comes. */
  kind: Kind | undefined;
  /** That of the kind in elements.ts, or -1. A small integer is cheaper to compare than the kind. */
  lane: number;
  space: Store;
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
  kind: undefined,
  lane: -1,
  space: [],
  capacity: length,
  length,
  isExact: length > 0,
  waiting: undefined,
  result: undefined,
}));

/** `index` is the number of values so far. */
export function put(collector: Collector, index: number, value: unknown): void {
  if (!tryPut(collector, collector.lane, collector.space, index, value)) widen(collector, index);
}

export function add(collector: Collector, value: unknown): void {
  const { length } = collector;
  if (tryPut(collector, length < collector.capacity ? collector.lane : -1, collector.space, length, value)) {
    collector.length = (length + 1) | 0;
  } else addWaiting(collector);
}

const addWaiting = outOfLine((collector: Collector): void => {
  const { waiting } = collector;
  reserve(collector, 1);
  put(collector, collector.length++, waiting);
});

/**
 * Puts a value in the collector's space if its kind holds it, and else leaves it for `widen`. Each write is
 * specialised for its space, and those that need no boxed value come first, or V8 would box it for all of them.
 * The tests repeat those in elements.ts, since calls would make `flatMap` too large to inline.
 */
export function tryPut(
  collector: Collector,
  lane: number,
  space: Store,
  index: number,
  value: unknown,
): boolean {
  if (lane === 1 && isInt32(value)) space[index] = value;
  else if (lane === 2 && typeof value === 'number') space[index] = value;
  else if (lane === 3 && +(value === true) + +(value === false) === 1) space[index] = +(value === true);
  else if (lane === 0) space[index] = value;
  else if (lane === 4 && typeof value === 'bigint' && BigInt.asIntN(64, value) === value)
    space[index] = value;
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

function kindFor(value: unknown, kind: Kind | undefined): Kind {
  if (typeof value === 'number' && (!kind || kind === int32Kind))
    return isInt32(value) ? int32Kind : float64Kind;
  if (kind) return referenceKind;
  if (typeof value === 'boolean') return booleanKind;
  return bigInt64.fits(value) ? bigInt64Kind : referenceKind;
}

/** Integers always wait in scratch space, since they may turn out to be bytes. */
function usesScratch(kind: Kind, isExact: boolean): boolean {
  return !isExact || kind === int32Kind;
}

/** Moves to a kind that also holds the waiting value, and puts it there. */
export const widen = outOfLine((collector: Collector, index: number): void => {
  const { kind, space, capacity, isExact, waiting: value } = collector;
  const wider = (collector.kind = kindFor(value, kind));
  const target = (collector.space = usesScratch(wider, isExact)
    ? wider.borrow(capacity)
    : wider.allocate(capacity));
  if (kind) {
    if (wider === float64Kind) wider.copy(space, 0, index, target, 0);
    else for (let at = 0; at < index; at++) target[at] = automaticType.load(space, 0, at, kind.lane);
    if (usesScratch(kind, isExact)) kind.release(space);
  }
  tryPut(collector, (collector.lane = wider.lane), target, index, value);
});

/** Makes room for `extra` more values. */
function reserve(collector: Collector, extra: number): void {
  const { result } = collector;
  if (result) addAll(Object.assign(collector, createCollector(0)), result);
  const { kind, space, length } = collector;
  if (length + extra <= collector.capacity) return;
  // Not all of the scratch space at once, or a wider kind would have to match it.
  const capacity = (collector.capacity = Math.max(length + extra, 2 * length, 32));
  if (kind && capacity > space.length)
    kind.copy(space, 0, length, (collector.space = kind.borrow(capacity)), 0);
}

export const addAll = outOfLine((collector: Collector, list: List): void => {
  const { kind, store, start, length } = contentsOf(list);
  reserve(collector, length);
  let index = 0;
  while (index < length && kind !== collector.kind) add(collector, list.get(index++));
  if (index < length) kind.copy(store, start + index, length - index, collector.space, collector.length);
  collector.length += length - index;
});

function areBytes(integers: Store, length: number): boolean {
  for (let index = 0; index < length; index++) if ((integers[index] as number) >>> 8) return false;
  return true;
}

/** The array of all the values. */
export const collected = outOfLine((collector: Collector): List => {
  const { kind, space, length, isExact, result } = collector;
  if (result || !kind) return result ?? emptyOf(automaticType);
  let store = space;
  // Short arrays of integers all stay one kind, so that they join without conversion.
  const isBytes = kind === int32Kind && length > uint8.shortLimit && areBytes(space, length);
  if (usesScratch(kind, isExact)) {
    if (isBytes) kind.copy(space, 0, length, (store = uint8Kind.allocate(length)), 0);
    else store = kind.cut(space, 0, length);
    // Scratch space must not keep objects alive.
    if (kind === referenceKind) for (let index = 0; index < length; index++) space[index] = undefined;
    kind.release(space);
  }
  collector.capacity = 0;
  collector.space = [];
  return (collector.result = wrap(automaticType, isBytes ? uint8Kind : kind, store, length));
});
