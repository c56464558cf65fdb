import type { ImmutableArray } from '../api/index.js';
import type { StampedMethods } from '../template/methods.js';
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
  /** Completes "expected …" in an error, where the type does not say it all. */
  readonly expected?: string;
  /** Which read in automatic-type.ts and write in collector.ts serve this kind, if automatic storage chooses it. */
  readonly lane?: number;
  /** Up to this length the store is a plain array, since a typed one is dear to allocate. */
  readonly shortLimit: number;
  /** A value that gives a plain array the layout which V8 needs for this kind. */
  readonly filler: unknown;
  readonly fits: (value: unknown) => boolean;
  readonly read: (stored: unknown) => unknown;
  readonly write: (value: unknown) => unknown;
}

/** Reads the element at `start + index` of a store. `lane` is that of the store's kind. */
export type Load = (store: Store, start: number, index: number, lane: number) => unknown;

/** One of the twelve public types. */
export interface ListType {
  /** The storage that a variant guarantees; undefined where it is chosen automatically. */
  readonly kind: Kind | undefined;
  readonly load: Load;
  readonly methods: StampedMethods;
  /** The array as this type if it holds every element unchanged, else as it is. */
  readonly coerce: (list: List) => List;
  /** The one empty array, made on first use. */
  empty: List | undefined;
}

/** The code for one kind of store. Each kind has its own copy, so that no loop sees another's stores. */
export interface Kind {
  readonly element: Element;
  readonly lane: number;
  readonly bytesOf: (store: Store) => number;
  /** A store of exactly this length, to be filled. */
  readonly allocate: (length: number) => Store;
  /** Scratch space of at least this length. It is the caller's alone until released, so callbacks may re-enter. */
  readonly borrow: (length: number) => Store;
  readonly release: (scratch: Store) => void;
  readonly copy: (source: Store, start: number, length: number, target: Store, offset: number) => void;
  /** An exactly sized copy of part of a store. */
  readonly cut: (source: Store, start: number, length: number) => Store;
  /** A store of the elements at `indices[from]` up to `indices[to]`. */
  readonly gather: (contents: Contents, indices: Int32Array, from: number, to: number) => Store;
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
