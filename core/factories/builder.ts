import { int32Kind } from '../generated/kinds.js';
import { collected, Collector, enlarge } from '../storage/collector.js';
import { contentsOf, isBranded } from '../storage/instance.js';
import type { List, Source } from '../storage/types.js';
import type { Builder } from './constructor.js';
import { toList } from './to-list.js';

export class AutomaticBuilder implements Builder {
  #collector = new Collector(8, false);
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
    const list = toList('addAll', source);
    const { kind, store, start, length } = contentsOf(list);
    const collector = this.#reserve(length);
    let index = 0;
    // Integers go one by one, to keep track of their size.
    for (; index < length && (kind !== collector.kind || kind === int32Kind); index++) {
      collector.put(this.#length + index, list.get(index));
    }
    kind.copy(store, start + index, length - index, collector.space, this.#length + index);
    this.#length += length;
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
      this.#collector = new Collector(8, false);
      this.#length = 0;
      this.addAll(built);
    }
    if (this.#length + extra > this.#collector.capacity)
      enlarge(this.#collector, this.#length, this.#length + extra);
    return this.#collector;
  }
}

/** Adds a value, or the elements of a native or immutable array, `depth` levels down. */
export function addFlattened(builder: AutomaticBuilder, value: unknown, depth: number): void {
  if (depth > 0 && Array.isArray(value)) {
    for (let index = 0, { length } = value; index < length; index++) {
      // Brackets could make V8 box the caller's doubles. Holes are skipped, as arrays skip them.
      const item: unknown = value.at(index);
      if (item === undefined && !(index in value)) continue;
      if (depth > 1) addFlattened(builder, item, depth - 1);
      else builder.add(item);
    }
  } else if (depth > 0 && isBranded(value)) {
    if (depth > 1) for (const item of value) addFlattened(builder, item, depth - 1);
    else builder.addAll(value);
  } else {
    builder.add(value);
  }
}
