import { collected, Collector, enlarge } from '../storage/collector.js';
import { contentsOf, isOwn } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import type { Builder } from './constructor.js';
import { valuesOf } from './sources.js';

export class AutomaticBuilder implements Builder {
  #collector = new Collector(16);
  #length = 0;
  /** The last result. While it is set it holds the values, and the collector is spent. */
  #built: List | undefined;

  get length(): number {
    return this.#length;
  }

  add(value: unknown): this {
    const length = this.#length;
    if (length >= this.#collector.capacity) this.#reserve(1);
    this.#collector.put(length, value);
    this.#length = length + 1;
    return this;
  }

  addAll(source: Source): this {
    if (!isOwn(source)) {
      const values = valuesOf('addAll', source);
      for (let index = 0; index < values.length; index++) this.add(values.at(index));
      return this;
    }
    const { kind, store, start, length } = contentsOf(source);
    const collector = this.#reserve(length);
    if (collector.holdsNumbers && kind.element.type === 'number') {
      kind.copy(store, start, length, collector.numbers, this.#length);
      this.#length += length;
    } else {
      for (let index = 0; index < length; index++) collector.put(this.#length++, source.get(index));
    }
    return this;
  }

  build(): List {
    this.#collector.capacity = 0;
    return (this.#built ??= collected(this.#collector, this.#length));
  }

  #reserve(extra: number): Collector {
    const built = this.#built;
    if (built !== undefined) {
      this.#built = undefined;
      this.#collector = new Collector(16);
      this.#length = 0;
      this.addAll(built);
    }
    if (this.#length + extra > this.#collector.capacity) enlarge(this.#collector, this.#length + extra);
    return this.#collector;
  }
}
