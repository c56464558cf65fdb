import { viewOf } from '../interop/view.js';
import { LazySequence } from '../sequence.js';
import { contentsOf } from '../storage/instance.js';
import type { Methods } from '../storage/types.js';

export const converting = {
  toArray() {
    const contents = contentsOf(this);
    return contents.kind.decode(contents);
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

  join(separator) {
    return this.toArray().join(separator);
  },

  toString() {
    return `[${this.toArray().map(String).join(', ')}]`;
  },

  toLocaleString(locales, options) {
    return this.toArray().toLocaleString(locales as string[], options);
  },

  keys() {
    return Array.prototype.keys.call(this);
  },

  entries() {
    return this.toArray().entries();
  },

  asReadonlyArray() {
    return viewOf(contentsOf(this));
  },

  asIterable() {
    return { [Symbol.iterator]: () => this.values() };
  },

  asSequence() {
    return new LazySequence(() => this.values());
  },
} satisfies Partial<Methods>;
