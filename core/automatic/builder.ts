import { add, addAll, collected, createCollector } from '../storage/collector.js';
import type { List, Source } from '../storage/types.js';
import type { Builder } from '../factories/constructor.js';
import { toList } from '../factories/to-list.js';

export class AutomaticBuilder implements Builder {
  readonly #collector = createCollector(0);

  get length(): number {
    return this.#collector.length;
  }

  add(value: unknown): this {
    add(this.#collector, value);
    return this;
  }

  addAll(source: Source): this {
    addAll(this.#collector, toList('addAll', source));
    return this;
  }

  build(): List {
    return collected(this.#collector);
  }
}
