import type { ImmutableArray, Sequence } from './api/index.js';
import { callback, checkCount, checkInteger, wrongType } from './errors.js';
import { isIterable } from './factories/sources.js';
import { adopt, toList } from './factories/to-list.js';

type Step<T, Result> = (value: T, index: number) => Result;

/** Each iteration starts the whole chain of steps afresh. */
export class LazySequence<T> implements Sequence<T> {
  readonly #iterate: () => Iterator<T>;

  constructor(iterate: () => Iterator<T>) {
    this.#iterate = iterate;
  }

  static {
    Object.freeze(this.prototype);
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#iterate();
  }

  /** `steps` gets this sequence and a counter for the callback's index. */
  #pipe<U>(steps: (source: Iterable<T>, index: number) => Iterator<U>): Sequence<U> {
    return new LazySequence(() => steps(this, 0));
  }

  map<U>(transform: Step<T, U>): Sequence<U> {
    callback('map', transform);
    return this.#pipe(function* (source, index) {
      for (const value of source) yield transform(value, index++);
    });
  }

  flatMap<U>(transform: Step<T, Iterable<U>>): Sequence<U> {
    callback('flatMap', transform);
    return this.#pipe(function* (source, index) {
      for (const value of source) {
        const values = transform(value, index++);
        if (!isIterable(values)) throw wrongType('flatMap', 'an iterable', values);
        yield* values;
      }
    });
  }

  filter(predicate: Step<T, unknown>): Sequence<T> {
    callback('filter', predicate);
    return this.#pipe(function* (source, index) {
      for (const value of source) if (predicate(value, index++)) yield value;
    });
  }

  take(count: number): Sequence<T> {
    checkCount('take', count);
    return this.#pipe(function* (source, index) {
      if (count === 0) return;
      for (const value of source) {
        yield value;
        if (++index === count) return;
      }
    });
  }

  takeWhile(predicate: Step<T, unknown>): Sequence<T> {
    callback('takeWhile', predicate);
    return this.#pipe(function* (source, index) {
      for (const value of source) {
        if (!predicate(value, index++)) return;
        yield value;
      }
    });
  }

  drop(count: number): Sequence<T> {
    checkCount('drop', count);
    return this.filter((_, index) => index >= count);
  }

  dropWhile(predicate: Step<T, unknown>): Sequence<T> {
    callback('dropWhile', predicate);
    return this.#pipe(function* (source, index) {
      let dropping = true;
      for (const value of source) {
        dropping &&= !!predicate(value, index++);
        if (!dropping) yield value;
      }
    });
  }

  chunked(size: number): Sequence<ImmutableArray<T>> {
    checkInteger('chunked', 'size', size, 1);
    return this.#pipe(function* (source) {
      const chunk: T[] = [];
      for (const value of source) if (chunk.push(value) === size) yield adopt(chunk.splice(0));
      if (chunk.length > 0) yield adopt(chunk.splice(0));
    }) as Sequence<ImmutableArray<T>>;
  }

  toArray(): T[] {
    return [...this];
  }

  toImmutableArray(): ImmutableArray<T> {
    return toList('toImmutableArray', this) as ImmutableArray<T>;
  }
}
