import { createConstructor, type Builder, type Constructor } from '../factories/constructor.js';
import { wrap } from '../storage/derive.js';
import { contentsFor, contentsOf } from '../storage/instance.js';
import { KEPT_SCRATCH_LENGTH } from '../storage/limits.js';
import type { Kind, List, ListType, Load, Source, Store } from '../storage/types.js';
import { outOfLine } from '../v8.js';
import { createConverting } from './converting.js';
import { createMethods } from './methods.js';
import { createUnrolledScans, type UnrolledLength } from './scanning.js';
import { createSifting } from './sifting.js';

/** The constructor object of the variant that guarantees this kind. */
export function createVariant(kind: Kind): Constructor {
  const { name, Typed, fits, read, readBoxed = read, write } = kind.element;
  const { allocate, borrow, release, copy, cut } = kind;
  const load: Load = (store, start, index) => read(store[(start + index) | 0]);
  const loadBoxed: Load = (store, start, index) => readBoxed(store[(start + index) | 0]);
  // Unrolled loops see only the sort of store that holds most elements of this kind.
  const isMostlyPlain = kind.element.shortLimit >= KEPT_SCRATCH_LENGTH;
  const unrolledLength: UnrolledLength = (store, length) =>
    Array.isArray(store) === isMostlyPlain ? length & -4 : 0;
  const { misfit, convert, coerce } = createConverting(kind, () => type);
  const methods = Object.assign(
    createMethods(load, loadBoxed, createUnrolledScans(kind, load, unrolledLength)),
    createSifting(kind, load, unrolledLength),
  );
  const type: ListType = { kind, load, methods, coerce, empty: undefined };

  if (Typed?.name === `${name}Array`) {
    methods.toTypedArray = function () {
      const { store, start, length } = contentsFor(this, load);
      const target = new Typed(length);
      copy(store, start, length, target, 0);
      return target;
    };
  }

  const enlarged = outOfLine((space: Store, length: number, extra: number): Store => {
    const larger = borrow(Math.max(length + extra, 2 * length, 32));
    copy(space, 0, length, larger, 0);
    return larger;
  });

  const finished = outOfLine((space: Store, length: number): List => {
    const list = wrap(type, kind, cut(space, 0, length), length);
    release(space);
    return list;
  });

  class VariantBuilder implements Builder {
    #space = borrow(0);
    #length = 0;
    /** The last result. While it is set, the space is its store, which is full and so is never written to. */
    #built: List | undefined;

    get length(): number {
      return this.#length;
    }

    add(value: unknown): this {
      const length = this.#length;
      if (!fits(value)) throw misfit('add', length, value);
      if (length >= this.#space.length) {
        this.#space = enlarged(this.#space, length, 1);
        this.#built = undefined;
      }
      this.#space[length] = write(value);
      this.#length = length + 1;
      return this;
    }

    addAll(values: Source): this {
      const { store, start, length } = contentsOf(convert('addAll', values, this.#length));
      if (length === 0) return this;
      if (this.#length + length > this.#space.length) {
        this.#space = enlarged(this.#space, this.#length, length);
        this.#built = undefined;
      }
      copy(store, start, length, this.#space, this.#length);
      this.#length += length;
      return this;
    }

    build(): List {
      this.#built ??= finished(this.#space, this.#length);
      this.#space = contentsOf(this.#built).store;
      return this.#built;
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
