import type { ImmutableArray } from '../api/index.js';
import type { StampedMethods } from '../template/kind.js';
import type { Contents } from './contents.js';

/** An immutable array as the implementation sees it; element types matter only in core/api. */
export type List = ImmutableArray<unknown>;

/** A plain or typed array that nothing outside core can reach. */
export interface Store<Stored = unknown> {
  readonly length: number;
  [index: number]: Stored;
  slice(start: number, end: number): Store<Stored>;
}

export interface TypedStore<Stored = unknown> extends Store<Stored> {
  set(values: ArrayLike<Stored>, offset?: number): void;
  subarray(start: number, end: number): TypedStore<Stored>;
}

export interface TypedStoreConstructor {
  new (length: number): TypedStore;
  readonly BYTES_PER_ELEMENT: number;
}

/** One row of the table in elements.ts. */
export interface Element {
  /** As in `Immutable${name}Array`. */
  readonly name: string;
  readonly Typed: TypedStoreConstructor | undefined;
  /** What `typeof` says of the values. */
  readonly type: string;
  /** Completes "expected …" in an error. */
  readonly expected: string;
  /** Up to this length the store is a plain array, since a typed one is dear to allocate. */
  readonly shortLimit: number;
  /** A value that gives a plain array the layout which V8 needs for this kind. */
  readonly filler: unknown;
  readonly fits: (value: unknown) => boolean;
  readonly read: (stored: unknown) => unknown;
  readonly write: (value: unknown) => unknown;
}

/** The code for one element kind. Each kind has its own copy, so that no loop sees another's stores. */
export interface Kind {
  readonly element: Element;
  readonly methods: StampedMethods;
  readonly stores: Stores;
  /** The one empty array of this kind's type, made on first use. */
  empty: List | undefined;
}

export interface Stores {
  /** A store of exactly this length, to be filled. */
  readonly allocate: (length: number) => Store;
  /** Scratch space of at least this length. It is the caller's alone until released, so callbacks may re-enter. */
  readonly borrow: (length: number) => TypedStore;
  readonly release: (scratch: TypedStore) => void;
  readonly copy: (source: Store, start: number, length: number, target: Store, offset: number) => void;
  /** An exactly sized copy of part of a store. */
  readonly cut: (source: Store, start: number, length: number) => Store;
  /** A store of the elements at `indices[from]` up to `indices[to]`. */
  readonly gather: (contents: Contents, indices: Int32Array, from: number, to: number) => Store;
  readonly allFit: (values: readonly unknown[]) => boolean;
  /** A store of values that are known to fit. */
  readonly encode: (values: readonly unknown[]) => Store;
  readonly decode: (contents: Contents) => unknown[];
}

type Implementation<Member> = Member extends (...args: infer Args) => infer Result
  ? (this: List, ...args: Args) => Result
  : never;

type MethodName = Exclude<keyof List, number | 'length' | 'lastIndex'>;

/** Every public method, with the signature of its last overload. */
export type Methods = { [Name in MethodName]: Implementation<List[Name]> };

export type Visitor<Result = unknown> = (value: unknown, index: number, list: List) => Result;

export type Source = Iterable<unknown> | ArrayLike<unknown>;
