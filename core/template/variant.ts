import { createConstructor, type Builder, type Constructor } from '../factories/constructor.js';
import { wrap } from '../storage/derive.js';
import { checkedLayout, contentsOf } from '../storage/instance.js';
import { createLayout } from '../storage/layout.js';
import { KEPT_SCRATCH_LENGTH } from '../storage/limits.js';
import type { Kind, List, ListType, Load, Source } from '../storage/types.js';
import { BOOLEANS } from '../v8.js';
import { createConverting } from './converting.js';
import { createMethods } from './methods.js';
import { createGet } from './reading.js';
import { createUnrolledFiltering } from './unrolled-filtering.js';
import { createUnrolledScan, type UnrolledLength } from './unrolled-scan.js';

const loadBoxedBoolean: Load = (store, position) => BOOLEANS[store[position] as number];

/** The constructor object of the variant that guarantees this kind. */
export function createVariant(kind: Kind): Constructor {
  const { name, Typed, fits, read, write } = kind.element;
  const { allocate, borrow, release, copy, cut } = kind;
  const type: ListType = { variant: name, coerce: (list) => coerce(list), empty: undefined! };
  const layout = createLayout(type, kind);
  const { valueError, convert, coerce } = createConverting(layout);

  const load: Load = (store, position) => read(store[position]);
  // Unrolled loops see only the usual sort of store for this kind.
  const isMostlyPlain = kind.element.plainLimit >= KEPT_SCRATCH_LENGTH;
  const unrolledLength: UnrolledLength = (store, length) =>
    Array.isArray(store) === isMostlyPlain ? length & -4 : 0;
  const methods = createMethods({
    type,
    load,
    loadBoxed: name === 'Boolean' ? loadBoxedBoolean : load,
    visit: (fn, store, position, _tag, index, list) => fn(read(store[position]), index, list),
    scan: createUnrolledScan(type, kind, unrolledLength),
  });
  layout.methods = { ...methods, ...createUnrolledFiltering(layout, unrolledLength), get: createGet(load) };

  if (Typed?.name === `${name}Array`) {
    layout.methods.toTypedArray = function () {
      checkedLayout(this, type);
      const { store, start, length } = contentsOf(this);
      const target = new Typed(length);
      copy(store, start, length, target, 0);
      return target;
    };
  }

  class VariantBuilder implements Builder {
    #space = borrow(0);
    // Reading the space's own length would cost two more checks.
    #capacity = this.#space.length;
    #length = 0;
    /** The last result. While it is set, the space is its store, which no capacity lets anything write to. */
    #built: List | undefined;

    get length(): number {
      return this.#length;
    }

    add(value: unknown): this {
      const length = this.#length;
      if (!fits(value)) throw valueError('add', length, value);
      if (length >= this.#capacity) this.#enlarge(1);
      this.#space[length] = write(value);
      this.#length = length + 1;
      return this;
    }

    addAll(values: Source): this {
      const { store, start, length } = contentsOf(convert('addAll', values, this.#length));
      if (length === 0) return this;
      if (this.#length + length > this.#capacity) this.#enlarge(length);
      copy(store, start, length, this.#space, this.#length);
      this.#length += length;
      return this;
    }

    build(): List {
      if (this.#built === undefined) {
        this.#built = wrap(layout, cut(this.#space, 0, this.#length), this.#length);
        this.#capacity = 0;
        release(this.#space);
        this.#space = contentsOf(this.#built).store;
      }
      return this.#built;
    }

    #enlarge(extra: number): void {
      const outgrown = this.#space;
      this.#space = borrow(Math.max(this.#length + extra, 2 * this.#length, 32));
      this.#capacity = this.#space.length;
      copy(outgrown, 0, this.#length, this.#space, 0);
      if (this.#built === undefined) release(outgrown);
      this.#built = undefined;
    }
  }

  return createConstructor(type, VariantBuilder, {
    generate(length, valueAt) {
      const store = allocate(length);
      for (let index = 0; index < length; index++) {
        const value = valueAt(index);
        if (!fits(value)) throw valueError('generate', index, value);
        store[index] = write(value);
      }
      return wrap(layout, store, length);
    },
    of: (values) => convert('of', values),
    convert,
  });
}
