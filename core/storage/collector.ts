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
import { wrap } from './derive.js';
import type { Kind, List, Store } from './types.js';

/** Gathers values one after another, in the narrowest scratch space that has held all of them so far. */
export class Collector {
  declare kind: Kind;
  declare space: Store;
  declare capacity: number;
  /** Every integer so far, or-ed together, which tells whether they are all bytes. */
  declare bits: number;
  /** Whether `capacity` is the final length, so that objects can go straight into their store. */
  declare readonly isExact: boolean;

  constructor(capacity: number, isExact: boolean) {
    this.kind = int32Kind;
    this.space = int32Kind.borrow(capacity);
    this.capacity = capacity;
    this.bits = 0;
    this.isExact = isExact;
  }

  /**
   * `index` is the number of values so far, and below the capacity. Each write is specialised for its space,
   * and those that need no boxed value come first, or V8 would box it for all of them.
   */
  put(index: number, value: unknown): void {
    const { kind, space } = this;
    if (typeof value === 'number' && kind === float64Kind) space[index] = value;
    else if (isInt32(value) && kind === int32Kind) this.bits |= space[index] = value;
    else if (kind === booleanKind && typeof value === 'boolean') space[index] = +value;
    else if (kind === referenceKind) space[index] = value;
    else if (kind === bigInt64Kind && kind.element.fits(value)) space[index] = value;
    else widen(this, index, value);
  }
}

function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value && !Object.is(value, -0);
}

const widen = outOfLine((collector: Collector, index: number, value: unknown): void => {
  const { kind, space, capacity } = collector;
  let wider = referenceKind;
  if (typeof value === 'number' && kind === int32Kind) wider = float64Kind;
  else if (typeof value === 'boolean' && index === 0) wider = booleanKind;
  else if (index === 0 && bigInt64Kind.element.fits(value)) wider = bigInt64Kind;
  const isStore = wider === referenceKind && collector.isExact;
  const target = isStore ? wider.allocate(capacity) : wider.borrow(capacity);
  for (let at = 0; at < index; at++) target[at] = kind.element.read(space[at]);
  kind.release(space);
  collector.kind = wider;
  collector.space = target;
  collector.put(index, value);
});

/** Makes room for `needed` values, keeping the `length` so far. */
export const enlarge = outOfLine((collector: Collector, length: number, needed: number): void => {
  const { kind, space } = collector;
  if (needed > space.length) {
    collector.space = kind.borrow(Math.max(needed, length * 2));
    kind.copy(space, 0, length, collector.space, 0);
  }
  // Not all of the space at once, or a wider kind would have to match it.
  collector.capacity = Math.min(collector.space.length, needed * 4);
});

/** The array of the first `length` values. The collector is spent. */
export const collected = outOfLine(({ kind, space, bits, isExact }: Collector, length: number): List => {
  if (kind === referenceKind && isExact) return wrap(automaticType, kind, space, length);
  // Short arrays of integers all stay one kind, so that they join without conversion.
  const isBytes = kind === int32Kind && bits >>> 8 === 0 && length > uint8Kind.element.shortLimit;
  const store = isBytes ? uint8Kind.allocate(length) : kind.cut(space, 0, length);
  if (isBytes) kind.copy(space, 0, length, store, 0);
  // Scratch space must not keep objects alive.
  if (kind === referenceKind) (space as unknown[]).fill(undefined, 0, length);
  kind.release(space);
  return wrap(automaticType, isBytes ? uint8Kind : kind, store, length);
});
