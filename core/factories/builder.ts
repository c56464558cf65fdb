import { float64Kind } from '../generated/kinds.js';
import { adopt, fromNumbers } from '../storage/automatic.js';
import { contentsOf, isOwn } from '../storage/instance.js';
import { Pile } from '../storage/pile.js';
import type { List, Source, TypedStore } from '../storage/types.js';
import type { Builder } from './constructor.js';
import { valuesOf } from './sources.js';

const finish = (space: TypedStore, length: number): List => fromNumbers(space as Float64Array, length);

/** Keeps its values unboxed for as long as they are numbers. */
export class AutomaticBuilder implements Builder {
  readonly #numbers = new Pile(float64Kind);
  #values: unknown[] | undefined;

  get length(): number {
    return (this.#values ?? this.#numbers).length;
  }

  add(value: unknown): this {
    if (this.#values === undefined && typeof value === 'number') {
      const pile = this.#numbers;
      const { length } = pile;
      (length < pile.capacity ? pile.space! : pile.reserve(1))[length] = value;
      pile.length = length + 1;
    } else {
      (this.#values ??= this.#numbers.finish(finish).toArray()).push(value);
    }
    return this;
  }

  addAll(source: Source): this {
    if (this.#values === undefined && isOwn(source) && contentsOf(source).kind.element.type === 'number') {
      this.#numbers.append(contentsOf(source));
    } else {
      const values = valuesOf('addAll', source);
      for (let index = 0; index < values.length; index++) this.add(values.at(index));
    }
    return this;
  }

  build(): List {
    return this.#values === undefined ? this.#numbers.finish(finish) : adopt(this.#values.slice());
  }
}
