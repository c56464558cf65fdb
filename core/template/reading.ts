import { callback, outOfRange } from '../errors.js';
import { sealIterator } from '../interop/iterators.js';
import { contentsFor } from '../storage/instance.js';
import type { Element, Methods, Store } from '../storage/types.js';

export function createReading(
  element: Element,
): Pick<Methods, 'get' | 'getOrUndefined' | 'values' | 'forEach'> {
  const { read } = element;

  class Values {
    readonly #store: Store;
    readonly #end: number = 0;
    #position = 0;

    constructor(store: Store, start: number, end: number) {
      this.#store = store;
      this.#position = start;
      this.#end = end;
    }

    // One result literal, so that V8 can do without allocating it.
    next(): { value: unknown; done: boolean } {
      const position = this.#position;
      const done = position >= this.#end;
      let value;
      if (!done) {
        value = read(this.#store[position]);
        this.#position = position + 1;
      }
      return { value, done };
    }
  }
  sealIterator(Values.prototype);

  return {
    get(index) {
      const { store, start, length } = contentsFor(this, element);
      if (typeof index === 'number' && index >>> 0 === index && index < length)
        return read(store[start + index]);
      throw outOfRange('get', index, length);
    },

    getOrUndefined(index) {
      const { store, start, length } = contentsFor(this, element);
      if (typeof index !== 'number') return this[index];
      return index >>> 0 === index && index < length ? read(store[start + index]) : undefined;
    },

    values() {
      const { store, start, length } = contentsFor(this, element);
      return new Values(store, start, start + length) as unknown as ArrayIterator<unknown>;
    },

    forEach(action, thisArg) {
      const { store, start, length } = contentsFor(this, element);
      const visit = callback('forEach', action, thisArg);
      for (let index = 0; index < length; index++) visit(read(store[start + index]), index, this);
    },
  };
}
