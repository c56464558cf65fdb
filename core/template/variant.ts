import { createConstructor, type Builder, type Constructor } from '../factories/constructor.js';
import { wrap } from '../storage/derive.js';
import { contentsFor, contentsOf } from '../storage/instance.js';
import type { Kind, List, ListType, Load, Source } from '../storage/types.js';
import { createConverting } from './converting.js';
import { createMethods } from './methods.js';
import { createSifting } from './sifting.js';

/** The constructor object of the variant that guarantees this kind. */
export function createVariant(kind: Kind): Constructor {
  const { name, Typed, fits, read, readBoxed = read, write } = kind.element;
  const { allocate, borrow, release, copy, cut } = kind;
  const load: Load = (store, position) => read(store[position]);
  const loadBoxed: Load = (store, position) => readBoxed(store[position]);
  const { misfit, convert, coerce } = createConverting(kind, () => type);
  const methods = { ...createMethods(load, loadBoxed), ...createSifting(kind, load) };
  const type: ListType = { kind, load, methods, coerce, empty: undefined };

  if (Typed?.name === `${name}Array`) {
    methods.toTypedArray = function () {
      const { store, start, length } = contentsFor(this, load);
      const target = new Typed(length);
      copy(store, start, length, target, 0);
      return target;
    };
  }

  class VariantBuilder implements Builder {
    #space = borrow(0);
    #capacity = this.#space.length;
    #length = 0;
    /** The last result. While it is set it holds the values, and the space has been given back. */
    #built: List | undefined;

    get length(): number {
      return this.#length;
    }

    add(value: unknown): this {
      const length = this.#length;
      if (!fits(value)) throw misfit('add', length, value);
      if (length >= this.#capacity) this.#enlarge(length + 1);
      this.#space[length] = write(value);
      this.#length = length + 1;
      return this;
    }

    addAll(values: Source): this {
      const { store, start, length } = contentsOf(convert('addAll', values, this.#length));
      if (length === 0) return this;
      if (this.#length + length > this.#capacity) this.#enlarge(this.#length + length);
      copy(store, start, length, this.#space, this.#length);
      this.#length += length;
      return this;
    }

    build(): List {
      if (this.#built === undefined) {
        this.#built = wrap(type, kind, cut(this.#space, 0, this.#length), this.#length);
        this.#capacity = 0;
        release(this.#space);
      }
      return this.#built;
    }

    #enlarge(needed: number): void {
      const { store, start } = this.#built ? contentsOf(this.#built) : { store: this.#space, start: 0 };
      this.#space = borrow(Math.max(needed, this.#length * 2));
      this.#capacity = this.#space.length;
      this.#built = undefined;
      copy(store, start, this.#length, this.#space, 0);
    }
  }

  return createConstructor(type, VariantBuilder, {
    generate(length, valueAt) {
      const store = allocate(length);
      for (let index = 0; index < length; index++) {
        const value = valueAt(index);
        if (!fits(value)) throw misfit('generate', index, value);
        store[index] = write(value);
      }
      return wrap(type, kind, store, length);
    },
    convert,
  });
}
