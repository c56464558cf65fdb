import { callback, outOfRange } from '../errors.js';
import { checkedLayout, layoutOf, lengthOf, startOf, storeOf } from '../storage/instance.js';
import { Tag } from '../storage/tags.js';
import type { List, Load, Methods, Reader, Store } from '../storage/types.js';
import { keepShape } from '../v8.js';

export function createGet(load: Load): Methods['get'] {
  // Also serves a `get` that was read from one array and called on another, which has a different store.
  const getOrThrow = (list: List, index: number): unknown => {
    if (Number.isInteger(index) && index >= 0 && index < list.length) return list.getOrUndefined(index);
    throw outOfRange('get', index, list.length);
  };

  // Comparing with the method itself repeats a check of the caller's, which V8 then drops.
  // Out of range, the read itself fails. A branch that throws would keep V8 from tuning the caller's loop.
  return function get(index): unknown {
    try {
      const isValid = index >>> 0 === index && index < lengthOf(this) && layoutOf(this).methods.get === get;
      return load((isValid ? storeOf(this) : undefined)!, (startOf(this) + index) | 0, Tag.None);
    } catch {
      return getOrThrow(this, index);
    }
  };
}

export function createReading({
  type,
  load,
  loadBoxed,
  visit,
}: Reader): Pick<Methods, 'getOrUndefined' | 'values' | 'forEach'> {
  // V8 leaves out a call that has never run, but would box every double for the sake of a literal undefined.
  const absent = (list: List): undefined => void checkedLayout(list, type);

  class Values {
    readonly #store: Store;
    readonly #tag: Tag = Tag.None;
    readonly #end: number = 0;
    #position = 0;

    constructor(store: Store, tag: Tag, start: number, end: number) {
      this.#store = store;
      this.#tag = tag;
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
        result.value = loadBoxed(this.#store, position, this.#tag);
        result.done = false;
      }
      return result;
    }
  }
  // This makes the iterator iterable, and gives it the runtime's iterator helpers.
  const iteratorPrototype = Object.getPrototypeOf(Object.getPrototypeOf([].values())) as object;
  Object.freeze(Object.setPrototypeOf(Values.prototype, iteratorPrototype));
  keepShape(new Values([], Tag.None, 0, 0));

  return {
    getOrUndefined: function getOrUndefined(index): unknown {
      const { methods, tag } = layoutOf(this);
      if (typeof index !== 'number') return this[index];
      const isValid =
        index >>> 0 === index && index < lengthOf(this) && methods.getOrUndefined === getOrUndefined;
      return isValid ? load(storeOf(this), (startOf(this) + index) | 0, tag) : absent(this);
    },

    values() {
      const { tag } = checkedLayout(this, type);
      const start = startOf(this);
      return new Values(
        storeOf(this),
        tag,
        start,
        start + lengthOf(this),
      ) as unknown as ArrayIterator<unknown>;
    },

    forEach(action, thisArg) {
      const { tag } = checkedLayout(this, type);
      const act = callback('forEach', action, thisArg);
      const store = storeOf(this);
      const start = startOf(this);
      const length = lengthOf(this);
      for (let index = 0; index < length; index++) visit(act, store, (start + index) | 0, tag, index, this);
    },
  };
}
