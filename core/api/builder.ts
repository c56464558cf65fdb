import type { ImmutableArray } from './immutable-array.js';
import type { Source } from './shared.js';
export interface ImmutableArrayBuilder<T, Result = ImmutableArray<T>> {
  readonly length: number;
  add(value: T): this;
  addAll(values: Source<T>): this;
  build(): Result;
}
