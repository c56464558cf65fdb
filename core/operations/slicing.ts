import { callback, checkCount, checkInteger } from '../errors.js';
import { generate } from '../factories/to-list.js';
import { toPosition } from '../positions.js';
import { range } from '../storage/derive.js';
import type { List, Methods, Visitor } from '../storage/types.js';

function atMost(operation: string, count: number, { length }: List): number {
  return Math.min(checkCount(operation, count), length) | 0;
}

function startOfPassingTail(operation: string, list: List, predicate: Visitor): number {
  const test = callback(operation, predicate);
  return list.findLastIndex((value, index) => !test(value, index, list)) + 1;
}

function windows(list: List, size: number, step: number, partial: boolean | undefined): List {
  const { length } = list;
  const count = Math.ceil(Math.max(partial ? length : length - size + 1, 0) / step);
  return generate(count, (index) => list.slice(index * step, index * step + size));
}

export const slicing = {
  slice(start, end) {
    const { length } = this;
    return range(this, toPosition(start, length), end === undefined ? length : toPosition(end, length));
  },

  take(count) {
    return range(this, 0, atMost('take', count, this));
  },

  takeLast(count) {
    return range(this, this.length - atMost('takeLast', count, this), this.length);
  },

  drop(count) {
    return range(this, atMost('drop', count, this), this.length);
  },

  dropLast(count) {
    return range(this, 0, this.length - atMost('dropLast', count, this));
  },

  takeLastWhile(predicate) {
    return range(this, startOfPassingTail('takeLastWhile', this, predicate), this.length);
  },

  dropLastWhile(predicate) {
    return range(this, 0, startOfPassingTail('dropLastWhile', this, predicate));
  },

  chunked(size) {
    return windows(this, checkInteger('chunked', 'size', size, 1), size, true) as ReturnType<List['chunked']>;
  },

  windowed(size, step = 1, partialWindows) {
    checkInteger('windowed', 'size', size, 1);
    checkInteger('windowed', 'step', step, 1);
    return windows(this, size, step, partialWindows) as ReturnType<List['windowed']>;
  },
} satisfies Partial<Methods>;
