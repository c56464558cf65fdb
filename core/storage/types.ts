import type { ImmutableArray } from '../api/index.js';
import type { Tag } from './tags.js';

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
  readonly tag: Tag;
  /** Up to this length the store is a plain array, since a typed one is slow to allocate. */
  readonly plainLimit: number;
  /** A value that gives a plain array the layout which V8 needs for this kind. */
  readonly filler: unknown;
  /** Whether the store holds something other than the values themselves, such as 1 for `true`. */
  readonly isEncoded: boolean;
  /** Whether a variant accepts the value, perhaps after rounding it. */
  readonly fits: (value: unknown) => boolean;
  readonly read: (stored: unknown) => unknown;
  readonly write: (value: unknown) => unknown;
}

/** One of the twelve public types. */
export interface ListType {
  /** As in `Immutable${variant}Array`; undefined where the storage is chosen automatically. */
  readonly variant: string | undefined;
  /** The array as this type if it holds every element unchanged, else as it is. */
  readonly coerce: (list: List) => List;
  /** The one empty array, which the type's first layout sets. */
  empty: List;
}

/** What all arrays of one type and one kind of store share. A variant has one layout, and automatic storage six. */
export interface Layout {
  readonly type: ListType;
  readonly kind: Kind;
  /** That of the kind, kept here to spare each method two loads. */
  readonly tag: Tag;
  methods: SpecialisedMethods;
  /** The handler for a view on a whole store of up to `storeViewLimit` elements. */
  readonly storeView: ProxyHandler<object>;
  readonly storeViewLimit: number;
}

/** What an immutable array holds: a range of a store, which other arrays may share. */
export interface Contents {
  readonly layout: Layout;
  readonly kind: Kind;
  readonly store: Store;
  readonly start: number;
  readonly length: number;
}

/** Reads the element at a position of a store. Only automatic storage needs the tag. */
export type Load = (store: Store, position: number, tag: Tag) => unknown;

/** The index of the first element for which the test is truthy (or falsy, if `wanted` is false), or the length. */
export type Scan = (list: List, test: Visitor, wanted: boolean) => number;

/** How the specialised methods of one type get at the elements. */
export interface Reader {
  readonly type: ListType;
  readonly load: Load;
  /** As `load`, where the value is stored in an object and cannot stay in a register. */
  readonly loadBoxed: Load;
  /** Calls `fn(element, index, list)` with the element at a position of the store. */
  readonly visit: (
    fn: Visitor,
    store: Store,
    position: number,
    tag: Tag,
    index: number,
    list: List,
  ) => unknown;
  readonly scan: Scan;
}

/** The code for one kind of store. Each kind has its own copy, so that no loop sees another's stores. */
export interface Kind {
  readonly element: Element;
  /** Whether the store would give the value back unchanged. */
  readonly holds: (value: unknown) => boolean;
  readonly load: (store: Store, position: number) => unknown;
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
  readonly gather: (list: List, indices: Int32Array, from: number, to: number) => Store;
  /** A store with `values` in place of the elements from `from` up to `to`, if this kind holds them all. */
  readonly splice: (list: List, from: number, to: number, values: unknown[]) => Store | undefined;
  /** Writes the index at which each value first occurs, and gives their number. It takes quadratic time. */
  readonly findFirsts: (list: List, indices: Int32Array) => number;
  /** The elements in a new native array. */
  readonly decode: (list: List) => unknown[];
}

type Implementation<Member> = Member extends (...args: infer Args) => infer Result
  ? (this: List, ...args: Args) => Result
  : never;

type MethodName = Exclude<keyof List, number | 'length' | 'lastIndex'>;

/** Every public method, with the signature of its last overload. */
export type Methods = { [Name in MethodName]: Implementation<List[Name]> };

/** The methods that each type has its own copy of. See template/methods.ts. */
export type SpecialisedMethods = Pick<
  Methods,
  | 'get'
  | 'getOrUndefined'
  | 'values'
  | 'forEach'
  | 'some'
  | 'every'
  | 'find'
  | 'findIndex'
  | 'findLastIndex'
  | 'takeWhile'
  | 'dropWhile'
  | 'indexOf'
  | 'filter'
  | 'filterNot'
  | 'partition'
  | 'map'
  | 'flatMap'
  | 'reduce'
> & {
  /** Only on variants of numbers and bigints. */
  toTypedArray?: (this: List) => unknown;
};

export type Visitor<Result = unknown> = (value: unknown, index: number, list: List) => Result;

export type Source = Iterable<unknown> | ArrayLike<unknown>;
