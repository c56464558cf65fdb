import { createConstructor, type Builder, type Constructor } from '../factories/constructor.js';
import { convert, misfit } from '../factories/convert.js';
import { wrap } from '../storage/derive.js';
import { contentsOf } from '../storage/instance.js';
import { Pile } from '../storage/pile.js';
import type { Kind, List, Source, TypedStore } from '../storage/types.js';

/** The constructor object of the variant that guarantees this kind. */
export function createVariant(kind: Kind): Constructor {
  const { fits, write } = kind.element;
  const { allocate, cut } = kind.stores;
  const finish = (space: TypedStore, length: number): List => wrap(kind, kind, cut(space, 0, length), length);

  class VariantBuilder implements Builder {
    readonly #pile = new Pile(kind);

    get length(): number {
      return this.#pile.length;
    }

    add(value: unknown): this {
      const pile = this.#pile;
      const { length } = pile;
      if (!fits(value)) throw misfit(kind, 'add', length, value);
      (length < pile.capacity ? pile.space! : pile.reserve(1))[length] = write(value);
      pile.length = length + 1;
      return this;
    }

    addAll(values: Source): this {
      this.#pile.append(contentsOf(convert(kind, 'addAll', values, this.length)));
      return this;
    }

    build(): List {
      return this.#pile.finish(finish);
    }
  }

  return createConstructor(kind, VariantBuilder, {
    generate(length, valueAt) {
      const store = allocate(length);
      for (let index = 0; index < length; index++) {
        const value = valueAt(index);
        if (!fits(value)) throw misfit(kind, 'generate', index, value);
        store[index] = write(value);
      }
      return wrap(kind, kind, store, length);
    },
    convert: (operation, source) => convert(kind, operation, source, 0),
  });
}
