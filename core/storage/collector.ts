import { booleanKind } from '../generated/kinds.js';
import { outOfLine } from '../out-of-line.js';
import { automaticType } from './automatic-type.js';
import { adopt, fromNumbers } from './automatic.js';
import { wrap } from './derive.js';
import { borrowNumbers, releaseNumbers } from './scratch.js';
import type { List } from './types.js';

/** Gathers values one after another, unboxed for as long as they are all numbers or all booleans. */
export class Collector {
  declare numbers: Float64Array;
  /** Set once the values are of any other sort. */
  declare values: unknown[] | undefined;
  declare holdsNumbers: boolean;
  declare holdsBooleans: boolean;
  declare capacity: number;

  constructor(capacity: number) {
    this.numbers = borrowNumbers(capacity);
    this.values = undefined;
    this.holdsNumbers = true;
    this.holdsBooleans = false;
    this.capacity = capacity;
  }

  /** `index` is the number of values so far, and below the capacity. */
  put(index: number, value: unknown): void {
    if (typeof value === 'number' && this.holdsNumbers === true) this.numbers[index] = value;
    else if (typeof value === 'boolean' && this.holdsBooleans === true) this.numbers[index] = +value;
    else if (this.values !== undefined) this.values[index] = value;
    else putOtherSort(this, index, value);
  }
}

const putOtherSort = outOfLine((collector: Collector, index: number, value: unknown): void => {
  const { numbers, holdsBooleans } = collector;
  collector.holdsNumbers = false;
  collector.holdsBooleans = index === 0 && typeof value === 'boolean';
  if (!collector.holdsBooleans) {
    const values = (collector.values = new Array<unknown>(collector.capacity));
    for (let at = 0; at < index; at++) values[at] = holdsBooleans ? numbers[at] === 1 : numbers[at];
    releaseNumbers(numbers);
  }
  collector.put(index, value);
});

export function enlarge(collector: Collector, needed: number): void {
  const { numbers, values, capacity } = collector;
  if (values !== undefined) {
    collector.capacity = values.length = Math.max(needed, capacity * 2);
    return;
  }
  collector.capacity = Math.max(needed, capacity * 2);
  if (collector.capacity <= numbers.length) return;
  collector.numbers = borrowNumbers(collector.capacity);
  collector.numbers.set(numbers);
}

/** The array of the first `length` values. The collector is spent. */
export const collected = outOfLine(({ numbers, values, holdsBooleans }: Collector, length: number): List => {
  if (values !== undefined) return adopt(length === values.length ? values : values.slice(0, length));
  const result = holdsBooleans
    ? wrap(automaticType, booleanKind, booleanKind.narrow(numbers, length), length)
    : fromNumbers(numbers, length);
  releaseNumbers(numbers);
  return result;
});
