import type { Sequence } from './sequence.js';
import type { AnyImmutable, Callback, Comparable, Flattened, Guard, Ordered, Source } from './shared.js';
export interface ImmutableArray<out T> {
  readonly length: number;
  readonly lastIndex: number;
  readonly [index: number]: T;
  get(index: number): T;
  getOrUndefined(index: number): T | undefined;
  getOrElse<U = T>(index: number, fallback: (index: number) => U): T | U;
  at(index: number): T | undefined;
  isEmpty(): boolean;
  isNotEmpty(): boolean;
  random(random?: () => number): T;
  readonly [Symbol.iterator]: ReadonlyArray<T>[typeof Symbol.iterator];
  readonly values: ReadonlyArray<T>['values'];
  readonly keys: ReadonlyArray<T>['keys'];
  readonly entries: ReadonlyArray<T>['entries'];
  forEach(action: Callback<T, this, void>, thisArg?: unknown): void;

  includes(value: T, fromIndex?: number): boolean;
  indexOf(value: T, fromIndex?: number): number;
  lastIndexOf(value: T, fromIndex?: number): number;
  find<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): S | undefined;
  find(predicate: Callback<T, this, unknown>, thisArg?: unknown): T | undefined;
  findLast<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): S | undefined;
  findLast(predicate: Callback<T, this, unknown>, thisArg?: unknown): T | undefined;
  findIndex(predicate: Callback<T, this, unknown>, thisArg?: unknown): number;
  findLastIndex(predicate: Callback<T, this, unknown>, thisArg?: unknown): number;
  first<S extends T>(predicate: Guard<T, this, S>): S;
  first(predicate?: Callback<T, this, unknown>): T;
  last<S extends T>(predicate: Guard<T, this, S>): S;
  last(predicate?: Callback<T, this, unknown>): T;
  single<S extends T>(predicate: Guard<T, this, S>): S;
  single(predicate?: Callback<T, this, unknown>): T;
  singleOrUndefined<S extends T>(predicate: Guard<T, this, S>): S | undefined;
  singleOrUndefined(predicate?: Callback<T, this, unknown>): T | undefined;
  some(predicate: Callback<T, this, unknown>, thisArg?: unknown): boolean;
  every<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): this is ImmutableArray<S>;
  every(predicate: Callback<T, this, unknown>, thisArg?: unknown): boolean;
  none(predicate?: Callback<T, this, unknown>): boolean;
  count(predicate?: Callback<T, this, unknown>): number;

  slice(start?: number, end?: number): this;
  take(count: number): this;
  takeLast(count: number): this;
  takeWhile(predicate: Callback<T, this, unknown>): this;
  takeLastWhile(predicate: Callback<T, this, unknown>): this;
  drop(count: number): this;
  dropLast(count: number): this;
  dropWhile(predicate: Callback<T, this, unknown>): this;
  dropLastWhile(predicate: Callback<T, this, unknown>): this;
  chunked(size: number): ImmutableArray<this>;
  windowed(size: number, step?: number, partialWindows?: boolean): ImmutableArray<this>;

  filter<S extends T>(predicate: Guard<T, this, S>, thisArg?: unknown): ImmutableArray<S>;
  filter(predicate: Callback<T, this, unknown>, thisArg?: unknown): this;
  filterNot<S extends T>(predicate: Guard<T, this, S>): ImmutableArray<Exclude<T, S>>;
  filterNot(predicate: Callback<T, this, unknown>): this;
  filterNotNull(): ImmutableArray<NonNullable<T>>;
  requireNoNulls(): ImmutableArray<NonNullable<T>>;
  partition<S extends T>(predicate: Guard<T, this, S>): [ImmutableArray<S>, ImmutableArray<Exclude<T, S>>];
  partition(predicate: Callback<T, this, unknown>): [this, this];
  distinct(): this;
  distinctBy(selector: Callback<T, this, unknown>): this;

  map<U>(transform: Callback<T, this, U>, thisArg?: unknown): ImmutableArray<U>;
  mapNotNull<U>(transform: Callback<T, this, U | null | undefined>): ImmutableArray<NonNullable<U>>;
  flatMap<U, This = undefined>(
    transform: (this: This, value: T, index: number, array: this) => U | readonly U[] | AnyImmutable<U>,
    thisArg?: This,
  ): ImmutableArray<U>;
  flat<Self, Depth extends number = 1>(this: Self, depth?: Depth): ImmutableArray<Flattened<Self, Depth>>;
  concat(...items: (T | ConcatArray<T> | AnyImmutable<T>)[]): ImmutableArray<T>;
  with(index: number, value: T): ImmutableArray<T>;
  toSpliced(start: number, deleteCount?: number): this;
  toSpliced(start: number, deleteCount: number, ...items: T[]): ImmutableArray<T>;
  zip<U>(other: Source<U>): ImmutableArray<readonly [T, U]>;
  zip<U, R>(other: Source<U>, combine: (value: T, otherValue: U, index: number) => R): ImmutableArray<R>;
  unzip<A, B>(this: ArrayLike<readonly [A, B]>): [ImmutableArray<A>, ImmutableArray<B>];

  toReversed(): this;
  toSorted(compare?: (a: T, b: T) => number): this;
  sorted(this: Ordered): this;
  sortedDescending(this: Ordered): this;
  sortedBy(selector: Callback<T, this, Comparable>): this;
  sortedByDescending(selector: Callback<T, this, Comparable>): this;
  shuffled(random?: () => number): this;
  binarySearch(this: Ordered, value: T): number;
  binarySearch(value: T, compare: (element: T, value: T) => number): number;

  reduce(combine: (accumulator: T, value: T, index: number, array: this) => T): T;
  reduce(combine: (accumulator: T, value: T, index: number, array: this) => T, initial: T): T;
  reduce<U>(combine: (accumulator: U, value: T, index: number, array: this) => U, initial: U): U;
  reduceRight(combine: (accumulator: T, value: T, index: number, array: this) => T): T;
  reduceRight(combine: (accumulator: T, value: T, index: number, array: this) => T, initial: T): T;
  reduceRight<U>(combine: (accumulator: U, value: T, index: number, array: this) => U, initial: U): U;
  sum(this: ArrayLike<number>): number;
  sumOf(selector: Callback<T, this, number>): number;
  min(this: Ordered): T;
  max(this: Ordered): T;
  minBy(selector: Callback<T, this, Comparable>): T;
  maxBy(selector: Callback<T, this, Comparable>): T;
  groupBy<K>(selector: Callback<T, this, K>): Map<K, this>;
  associateBy<K>(selector: Callback<T, this, K>): Map<K, T>;

  equals(other: unknown): boolean;
  hashCode(): number;
  join(separator?: string): string;
  toString(): string;
  toLocaleString(
    locales?: string | string[],
    options?: Intl.NumberFormatOptions & Intl.DateTimeFormatOptions,
  ): string;
  toJSON(): T[];
  toArray(): T[];
  toSet(): Set<T>;
  toMap<K, V>(this: ArrayLike<readonly [K, V]>): Map<K, V>;
  asReadonlyArray(): readonly T[];
  asIterable(): Iterable<T>;
  asSequence(): Sequence<T>;
}
