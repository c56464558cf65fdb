import { firstOfEach } from '../algorithms/distinct.js';
import { isMissing } from '../algorithms/natural-order.js';
import type { ImmutableArray } from '../api/index.js';
import { callback, wrongType } from '../errors.js';
import { adopt, generate, toList } from '../factories/to-list.js';
import { addFlattened } from '../factories/flatten.js';
import { isIterable } from '../factories/sources.js';
import { toInteger } from '../positions.js';
import { LazySequence } from '../sequence.js';
import { collected, createCollector } from '../storage/collector.js';
import { isOwn } from '../storage/instance.js';
import type { List, Methods } from '../storage/types.js';

type NonNullList = ImmutableArray<NonNullable<unknown>>;

function column(pairs: List, side: 0 | 1): List {
  return pairs.map((pair) => {
    if (typeof pair !== 'object' || pair === null) throw wrongType('unzip', 'a pair', pair);
    return (pair as ArrayLike<unknown>)[side];
  });
}

export const transforming = {
  distinct() {
    return firstOfEach(this, this);
  },

  distinctBy(selector) {
    return firstOfEach(this, this.map(callback('distinctBy', selector)));
  },

  filterNotNull() {
    const present = this.filterNot(isMissing);
    // Without the nulls, the rest may fit unboxed storage.
    return (present === this ? this : adopt(present.toArray())) as NonNullList;
  },

  requireNoNulls() {
    const index = this.findIndex(isMissing);
    if (index >= 0) throw wrongType('requireNoNulls', `a value at index ${index}`, this.get(index));
    return this as NonNullList;
  },

  mapNotNull(transform) {
    return this.map(callback('mapNotNull', transform)).filterNotNull();
  },

  flat(depth = 1) {
    const levels = toInteger(depth);
    const collector = createCollector(0);
    this.forEach((value) => addFlattened(collector, value, levels));
    return collected(collector);
  },

  zip(other, combine = (value, otherValue) => [value, otherValue]) {
    callback('zip', combine);
    // An iterable may be endless, so no more is drawn from it than can be paired.
    const others = toList(
      'zip',
      isIterable(other) && !isOwn(other)
        ? new LazySequence(() => other[Symbol.iterator]()).take(this.length)
        : other,
    );
    return generate(Math.min(this.length, others.length), (index) =>
      combine(this.get(index), others.get(index), index),
    );
  },

  unzip() {
    return [column(this, 0), column(this, 1)];
  },
} satisfies Partial<Methods>;
