import { callback, outOfRange } from '../errors.js';
import { contentsFor, contentsOf } from '../storage/instance.js';
import type { List, Load, Methods, Store } from '../storage/types.js';
import { keepShape } from '../v8.js';

export function createReading(
  load: Load,
  loadBoxed: Load,
): Pick<Methods, 'get' | 'getOrUndefined' | 'values' | 'forEach'> {
  // V8 leaves out a call that has never run, but would box every double for the sake of a literal undefined.
  const absent = (list: List): undefined => void contentsFor(list, load);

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
      // Without this, V8 checks what the constructor gave, and must then allocate the iterator.
      return this;
    }

    // One result literal, so that V8 can do without allocating it.
    next(): { value: unknown; done: boolean } {
      const position = this.#position;
      const result = { value: undefined as unknown, done: true };
      if (position < this.#end) {
        this.#position = (position + 1) | 0;
        result.value = loadBoxed(this.#store, position, 0, this.#lane);
        result.done = false;
      }
      return result;
    }
  }
  // This makes the iterator iterable, and gives it the runtime's iterator helpers.
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  Object.freeze(Object.setPrototypeOf(Values.prototype, iteratorPrototype));
  keepShape(new Values([], 0, 0, 0));

  return {
    // Comparing with the method itself repeats a check of the caller's, which V8 then drops.
    // Out of range, the read itself fails. A branch that throws would keep V8 from tuning the caller's loop.
    get: function get(index): unknown {
      const { methods, store, start, length, lane } = contentsOf(this);
      try {
        const isValid = index >>> 0 === index && index < length && methods.get === get;
        return load((isValid ? store : undefined)!, start, index, lane);
      } catch {
        throw outOfRange('get', index, contentsFor(this, load).length);
      }
    },

    getOrUndefined: function getOrUndefined(index): unknown {
      const { methods, store, start, length, lane } = contentsOf(this);
      if (typeof index !== 'number') return this[index];
      const isValid = index >>> 0 === index && index < length && methods.getOrUndefined === getOrUndefined;
      return isValid ? load(store, start, index, lane) : absent(this);
    },

    values() {
      const { store, start, length, lane } = contentsFor(this, load);
      return new Values(store, lane, start, start + length) as unknown as ArrayIterator<unknown>;
    },

    forEach(action, thisArg) {
      const { store, start, length, lane } = contentsFor(this, load);
      const visit = callback('forEach', action, thisArg);
      for (let index = 0; index < length; index++) visit(load(store, start, index, lane), index, this);
    },
  };
}
