import { callback, outOfRange } from '../errors.js';
import { sealIterator } from '../interop/iterators.js';
import { contentsFor } from '../storage/instance.js';
import type { Load, Methods, Store } from '../storage/types.js';

export function createReading(load: Load): Pick<Methods, 'get' | 'getOrUndefined' | 'values' | 'forEach'> {
  // V8 leaves out a call that has never run, but would box every double for the sake of a literal undefined.
  const absent = (): undefined => undefined;

  class Values {
    readonly #store: Store;
    readonly #lane: number = 0;
    readonly #end: number = 0;
    #position = 0;

    constructor(store: Store, lane: number, start: number, end: number) {
      this.#store = store;
      this.#lane = lane;
      this.#position = start;
      this.#end = end;
    }

    // One result literal, so that V8 can do without allocating it.
    next(): { value: unknown; done: boolean } {
      const position = this.#position;
      const done = position >= this.#end;
      let value;
      if (!done) {
        value = load(this.#store, position, this.#lane);
        this.#position = position + 1;
      }
      return { value, done };
    }
  }
  sealIterator(Values.prototype);

  return {
    // Out of range, the read itself fails. A branch that throws would keep V8 from tuning the caller's loop.
    get(index) {
      const { kind, store, start, length } = contentsFor(this, load);
      try {
        return load((index >>> 0 === index && index < length ? store : undefined)!, start + index, kind.lane);
      } catch {
        throw outOfRange('get', index, length);
      }
    },

    getOrUndefined(index) {
      const { kind, store, start, length } = contentsFor(this, load);
      if (typeof index !== 'number') return this[index];
      return index >>> 0 === index && index < length ? load(store, start + index, kind.lane) : absent();
    },

    values() {
      const { kind, store, start, length } = contentsFor(this, load);
      return new Values(store, kind.lane, start, start + length) as unknown as ArrayIterator<unknown>;
    },

    forEach(action, thisArg) {
      const { kind, store, start, length } = contentsFor(this, load);
      const { lane } = kind;
      const visit = callback('forEach', action, thisArg);
      for (let index = 0; index < length; index++) visit(load(store, start + index, lane), index, this);
    },
  };
}
