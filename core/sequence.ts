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

  #pipe<U>(steps: (source: Iterable<T>) => Iterator<U>): Sequence<U> {
    return new LazySequence(() => steps(this));
  }

  map<U>(transform: Step<T, U>): Sequence<U> {
    callback('map', transform);
    return this.#pipe(function* (source) {
      let index = 0;
      for (const value of source) yield transform(value, index++);
    });
  }

  flatMap<U>(transform: Step<T, Iterable<U>>): Sequence<U> {
    callback('flatMap', transform);
    return this.#pipe(function* (source) {
      let index = 0;
      for (const value of source) {
        const values = transform(value, index++);
        if (!isIterable(values)) throw wrongType('flatMap', 'an iterable', values);
        yield* values;
      }
    });
  }

  filter(predicate: Step<T, unknown>): Sequence<T> {
    callback('filter', predicate);
    return this.#pipe(function* (source) {
      let index = 0;
      for (const value of source) if (predicate(value, index++)) yield value;
    });
  }

  take(count: number): Sequence<T> {
    checkCount('take', count);
    return this.#pipe(function* (source) {
      let index = 0;
      if (count === 0) return;
      for (const value of source) {
        yield value;
        if (++index === count) return;
      }
    });
  }

  takeWhile(predicate: Step<T, unknown>): Sequence<T> {
    callback('takeWhile', predicate);
    return this.#pipe(function* (source) {
      let index = 0;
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
    return this.#pipe(function* (source) {
      let index = 0;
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
      for (const value of source) {
        chunk.push(value);
        if (chunk.length === size) yield adopt(chunk.splice(0));
      }
      if (chunk.length > 0) yield adopt(chunk.splice(0));
    }) as Sequence<ImmutableArray<T>>;
  }

  find(predicate: Step<T, unknown>): T | undefined {
    const [first] = this.filter(callback('find', predicate));
    return first;
  }

  some(predicate: Step<T, unknown>): boolean {
    callback('some', predicate);
    let index = 0;
    for (const value of this) if (predicate(value, index++)) return true;
    return false;
  }

  every(predicate: Step<T, unknown>): boolean {
    callback('every', predicate);
    return !this.some((value, index) => !predicate(value, index));
  }

  reduce<U>(combine: (accumulator: U, value: T, index: number) => U, ...initial: [U?]): U {
    callback('reduce', combine);
    let hasResult = initial.length > 0;
    let result = initial[0] as U;
    let index = 0;
    for (const value of this) {
      result = hasResult ? combine(result, value, index) : (value as unknown as U);
      hasResult = true;
      index++;
    }
    if (!hasResult) throw new TypeError('reduce: the sequence is empty and there is no initial value');
    return result;
  }

  count(predicate?: Step<T, unknown>): number {
    const counted: Sequence<T> = predicate === undefined ? this : this.filter(callback('count', predicate));
    return counted.reduce((count) => count + 1, 0);
  }

  toArray(): T[] {
    return [...this];
  }

  toImmutableArray(): ImmutableArray<T> {
    return toList('toImmutableArray', this) as ImmutableArray<T>;
  }
}
