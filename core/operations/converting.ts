import { printableView, RangeView } from '../interop/view.js';
import { LazySequence } from '../sequence.js';
import { contentsOf, layoutOf } from '../storage/instance.js';
import type { List, Methods } from '../storage/types.js';

const views = new WeakMap<List, readonly unknown[]>();

export const converting = {
  toArray() {
    return layoutOf(this).kind.decode(this);
  },

  toJSON() {
    return this.toArray();
  },

  toSet() {
    return new Set(this.toArray());
  },

  toMap() {
    return new Map(this.toArray() as [unknown, unknown][]);
  },

  keys() {
    return Array.prototype.keys.call(this);
  },

  entries() {
    return this.toArray().entries();
  },

  asReadonlyArray() {
    if (!views.has(this)) {
      const { layout, store, start, length } = contentsOf(this);
      views.set(this, printableView(new RangeView(layout, store, start, length)));
    }
    return views.get(this)!;
  },

  asIterable() {
    return { [Symbol.iterator]: () => this.values() };
  },

  asSequence() {
    return new LazySequence(() => this.values());
  },
} satisfies Partial<Methods>;
