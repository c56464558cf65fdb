import type { ImmutableFloat64Array } from '../api/index.js';
import { wrongType } from '../errors.js';
import { viewOf } from '../interop/view.js';
import { LazySequence } from '../sequence.js';
import { contentsOf } from '../storage/instance.js';
import type { List, Methods } from '../storage/types.js';

type TypedArrayBridge = Record<keyof Pick<ImmutableFloat64Array, 'toTypedArray'>, (this: List) => unknown>;

export const converting = {
  toArray() {
    const contents = contentsOf(this);
    return contents.kind.decode(contents);
  },

  toJSON() {
    return this.toArray();
  },

  toTypedArray() {
    const { type, store, start, length } = contentsOf(this);
    const variant = type.kind;
    const Typed = variant?.element.Typed;
    if (!Typed || Typed.name !== `${variant.element.name}Array`) {
      throw wrongType('toTypedArray', 'a variant of numbers or bigints', variant?.element.name);
    }
    const target = new Typed(length);
    variant.copy(store, start, length, target, 0);
    return target;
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

  *keys() {
    for (let index = 0; index < this.length; index++) yield index;
    return undefined;
  },

  *entries() {
    for (let index = 0; index < this.length; index++) yield [index, this.get(index)];
    return undefined;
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
} satisfies Partial<Methods> & TypedArrayBridge;
