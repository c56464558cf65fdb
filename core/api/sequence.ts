import type { ImmutableArray } from './immutable-array.js';
export interface Sequence<out T> extends Iterable<T> {
  map<U>(transform: (value: T, index: number) => U): Sequence<U>;
  flatMap<U>(transform: (value: T, index: number) => Iterable<U> & object): Sequence<U>;
  filter<S extends T>(predicate: (value: T, index: number) => value is S): Sequence<S>;
  filter(predicate: (value: T, index: number) => unknown): Sequence<T>;
  take(count: number): Sequence<T>;
  takeWhile(predicate: (value: T, index: number) => unknown): Sequence<T>;
  drop(count: number): Sequence<T>;
  dropWhile(predicate: (value: T, index: number) => unknown): Sequence<T>;
  chunked(size: number): Sequence<ImmutableArray<T>>;
  toArray(): T[];
  toImmutableArray(): ImmutableArray<T>;
}
